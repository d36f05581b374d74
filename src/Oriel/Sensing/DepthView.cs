namespace Oriel.Sensing;

/// <summary>
/// One depth image and the camera that took it. Depth is measured along the camera's -Z axis. Zero and NaN mean that
/// the depth is unknown.
/// </summary>
/// <param name="Viewpoint">
/// The sensor's pose and field of view when it took the image, which is seldom where the eye is now.
/// </param>
/// <param name="Width">The width of the image, in texels.</param>
/// <param name="Height">The height of the image, in texels.</param>
public readonly record struct DepthView(Viewpoint Viewpoint, int Width, int Height)
{
    // Depth-buffer values up to this mean that the depth is unknown.
    private const float MaxUnknownValue = 0.001f;

    /// <summary>
    /// The depth values, <see cref="Width"/> times <see cref="Height"/> of them, row by row. They are not needed if the
    /// frame has an <see cref="DepthFrame.Image"/>.
    /// </summary>
    public ReadOnlyMemory<float> Values { get; init; }

    /// <summary>
    /// The array layer of the frame's <see cref="DepthFrame.Image"/> that holds this view. The default is 0.
    /// </summary>
    public int Layer { get; init; }

    /// <summary>
    /// The near plane, in metres. The default is 0, which means that the values are linear depth in metres. Otherwise
    /// they are depth-buffer values, from 0 at this distance to 1 at the far plane, and those up to 0.001 are unknown.
    /// </summary>
    public float NearMetres { get; init; }

    /// <summary>
    /// The far plane of depth-buffer values, in metres. Any value that is not a finite number above
    /// <see cref="NearMetres"/> means infinity, as the default of 0 does.
    /// </summary>
    public float FarMetres { get; init; }

    /// <summary>
    /// Takes a point to (x z, y z, z, 1), where z is its depth, and x and y are in texels from the top left corner.
    /// </summary>
    internal Matrix4x4 TrackingToTexels => Viewpoint.TrackingToPicture * Matrix4x4.CreateScale(Width, Height, 1);

    internal Matrix4x4 TexelsToTracking => Matrix4x4.Invert(TrackingToTexels, out var inverse) ? inverse : default;

    internal float NearOverFar => FarMetres > NearMetres ? NearMetres / FarMetres : 0;

    /// <summary>The linear depth that a value stands for, or 0 if it is unknown or at the far plane.</summary>
    internal float ToMetres(float value)
    {
        if (NearMetres == 0)
            return value > 0 && float.IsFinite(value) ? value : 0;

        bool isKnown = value is > MaxUnknownValue and < 1;
        return isKnown ? NearMetres / (1 - value + value * NearOverFar) : 0;
    }
}
