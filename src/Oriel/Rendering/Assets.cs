using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Oriel.Gpu;
using Oriel.Planning;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>The scene's meshes and textures on the GPU. Each is uploaded in the first frame whose scene has it, in view or not.</summary>
internal sealed class Assets(GpuDevice device, EyePrograms programs) : IDisposable
{
    private readonly IdleCache<Mesh, GpuBuffer> _meshes = new();
    private readonly IdleCache<(Picture Picture, bool Srgb), GpuImage> _images = new();
    private readonly IdleCache<TextureSet, BindingSet> _textureSets = new();
    private readonly Texture _blank = new(new Picture(1, 1));

    /// <summary>For bindings that a shader will not read.</summary>
    public GpuImage Blank => _images.TryGet((_blank.Picture, false), out var image) ? image : throw new InvalidOperationException("Nothing has been uploaded.");

    /// <summary>Call before any render pass begins.</summary>
    public void Upload(CommandList commands, FramePlan plan)
    {
        _meshes.EndFrame();
        _images.EndFrame();
        _textureSets.EndFrame();
        Upload(commands, Mesh.Quad);
        Upload(commands, default(TextureSet));
        foreach (ref readonly var batch in plan.Scene.Batches)
        {
            Upload(commands, batch.Mesh);
            if (batch.Textures.Presence != 0) Upload(commands, batch.Textures);
        }

        foreach (ref readonly var space in plan.Scene.Spaces)
        {
            if (space.Background?.Panorama is { } panorama) Upload(commands, new TextureSet(panorama));
        }

        for (int i = 0; i < plan.Description.RenderPasses.Count; i++)
        {
            var pass = plan.Description.RenderPasses[i];
            for (int view = 0; view < pass.ViewCount; view++)
            {
                if (pass[view].HiddenArea is { Indices.Length: > 0 } mesh) Upload(commands, mesh);
            }
        }
    }

    public void Bind(CommandList commands, Mesh mesh)
    {
        if (!_meshes.TryGet(mesh, out var buffer)) throw new InvalidOperationException("The mesh was not uploaded.");
        commands.BindMesh(buffer, (long)mesh.Vertices.Length * Unsafe.SizeOf<GpuVertex>());
    }

    public void Bind(CommandList commands, in TextureSet textures) =>
        commands.Bind(_textureSets.TryGet(textures, out var set) ? set : throw new InvalidOperationException("The textures were not uploaded."));

    public void Dispose()
    {
        _textureSets.Dispose();
        _images.Dispose();
        _meshes.Dispose();
    }

    private void Upload(CommandList commands, Mesh mesh)
    {
        if (_meshes.TryGet(mesh, out _)) return;
        var vertices = Array.ConvertAll(mesh.Vertices, GpuVertex.Of);
        _meshes.Add(mesh, commands.UploadMesh(MemoryMarshal.AsBytes(vertices.AsSpan()), MemoryMarshal.AsBytes(mesh.Indices.AsSpan())));
    }

    private void Upload(CommandList commands, in TextureSet textures)
    {
        bool isNew = !_textureSets.TryGet(textures, out var set);
        set ??= _textureSets.Add(textures, new BindingSet(programs.Layout, EyePrograms.MaterialSet));
        ReadOnlySpan<Texture?> bindings = [textures.Color, textures.MetallicRoughness, textures.Normal, textures.AmbientOcclusion, textures.Emissive];
        for (int binding = 0; binding < bindings.Length; binding++)
        {
            var texture = bindings[binding] ?? _blank;
            var image = Upload(commands, texture.Picture, srgb: binding is 0 or 4 && texture != _blank);
            if (isNew) set.Set(binding, image.SampledView, device.Samplers.Get(texture.Nearest ? VkFilter.Nearest : VkFilter.Linear, Mode(texture.WrapU), Mode(texture.WrapV)));
        }
    }

    private GpuImage Upload(CommandList commands, Picture picture, bool srgb)
    {
        if (_images.TryGet((picture, srgb), out var image)) return image;
        image = new GpuImage(device, "texture", new ImageDescription(
            srgb ? VkFormat.R8G8B8A8Srgb : VkFormat.R8G8B8A8Unorm,
            picture.Width,
            picture.Height,
            VkImageUsageFlags.Sampled | VkImageUsageFlags.TransferDst | VkImageUsageFlags.TransferSrc,
            MipLevels: int.Log2(Math.Max(picture.Width, picture.Height)) + 1));
        commands.Upload(image, picture.Pixels);
        return _images.Add((picture, srgb), image);
    }

    private static VkSamplerAddressMode Mode(TextureWrap wrap) => wrap switch
    {
        TextureWrap.Repeat => VkSamplerAddressMode.Repeat,
        TextureWrap.Mirror => VkSamplerAddressMode.MirroredRepeat,
        _ => VkSamplerAddressMode.ClampToEdge,
    };
}
