namespace Oriel;

/// <summary>
/// The maximum sizes and counts that docs/limits.md states. Input that exceeds one is refused before it is loaded.
/// </summary>
internal static class Limits
{
    // Images.
    public const int PictureSidePixels = 16384;
    public const long PicturePixels = 8192L * 8192;
    public const int DepthSidePixels = 4096;

    // Files. ShaderBytes is for the source text of a custom material.
    public const long TextFileBytes = 256L << 20;
    public const long BinaryFileBytes = 1L << 30;
    public const long ShaderBytes = 1L << 20;

    // JSON: the nesting depth, the values in a file, and the keys in one object.
    public const int JsonDepth = 32;
    public const int JsonValues = 32_000_000;
    public const int JsonKeys = 16384;

    // Tables and .cube files. LineBytes also limits a name in JSON.
    public const int Lines = 4_000_000;
    public const int LineBytes = 65536;

    // The magnitude of a position or a size, and of a linear colour's channel.
    public const float Metres = 1e6f;
    public const float ColorValue = 1e6f;

    // The totals of a scene file. PosedJoints counts morph targets too.
    public const int Spaces = 4096;
    public const int Objects = 1_000_000;
    public const int PlacedMeshes = 2_000_000;
    public const int PosedJoints = 2_000_000;
    public const int Lights = 100_000;
    public const int Portals = 100_000;
    public const int PortalTriangles = 1_000_000;
    public const int Volumes = 10_000;

    // Colour grading: the points of a curve, the side of a 3D LUT, and the length of a 1D LUT.
    public const int CurvePoints = 4096;
    public const int LutCubeSide = 65;
    public const int LutCurveEntries = 65536;

    // One model. ModelPixels is the total of its images, and ModelDecodedBytes that of its other data.
    public const int ModelVertices = 8 << 20;
    public const int ModelNodes = 1 << 20;
    public const long ModelDecodedBytes = 1L << 30;
    public const long ModelPixels = 512L << 20;
    public const int ModelPictures = 16384;
    public const int SkinJoints = 65536;

    // Recordings and room scans.
    public const int Frames = 200_000;
    public const int RoomAnchors = 4096;
    public const int RoomVertices = 4_000_000;

    // One frame. These hold for a scene that is made in code too.
    public const int ViewSidePixels = 8192;
    public const int ViewsPerCullingPass = 8;
    public const int PortalDepth = 32;
    public const int PortalViews = 65536;
    public const int ShadowLayers = 16;
    public const int Grades = 16;
}
