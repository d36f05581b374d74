using System.Text;
using Oriel.Files;

namespace Oriel.Sensing;

/// <summary>
/// Records colour and depth frames into a capture folder, which <see cref="Recordings.Open"/> can play back. The folder
/// appears, whole, when <see cref="Complete"/> is called. If the writer is disposed before that, nothing is left.
/// </summary>
public sealed class CaptureWriter : IDisposable
{
    private readonly OutputFolder _output;
    private readonly List<CaptureIndex.FrameEntry> _frames = [];
    private (int Width, int Height)[] _sizes = [];
    private long? _lastDepthSerial;

    /// <summary>Starts a capture.</summary>
    /// <param name="folder">The path of the capture folder. It must not exist yet, or must be empty.</param>
    /// <exception cref="OrielException">The folder cannot be written.</exception>
    public CaptureWriter(string folder) => _output = new OutputFolder(folder);

    /// <summary>
    /// Adds a frame. If this throws, as it does on a full disk, the capture can still be completed with the frames
    /// before it.
    /// </summary>
    /// <param name="cameras">The frame's time and its one or two cameras. Times must not decrease.</param>
    /// <param name="left">The image of the left or only camera. Its size must be the same in every frame.</param>
    /// <param name="right">The image of the right camera, or null if there is no right camera.</param>
    /// <param name="depth">
    /// The environment depth, or null. It is stored in millimetres, and only if it is not the depth that was stored
    /// last.
    /// </param>
    /// <exception cref="OrielException">
    /// The frame cannot be written, or the capture has reached its limit of frames.
    /// </exception>
    public void Add(CameraFrame cameras, Picture left, Picture? right, DepthFrame? depth)
    {
        ArgumentNullException.ThrowIfNull(left);
        if (cameras.Right.HasValue != (right is not null))
            throw new ArgumentException("A right picture and a right camera go together.", nameof(right));

        Picture[] pictures = right is null ? [left] : [left, right];
        var sizes = Array.ConvertAll(pictures, picture => (picture.Width, picture.Height));
        CheckFrame(cameras.TimeSeconds, sizes);
        CheckDepth(depth);

        List<(string Name, Action<Stream> Write)> files = [];
        var colorImages = ListColorImages(cameras, pictures, files);
        var newDepth = depth is { HasTexels: true } && depth.Value.Serial != _lastDepthSerial ? depth : null;
        var depthImages = newDepth is null ? [] : ListDepthImages(newDepth.Value, files);
        _output.Write(files);

        // The writer's state changes only once the files are written, so a failure leaves it usable.
        _frames.Add(new CaptureIndex.FrameEntry(cameras.TimeSeconds, colorImages, depthImages));
        _lastDepthSerial = newDepth?.Serial ?? _lastDepthSerial;
        _sizes = sizes;
    }

    /// <summary>
    /// Finishes the capture: it writes capture.json and its JSON Schema, and moves the folder into place.
    /// </summary>
    /// <exception cref="OrielException">The folder cannot be written.</exception>
    /// <exception cref="InvalidOperationException">No frame has been added.</exception>
    public void Complete()
    {
        if (_frames.Count == 0)
            throw new InvalidOperationException("A capture needs at least one frame.");

        _output.Write([(CaptureIndex.FileName, WriteIndex), (CaptureIndex.Format.SchemaName, WriteSchema)]);
        _output.Commit();
    }

    /// <summary>Discards the capture, unless it has been completed.</summary>
    public void Dispose() => _output.Dispose();

    private static void WriteSchema(Stream stream) =>
        stream.Write(Encoding.UTF8.GetBytes(CaptureIndex.Format.Schema()));

    /// <summary>
    /// Writes depth as a PNG of millimetres, top row first. A distance that does not fit becomes 0, for unknown.
    /// </summary>
    private static void WriteDepthImage(Stream stream, DepthView view, bool isBottomRowFirst)
    {
        ushort[] millimetres = new ushort[view.Width * view.Height];
        for (int y = 0; y < view.Height; y++)
        {
            int sourceY = isBottomRowFirst ? view.Height - 1 - y : y;
            var sourceRow = view.Values.Span.Slice(sourceY * view.Width, view.Width);
            for (int x = 0; x < view.Width; x++)
            {
                double value = Math.Round(view.ToMetres(sourceRow[x]) / CaptureIndex.DefaultMetresPerUnit);
                millimetres[y * view.Width + x] = value <= ushort.MaxValue ? (ushort)value : (ushort)0;
            }
        }

        PngWriter.WriteDepth(stream, millimetres, view.Width, view.Height);
    }

    private static void CheckDepth(DepthFrame? depth)
    {
        if (depth?.Image is not null)
            throw new ArgumentException("Depth that is on the GPU cannot be written.", nameof(depth));
        if (depth is not { HasTexels: true } frame)
            return;

        for (int eye = 0; eye < frame.Count; eye++)
        {
            var view = frame[eye];
            bool hasValidSize =
                view is { Width: > 0 and <= Limits.DepthSidePixels, Height: > 0 and <= Limits.DepthSidePixels };
            if (!hasValidSize || view.Values.Length < view.Width * view.Height)
            {
                throw new ArgumentException(
                    $"Depth must be from 1 to {Limits.DepthSidePixels} texels a side, with a value for each.",
                    nameof(depth)
                );
            }
        }
    }

    /// <summary>Refuses a frame that would make the capture unreadable.</summary>
    private void CheckFrame(double timeSeconds, (int Width, int Height)[] sizes)
    {
        if (_frames.Count == Limits.Frames)
            throw new OrielException($"The capture has reached the limit of {Limits.Frames} frames.");

        bool hasValidTime = Math.Abs(timeSeconds) <= CaptureIndex.MaxSeconds;
        bool followsPrevious =
            _frames.Count == 0 || (timeSeconds >= _frames[^1].TimeSeconds && sizes.SequenceEqual(_sizes));
        if (!hasValidTime || !followsPrevious)
        {
            throw new ArgumentException(
                "Frames must come in the order of their times, "
                    + "and all have as many cameras, with pictures of the same sizes."
            );
        }

        if (sizes.Any(size => !PictureFile.IsWithinLimits(size.Width, size.Height)))
            throw new ArgumentException("A picture is past the limit of its size.");
    }

    /// <summary>
    /// Returns the index's entries for a frame's colour images, and adds their files to those to write.
    /// </summary>
    private CaptureIndex.CameraImage[] ListColorImages(
        CameraFrame cameras,
        Picture[] pictures,
        List<(string, Action<Stream>)> files
    )
    {
        var images = new CaptureIndex.CameraImage[pictures.Length];
        foreach (var (eye, picture) in pictures.Index())
        {
            var viewpoint = eye == 0 ? cameras.Left : cameras.Right!.Value;
            images[eye] = EntryFor("color", eye, viewpoint, picture.Width, picture.Height);
            files.Add((images[eye].File, stream => PngWriter.Write(stream, picture)));
        }

        return images;
    }

    /// <summary>
    /// Returns the index's entries for a frame's depth images, and adds their files to those to write.
    /// </summary>
    private CaptureIndex.CameraImage[] ListDepthImages(DepthFrame depth, List<(string, Action<Stream>)> files)
    {
        var images = new CaptureIndex.CameraImage[depth.Count];
        for (int eye = 0; eye < depth.Count; eye++)
        {
            var view = depth[eye];
            images[eye] = EntryFor("depth", eye, view.Viewpoint, view.Width, view.Height);
            files.Add((images[eye].File, stream => WriteDepthImage(stream, view, depth.BottomRowFirst)));
        }

        return images;
    }

    private CaptureIndex.CameraImage EntryFor(string kind, int eye, Viewpoint viewpoint, int width, int height)
    {
        var intrinsics = viewpoint.Field.ToIntrinsics(width, height);
        bool hasValidPose = viewpoint.Pose.IsValid && viewpoint.Pose.Position.Length() <= Limits.Metres;
        if (!Pinhole.IsValid(intrinsics) || !hasValidPose)
            throw new ArgumentException($"A {kind} camera has no usable pose or field of view.");

        return new CaptureIndex.CameraImage($"{kind}/{_frames.Count:D4}-{eye}.png", intrinsics, viewpoint.Pose);
    }

    /// <summary>
    /// Writes capture.json a frame at a time, since a long capture's JSON would not fit in memory as a tree.
    /// </summary>
    private void WriteIndex(Stream stream)
    {
        // An index with no frames gives the text before and after the list of frames.
        var context = new WriteContext(CaptureIndex.FileName, scene: null);
        var emptyIndex = new CaptureIndex(CaptureIndex.DefaultMetresPerUnit, []);
        string[] around = JsonText.Of(CaptureIndex.Format.Write(emptyIndex, context, namesSchema: true)).Split("[]");

        using var text = new StreamWriter(stream, leaveOpen: true);
        text.Write($"{around[0]}[");
        foreach (var (index, frame) in _frames.Index())
        {
            text.Write(index == 0 ? "\n" : ",\n");
            text.Write(JsonText.Of(CaptureIndex.FrameConverter.Write(frame, context)!, indent: "    "));
        }

        text.Write($"\n  ]{around[1]}");
    }
}
