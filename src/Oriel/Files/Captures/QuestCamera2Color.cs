using System.Globalization;
using Microsoft.Extensions.Logging;

namespace Oriel.Files;

/// <summary>
/// Reads the colour of a QuestRealityCapture recording that was made with Android's Camera2. Its images are raw YUV.
/// The pose of each is that of the head at its time, combined with the pose of the lens on the head.
/// </summary>
internal static class QuestCamera2Color
{
    private const int MaxSensorCoordinate = ushort.MaxValue;

    public static List<QuestImage> Read(string folder, string side, ILogger logger)
    {
        var layout = new YuvLayout(JsonFile.Read(InputFile.Within(folder, $"{side}_camera_image_format.json")));
        var lens = JsonFile.Read(InputFile.Within(folder, $"{side}_camera_characteristics.json"));
        var field = FieldOf(lens, layout.Width, layout.Height);
        var poseOnHead = PoseOnHead(lens.Required("pose"));

        string posesPath = InputFile.Within(folder, "hmd_poses.csv");
        string imageFolder = InputFile.Within(folder, $"{side}_camera_raw");
        var headPoses = ReadHeadPoses(posesPath);
        var files = ListImageFiles(imageFolder);

        List<QuestImage> images = [];
        foreach (var (seconds, path) in files)
        {
            if (headPoses.At(seconds) is not { } head)
                continue;

            var viewpoint = new Viewpoint(head.Transform(poseOnHead), field);
            images.Add(new QuestImage(seconds, viewpoint, layout.Width, layout.Height, ReadPicture));

            Picture ReadPicture() => layout.Decode(QuestFolder.ReadRaw(path, layout.SizeBytes));
        }

        if (files.Count > 0 && images.Count == 0)
        {
            throw new InputException(
                posesPath,
                null,
                $"it has no pose at the time of any {side} picture; "
                    + "unix_time must be in milliseconds, as their names are"
            );
        }

        int skipped = files.Count - images.Count;
        if (skipped > 0)
            logger.Warn($"{imageFolder}: {skipped} pictures have no pose in hmd_poses.csv, and are skipped");

        return images;
    }

    private static Timeline<Pose> ReadHeadPoses(string path)
    {
        List<(double, Pose)> poses = [];
        foreach (var row in TableFile.ReadCsv(path, knownColumn: "unix_time"))
        {
            double seconds = row.Time("unix_time") / QuestFolder.MillisecondsPerSecond;
            poses.Add((seconds, QuestFolder.FromUnity(row.Pose("pos_", "rot_"))));
        }

        return new Timeline<Pose>(poses);
    }

    /// <summary>Lists the .yuv files whose names are timestamps in milliseconds. Other files are ignored.</summary>
    private static List<(double Seconds, string Path)> ListImageFiles(string folder)
    {
        List<(double, string)> files = [];
        var anyCase = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        foreach (string path in Directory.EnumerateFiles(folder, "*.yuv", anyCase))
        {
            string name = Path.GetFileNameWithoutExtension(path);
            if (!long.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out long milliseconds))
                continue;
            if (files.Count == Limits.Frames)
                throw new InputException(folder, null, $"the recording passes the limit of {Limits.Frames} frames");

            files.Add((milliseconds / QuestFolder.MillisecondsPerSecond, path));
        }

        return files;
    }

    /// <summary>
    /// Reads the pose of the lens. Android gives the inverse of its rotation, for a camera that has +Y down and looks
    /// along +Z.
    /// </summary>
    private static Pose PoseOnHead(JsonValue json)
    {
        var position = json.Required("translation").Vector();
        var headToCamera = json.Required("rotation").Rotation();
        var halfTurnAboutX = new Quaternion(1, 0, 0, 0);
        return new Pose(position, Quaternion.Conjugate(headToCamera) * halfTurnAboutX);
    }

    private static FieldOfView FieldOf(JsonValue lens, int width, int height)
    {
        var intrinsics = lens.Required("intrinsics");
        var activeArray = lens.Required("sensor").Required("activeArraySize");
        int sensorWidth = Extent(activeArray, "left", "right");
        int sensorHeight = Extent(activeArray, "top", "bottom");

        // Android counts from a pixel's corner, and OpenCV from its centre.
        float fx = intrinsics.Required("fx").Positive();
        float fy = intrinsics.Required("fy").Positive();
        float cx = intrinsics.Required("cx").Number() - 0.5f;
        float cy = intrinsics.Required("cy").Number() - 0.5f;
        var sensorField = FieldOfView.FromIntrinsics(fx, fy, cx, cy, sensorWidth, sensorHeight);
        return QuestFolder.CentreCrop(sensorField, (sensorWidth, sensorHeight), (width, height));
    }

    /// <summary>Returns the distance between two opposite edges of a rectangle, which must be positive.</summary>
    private static int Extent(JsonValue rectangle, string startKey, string endKey)
    {
        var end = rectangle.Required(endKey);
        int start = rectangle.Required(startKey).Integer(0, MaxSensorCoordinate - 1);
        return end.Integer(start + 1, MaxSensorCoordinate) - start;
    }
}
