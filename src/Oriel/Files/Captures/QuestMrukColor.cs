namespace Oriel.Files;

/// <summary>
/// The colour of a QuestRealityCapture recording from the MR Utility Kit's camera: raw RGBA, each with its own pose.
/// </summary>
internal static class QuestMrukColor
{
    public static List<QuestShot> Read(string folder, string side)
    {
        var lens = JsonFile.Read(InputFile.Within(folder, $"{side}_camera_mruk_intrinsics.json"));
        JsonValue focal = lens.Required("focalLength");
        JsonValue centre = lens.Required("principalPoint");
        JsonValue size = lens.Required("resolution");
        int sensorWidth = size.Required("width").Whole(1, Limits.ViewSidePixels);
        int sensorHeight = size.Required("height").Whole(1, Limits.ViewSidePixels);

        // As everywhere in Unity, pixels count from the picture's bottom left corner.
        float fx = focal.Required("x").Positive();
        float fy = focal.Required("y").Positive();
        float cx = centre.Required("x").Number();
        float cy = centre.Required("y").Number();
        var sensor = new FieldOfView(-cx / fx, (sensorWidth - cx) / fx, (sensorHeight - cy) / fy, -cy / fy);

        List<QuestShot> shots = [];
        string files = InputFile.Within(folder, $"{side}_camera_mruk_rgba");
        foreach (
            var row in TableRow.UpToFrameLimit(
                TableRow.ReadCsv(InputFile.Within(folder, $"{side}_camera_mruk_frame_metadata.csv"), "file_name")
            )
        )
        {
            if (!row.Flag("pose_ok") || !row.Flag("get_texture_ok") || !row.Flag("get_colors_ok"))
                continue;
            string path = InputFile.Within(files, Path.GetFileName(row.Text("file_name").Replace('\\', '/')));
            if (!File.Exists(path))
                throw row.Error($"there is no file {TextFile.Quote(path)}");
            int width = row.Whole("width", 1, Limits.ViewSidePixels);
            int height = row.Whole("height", 1, Limits.ViewSidePixels);
            var viewpoint = new Viewpoint(
                QuestFolder.FromUnity(row.Pose("pose_pos_", "pose_rot_")),
                CentreCrop(sensor, (float)width / height * sensorHeight / sensorWidth)
            );
            shots.Add(
                new QuestShot(row.Timestamp("unix_time_ms") / 1000.0, viewpoint, width, height, () =>
                    ReadPicture(path, width, height)
                )
            );
        }

        return shots;
    }

    /// <summary>
    /// A picture of another shape than the sensor's is its middle. <paramref name="widening"/> is the ratio of their
    /// aspects.
    /// </summary>
    public static FieldOfView CentreCrop(FieldOfView sensor, float widening)
    {
        float across = MathF.Min(widening, 1) / 2;
        float down = MathF.Min(1 / widening, 1) / 2;
        return sensor.Crop(0.5f - across, 0.5f - down, 0.5f + across, 0.5f + down);
    }

    private static Picture ReadPicture(string path, int width, int height)
    {
        byte[] bottomUp = QuestFolder.ReadRaw(path, 4L * width * height);
        var picture = new Picture(width, height);
        for (int y = 0; y < height; y++)
        {
            bottomUp.AsSpan((height - 1 - y) * width * 4, width * 4).CopyTo(picture.Pixels[(y * width * 4)..]);
        }
        for (int alpha = 3; alpha < picture.Pixels.Length; alpha += 4)
        {
            picture.Pixels[alpha] = 255;
        }
        return picture;
    }
}
