using Oriel.Displays;

namespace Oriel.Sensing;

/// <summary>One reading of the depth sensor. Its texels need only last for the frame in which it is returned.</summary>
/// <param name="Serial">
/// Differs from the last frame's when the reading is new. While it stays the same, the texels may be left out.
/// </param>
/// <param name="Left">The left or only image.</param>
/// <param name="Right">If null, the left one serves both eyes.</param>
public readonly record struct DepthFrame(long Serial, DepthView Left, DepthView? Right = null)
{
    /// <summary>
    /// The texels, if they are already on the GPU, in the layout for shaders to read. Each view names its layer.
    /// </summary>
    public DeviceImage? Image { get; init; }

    /// <summary>Whether row 0 is the bottom of the view.</summary>
    public bool BottomRowFirst { get; init; }

    internal int Count => Right is null ? 1 : 2;

    internal bool HasTexels => Image is not null || !Left.Values.IsEmpty;

    internal DepthView this[int index] => index > 0 && Right is { } right ? right : Left;
}

/// <summary>
/// One depth image and the camera that took it. Depth is along the camera's -Z; zero and NaN are unknown.
/// </summary>
/// <param name="Viewpoint">Where the sensor was when it took the image, which is seldom where the eye is now.</param>
/// <param name="Width">In texels.</param>
/// <param name="Height">In texels.</param>
public readonly record struct DepthView(Viewpoint Viewpoint, int Width, int Height)
{
    /// <summary>
    /// Width times height values, row by row, unless the frame has an <see cref="DepthFrame.Image"/>.
    /// </summary>
    public ReadOnlyMemory<float> Values { get; init; }

    /// <summary>Its layer of the frame's <see cref="DepthFrame.Image"/>.</summary>
    public int Layer { get; init; }

    /// <summary>
    /// If 0, values are metres. Otherwise they are window depths from 0 at this distance to 1 at the far plane, and
    /// those up to 0.001 are unknown.
    /// </summary>
    public float NearMetres { get; init; }

    /// <summary>
    /// The far plane of window depths. Any value that is not a finite number above <see cref="NearMetres"/> means
    /// infinity.
    /// </summary>
    public float FarMetres { get; init; }

    /// <summary>Takes a point to (x z, y z, z, 1), with x and y in texels from the top left corner.</summary>
    internal Matrix4x4 TrackingToTexels => Viewpoint.TrackingToPicture * Matrix4x4.CreateScale(Width, Height, 1);

    internal Matrix4x4 TexelsToTracking => Matrix4x4.Invert(TrackingToTexels, out var inverse) ? inverse : default;

    internal float NearOverFar => FarMetres > NearMetres ? NearMetres / FarMetres : 0;

    /// <summary>The depth that a value stands for, or 0 if it is unknown or at the far plane.</summary>
    internal float ToMetres(float value) =>
        NearMetres == 0
            ? (value > 0 && float.IsFinite(value) ? value : 0)
            : (value is > 0.001f and < 1 ? NearMetres / (1 - value + value * NearOverFar) : 0);
}
