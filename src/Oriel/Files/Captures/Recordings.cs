using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Oriel.Files;

namespace Oriel.Sensing;

/// <summary>
/// Opens recordings of the real world, with colour, depth and camera poses, as environments. Images are read when their
/// frames are played, so a recording can be of any length.
/// </summary>
public static class Recordings
{
    /// <summary>The fraction by which the aspect ratios of a photo and its depth image may differ.</summary>
    private const double MaxAspectMismatch = 0.02;

    /// <summary>
    /// Opens an Oriel capture folder, a TUM RGB-D folder or a QuestRealityCapture folder. The format is detected from
    /// the files in it.
    /// </summary>
    /// <param name="folder">The path of the folder, or of a capture's capture.json.</param>
    /// <param name="logger">Receives warnings about frames that are skipped. By default they are discarded.</param>
    /// <exception cref="InputException">A file is missing or invalid.</exception>
    public static IEnvironment Open(string folder, ILogger? logger = null)
    {
        ArgumentNullException.ThrowIfNull(folder);
        logger ??= NullLogger.Instance;

        // A recording's thousands of images are not watched for changes: they are no part of a scene, and nobody edits
        // them.
        using var unwatched = new InputWatch(null);

        if (File.Exists(folder) && CaptureIndex.HasIndexName(folder))
            return CaptureFolder.Read(JsonFile.Read(folder), logger);
        if (File.Exists(folder))
            throw new InputException(folder, null, "this is a file, and a recording is a folder");
        if (!Directory.Exists(folder))
            throw new InputException(folder, null, "there is no such folder");

        string index = InputFile.Within(folder, CaptureIndex.FileName);
        if (File.Exists(index))
            return CaptureFolder.Read(JsonFile.Read(index), logger);
        if (File.Exists(InputFile.Within(folder, "rgb.txt")))
            return TumFolder.Read(folder, logger);
        if (File.Exists(InputFile.Within(folder, "left_depth_descriptors.csv")))
            return QuestFolder.Read(folder, logger);

        throw new InputException(
            folder,
            null,
            "this is no recording: it has no capture.json (ours), rgb.txt (TUM RGB-D) "
                + "or left_depth_descriptors.csv (QuestRealityCapture)"
        );
    }

    /// <summary>Opens one photo and its depth image as an environment, with the camera at the origin.</summary>
    /// <param name="colorPath">The path of the photo.</param>
    /// <param name="depthPath">The path of a 16-bit grey PNG of the same view. It may have fewer pixels.</param>
    /// <param name="intrinsics">The photo's fx, fy, cx and cy, in pixels, with OpenCV's conventions.</param>
    /// <param name="metresPerUnit">
    /// The distance that a value of 1 in the depth image stands for. The default is a millimetre.
    /// </param>
    /// <exception cref="InputException">A file is missing or invalid.</exception>
    public static IEnvironment OpenPhoto(
        string colorPath,
        string depthPath,
        Vector4 intrinsics,
        double metresPerUnit = 0.001
    )
    {
        if (!Pinhole.IsValid(intrinsics))
        {
            throw new ArgumentOutOfRangeException(
                nameof(intrinsics),
                "fx and fy must be more than 0, and all must be finite."
            );
        }
        if (!double.IsFinite(metresPerUnit) || metresPerUnit <= 0)
            throw new ArgumentOutOfRangeException(nameof(metresPerUnit));

        var (width, height) = PictureFile.SizeOf(colorPath);
        var (metres, depthWidth, depthHeight) = PictureFile.ReadDepth(depthPath, metresPerUnit);
        double relativeAspect = (double)depthWidth / depthHeight * height / width;
        if (Math.Abs(relativeAspect - 1) > MaxAspectMismatch)
        {
            throw new InputException(
                depthPath,
                null,
                $"it is {depthWidth}x{depthHeight} and the photo is {width}x{height}, so they cannot show the same view"
            );
        }

        var camera = new Viewpoint(Pose.Identity, Pinhole.FieldOf(intrinsics, width, height));
        var depth = new DepthView(camera, depthWidth, depthHeight) { Values = metres };
        var frame = new RecordedFrame(
            new CameraFrame(0, camera, null),
            _ => PictureFile.Read(colorPath),
            new RecordedDepth(() => (depth, null))
        );
        return new Recording(width, height, [frame]);
    }
}
