namespace Oriel;

/// <summary>A projection, as the tangents of the angles from the view's axis to its four edges.</summary>
/// <param name="Left">Negative when the edge is left of the axis.</param>
/// <param name="Right">Positive when the edge is right of the axis.</param>
/// <param name="Up">Positive when the edge is above the axis.</param>
/// <param name="Down">Negative when the edge is below the axis.</param>
public readonly record struct FieldOfView(float Left, float Right, float Up, float Down)
{
    internal bool IsValid => Right > Left && Up > Down && float.IsFinite(Right - Left + Up - Down);

    /// <summary>A centred field with the given vertical angle, for a picture of the given width over height.</summary>
    public static FieldOfView Symmetric(float verticalDegrees, float aspectRatio)
    {
        float up = MathF.Tan(float.DegreesToRadians(verticalDegrees) / 2);
        return new FieldOfView(-up * aspectRatio, up * aspectRatio, up, -up);
    }

    /// <summary>
    /// The field of a pinhole camera, in pixels, with (0, 0) the centre of the top left pixel as in OpenCV.
    /// </summary>
    public static FieldOfView FromIntrinsics(float fx, float fy, float cx, float cy, int width, int height) =>
        new(-(cx + 0.5f) / fx, (width - cx - 0.5f) / fx, (cy + 0.5f) / fy, -(height - cy - 0.5f) / fy);

    /// <summary>fx, fy, cx and cy for a picture of this size.</summary>
    internal Vector4 ToIntrinsics(int width, int height)
    {
        float fx = width / (Right - Left);
        float fy = height / (Up - Down);
        return new Vector4(fx, fy, -Left * fx - 0.5f, Up * fy - 0.5f);
    }

    /// <summary>
    /// The ray, 1 m deep, through a place in the picture: (0, 0) is its top left corner and (1, 1) its bottom right.
    /// </summary>
    internal Vector3 Ray(float u, float v) => new(Left + (Right - Left) * u, Up + (Down - Up) * v, -1);

    /// <summary>The field of a part of the picture, in the coordinates of <see cref="Ray"/>.</summary>
    internal FieldOfView Crop(float u0, float v0, float u1, float v1)
    {
        Vector3 first = Ray(u0, v0);
        Vector3 last = Ray(u1, v1);
        return new FieldOfView(first.X, last.X, first.Y, last.Y);
    }
}
