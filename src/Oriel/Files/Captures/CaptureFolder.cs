using Microsoft.Extensions.Logging;
using Oriel.Sensing;

namespace Oriel.Files;

/// <summary>Reads Oriel's own capture folder, which docs/environments.md describes.</summary>
internal static class CaptureFolder
{
    private const double DefaultFrameSeconds = 1.0 / 30;

    /// <summary>
    /// Opens the capture whose capture.json has this root. Its images are read when their frames are played.
    /// </summary>
    public static Recording Read(JsonValue root, ILogger logger)
    {
        var (metresPerUnit, entries) = CaptureIndex.Format.Read(root, new ReadContext(logger));
        var sizes = Array.ConvertAll(entries[0].Color, camera => PictureFile.SizeOf(camera.File));

        List<RecordedFrame> frames = [];
        foreach (var (entry, json) in entries.Zip(root.Required("frames").Items()))
        {
            var previous = frames.LastOrDefault();
            double timeSeconds = TimeOf(entry, previous, json);
            if (entry.Color.Length != sizes.Length)
            {
                string cause = $"there are {entry.Color.Length} cameras here, and {sizes.Length} in the first frame";
                throw json.Required("color").Error(cause);
            }

            var depth = entry.Depth is [] ? previous?.Depth : ToDepth(entry.Depth, metresPerUnit);
            frames.Add(ToFrame(timeSeconds, entry.Color, sizes, depth));
        }

        return new Recording(sizes[0].Width, sizes[0].Height, frames);
    }

    private static double TimeOf(CaptureIndex.FrameEntry entry, RecordedFrame? previous, JsonValue json)
    {
        if (previous is null)
            return entry.TimeSeconds ?? 0;

        double previousSeconds = previous.Cameras.TimeSeconds;
        if (entry.TimeSeconds < previousSeconds)
            throw json.Required("time").Error("this is earlier than the frame before");

        return entry.TimeSeconds ?? (previousSeconds + DefaultFrameSeconds);
    }

    private static RecordedFrame ToFrame(
        double timeSeconds,
        CaptureIndex.CameraImage[] color,
        (int Width, int Height)[] sizes,
        RecordedDepth? depth
    )
    {
        var cameras = new CameraFrame(timeSeconds, ViewpointOf(0), color.Length > 1 ? ViewpointOf(1) : null);
        return new RecordedFrame(cameras, ReadColor, depth);

        Viewpoint ViewpointOf(int eye) =>
            new(color[eye].Pose, Pinhole.FieldOf(color[eye].Intrinsics, sizes[eye].Width, sizes[eye].Height));

        Picture ReadColor(int eye) => Pinhole.ReadColor(color[eye].File, sizes[eye].Width, sizes[eye].Height);
    }

    private static RecordedDepth ToDepth(CaptureIndex.CameraImage[] sensors, double metresPerUnit)
    {
        return new RecordedDepth(() => (Read(0), sensors.Length > 1 ? Read(1) : null));

        DepthView Read(int eye) =>
            Pinhole.ReadDepth(sensors[eye].File, metresPerUnit, sensors[eye].Pose, sensors[eye].Intrinsics);
    }
}
