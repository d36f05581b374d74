namespace Oriel.Sensing;

/// <summary>
/// The left sensor's image from a frame that the GPU has finished. The render thread fills it between the app's
/// updates.
/// </summary>
internal sealed class DepthCopy
{
    private ushort[] _texels = [];
    private float _metresPerStep;
    private float _rangeMetres;

    /// <summary>Rises with each new image. It is 0 while there is none.</summary>
    public long Serial { get; private set; }

    public DepthView View { get; private set; }

    public Matrix4x4 TrackingToTexels { get; private set; }

    public Matrix4x4 TexelsToTracking { get; private set; }

    /// <summary>
    /// Inverse depth, in 1 / metres. It is 0 where depth is unknown, beyond the range, or outside the image.
    /// </summary>
    public float this[int x, int y] =>
        (uint)x < View.Width
        && (uint)y < View.Height
        && _texels[2 * (y * View.Width + x)] * _metresPerStep is > 0 and var metres
        && metres <= _rangeMetres
            ? 1 / metres
            : 0;

    /// <summary>The texels are the depth map's, with two values each.</summary>
    public void Set(
        long serial,
        in DepthView view,
        ReadOnlySpan<ushort> texels,
        float fullScaleMetres,
        float rangeMetres
    )
    {
        if (_texels.Length != texels.Length)
            _texels = new ushort[texels.Length];
        texels.CopyTo(_texels);
        Serial = serial;
        View = view;
        TrackingToTexels = view.TrackingToTexels;
        TexelsToTracking = view.TexelsToTracking;
        _metresPerStep = fullScaleMetres / ushort.MaxValue;
        _rangeMetres = rangeMetres;
    }

    public void Clear()
    {
        Serial = 0;
        View = default;
    }

    /// <summary>The point at a texel's centre with that inverse depth.</summary>
    public Vector3 PointAt(int x, int y, float inverseDepth) =>
        Vector3.Transform(new Vector3(x + 0.5f, y + 0.5f, 1) / inverseDepth, TexelsToTracking);
}
