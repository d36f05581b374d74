using Oriel.Gpu;
using Oriel.Planning;

namespace Oriel.Rendering;

/// <summary>
/// Takes a streaming model to the GPU without stalling a frame. A worker thread packs its meshes and builds its mip
/// chains, and then each frame uploads as much as its budget allows.
/// </summary>
internal sealed class ModelStream : IDisposable
{
    private readonly Model _model;
    private readonly ResidentModels _resident;
    private readonly IdleCache<Mesh, GpuMesh> _meshCache;
    private readonly IdleCache<ImageKey, GpuImage> _imageCache;
    private readonly Mesh[] _meshes;
    private readonly ImageKey[] _images;

    // Null once everything has been uploaded.
    private Task<PackedModel>? _packing;
    private int _nextMesh;
    private int _nextImage;

    // The mesh or image that is partly uploaded.
    private (IDisposable Target, Upload Upload)? _current;

    public ModelStream(
        Model model,
        ResidentModels resident,
        IdleCache<Mesh, GpuMesh> meshCache,
        IdleCache<ImageKey, GpuImage> imageCache
    )
    {
        _model = model;
        _resident = resident;
        _meshCache = meshCache;
        _imageCache = imageCache;
        _meshes = [.. model.Parts.Select(part => part.Mesh).Distinct()];
        _images = [.. model.Parts.Select(part => part.Material.Textures).Distinct().SelectMany(KeysOf).Distinct()];
        _packing = Task.Run(Pack);
    }

    /// <summary>The last frame that gave it a turn.</summary>
    public long LastFrame { get; set; } = -1;

    /// <summary>
    /// Uploads some more, and takes that from the budget. The model is resident once it is all there.
    /// </summary>
    public void Advance(CommandList commands, ref long budgetBytes)
    {
        // What has arrived must not expire, although nothing draws it yet.
        foreach (var mesh in _meshes)
        {
            _meshCache.Touch(mesh);
        }
        foreach (var image in _images)
        {
            _imageCache.Touch(image);
        }

        if (_packing is not { IsCompleted: true })
            return;
        var packed = _packing.GetAwaiter().GetResult();
        if (!UploadMeshes(commands, packed.Meshes, ref budgetBytes))
            return;
        if (!UploadImages(commands, packed.Images, ref budgetBytes))
            return;

        _packing = null;
        _resident.Report(_model, isResident: true);
    }

    public void Dispose()
    {
        _current?.Target.Dispose();
        _resident.Report(_model, isResident: false);
    }

    private static IEnumerable<ImageKey> KeysOf(TextureSet textures) =>
        Enumerable.Range(0, textures.Slots).Select(slot => ImageKey.Of(textures, slot)).OfType<ImageKey>();

    private PackedModel Pack() =>
        new(Array.ConvertAll(_meshes, GpuMesh.Pack), Array.ConvertAll(_images, image => image.BuildMipChain()));

    /// <summary>Returns whether all the meshes are there.</summary>
    private bool UploadMeshes(CommandList commands, byte[][] packed, ref long budgetBytes)
    {
        while (_nextMesh < _meshes.Length && budgetBytes > 0)
        {
            if (_current is null)
            {
                var mesh = new GpuMesh(commands.Device, _meshes[_nextMesh]);
                _current = (mesh, new BufferUpload(mesh.Buffer, packed[_nextMesh]));
            }

            if (!_current.Value.Upload.Advance(commands, ref budgetBytes))
                break;
            _meshCache.AddOrDispose(_meshes[_nextMesh], (GpuMesh)_current.Value.Target);
            _current = null;
            _nextMesh++;
        }

        return _nextMesh == _meshes.Length;
    }

    /// <summary>Returns whether all the images are there.</summary>
    private bool UploadImages(CommandList commands, MipChain[] chains, ref long budgetBytes)
    {
        while (_nextImage < _images.Length && budgetBytes > 0)
        {
            if (_current is null)
            {
                var image = ImageKey.CreateImage(commands.Device, chains[_nextImage]);
                _current = (image, new ImageUpload(image, chains[_nextImage].Levels));
            }

            if (!_current.Value.Upload.Advance(commands, ref budgetBytes))
                break;
            _imageCache.AddOrDispose(_images[_nextImage], (GpuImage)_current.Value.Target);
            _current = null;
            _nextImage++;
        }

        return _nextImage == _images.Length;
    }

    private sealed record PackedModel(byte[][] Meshes, MipChain[] Images);
}
