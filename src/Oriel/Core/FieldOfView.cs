namespace Oriel;

/// <summary>
/// A perspective projection, which may be asymmetric. It is given as the tangents of the angles between the view's axis
/// and its four edges.
/// </summary>
/// <param name="Left">The tangent of the left edge's angle. It is negative when the edge is left of the axis.</param>
/// <param name="Right">
/// The tangent of the right edge's angle. It is positive when the edge is right of the axis.
/// </param>
/// <param name="Up">The tangent of the top edge's angle. It is positive when the edge is above the axis.</param>
/// <param name="Down">The tangent of the bottom edge's angle. It is negative when the edge is below the axis.</param>
public readonly record struct FieldOfView(float Left, float Right, float Up, float Down)
{
    internal bool IsValid => Right > Left && Up > Down && float.IsFinite(Right - Left + Up - Down);

    /// <summary>Returns a field of view that is centred on its axis.</summary>
    /// <param name="verticalDegrees">The whole angle from the bottom edge to the top edge.</param>
    /// <param name="aspectRatio">The image's width divided by its height.</param>
    public static FieldOfView Symmetric(float verticalDegrees, float aspectRatio)
    {
        float up = MathF.Tan(float.DegreesToRadians(verticalDegrees) / 2);
        return new FieldOfView(-up * aspectRatio, up * aspectRatio, up, -up);
    }

    /// <summary>
    /// Returns the field of view of a pinhole camera from its intrinsics. As in OpenCV, (0, 0) is the centre of the top
    /// left pixel.
    /// </summary>
    /// <param name="fx">The horizontal focal length, in pixels.</param>
    /// <param name="fy">The vertical focal length, in pixels.</param>
    /// <param name="cx">The principal point's X, in pixels from the left.</param>
    /// <param name="cy">The principal point's Y, in pixels from the top.</param>
    /// <param name="width">The image's width, in pixels.</param>
    /// <param name="height">The image's height, in pixels.</param>
    public static FieldOfView FromIntrinsics(float fx, float fy, float cx, float cy, int width, int height) =>
        new(
            Left: -(cx + 0.5f) / fx,
            Right: (width - cx - 0.5f) / fx,
            Up: (cy + 0.5f) / fy,
            Down: -(height - cy - 0.5f) / fy
        );

    /// <summary>
    /// Returns (fx, fy, cx, cy) for an image of this size: the inverse of <see cref="FromIntrinsics"/>.
    /// </summary>
    internal Vector4 ToIntrinsics(int width, int height)
    {
        float fx = width / (Right - Left);
        float fy = height / (Up - Down);
        return new Vector4(fx, fy, -Left * fx - 0.5f, Up * fy - 0.5f);
    }

    /// <summary>
    /// Returns the view-space point at a depth of 1 m that projects to (u, v). The image's top left corner is (0, 0),
    /// and its bottom right corner is (1, 1).
    /// </summary>
    internal Vector3 Ray(float u, float v) => new(Left + (Right - Left) * u, Up + (Down - Up) * v, -1);

    /// <summary>
    /// Returns the field of view of a rectangle of the image, in the coordinates of <see cref="Ray"/>.
    /// </summary>
    internal FieldOfView Crop(float u0, float v0, float u1, float v1)
    {
        Vector3 topLeft = Ray(u0, v0);
        Vector3 bottomRight = Ray(u1, v1);
        return new FieldOfView(topLeft.X, bottomRight.X, topLeft.Y, bottomRight.Y);
    }
}
