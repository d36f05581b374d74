using Oriel.Sensing;

namespace Oriel.Files;

/// <summary>Pictures from a camera whose intrinsics are fx, fy, cx and cy in pixels, as OpenCV has them.</summary>
internal static class Pinhole
{
    public static bool CanFocus(Vector4 intrinsics) =>
        intrinsics.X >= 0.01f
        && intrinsics.Y >= 0.01f
        && Vector4.LessThanOrEqualAll(Vector4.Abs(intrinsics), new Vector4(Limits.Metres));

    public static FieldOfView Field(Vector4 intrinsics, int width, int height) =>
        FieldOfView.FromIntrinsics(intrinsics.X, intrinsics.Y, intrinsics.Z, intrinsics.W, width, height);

    public static DepthView ReadDepth(string path, double metresPerUnit, Pose pose, Vector4 intrinsics)
    {
        var (metres, width, height) = PictureFile.ReadDepth(path, metresPerUnit);
        return new DepthView(new Viewpoint(pose, Field(intrinsics, width, height)), width, height) { Values = metres };
    }

    /// <summary>Every picture of a camera must have the size that its intrinsics were taken for.</summary>
    public static Picture ReadColor(string path, int width, int height) =>
        PictureFile.Read(path) is var picture && (picture.Width, picture.Height) == (width, height)
            ? picture
            : throw new InputException(
                path,
                null,
                $"it is {picture.Width}x{picture.Height}, and this camera's first picture is {width}x{height}"
            );
}
