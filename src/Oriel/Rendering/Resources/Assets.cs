using Oriel.Gpu;
using Oriel.Planning;

namespace Oriel.Rendering;

/// <summary>
/// The scene's meshes and textures on the GPU. Each is uploaded in the first frame whose scene has it, in view or not,
/// unless its model streams.
/// </summary>
internal sealed class Assets(GpuDevice device, EyePrograms programs, ResidentModels resident) : IDisposable
{
    // Under a millisecond of copying on a headset, and 290 MB a second at 72 Hz.
    private const long StreamedBytesPerFrame = 4 << 20;

    private readonly IdleCache<Mesh, GpuMesh> _meshes = new();
    private readonly IdleCache<ImageKey, GpuImage> _images = new();
    private readonly IdleCache<TextureSet, MaterialBindings> _materials = new();
    private readonly IdleCache<Model, ModelStream> _streams = new();
    private Fallbacks? _blanks;
    private long _frame;

    public Fallbacks Fallbacks => _blanks ?? throw new InvalidOperationException("Nothing has been uploaded.");

    public GpuImage AlbedoTable => this[new ImageKey(Ggx.AlbedoTable.Value)];

    /// <summary>Null while nothing in the scene is dithered.</summary>
    public GpuImage? Noise { get; private set; }

    public GpuMesh this[Mesh mesh] =>
        _meshes.TryGet(mesh, out var uploaded)
            ? uploaded
            : throw new InvalidOperationException("The mesh was not uploaded.");

    public GpuImage this[ImageKey key] =>
        _images.TryGet(key, out var image) ? image : throw new InvalidOperationException("The image was not uploaded.");

    public DescriptorSet this[in TextureSet textures] =>
        _materials.TryGet(textures, out var bindings)
            ? bindings.Set
            : throw new InvalidOperationException("The textures were not uploaded.");

    /// <summary>Call before any render pass begins.</summary>
    public void Upload(CommandList commands, FramePlan plan)
    {
        _streams.EndFrame();
        _meshes.EndFrame();
        _images.EndFrame();
        _materials.EndFrame();
        _blanks ??= new Fallbacks(commands);
        Stream(commands, plan.Scene);
        Upload(commands, Mesh.Quad);
        Upload(commands, default(TextureSet));
        Upload(commands, new ImageKey(Ggx.AlbedoTable.Value));
        bool dithers = false;
        foreach (ref readonly var batch in plan.Scene.Batches)
        {
            Upload(commands, batch.Mesh);
            if (!batch.Textures.IsEmpty)
                Upload(commands, batch.Textures);
            dithers |= batch.Has(SurfaceFeatures.Covers);
        }

        Noise = dithers ? Upload(commands, new ImageKey(BlueNoise.Texels.Value)) : null;
        foreach (ref readonly var space in plan.Scene.Spaces)
        {
            if (space.Background?.Panorama is { } panorama)
                Upload(commands, new TextureSet(panorama.Texture));
            if (space.Skylight is { } skylight)
                Upload(commands, new ImageKey(skylight.Blurred.Value));
        }

        for (int i = 0; i < plan.Description.RenderPasses.Count; i++)
        {
            var pass = plan.Description.RenderPasses[i];
            for (int view = 0; view < pass.ViewCount; view++)
            {
                if (pass[view].HiddenArea is { Indices.Length: > 0 } mesh)
                    Upload(commands, mesh);
            }
        }
    }

    public void Dispose()
    {
        foreach (var owned in (ReadOnlySpan<IDisposable?>)[_streams, _materials, _images, _meshes, _blanks])
        {
            owned?.Dispose();
        }
    }

    private void Stream(CommandList commands, Snapshot scene)
    {
        long budgetBytes = StreamedBytesPerFrame;
        _frame++;
        foreach (var model in scene.Streamed)
        {
            if (!_streams.TryGet(model, out var stream))
                stream = _streams.Add(model, new ModelStream(model, resident, _meshes, _images));
            if (stream.Frame != _frame)
                stream.Advance(commands, ref budgetBytes);
            stream.Frame = _frame;
        }
    }

    private void Upload(CommandList commands, Mesh mesh)
    {
        if (!_meshes.TryGet(mesh, out _))
            new BufferUpload(_meshes.Add(mesh, new GpuMesh(device, mesh)).Buffer, GpuMesh.Pack(mesh)).Finish(commands);
    }

    private void Upload(CommandList commands, in TextureSet textures)
    {
        var images = _materials.TryGet(textures, out _) ? null : new GpuImage[textures.Slots];
        for (int slot = 0; slot < textures.Slots; slot++)
        {
            var image = ImageKey.Of(textures, slot) is { } key ? Upload(commands, key) : Fallbacks.Color;
            images?[slot] = image;
        }

        if (images is not null)
            _materials.Add(textures, new MaterialBindings(programs.Layout, textures, images, Fallbacks.Color));
    }

    private GpuImage Upload(CommandList commands, in ImageKey key)
    {
        if (_images.TryGet(key, out var image))
            return image;
        var chain = key.Build();
        image = _images.Add(key, ImageKey.CreateImage(device, chain));
        new ImageUpload(image, chain.Levels).Finish(commands);
        return image;
    }
}
