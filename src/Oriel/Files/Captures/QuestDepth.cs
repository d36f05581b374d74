using System.Runtime.InteropServices;
using Oriel.Sensing;

namespace Oriel.Files;

/// <summary>
/// Reads the depth of a QuestRealityCapture recording. Each side has a table with a row for each image, and a folder of
/// raw 32-bit floats.
/// </summary>
internal static class QuestDepth
{
    private const double MinTangent = 1e-4;
    private const double MaxTangent = 1e4;
    private const double MinNearMetres = 1e-6;

    /// <summary>Lists the left depth images, each with the right one of the same timestamp if there is one.</summary>
    public static Timeline<RecordedDepth> Read(string folder)
    {
        var rightReaders = ReadDescriptors(folder, "right");
        List<(double, RecordedDepth)> depths = [];
        foreach (var (milliseconds, readLeft) in ReadDescriptors(folder, "left"))
        {
            var readRight = rightReaders.GetValueOrDefault(milliseconds);
            var depth = new RecordedDepth(() => (readLeft(), readRight?.Invoke()));
            depths.Add((milliseconds / QuestFolder.MillisecondsPerSecond, depth));
        }

        return new Timeline<RecordedDepth>(depths);
    }

    /// <summary>Returns a function that reads each of one side's images, by its timestamp in milliseconds.</summary>
    private static Dictionary<long, Func<DepthView>> ReadDescriptors(string folder, string side)
    {
        Dictionary<long, Func<DepthView>> readers = [];
        string table = InputFile.Within(folder, $"{side}_depth_descriptors.csv");
        string imageFolder = InputFile.Within(folder, $"{side}_depth");
        if (!File.Exists(table))
            return readers;

        foreach (var row in TableFile.ReadCsv(table, knownColumn: "timestamp_ms").UpToFrameLimit())
        {
            long milliseconds = row.Timestamp("timestamp_ms");
            var view = ReadViewWithoutValues(row);

            // The recorder writes a row even when it drops the file.
            string path = Path.Combine(imageFolder, $"{milliseconds}.raw");
            if (File.Exists(path))
                readers[milliseconds] = () => view with { Values = ReadValues(path, view) };
        }

        return readers;
    }

    private static DepthView ReadViewWithoutValues(TableRow row)
    {
        var pose = QuestFolder.FromUnity(row.Pose("create_pose_location_", "create_pose_rotation_"));
        var field = new FieldOfView(-Tangent("left"), Tangent("right"), Tangent("top"), -Tangent("down"));
        int width = row.Integer("width", 1, Limits.DepthSidePixels);
        int height = row.Integer("height", 1, Limits.DepthSidePixels);
        return new DepthView(new Viewpoint(pose, field), width, height)
        {
            NearMetres = (float)row.Number("near_z", MinNearMetres, Limits.Metres),
            FarMetres = (float)row.Number("far_z", double.NegativeInfinity, double.PositiveInfinity),
        };

        float Tangent(string edge) => (float)row.Number($"fov_{edge}_angle_tangent", MinTangent, MaxTangent);
    }

    private static float[] ReadValues(string path, DepthView view)
    {
        byte[] bytes = QuestFolder.ReadRaw(path, (long)view.Width * view.Height * sizeof(float));
        return MemoryMarshal.Cast<byte, float>(bytes).ToArray();
    }
}
