using Oriel.Displays;
using Oriel.Gpu;
using Oriel.Planning;

namespace Oriel.Rendering;

/// <summary>
/// The scene's meshes and textures on the GPU. Each is uploaded in the first frame whose scene has it, in view or not,
/// unless its model streams. It is freed once the scene has been without it for a while.
/// </summary>
internal sealed class Assets(GpuDevice device, PipelineLayout sceneLayout, ResidentModels resident) : IDisposable
{
    /// <summary>The budget for streaming, which comes to 290 MB a second at 72 Hz.</summary>
    private const long StreamedBytesPerFrame = 4 << 20;

    private readonly IdleCache<Mesh, GpuMesh> _meshes = new();
    private readonly IdleCache<ImageKey, GpuImage> _images = new();
    private readonly IdleCache<TextureSet, MaterialBindings> _materials = new();
    private readonly IdleCache<Model, ModelStream> _streams = new();
    private FallbackImages? _fallbacks;
    private long _frame;

    public FallbackImages Fallbacks => _fallbacks ?? throw new InvalidOperationException("Nothing has been uploaded.");

    /// <summary>The directional albedo of the specular lobe, for energy compensation and the split sum.</summary>
    public GpuImage AlbedoTable => this[new ImageKey(Ggx.AlbedoTable.Value)];

    /// <summary>Null while nothing in the scene is dithered or cut out.</summary>
    public GpuImage? BlueNoise { get; private set; }

    /// <summary>The UV mappings of a material that has no textures.</summary>
    public GpuBuffer DefaultMappings => MaterialOf(default).Mappings;

    public GpuMesh this[Mesh mesh] =>
        _meshes.TryGet(mesh, out var uploaded)
            ? uploaded
            : throw new InvalidOperationException("The mesh was not uploaded.");

    public GpuImage this[ImageKey key] =>
        _images.TryGet(key, out var image) ? image : throw new InvalidOperationException("The image was not uploaded.");

    public DescriptorSet this[in TextureSet textures] => MaterialOf(textures).Set;

    /// <summary>
    /// Uploads what the frame lacks, and keeps the rest from expiring. It must come before any render pass.
    /// </summary>
    public void Upload(CommandList commands, FramePlan plan)
    {
        _frame++;
        _streams.EndFrame();
        _meshes.EndFrame();
        _images.EndFrame();
        _materials.EndFrame();
        _fallbacks ??= new FallbackImages(commands);

        AdvanceStreams(commands, plan.Scene);
        Upload(commands, Mesh.Quad);
        Upload(commands, default(TextureSet));
        Upload(commands, new ImageKey(Ggx.AlbedoTable.Value));
        UploadBatches(commands, plan.Scene);
        UploadPanoramas(commands, plan.Scene);
        UploadHiddenAreas(commands, plan.Description);
    }

    public void Dispose()
    {
        _streams.Dispose();
        _materials.Dispose();
        _images.Dispose();
        _meshes.Dispose();
        _fallbacks?.Dispose();
    }

    private MaterialBindings MaterialOf(in TextureSet textures) =>
        _materials.TryGet(textures, out var bindings)
            ? bindings
            : throw new InvalidOperationException("The textures were not uploaded.");

    private void AdvanceStreams(CommandList commands, Snapshot scene)
    {
        long budgetBytes = StreamedBytesPerFrame;
        foreach (var model in scene.StreamedModels)
        {
            if (!_streams.TryGet(model, out var stream))
                stream = _streams.Add(model, new ModelStream(model, resident, _meshes, _images));

            // A model that many objects show takes only one turn.
            if (stream.LastFrame != _frame)
                stream.Advance(commands, ref budgetBytes);
            stream.LastFrame = _frame;
        }
    }

    private void UploadBatches(CommandList commands, Snapshot scene)
    {
        bool needsNoise = false;
        foreach (ref readonly var batch in scene.Batches)
        {
            Upload(commands, batch.Mesh);
            if (!batch.Textures.IsEmpty)
                Upload(commands, batch.Textures);
            needsNoise |= batch.State.WritesCoverage;
        }

        BlueNoise = needsNoise ? Upload(commands, new ImageKey(Rendering.BlueNoise.Texels.Value)) : null;
    }

    private void UploadPanoramas(CommandList commands, Snapshot scene)
    {
        foreach (ref readonly var space in scene.Spaces)
        {
            if (space.Background?.Panorama is { } panorama)
                Upload(commands, new TextureSet(panorama.Texture));
            if (space.Skylight is { } skylight)
                Upload(commands, new ImageKey(skylight.Prefiltered.Value));
        }
    }

    private void UploadHiddenAreas(CommandList commands, FrameDescription description)
    {
        for (int i = 0; i < description.RenderPasses.Count; i++)
        {
            var pass = description.RenderPasses[i];
            for (int view = 0; view < pass.ViewCount; view++)
            {
                if (pass[view].HiddenArea is { Indices.Length: > 0 } mesh)
                    Upload(commands, mesh);
            }
        }
    }

    private void Upload(CommandList commands, Mesh mesh)
    {
        if (_meshes.Touch(mesh))
            return;
        var uploaded = _meshes.Add(mesh, new GpuMesh(device, mesh));
        new BufferUpload(uploaded.Buffer, GpuMesh.Pack(mesh)).Finish(commands);
    }

    private void Upload(CommandList commands, in TextureSet textures)
    {
        for (int slot = 0; slot < textures.Slots; slot++)
        {
            if (ImageKey.Of(textures, slot) is { } key)
                Upload(commands, key);
        }

        if (!_materials.Touch(textures))
            _materials.Add(textures, new MaterialBindings(sceneLayout, textures, this));
    }

    private GpuImage Upload(CommandList commands, in ImageKey key)
    {
        if (_images.TryGet(key, out var image))
            return image;
        var chain = key.BuildMipChain();
        image = _images.Add(key, ImageKey.CreateImage(device, chain));
        new ImageUpload(image, chain.Levels).Finish(commands);
        return image;
    }
}
