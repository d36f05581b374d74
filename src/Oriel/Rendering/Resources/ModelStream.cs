using Oriel.Gpu;
using Oriel.Planning;

namespace Oriel.Rendering;

/// <summary>
/// Takes a streaming model to the GPU: another thread packs its meshes and builds its mip maps, and each frame sends a
/// piece.
/// </summary>
internal sealed class ModelStream : IDisposable
{
    private readonly Model _model;
    private readonly ResidentModels _resident;
    private readonly IdleCache<Mesh, GpuMesh> _meshCache;
    private readonly IdleCache<ImageKey, GpuImage> _imageCache;
    private readonly Mesh[] _meshes;
    private readonly ImageKey[] _images;
    private Task<(byte[][] Meshes, MipChain[] Images)>? _prepared;
    private (IDisposable Target, Upload Upload)? _current;
    private int _next;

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
        _images =
        [
            .. model
                .Parts.Select(part => part.Material.Textures)
                .Distinct()
                .SelectMany(textures => Enumerable.Range(0, textures.Slots).Select(slot => ImageKey.Of(textures, slot)))
                .OfType<ImageKey>()
                .Distinct(),
        ];
        _prepared = Task.Run(() =>
            (Array.ConvertAll(_meshes, GpuMesh.Pack), Array.ConvertAll(_images, image => image.Build()))
        );
    }

    /// <summary>
    /// The last frame that has called <see cref="Advance"/>, so that a model with many objects takes one turn.
    /// </summary>
    public long Frame { get; set; } = -1;

    public void Advance(CommandList commands, ref long budgetBytes)
    {
        // What has arrived is kept, though nothing may draw it yet.
        foreach (var mesh in _meshes)
        {
            _meshCache.TryGet(mesh, out _);
        }
        foreach (var image in _images)
        {
            _imageCache.TryGet(image, out _);
        }
        if (_prepared is not { IsCompleted: true })
            return;

        var (meshes, images) = _prepared.GetAwaiter().GetResult();
        for (; _next < meshes.Length + images.Length; _next++, _current = null)
        {
            if (budgetBytes <= 0)
                return;
            int image = _next - meshes.Length;
            if (_current is null && image < 0 && new GpuMesh(commands.Device, _meshes[_next]) is var buffer)
                _current = (buffer, new BufferUpload(buffer.Buffer, meshes[_next]));
            if (_current is null && ImageKey.CreateImage(commands.Device, images[image]) is var texture)
                _current = (texture, new ImageUpload(texture, images[image].Levels));
            var (target, upload) = _current!.Value;
            if (!upload.Advance(commands, ref budgetBytes))
                return;
            if (image < 0)
            {
                _meshCache.Offer(_meshes[_next], (GpuMesh)target);
            }
            else
            {
                _imageCache.Offer(_images[image], (GpuImage)target);
            }
        }

        _prepared = null;
        _resident.Set(_model, true);
    }

    public void Dispose()
    {
        _current?.Target.Dispose();
        _resident.Set(_model, false);
    }
}
