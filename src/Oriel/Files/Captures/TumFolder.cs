using Microsoft.Extensions.Logging;
using Oriel.Sensing;

namespace Oriel.Files;

/// <summary>Reads a sequence of the TUM RGB-D benchmark. Colour, depth and poses each have their own times.</summary>
internal static class TumFolder
{
    private const double MetresPerUnit = 1.0 / 5000;
    private const double DepthReachSeconds = 0.05;

    // The benchmark's published calibrations, for pictures of 640x480.
    private static readonly Vector4[] Cameras =
    [
        new(517.3f, 516.5f, 318.6f, 255.3f),
        new(520.9f, 521.0f, 325.1f, 249.7f),
        new(535.4f, 539.2f, 320.1f, 247.6f),
    ];
    private static readonly Vector4 Uncalibrated = new(525, 525, 319.5f, 239.5f);

    public static Recording Read(string folder, ILogger logger)
    {
        string colorList = InputFile.Within(folder, "rgb.txt");
        var poses = new Timeline<Pose>(
            TableRow
                .ReadSpaced(
                    InputFile.Within(folder, "groundtruth.txt"),
                    "timestamp",
                    "tx",
                    "ty",
                    "tz",
                    "qx",
                    "qy",
                    "qz",
                    "qw"
                )
                .Select(row => (row.Time("timestamp"), ToOurAxes(row.Pose("t", "q"))))
        );
        var colors = ReadList(colorList);
        if (colors.Count == 0)
            throw new InputException(colorList, null, "it lists no pictures");
        var (width, height) = PictureFile.SizeOf(colors[0].Path);
        var field = Pinhole.Field(IntrinsicsOf(folder, colorList, logger), 640, 480);
        var depths = new Timeline<RecordedDepth>(
            from depth in ReadList(InputFile.Within(folder, "depth.txt"))
            let pose = poses.At(depth.Seconds)
            where pose is not null
            select (
                depth.Seconds,
                new RecordedDepth(() => (ReadDepth(depth.Path, new Viewpoint(pose.Value, field)), null))
            )
        );

        List<RecordedFrame> frames = [];
        foreach (var (seconds, path) in colors)
        {
            if (poses.At(seconds) is not { } pose)
                continue;
            var depth = depths.Nearest(seconds, DepthReachSeconds) ?? frames.LastOrDefault()?.Depth;
            frames.Add(
                new RecordedFrame(
                    new CameraFrame(seconds, new Viewpoint(pose, field), null),
                    _ => Pinhole.ReadColor(path, width, height),
                    depth
                )
            );
        }

        if (frames.Count == 0)
        {
            throw new InputException(
                colorList,
                null,
                "groundtruth.txt has no pose at the time of any of these pictures"
            );
        }
        if (frames.Count < colors.Count)
        {
            logger.Warn(
                $"{colorList}: {colors.Count - frames.Count} pictures have no pose in groundtruth.txt, and are skipped"
            );
        }
        return new Recording(width, height, frames);
    }

    /// <summary>TUM's world has +Z up, and its camera looks along +Z with +Y down.</summary>
    private static Pose ToOurAxes(Pose camera) =>
        new Pose(default, Quaternion.CreateFromAxisAngle(Vector3.UnitX, -MathF.PI / 2))
            .Transform(camera)
            .Transform(new Pose(default, new Quaternion(1, 0, 0, 0)));

    private static DepthView ReadDepth(string path, Viewpoint viewpoint)
    {
        var (metres, width, height) = PictureFile.ReadDepth(path, MetresPerUnit);
        return new DepthView(viewpoint, width, height) { Values = metres };
    }

    private static List<(double Seconds, string Path)> ReadList(string list) =>
        [
            .. TableRow
                .UpToFrameLimit(TableRow.ReadSpaced(list, "timestamp", "filename"))
                .Select(row =>
                    InputFile.Beside(list, row.Text("filename")) is var path && File.Exists(path)
                        ? (Seconds: row.Time("timestamp"), Path: path)
                        : throw row.Error($"there is no file {TextFile.Quote(path)}")
                )
                .OrderBy(entry => entry.Seconds),
        ];

    /// <summary>A sequence names its camera only in its own name, which the list's first comments repeat.</summary>
    private static Vector4 IntrinsicsOf(string folder, string colorList, ILogger logger)
    {
        string comments = string.Concat(
            TextFile.Lines(colorList).Select(line => line.Text).Where(text => text[0] == '#')
        );
        foreach (
            string text in (string[])
                [comments, Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)))]
        )
        {
            for (int i = 0; i < Cameras.Length; i++)
            {
                if (
                    text.Contains($"freiburg{i + 1}", StringComparison.OrdinalIgnoreCase)
                    || text.Contains($"fr{i + 1}", StringComparison.OrdinalIgnoreCase)
                )
                {
                    return Cameras[i];
                }
            }
        }

        logger.Warn(
            $"{folder}: the name has no freiburg1, 2 or 3 in it, so the camera is taken to be the benchmark's uncalibrated one"
        );
        return Uncalibrated;
    }
}
