namespace Oriel.Sensing;

/// <summary>
/// The left depth image of a finished frame, read back from the GPU for ray casts and for finding windows. The render
/// thread fills it between the app's updates.
/// </summary>
internal sealed class DepthCopy
{
    // The depth map has two channels, and depth is the first.
    private const int Channels = 2;

    private ushort[] _texels = [];
    private float _metresPerStep;
    private float _rangeMetres;

    /// <summary>A number that rises with each new image. It is 0 while there is none.</summary>
    public long Serial { get; private set; }

    public DepthView View { get; private set; }

    public Matrix4x4 TrackingToTexels { get; private set; }

    public Matrix4x4 TexelsToTracking { get; private set; }

    /// <summary>
    /// A texel's inverse depth, in 1 / metres. It is 0 where depth is unknown, beyond the range, or outside the image.
    /// </summary>
    public float this[int x, int y]
    {
        get
        {
            if ((uint)x >= View.Width || (uint)y >= View.Height)
                return 0;

            float metres = _texels[Channels * (y * View.Width + x)] * _metresPerStep;
            return metres > 0 && metres <= _rangeMetres ? 1 / metres : 0;
        }
    }

    /// <summary>Copies the depth map's texels, in which 65535 stands for <paramref name="fullScaleMetres"/>.</summary>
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

    /// <summary>Unprojects a texel's centre, at an inverse depth, into tracking coordinates.</summary>
    public Vector3 PointAt(int x, int y, float inverseDepth) =>
        Vector3.Transform(new Vector3(x + 0.5f, y + 0.5f, 1) / inverseDepth, TexelsToTracking);
}
