using Microsoft.Extensions.Logging;
using Oriel.Sensing;

namespace Oriel.Files;

/// <summary>One colour image of a QuestRealityCapture recording. Its pixels are read on demand.</summary>
internal sealed record QuestImage(double Seconds, Viewpoint Viewpoint, int Width, int Height, Func<Picture> Read);

/// <summary>
/// Reads a folder of the QuestRealityCapture recorder. It makes a frame of each left colour image, with the right image
/// and the depth that are nearest to it in time.
/// </summary>
internal static class QuestFolder
{
    public const double MillisecondsPerSecond = 1000;

    /// <summary>How far apart in time a left and a right image may be, and still make a stereo pair.</summary>
    private const double MaxStereoGapSeconds = 0.02;

    public static Recording Read(string folder, ILogger logger)
    {
        var leftImages = ReadImages(folder, "left", logger);
        var rightImages = ReadImages(folder, "right", logger);
        var depths = QuestDepth.Read(folder);
        var frames = MatchFrames(leftImages, rightImages, depths);
        if (frames.Count == 0)
        {
            throw new InputException(
                folder,
                null,
                "the recording has no usable colour frames from the left camera, or none with a partner from the right"
            );
        }

        int skipped = leftImages.Count - frames.Count;
        if (skipped > 0)
            logger.Warn($"{folder}: {skipped} left pictures have no right one from the same moment, and are skipped");
        if (depths.Count == 0)
            logger.Warn($"{folder}: the recording has no depth files, so nothing real hides anything");

        return new Recording(leftImages[0].Width, leftImages[0].Height, frames);
    }

    /// <summary>Converts a pose from Unity's axes, which are left-handed, with the camera looking along +Z.</summary>
    public static Pose FromUnity(Pose pose)
    {
        var (position, rotation) = pose;
        return new Pose(
            new Vector3(position.X, position.Y, -position.Z),
            new Quaternion(-rotation.X, -rotation.Y, rotation.Z, rotation.W)
        );
    }

    /// <summary>Reads a file with no header. Only its size can show that it is complete.</summary>
    public static byte[] ReadRaw(string path, long expectedBytes)
    {
        byte[] bytes = InputFile.ReadBytes(path);
        if (bytes.Length != expectedBytes)
        {
            string cause = $"it has {bytes.Length} bytes, and should have {expectedBytes}; it may be cut off";
            throw new InputException(path, null, cause);
        }

        return bytes;
    }

    /// <summary>
    /// Returns the field of view of an image, which shows the middle of the sensor if their aspects differ.
    /// </summary>
    public static FieldOfView CentreCrop(
        FieldOfView sensorField,
        (int Width, int Height) sensor,
        (int Width, int Height) image
    )
    {
        float relativeAspect = (float)image.Width / image.Height * sensor.Height / sensor.Width;
        float halfWidth = MathF.Min(relativeAspect, 1) / 2;
        float halfHeight = MathF.Min(1 / relativeAspect, 1) / 2;
        return sensorField.Crop(0.5f - halfWidth, 0.5f - halfHeight, 0.5f + halfWidth, 0.5f + halfHeight);
    }

    /// <summary>Lists one side's colour images, whichever of its two camera APIs the recorder used.</summary>
    private static List<QuestImage> ReadImages(string folder, string side, ILogger logger)
    {
        if (File.Exists(InputFile.Within(folder, $"{side}_camera_mruk_frame_metadata.csv")))
            return QuestMrukColor.Read(folder, side);
        if (Directory.Exists(InputFile.Within(folder, $"{side}_camera_raw")))
            return QuestCamera2Color.Read(folder, side, logger);

        return [];
    }

    private static List<RecordedFrame> MatchFrames(
        List<QuestImage> leftImages,
        List<QuestImage> rightImages,
        Timeline<RecordedDepth> depths
    )
    {
        bool isStereo = rightImages.Count > 0;
        var rightTimeline = new Timeline<QuestImage>(rightImages.Select(image => (image.Seconds, image)));

        List<RecordedFrame> frames = [];
        foreach (var left in leftImages.OrderBy(image => image.Seconds))
        {
            var right = rightTimeline.Nearest(left.Seconds, MaxStereoGapSeconds);
            if (isStereo && right is null)
                continue;

            var cameras = new CameraFrame(left.Seconds, left.Viewpoint, right?.Viewpoint);
            var depth = depths.Nearest(left.Seconds, maxGapSeconds: double.PositiveInfinity);
            frames.Add(new RecordedFrame(cameras, eye => eye == 0 ? left.Read() : right!.Read(), depth));
        }

        return frames;
    }
}
