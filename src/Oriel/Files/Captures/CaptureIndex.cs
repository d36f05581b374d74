using static Oriel.Files.Converters;

namespace Oriel.Files;

/// <summary>The contents of a capture folder's capture.json, and the tables of its keys.</summary>
internal sealed record CaptureIndex(double MetresPerUnit, CaptureIndex.FrameEntry[] Frames)
{
    public const string FileName = "capture.json";
    public const double DefaultMetresPerUnit = 0.001;
    public const double MinMetresPerUnit = 1e-9;
    public const double MaxMetresPerUnit = 1000;
    public const double MaxSeconds = 1e12;

    private const int MaxCameras = 2;

    private static readonly Converter<string> PictureName = Text with { Read = (json, _) => json.ExistingFile() };

    private static readonly Converter<Vector4> Intrinsics = Numbers(4, Number())
        .As(ToIntrinsics, intrinsics => [intrinsics.X, intrinsics.Y, intrinsics.Z, intrinsics.W]);

    private static readonly Converter<CameraImage> Camera = new KeyTable<CameraImage>("camera", BlankImage)
    {
        {
            "file",
            PictureName,
            image => image.File,
            (image, file) => image with { File = file },
            "The picture. One of depth is a 16-bit grey PNG of distance along the camera's -Z, where 0 is unknown."
        },
        {
            "intrinsics",
            Intrinsics,
            image => image.Intrinsics,
            (image, intrinsics) => image with { Intrinsics = intrinsics },
            "fx, fy, cx and cy in pixels, with (0, 0) the centre of the top left pixel, as in OpenCV."
        },
        {
            "position",
            Converters.Vector,
            image => image.Pose.Position,
            (image, position) => image with { Pose = image.Pose with { Position = position } },
            "Of the camera, in metres. +Y is up."
        },
        {
            "rotation",
            Rotation,
            image => image.Pose.Rotation,
            (image, rotation) => image with { Pose = image.Pose with { Rotation = rotation } },
            "A quaternion [x, y, z, w]. The camera looks along its -Z."
        },
    }
        .Requiring("file", "intrinsics")
        .Converter;

    public static Converter<FrameEntry> FrameConverter { get; } =
        new KeyTable<FrameEntry>("frame", () => new FrameEntry(null, [], []))
        {
            {
                "time",
                Converters.Double(-MaxSeconds, MaxSeconds).Optional(),
                frame => frame.TimeSeconds,
                (frame, seconds) => frame with { TimeSeconds = seconds },
                "In seconds, and no earlier than the frame before: a thirtieth later unless given."
            },
            {
                "color",
                Cameras(min: 1),
                frame => frame.Color,
                (frame, images) => frame with { Color = images },
                "One camera, or the left and the right. They are the eyes."
            },
            {
                "depth",
                Cameras(min: 0),
                frame => frame.Depth,
                (frame, images) => frame with { Depth = images },
                "One depth camera, or the left and the right. Without any, the last depth goes on."
            },
        }
            .Requiring("color")
            .Converter;

    private static KeyTable<CaptureIndex> Table { get; } =
        new KeyTable<CaptureIndex>("capture", () => new CaptureIndex(DefaultMetresPerUnit, []))
        {
            {
                "depthScale",
                Converters.Double(MinMetresPerUnit, MaxMetresPerUnit),
                index => index.MetresPerUnit,
                (index, metres) => index with { MetresPerUnit = metres },
                "Metres for each unit of a depth picture."
            },
            {
                "frames",
                List(FrameConverter, min: 1, max: Limits.Frames),
                index => index.Frames,
                (index, frames) => index with { Frames = frames },
                "In order of time."
            },
        }.Requiring("frames");

    public static FileFormat<CaptureIndex> Format { get; } = new("capture", version: 1, Table);

    /// <summary>Whether a path has the file name of a capture's index.</summary>
    public static bool HasIndexName(string path) =>
        Path.GetFileName(path).Equals(FileName, StringComparison.OrdinalIgnoreCase);

    private static CameraImage BlankImage() => new("", default, Pose.Identity);

    private static Vector4 ToIntrinsics(float[] numbers, JsonValue json)
    {
        var intrinsics = new Vector4(numbers);
        return Pinhole.IsValid(intrinsics)
            ? intrinsics
            : throw json.Error("fx and fy, the first two, must be more than 0");
    }

    /// <summary>A list of one camera or two, with a message of its own for any other number.</summary>
    private static Converter<CameraImage[]> Cameras(int min)
    {
        return List(Camera, min, MaxCameras) with { Read = Read };

        CameraImage[] Read(JsonValue json, ReadContext context)
        {
            var items = json.Items();
            if (items.Count < min || items.Count > MaxCameras)
                throw json.Error("there must be one entry, or two for the left and the right");

            return [.. items.Select(item => Camera.Read(item, context))];
        }
    }

    internal sealed record FrameEntry(double? TimeSeconds, CameraImage[] Color, CameraImage[] Depth);

    /// <summary>A colour or depth image, with the intrinsics (fx, fy, cx, cy) and the pose of its camera.</summary>
    internal sealed record CameraImage(string File, Vector4 Intrinsics, Pose Pose);
}
