using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Oriel.Files;

namespace Oriel.Sensing;

/// <summary>
/// Opens recorded environments. Pictures are read as their frames come, so a recording can be of any length.
/// </summary>
public static class Recordings
{
    /// <summary>Opens a capture folder, a TUM RGB-D folder or a QuestRealityCapture folder, whichever it is.</summary>
    /// <exception cref="InputException">A file is missing or wrong.</exception>
    public static IEnvironment Open(string folder, ILogger? logger = null)
    {
        ArgumentNullException.ThrowIfNull(folder);

        // Its thousands of pictures are no part of a scene, and nobody edits them.
        using var unwatched = new InputWatch(null);
        logger ??= NullLogger.Instance;
        if (File.Exists(folder) && CaptureIndex.IsNamed(folder))
            return CaptureFolder.Read(JsonFile.Read(folder), logger);
        if (!Directory.Exists(folder))
        {
            throw new InputException(
                folder,
                null,
                File.Exists(folder) ? "this is a file, and a recording is a folder" : "there is no such folder"
            );
        }
        if (InputFile.Within(folder, CaptureIndex.FileName) is var index && File.Exists(index))
            return CaptureFolder.Read(JsonFile.Read(index), logger);
        if (File.Exists(InputFile.Within(folder, "rgb.txt")))
            return TumFolder.Read(folder, logger);
        if (File.Exists(InputFile.Within(folder, "left_depth_descriptors.csv")))
            return QuestFolder.Read(folder, logger);
        throw new InputException(
            folder,
            null,
            "this is no recording: it has no capture.json (ours), rgb.txt (TUM RGB-D) or left_depth_descriptors.csv (QuestRealityCapture)"
        );
    }

    /// <summary>One photo and its 16-bit depth picture, seen from the origin.</summary>
    /// <param name="colorPath">The photo.</param>
    /// <param name="depthPath">A PNG of the same view. It may be smaller.</param>
    /// <param name="intrinsics">The photo's fx, fy, cx and cy, in pixels, as OpenCV has them.</param>
    /// <param name="metresPerUnit">What 1 in the depth picture stands for.</param>
    /// <exception cref="InputException">A file is missing or wrong.</exception>
    public static IEnvironment OpenPhoto(
        string colorPath,
        string depthPath,
        Vector4 intrinsics,
        double metresPerUnit = 0.001
    )
    {
        if (!Pinhole.CanFocus(intrinsics))
        {
            throw new ArgumentOutOfRangeException(
                nameof(intrinsics),
                "fx and fy must be more than 0, and all must be finite."
            );
        }
        if (!(metresPerUnit > 0 && double.IsFinite(metresPerUnit)))
            throw new ArgumentOutOfRangeException(nameof(metresPerUnit));
        var (width, height) = PictureFile.SizeOf(colorPath);
        var (metres, depthWidth, depthHeight) = PictureFile.ReadDepth(depthPath, metresPerUnit);
        if (Math.Abs((double)depthWidth / depthHeight * height / width - 1) > 0.02)
        {
            throw new InputException(
                depthPath,
                null,
                $"it is {depthWidth}x{depthHeight} and the photo is {width}x{height}, so they cannot show the same view"
            );
        }
        var camera = new Viewpoint(Pose.Identity, Pinhole.Field(intrinsics, width, height));
        var depth = new DepthView(camera, depthWidth, depthHeight) { Values = metres };
        return new Recording(
            width,
            height,
            [
                new RecordedFrame(
                    new CameraFrame(0, camera, null),
                    _ => PictureFile.Read(colorPath),
                    new RecordedDepth(() => (depth, null))
                ),
            ]
        );
    }
}
