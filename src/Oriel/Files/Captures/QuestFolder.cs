using System.Runtime.InteropServices;
using Microsoft.Extensions.Logging;
using Oriel.Sensing;

namespace Oriel.Files;

/// <summary>One colour picture of a QuestRealityCapture recording.</summary>
internal sealed record QuestShot(double Seconds, Viewpoint Viewpoint, int Width, int Height, Func<Picture> Read);

/// <summary>
/// Reads a folder of the QuestRealityCapture recorder: here its depth, and how depth and colour make frames.
/// </summary>
internal static class QuestFolder
{
    private const double PairReachSeconds = 0.02;

    public static Recording Read(string folder, ILogger logger)
    {
        var left = ReadShots(folder, "left", logger);
        var right = new Timeline<QuestShot>(ReadShots(folder, "right", logger).Select(shot => (shot.Seconds, shot)));
        var depths = ReadDepths(folder);
        List<RecordedFrame> frames = [];
        foreach (var shot in left.OrderBy(shot => shot.Seconds))
        {
            var partner = right.Nearest(shot.Seconds, PairReachSeconds);
            if (partner is null && right.Count > 0)
                continue;
            var cameras = new CameraFrame(shot.Seconds, shot.Viewpoint, partner?.Viewpoint);
            frames.Add(
                new RecordedFrame(
                    cameras,
                    eye => (eye == 0 ? shot : partner!).Read(),
                    depths.Nearest(shot.Seconds, double.PositiveInfinity)
                )
            );
        }

        if (frames.Count == 0)
        {
            throw new InputException(
                folder,
                null,
                "the recording has no usable colour frames from the left camera, or none with a partner from the right"
            );
        }
        if (frames.Count < left.Count)
        {
            logger.Warn(
                $"{folder}: {left.Count - frames.Count} left pictures have no right one from the same moment, and are skipped"
            );
        }
        if (depths.Count == 0)
            logger.Warn($"{folder}: the recording has no depth files, so nothing real hides anything");
        return new Recording(left[0].Width, left[0].Height, frames);
    }

    /// <summary>Unity's axes are left-handed, with the camera looking along +Z.</summary>
    public static Pose FromUnity(Pose pose) =>
        new(
            pose.Position with
            {
                Z = -pose.Position.Z,
            },
            new Quaternion(-pose.Rotation.X, -pose.Rotation.Y, pose.Rotation.Z, pose.Rotation.W)
        );

    /// <summary>Reads a headerless file, whose size is all that says that it is whole.</summary>
    public static byte[] ReadRaw(string path, long bytes) =>
        InputFile.ReadBytes(path) is var contents && contents.Length == bytes
            ? contents
            : throw new InputException(
                path,
                null,
                $"it has {contents.Length} bytes, and should have {bytes}; it may be cut off"
            );

    private static List<QuestShot> ReadShots(string folder, string side, ILogger logger) =>
        File.Exists(InputFile.Within(folder, $"{side}_camera_mruk_frame_metadata.csv"))
            ? QuestMrukColor.Read(folder, side)
        : Directory.Exists(InputFile.Within(folder, $"{side}_camera_raw"))
            ? QuestCamera2Color.Read(folder, side, logger)
        : [];

    private static Timeline<RecordedDepth> ReadDepths(string folder)
    {
        var right = ReadDescriptors(folder, "right");
        return new Timeline<RecordedDepth>(
            from left in ReadDescriptors(folder, "left")
            let partner = right.GetValueOrDefault(left.Key)
            select (left.Key / 1000.0, new RecordedDepth(() => (left.Value(), partner?.Invoke())))
        );
    }

    private static Dictionary<long, Func<DepthView>> ReadDescriptors(string folder, string side)
    {
        Dictionary<long, Func<DepthView>> views = [];
        string list = InputFile.Within(folder, $"{side}_depth_descriptors.csv");
        string files = InputFile.Within(folder, $"{side}_depth");
        foreach (var row in File.Exists(list) ? TableRow.UpToFrameLimit(TableRow.ReadCsv(list, "timestamp_ms")) : [])
        {
            long milliseconds = row.Timestamp("timestamp_ms");
            float Tangent(string edge) => (float)row.Number($"fov_{edge}_angle_tangent", 1e-4, 1e4);
            var viewpoint = new Viewpoint(
                FromUnity(row.Pose("create_pose_location_", "create_pose_rotation_")),
                new FieldOfView(-Tangent("left"), Tangent("right"), Tangent("top"), -Tangent("down"))
            );
            var view = new DepthView(
                viewpoint,
                row.Whole("width", 1, Limits.DepthSidePixels),
                row.Whole("height", 1, Limits.DepthSidePixels)
            )
            {
                NearMetres = (float)row.Number("near_z", 1e-6, Limits.Metres),
                FarMetres = (float)row.Number("far_z", double.NegativeInfinity, double.PositiveInfinity),
            };

            // The recorder writes a row even when it drops the file.
            string path = Path.Combine(files, $"{milliseconds}.raw");
            if (File.Exists(path))
            {
                views[milliseconds] = () =>
                    view with
                    {
                        Values = MemoryMarshal
                            .Cast<byte, float>(ReadRaw(path, 4L * view.Width * view.Height))
                            .ToArray(),
                    };
            }
        }

        return views;
    }
}
