using Oriel.Sensing;

namespace Oriel.Files;

/// <summary>
/// Reads the images of a pinhole camera. Its intrinsics are the vector (fx, fy, cx, cy), in pixels, with OpenCV's
/// conventions.
/// </summary>
internal static class Pinhole
{
    private const float MinFocalLengthPixels = 0.01f;
    private const float MaxIntrinsicPixels = 1e6f;

    public static bool IsValid(Vector4 intrinsics) =>
        intrinsics.X >= MinFocalLengthPixels
        && intrinsics.Y >= MinFocalLengthPixels
        && Vector4.LessThanOrEqualAll(Vector4.Abs(intrinsics), new Vector4(MaxIntrinsicPixels));

    public static FieldOfView FieldOf(Vector4 intrinsics, int width, int height) =>
        FieldOfView.FromIntrinsics(intrinsics.X, intrinsics.Y, intrinsics.Z, intrinsics.W, width, height);

    public static DepthView ReadDepth(string path, double metresPerUnit, Pose pose, Vector4 intrinsics)
    {
        var (metres, width, height) = PictureFile.ReadDepth(path, metresPerUnit);
        var viewpoint = new Viewpoint(pose, FieldOf(intrinsics, width, height));
        return new DepthView(viewpoint, width, height) { Values = metres };
    }

    /// <summary>Reads a colour image, which must have the size that the camera's intrinsics were taken for.</summary>
    public static Picture ReadColor(string path, int width, int height)
    {
        var picture = PictureFile.Read(path);
        if (picture.Width != width || picture.Height != height)
        {
            string cause =
                $"it is {picture.Width}x{picture.Height}, and this camera's first picture is {width}x{height}";
            throw new InputException(path, null, cause);
        }

        return picture;
    }
}
