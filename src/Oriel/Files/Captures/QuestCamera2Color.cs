using System.Globalization;
using Microsoft.Extensions.Logging;

namespace Oriel.Files;

/// <summary>
/// The colour of a QuestRealityCapture recording from Android's Camera2: YUV planes, posed by the head and the lens's
/// place on it.
/// </summary>
internal static class QuestCamera2Color
{
    public static List<QuestShot> Read(string folder, string side, ILogger logger)
    {
        var format = JsonFile.Read(InputFile.Within(folder, $"{side}_camera_image_format.json"));
        int width = format.Required("width").Whole(2, Limits.ViewSidePixels);
        int height = format.Required("height").Whole(2, Limits.ViewSidePixels);
        var planes = ReadPlanes(format.Required("planes"), width, height);
        var lens = JsonFile.Read(InputFile.Within(folder, $"{side}_camera_characteristics.json"));
        var field = FieldOf(lens, width, height);
        var onHead = PoseOnHead(lens.Required("pose"));
        string poses = InputFile.Within(folder, "hmd_poses.csv");
        string files = InputFile.Within(folder, $"{side}_camera_raw");
        var heads = new Timeline<Pose>(
            TableRow
                .ReadCsv(poses, "unix_time")
                .Select(row => (row.Time("unix_time") / 1000, QuestFolder.FromUnity(row.Pose("pos_", "rot_"))))
        );

        var shots = new List<QuestShot>();
        int pictures = 0;
        foreach (
            string path in Directory.EnumerateFiles(
                files,
                "*.yuv",
                new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive }
            )
        )
        {
            if (
                !long.TryParse(
                    Path.GetFileNameWithoutExtension(path),
                    NumberStyles.None,
                    CultureInfo.InvariantCulture,
                    out long milliseconds
                )
            )
            {
                continue;
            }
            if (++pictures > Limits.Frames)
                throw new InputException(files, null, $"the recording passes the limit of {Limits.Frames} frames");
            if (heads.At(milliseconds / 1000.0) is { } head)
            {
                shots.Add(
                    new QuestShot(
                        milliseconds / 1000.0,
                        new Viewpoint(head.Transform(onHead), field),
                        width,
                        height,
                        () => ReadPicture(path, planes, width, height)
                    )
                );
            }
        }

        if (pictures > 0 && shots.Count == 0)
        {
            throw new InputException(
                poses,
                null,
                $"it has no pose at the time of any {side} picture; unix_time must be in milliseconds, as their names are"
            );
        }
        if (shots.Count < pictures)
            logger.Warn($"{files}: {pictures - shots.Count} pictures have no pose in hmd_poses.csv, and are skipped");
        return shots;
    }

    /// <summary>
    /// Android gives the rotation from the head's axes to a camera's that has +Y down and looks along +Z.
    /// </summary>
    private static Pose PoseOnHead(JsonValue json) =>
        new(
            json.Required("translation").Vector(),
            Quaternion.Conjugate(json.Required("rotation").Rotation()) * new Quaternion(1, 0, 0, 0)
        );

    private static FieldOfView FieldOf(JsonValue lens, int width, int height)
    {
        JsonValue intrinsics = lens.Required("intrinsics");
        JsonValue array = lens.Required("sensor").Required("activeArraySize");
        int Side(string from, string to) =>
            array.Required(to).Whole(array.Required(from).Whole(0, 65534) + 1, 65535)
            - array.Required(from).Whole(0, 65534);
        int sensorWidth = Side("left", "right");
        int sensorHeight = Side("top", "bottom");

        // Android counts from a pixel's corner, and OpenCV from its centre.
        var sensor = FieldOfView.FromIntrinsics(
            intrinsics.Required("fx").Positive(),
            intrinsics.Required("fy").Positive(),
            intrinsics.Required("cx").Number() - 0.5f,
            intrinsics.Required("cy").Number() - 0.5f,
            sensorWidth,
            sensorHeight
        );
        return QuestMrukColor.CentreCrop(sensor, (float)width / height * sensorHeight / sensorWidth);
    }

    private static YuvPlane[] ReadPlanes(JsonValue json, int width, int height)
    {
        if (json.Items().Count != 3)
            throw json.Error("there must be three planes: Y, U and V");
        var planes = new YuvPlane[3];
        for (int i = 0; i < planes.Length; i++)
        {
            var item = json.Items()[i];
            int Size(string key) => item.Required(key).Whole(1, 1 << 28);
            var plane = planes[i] = new YuvPlane(
                i == 0 ? 0 : planes[i - 1].End,
                Size("bufferSize"),
                Size("rowStride"),
                Size("pixelStride"),
                i == 0 ? 0 : 1
            );
            if (plane.IndexOf(width - 1, height - 1) >= plane.End)
                throw item.Error("the buffer is too small for the picture");
        }

        return planes;
    }

    /// <summary>Camera2's YUV is full-range BT.601, as in JPEG.</summary>
    private static Picture ReadPicture(string path, YuvPlane[] planes, int width, int height)
    {
        byte[] bytes = QuestFolder.ReadRaw(path, planes[^1].End);
        var picture = new Picture(width, height);
        for (int y = 0; y < height; y++)
        {
            for (int x = 0; x < width; x++)
            {
                float luma = bytes[planes[0].IndexOf(x, y)];
                float u = bytes[planes[1].IndexOf(x, y)] - 128;
                float v = bytes[planes[2].IndexOf(x, y)] - 128;
                var rgb = Vector3.Clamp(
                    new Vector3(luma + 0.5f) + new Vector3(1.402f * v, -0.344136f * u - 0.714136f * v, 1.772f * u),
                    Vector3.Zero,
                    new Vector3(255)
                );
                var pixel = picture[x, y];
                pixel[0] = (byte)rgb.X;
                pixel[1] = (byte)rgb.Y;
                pixel[2] = (byte)rgb.Z;
                pixel[3] = 255;
            }
        }

        return picture;
    }

    private readonly record struct YuvPlane(
        long Start,
        int SizeBytes,
        int RowStrideBytes,
        int PixelStrideBytes,
        int Halvings
    )
    {
        public long End => Start + SizeBytes;

        public long IndexOf(int x, int y) =>
            Start + (long)(y >> Halvings) * RowStrideBytes + (long)(x >> Halvings) * PixelStrideBytes;
    }
}
