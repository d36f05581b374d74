using Oriel.Sensing;

namespace Oriel.Files;

/// <summary>Reads our own capture folder, which docs/environments.md describes.</summary>
internal static class CaptureFolder
{
    public const string IndexName = "capture.json";
    public const int Version = 1;

    public static Recording Read(string indexPath)
    {
        var root = JsonFile.Read(indexPath).OfVersion(Version).WithKeys("version", "$schema", "depthScale", "frames");
        double metresPerUnit = root["depthScale"]?.Double(1e-9, 1000) ?? 0.001;
        var entries = root.Required("frames").Items();
        if (entries.Count == 0) throw root.Required("frames").Error("a capture needs at least one frame");

        var sizes = ReadCameras(entries[0].WithKeys("time", "color", "depth").Required("color")).ConvertAll(camera => PictureFile.SizeOf(camera.File));
        List<RecordedFrame> frames = [];
        foreach (var entry in entries) frames.Add(ReadFrame(entry.WithKeys("time", "color", "depth"), sizes, metresPerUnit, frames.Count > 0 ? frames[^1] : null));
        return new Recording(sizes[0].Width, sizes[0].Height, frames);
    }

    private static RecordedFrame ReadFrame(JsonValue json, List<(int Width, int Height)> sizes, double metresPerUnit, RecordedFrame? last)
    {
        const double MostSeconds = 1e12, AssumedPeriodSeconds = 1.0 / 30;
        double time = json["time"]?.Double(-MostSeconds, MostSeconds) ?? last?.Cameras.TimeSeconds + AssumedPeriodSeconds ?? 0;
        if (time < last?.Cameras.TimeSeconds) throw json.Required("time").Error("this is earlier than the frame before");
        var color = ReadCameras(json.Required("color"));
        if (color.Count != sizes.Count) throw json.Required("color").Error($"there are {color.Count} cameras here, and {sizes.Count} in the first frame");

        var depth = last?.Depth;
        if (json["depth"] is { } given && given.Items().Count > 0)
        {
            var sensors = ReadCameras(given);
            depth = new RecordedDepth(() => (sensors[0].ReadDepth(metresPerUnit), sensors.Count > 1 ? sensors[1].ReadDepth(metresPerUnit) : null));
        }

        return new RecordedFrame(
            new CameraFrame(time, View(0), color.Count > 1 ? View(1) : null), eye => Pinhole.ReadColor(color[eye].File, sizes[eye].Width, sizes[eye].Height), depth);

        Viewpoint View(int eye) => new(color[eye].Pose, Pinhole.Field(color[eye].Intrinsics, sizes[eye].Width, sizes[eye].Height));
    }

    private static List<Shot> ReadCameras(JsonValue list) =>
        list.Items().Count is 1 or 2 ? [.. list.Items().Select(ReadCamera)] : throw list.Error("there must be one entry, or two for the left and the right");

    private static Shot ReadCamera(JsonValue json)
    {
        var intrinsics = json.WithKeys("file", "intrinsics", "position", "rotation").Required("intrinsics");
        var values = new Vector4(intrinsics.Numbers(4));
        if (values.X < 0.01f || values.Y < 0.01f) throw intrinsics.Error("fx and fy, the first two, must be more than 0");
        return new Shot(json.Required("file").ExistingFile(), values, json.Pose());
    }

    private sealed record Shot(string File, Vector4 Intrinsics, Pose Pose)
    {
        public DepthView ReadDepth(double metresPerUnit) => Pinhole.ReadDepth(File, metresPerUnit, Pose, Intrinsics);
    }

    public static bool IsIndex(string path) => Path.GetFileName(path).Equals(IndexName, StringComparison.OrdinalIgnoreCase);
}
