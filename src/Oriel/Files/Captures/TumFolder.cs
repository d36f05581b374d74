using Microsoft.Extensions.Logging;
using Oriel.Sensing;

namespace Oriel.Files;

/// <summary>
/// Reads a sequence of the TUM RGB-D benchmark. Its colour images, depth images and poses each have timestamps of their
/// own, and are matched by time.
/// </summary>
internal static class TumFolder
{
    private const double MetresPerUnit = 1.0 / 5000;
    private const double MaxDepthGapSeconds = 0.05;

    // The size of image that the intrinsics below are for.
    private const int CalibrationWidth = 640;
    private const int CalibrationHeight = 480;

    /// <summary>The benchmark's published fx, fy, cx and cy for its cameras Freiburg 1, 2 and 3.</summary>
    private static readonly Vector4[] CalibratedIntrinsics =
    [
        new(517.3f, 516.5f, 318.6f, 255.3f),
        new(520.9f, 521.0f, 325.1f, 249.7f),
        new(535.4f, 539.2f, 320.1f, 247.6f),
    ];

    private static readonly Vector4 UncalibratedIntrinsics = new(525, 525, 319.5f, 239.5f);

    private static readonly string[] PoseColumns = ["timestamp", "tx", "ty", "tz", "qx", "qy", "qz", "qw"];

    public static Recording Read(string folder, ILogger logger)
    {
        string colorList = InputFile.Within(folder, "rgb.txt");
        var poses = ReadPoses(InputFile.Within(folder, "groundtruth.txt"));
        var colors = ReadImageList(colorList);
        if (colors.Count == 0)
            throw new InputException(colorList, null, "it lists no pictures");

        var (width, height) = PictureFile.SizeOf(colors[0].Path);
        var field = Pinhole.FieldOf(IntrinsicsOf(folder, colorList, logger), CalibrationWidth, CalibrationHeight);
        var depths = ReadDepths(InputFile.Within(folder, "depth.txt"), poses, field);

        List<RecordedFrame> frames = [];
        foreach (var (seconds, path) in colors)
        {
            if (poses.At(seconds) is not { } pose)
                continue;

            var cameras = new CameraFrame(seconds, new Viewpoint(pose, field), null);
            var depth = depths.Nearest(seconds, MaxDepthGapSeconds) ?? frames.LastOrDefault()?.Depth;
            frames.Add(new RecordedFrame(cameras, _ => Pinhole.ReadColor(path, width, height), depth));
        }

        if (frames.Count == 0)
        {
            throw new InputException(
                colorList,
                null,
                "groundtruth.txt has no pose at the time of any of these pictures"
            );
        }

        int skipped = colors.Count - frames.Count;
        if (skipped > 0)
            logger.Warn($"{colorList}: {skipped} pictures have no pose in groundtruth.txt, and are skipped");

        return new Recording(width, height, frames);
    }

    private static Timeline<Pose> ReadPoses(string path)
    {
        var rows = TableFile.ReadSpaced(path, PoseColumns);
        return new Timeline<Pose>(rows.Select(row => (row.Time("timestamp"), FromTumAxes(row.Pose("t", "q")))));
    }

    /// <summary>Converts a camera's pose. TUM's world has +Z up, and its camera looks along +Z with +Y down.</summary>
    private static Pose FromTumAxes(Pose camera)
    {
        var zUpToYUp = new Pose(default, Quaternion.CreateFromAxisAngle(Vector3.UnitX, -MathF.PI / 2));
        var halfTurnAboutX = new Pose(default, new Quaternion(1, 0, 0, 0));
        return zUpToYUp.Transform(camera).Transform(halfTurnAboutX);
    }

    private static Timeline<RecordedDepth> ReadDepths(string list, Timeline<Pose> poses, FieldOfView field)
    {
        List<(double, RecordedDepth)> depths = [];
        foreach (var (seconds, path) in ReadImageList(list))
        {
            if (poses.At(seconds) is not { } pose)
                continue;

            var viewpoint = new Viewpoint(pose, field);
            depths.Add((seconds, new RecordedDepth(() => (ReadDepthImage(path, viewpoint), null))));
        }

        return new Timeline<RecordedDepth>(depths);
    }

    private static DepthView ReadDepthImage(string path, Viewpoint viewpoint)
    {
        var (metres, width, height) = PictureFile.ReadDepth(path, MetresPerUnit);
        return new DepthView(viewpoint, width, height) { Values = metres };
    }

    /// <summary>Reads rgb.txt or depth.txt, and returns its images in order of time.</summary>
    private static List<(double Seconds, string Path)> ReadImageList(string list)
    {
        List<(double Seconds, string Path)> images = [];
        foreach (var row in TableFile.ReadSpaced(list, "timestamp", "filename").UpToFrameLimit())
        {
            string path = InputFile.Beside(list, row.Text("filename"));
            if (!File.Exists(path))
                throw row.Error($"there is no file {TextFile.Quote(path)}");

            images.Add((row.Time("timestamp"), path));
        }

        return [.. images.OrderBy(image => image.Seconds)];
    }

    /// <summary>
    /// Finds a sequence's intrinsics. Only the sequence's name says which camera took it. The comments in its list of
    /// images repeat that name, and are tried first, since a folder may have been renamed.
    /// </summary>
    private static Vector4 IntrinsicsOf(string folder, string colorList, ILogger logger)
    {
        var comments = TextFile.Lines(colorList).Select(line => line.Text).Where(text => text[0] == '#');
        string folderName = Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)));
        if ((IntrinsicsNamedIn(string.Concat(comments)) ?? IntrinsicsNamedIn(folderName)) is { } intrinsics)
            return intrinsics;

        logger.Warn(
            $"{folder}: the name has no freiburg1, 2 or 3 in it, "
                + "so the camera is taken to be the benchmark's uncalibrated one"
        );
        return UncalibratedIntrinsics;
    }

    private static Vector4? IntrinsicsNamedIn(string text)
    {
        for (int camera = 1; camera <= CalibratedIntrinsics.Length; camera++)
        {
            if (Mentions($"freiburg{camera}") || Mentions($"fr{camera}"))
                return CalibratedIntrinsics[camera - 1];
        }

        return null;

        bool Mentions(string name) => text.Contains(name, StringComparison.OrdinalIgnoreCase);
    }
}
