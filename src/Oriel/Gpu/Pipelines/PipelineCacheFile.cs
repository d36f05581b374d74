using System.Security.Cryptography;
using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>
/// A <c>VkPipelineCache</c> that is kept on disk between runs. Drivers crash on damaged cache data, so the file starts
/// with a SHA-256 hash of the rest. A cache that cannot be created, read or written only costs time, and is not an
/// error.
/// </summary>
internal sealed unsafe class PipelineCacheFile : IDisposable
{
    private readonly GpuDevice _device;
    private readonly string? _path;
    private readonly byte[] _initialData;

    public PipelineCacheFile(GpuDevice device)
    {
        _device = device;
        _path = FindPath(device.Adapter);
        _initialData = Read();

        fixed (byte* data = _initialData)
        {
            var info = new VkPipelineCacheCreateInfo
            {
                initialDataSize = (nuint)_initialData.Length,
                pInitialData = data,
            };
            VkPipelineCache handle;
            if (device.Api.vkCreatePipelineCache(&info, null, &handle) == VkResult.Success)
                Handle = handle;
        }
    }

    /// <summary>The cache, or a null handle if the driver could not create one.</summary>
    public VkPipelineCache Handle { get; }

    /// <summary>Saves the cache if it has changed, and destroys it.</summary>
    public void Dispose()
    {
        if (Handle.IsNull)
            return;

        nuint size = 0;
        _device.Api.vkGetPipelineCacheData(Handle, &size, null);
        byte[] contents = new byte[size];
        fixed (byte* data = contents)
        {
            var result = _device.Api.vkGetPipelineCacheData(Handle, &size, data);
            if (result == VkResult.Success && !contents.AsSpan().SequenceEqual(_initialData))
                Write(contents);
        }

        _device.Api.vkDestroyPipelineCache(Handle);
    }

    /// <summary>Returns the path of this driver's file, or null if the user has no cache folder.</summary>
    private static string? FindPath(GpuAdapter adapter)
    {
        string folder = UserCacheFolder();
        return folder.Length > 0 ? Path.Combine(folder, "oriel", $"pipelines-{adapter.PipelineCacheUuid}.bin") : null;
    }

    private static string UserCacheFolder()
    {
        string? cacheHome = Environment.GetEnvironmentVariable("XDG_CACHE_HOME");
        if (!string.IsNullOrEmpty(cacheHome))
            return cacheHome;

        string? home = Environment.GetEnvironmentVariable("HOME");
        if (OperatingSystem.IsLinux() && !string.IsNullOrEmpty(home))
            return Path.Combine(home, ".cache");

        return Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify
        );
    }

    /// <summary>Returns the cache data in the file, or no bytes if the file is missing or damaged.</summary>
    private byte[] Read()
    {
        const int HashBytes = SHA256.HashSizeInBytes;
        try
        {
            byte[] file = File.Exists(_path) ? File.ReadAllBytes(_path) : [];
            if (file.Length <= HashBytes)
                return [];

            byte[] data = file[HashBytes..];
            bool isIntact = file.AsSpan().StartsWith(SHA256.HashData(data));
            return isIntact ? data : [];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    private void Write(byte[] contents)
    {
        if (_path is null)
            return;

        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(_path)!);
            File.WriteAllBytes(_path, [.. SHA256.HashData(contents), .. contents]);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A half-written file fails its hash next time.
        }
    }
}
