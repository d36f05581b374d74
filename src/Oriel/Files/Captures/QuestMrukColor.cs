namespace Oriel.Files;

/// <summary>
/// Reads the colour of a QuestRealityCapture recording that was made with the MR Utility Kit's camera. Its images are
/// raw RGBA, and each has a pose of its own.
/// </summary>
internal static class QuestMrukColor
{
    private const int PixelBytes = 4;
    private const int AlphaOffset = 3;

    /// <summary>The columns in which the recorder says whether each step of taking an image succeeded.</summary>
    private static readonly string[] SuccessColumns = ["pose_ok", "get_texture_ok", "get_colors_ok"];

    public static List<QuestImage> Read(string folder, string side)
    {
        var lens = JsonFile.Read(InputFile.Within(folder, $"{side}_camera_mruk_intrinsics.json"));
        var (sensorField, sensorSize) = ReadSensor(lens);
        string imageFolder = InputFile.Within(folder, $"{side}_camera_mruk_rgba");
        string table = InputFile.Within(folder, $"{side}_camera_mruk_frame_metadata.csv");

        List<QuestImage> images = [];
        foreach (var row in TableFile.ReadCsv(table, knownColumn: "file_name").UpToFrameLimit())
        {
            if (!SuccessColumns.All(row.IsTrueOrAbsent))
                continue;

            string fileName = Path.GetFileName(row.Text("file_name").Replace('\\', '/'));
            string path = InputFile.Within(imageFolder, fileName);
            if (!File.Exists(path))
                throw row.Error($"there is no file {TextFile.Quote(path)}");

            int width = row.Integer("width", 1, Limits.ViewSidePixels);
            int height = row.Integer("height", 1, Limits.ViewSidePixels);
            var pose = QuestFolder.FromUnity(row.Pose("pose_pos_", "pose_rot_"));
            var viewpoint = new Viewpoint(pose, QuestFolder.CentreCrop(sensorField, sensorSize, (width, height)));
            double seconds = row.Timestamp("unix_time_ms") / QuestFolder.MillisecondsPerSecond;
            images.Add(new QuestImage(seconds, viewpoint, width, height, () => ReadPicture(path, width, height)));
        }

        return images;
    }

    private static (FieldOfView Field, (int Width, int Height) Size) ReadSensor(JsonValue lens)
    {
        var focalLength = lens.Required("focalLength");
        var principalPoint = lens.Required("principalPoint");
        var resolution = lens.Required("resolution");
        int width = resolution.Required("width").Integer(1, Limits.ViewSidePixels);
        int height = resolution.Required("height").Integer(1, Limits.ViewSidePixels);

        // As everywhere in Unity, pixels count from the image's bottom left corner.
        float fx = focalLength.Required("x").Positive();
        float fy = focalLength.Required("y").Positive();
        float cx = principalPoint.Required("x").Number();
        float cy = principalPoint.Required("y").Number();
        var field = new FieldOfView(Left: -cx / fx, Right: (width - cx) / fx, Up: (height - cy) / fy, Down: -cy / fy);
        return (field, (width, height));
    }

    /// <summary>Reads an image, which is stored bottom row first, and makes it opaque.</summary>
    private static Picture ReadPicture(string path, int width, int height)
    {
        int rowBytes = width * PixelBytes;
        byte[] bottomUp = QuestFolder.ReadRaw(path, (long)rowBytes * height);

        var picture = new Picture(width, height);
        for (int y = 0; y < height; y++)
        {
            var row = bottomUp.AsSpan((height - 1 - y) * rowBytes, rowBytes);
            row.CopyTo(picture.Pixels[(y * rowBytes)..]);
        }

        for (int alpha = AlphaOffset; alpha < picture.Pixels.Length; alpha += PixelBytes)
        {
            picture.Pixels[alpha] = byte.MaxValue;
        }

        return picture;
    }
}
