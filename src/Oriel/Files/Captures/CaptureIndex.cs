using static Oriel.Files.Converters;

namespace Oriel.Files;

/// <summary>What capture.json holds, and its keys.</summary>
internal sealed record CaptureIndex(double MetresPerUnit, CaptureIndex.Entry[] Frames)
{
    public const string FileName = "capture.json";
    public const double Millimetres = 0.001;
    public const double MaxSeconds = 1e12;

    private static readonly Converter<string> PictureName = Text with { Read = (json, _) => json.ExistingFile() };

    private static readonly Converter<Vector4> Intrinsics = Several(4, Number())
        .As(
            (numbers, json) =>
                Pinhole.CanFocus(new Vector4(numbers))
                    ? new Vector4(numbers)
                    : throw json.Error("fx and fy, the first two, must be more than 0"),
            four => [four.X, four.Y, four.Z, four.W]
        );

    private static readonly Converter<Shot> Camera = new KeyTable<Shot>("camera", () =>
        new Shot("", default, Pose.Identity)
    )
    {
        {
            "file",
            PictureName,
            shot => shot.File,
            (shot, file) => shot with { File = file },
            "The picture. One of depth is a 16-bit grey PNG of distance along the camera's -Z, where 0 is unknown."
        },
        {
            "intrinsics",
            Intrinsics,
            shot => shot.Intrinsics,
            (shot, intrinsics) => shot with { Intrinsics = intrinsics },
            "fx, fy, cx and cy in pixels, with (0, 0) the centre of the top left pixel, as in OpenCV."
        },
        {
            "position",
            Converters.Vector,
            shot => shot.Pose.Position,
            (shot, position) => shot with { Pose = shot.Pose with { Position = position } },
            "Of the camera, in metres. +Y is up."
        },
        {
            "rotation",
            Rotation,
            shot => shot.Pose.Rotation,
            (shot, rotation) => shot with { Pose = shot.Pose with { Rotation = rotation } },
            "A quaternion [x, y, z, w]. The camera looks along its -Z."
        },
    }
        .Requiring("file", "intrinsics")
        .Converter;

    public static Converter<Entry> FrameConverter { get; } =
        new KeyTable<Entry>("frame", () => new Entry(null, [], []))
        {
            {
                "time",
                Converters.Double(-MaxSeconds, MaxSeconds).OrUnset(),
                frame => frame.TimeSeconds,
                (frame, seconds) => frame with { TimeSeconds = seconds },
                "In seconds, and no earlier than the frame before: a thirtieth later unless given."
            },
            {
                "color",
                Cameras(min: 1),
                frame => frame.Color,
                (frame, shots) => frame with { Color = shots },
                "One camera, or the left and the right. They are the eyes."
            },
            {
                "depth",
                Cameras(min: 0),
                frame => frame.Depth,
                (frame, shots) => frame with { Depth = shots },
                "One depth camera, or the left and the right. Without any, the last depth goes on."
            },
        }
            .Requiring("color")
            .Converter;

    public static FileFormat<CaptureIndex> Format { get; } =
        new(
            "capture",
            version: 1,
            new KeyTable<CaptureIndex>("capture", () => new CaptureIndex(Millimetres, []))
            {
                {
                    "depthScale",
                    Converters.Double(1e-9, 1000),
                    index => index.MetresPerUnit,
                    (index, metres) => index with { MetresPerUnit = metres },
                    "Metres for each unit of a depth picture."
                },
                {
                    "frames",
                    List(FrameConverter, 1, Limits.Frames),
                    index => index.Frames,
                    (index, frames) => index with { Frames = frames },
                    "In order of time."
                },
            }.Requiring("frames")
        );

    public static bool IsNamed(string path) =>
        Path.GetFileName(path).Equals(FileName, StringComparison.OrdinalIgnoreCase);

    private static Converter<Shot[]> Cameras(int min) =>
        List(Camera, min, 2) with
        {
            Read = (json, context) =>
                json.Items() is { Count: <= 2 } items && items.Count >= min
                    ? [.. items.Select(item => Camera.Read(item, context))]
                    : throw json.Error("there must be one entry, or two for the left and the right"),
        };

    internal sealed record Entry(double? TimeSeconds, Shot[] Color, Shot[] Depth);

    internal sealed record Shot(string File, Vector4 Intrinsics, Pose Pose);
}
