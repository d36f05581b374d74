using System.Security.Cryptography;
using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>
/// The driver's pipeline cache, kept on disk between runs. Drivers crash on damaged cache data, so the file starts
/// with a hash of the rest. A cache that cannot be made, read or written only costs time, and is no error.
/// </summary>
internal sealed unsafe class PipelineCacheFile : IDisposable
{
    private readonly GpuDevice _device;
    private readonly string? _path;
    private readonly byte[] _loaded;

    public PipelineCacheFile(GpuDevice device)
    {
        _device = device;
        string folder =
            Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } cache ? cache
            : OperatingSystem.IsLinux() && Environment.GetEnvironmentVariable("HOME") is { Length: > 0 } home
                ? Path.Combine(home, ".cache")
            : Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData,
                Environment.SpecialFolderOption.DoNotVerify
            );
        _path = folder.Length > 0 ? Path.Combine(folder, "oriel", $"pipelines-{device.Adapter.CacheName}.bin") : null;
        _loaded = Read();
        fixed (byte* data = _loaded)
        {
            var info = new VkPipelineCacheCreateInfo { initialDataSize = (nuint)_loaded.Length, pInitialData = data };
            VkPipelineCache handle;
            if (device.Api.vkCreatePipelineCache(&info, null, &handle) == VkResult.Success)
                Handle = handle;
        }
    }

    public VkPipelineCache Handle { get; }

    public void Dispose()
    {
        if (Handle.IsNull)
            return;
        nuint size = 0;
        _device.Api.vkGetPipelineCacheData(Handle, &size, null);
        byte[] contents = new byte[size];
        fixed (byte* data = contents)
        {
            if (
                _device.Api.vkGetPipelineCacheData(Handle, &size, data) == VkResult.Success
                && !contents.AsSpan().SequenceEqual(_loaded)
            )
            {
                Write(contents);
            }
        }

        _device.Api.vkDestroyPipelineCache(Handle);
    }

    private byte[] Read()
    {
        const int HashBytes = SHA256.HashSizeInBytes;
        try
        {
            byte[] file = File.Exists(_path) ? File.ReadAllBytes(_path) : [];
            return file.Length > HashBytes && file.AsSpan().StartsWith(SHA256.HashData(file.AsSpan(HashBytes)))
                ? file[HashBytes..]
                : [];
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
