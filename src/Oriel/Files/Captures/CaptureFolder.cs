using Microsoft.Extensions.Logging;
using Oriel.Sensing;

namespace Oriel.Files;

/// <summary>Reads our own capture folder, which docs/environments.md describes.</summary>
internal static class CaptureFolder
{
    private const double AssumedPeriodSeconds = 1.0 / 30;

    public static Recording Read(JsonValue root, ILogger logger)
    {
        var (metresPerUnit, entries) = CaptureIndex.Format.Read(root, new ReadContext(logger));
        var sizes = Array.ConvertAll(entries[0].Color, camera => PictureFile.SizeOf(camera.File));
        List<RecordedFrame> frames = [];
        foreach (var (entry, json) in entries.Zip(root.Required("frames").Items()))
        {
            var last = frames.Count > 0 ? frames[^1] : null;
            double time = entry.TimeSeconds ?? last?.Cameras.TimeSeconds + AssumedPeriodSeconds ?? 0;
            if (time < last?.Cameras.TimeSeconds)
                throw json.Required("time").Error("this is earlier than the frame before");
            if (entry.Color.Length != sizes.Length)
            {
                throw json.Required("color")
                    .Error($"there are {entry.Color.Length} cameras here, and {sizes.Length} in the first frame");
            }
            frames.Add(
                ToFrame(time, entry.Color, sizes, entry.Depth is [] ? last?.Depth : ToDepth(entry.Depth, metresPerUnit))
            );
        }

        return new Recording(sizes[0].Width, sizes[0].Height, frames);
    }

    private static RecordedFrame ToFrame(
        double timeSeconds,
        CaptureIndex.Shot[] color,
        (int Width, int Height)[] sizes,
        RecordedDepth? depth
    )
    {
        return new RecordedFrame(
            new CameraFrame(timeSeconds, View(0), color.Length > 1 ? View(1) : null),
            eye => Pinhole.ReadColor(color[eye].File, sizes[eye].Width, sizes[eye].Height),
            depth
        );

        Viewpoint View(int eye) =>
            new(color[eye].Pose, Pinhole.Field(color[eye].Intrinsics, sizes[eye].Width, sizes[eye].Height));
    }

    private static RecordedDepth ToDepth(CaptureIndex.Shot[] sensors, double metresPerUnit)
    {
        return new RecordedDepth(() => (View(0), sensors.Length > 1 ? View(1) : null));

        DepthView View(int eye) =>
            Pinhole.ReadDepth(sensors[eye].File, metresPerUnit, sensors[eye].Pose, sensors[eye].Intrinsics);
    }
}
