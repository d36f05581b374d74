using System.Text;
using Oriel.Files;

namespace Oriel.Sensing;

/// <summary>
/// Writes a capture folder. The folder appears, whole, when <see cref="Complete"/> is called; without that, nothing is
/// left.
/// </summary>
public sealed class CaptureWriter : IDisposable
{
    private readonly OutputFolder _output;
    private readonly List<CaptureIndex.Entry> _frames = [];
    private (int Width, int Height)[] _sizes = [];
    private long? _depthSerial;

    /// <summary>The folder must not exist yet, or must be empty.</summary>
    /// <exception cref="OrielException">It cannot be written.</exception>
    public CaptureWriter(string folder) => _output = new OutputFolder(folder);

    /// <summary>
    /// Adds a frame, with a picture for each of its cameras. Depth is stored in millimetres, and only when it is new.
    /// If this throws, as on a full disk, the frames before it can still be completed.
    /// </summary>
    /// <exception cref="OrielException">
    /// It cannot be written, or the capture has reached its limit of frames.
    /// </exception>
    public void Add(CameraFrame cameras, Picture left, Picture? right, DepthFrame? depth)
    {
        ArgumentNullException.ThrowIfNull(left);
        if (cameras.Right is null != right is null)
            throw new ArgumentException("A right picture and a right camera go together.", nameof(right));
        (Viewpoint View, Picture Picture)[] eyes = right is null
            ? [(cameras.Left, left)]
            : [(cameras.Left, left), (cameras.Right!.Value, right)];
        Check(cameras.TimeSeconds, [.. eyes.Select(eye => (eye.Picture.Width, eye.Picture.Height))], depth);

        var sensed = depth is { HasTexels: true } given && given.Serial != _depthSerial ? depth : null;
        CaptureIndex.Shot[] color =
        [
            .. eyes.Select((eye, index) => ShotOf("color", index, eye.View, eye.Picture.Width, eye.Picture.Height)),
        ];
        DepthView[] views = sensed is { } frame
            ? [.. Enumerable.Range(0, frame.Count).Select(index => frame[index])]
            : [];
        CaptureIndex.Shot[] sensors =
        [
            .. views.Select((view, index) => ShotOf("depth", index, view.Viewpoint, view.Width, view.Height)),
        ];
        _output.Write([
            .. color.Zip(eyes, (shot, eye) =>
                (shot.File, (Action<Stream>)(stream => PngWriter.Write(stream, eye.Picture)))
            ),
            .. sensors.Zip(views, (shot, view) =>
                (
                    shot.File,
                    (Action<Stream>)(
                        stream =>
                            PngWriter.WriteDepth(
                                stream,
                                Units(view, sensed!.Value.BottomRowFirst),
                                view.Width,
                                view.Height
                            )
                    )
                )
            ),
        ]);
        _frames.Add(new CaptureIndex.Entry(cameras.TimeSeconds, color, sensors));
        _depthSerial = sensed?.Serial ?? _depthSerial;
        _sizes = [.. eyes.Select(eye => (eye.Picture.Width, eye.Picture.Height))];
    }

    /// <summary>Puts the folder in its place, with the JSON Schema of its index.</summary>
    /// <exception cref="OrielException">It cannot be written.</exception>
    public void Complete()
    {
        if (_frames.Count == 0)
            throw new InvalidOperationException("A capture needs at least one frame.");
        _output.Write([
            (CaptureIndex.FileName, WriteIndex),
            (CaptureIndex.Format.SchemaName, stream =>
                stream.Write(Encoding.UTF8.GetBytes(CaptureIndex.Format.Schema()))
            ),
        ]);
        _output.Commit();
    }

    /// <summary>Throws away a capture that was not completed.</summary>
    public void Dispose() => _output.Dispose();

    private static ushort[] Units(DepthView view, bool bottomRowFirst)
    {
        ushort[] units = new ushort[view.Width * view.Height];
        for (int i = 0; i < units.Length; i++)
        {
            int source = bottomRowFirst ? (view.Height - 1 - i / view.Width) * view.Width + i % view.Width : i;
            double value = Math.Round(view.ToMetres(view.Values.Span[source]) / CaptureIndex.Millimetres);
            units[i] = value <= ushort.MaxValue ? (ushort)value : (ushort)0;
        }

        return units;
    }

    /// <summary>Refuses now what the reader would refuse later.</summary>
    private void Check(double timeSeconds, (int Width, int Height)[] sizes, DepthFrame? depth)
    {
        if (_frames.Count == Limits.Frames)
            throw new OrielException($"The capture has reached the limit of {Limits.Frames} frames.");
        if (
            !(Math.Abs(timeSeconds) <= CaptureIndex.MaxSeconds)
            || (_frames.Count > 0 && (timeSeconds < _frames[^1].TimeSeconds || !sizes.SequenceEqual(_sizes)))
        )
        {
            throw new ArgumentException(
                "Frames must come in the order of their times, and all have as many cameras, with pictures of the same sizes."
            );
        }
        if (sizes.Any(size => !PictureFile.IsWithinLimits(size.Width, size.Height)))
            throw new ArgumentException("A picture is past the limit of its size.");
        if (depth?.Image is not null)
            throw new ArgumentException("Depth that is on the GPU cannot be written.", nameof(depth));
        for (int eye = 0; depth is { HasTexels: true } frame && eye < frame.Count; eye++)
        {
            if (
                frame[eye]
                    is not { Width: > 0 and <= Limits.DepthSidePixels, Height: > 0 and <= Limits.DepthSidePixels } view
                || view.Values.Length < view.Width * view.Height
            )
            {
                throw new ArgumentException(
                    $"Depth must be from 1 to {Limits.DepthSidePixels} texels a side, with a value for each.",
                    nameof(depth)
                );
            }
        }
    }

    private CaptureIndex.Shot ShotOf(string kind, int eye, Viewpoint viewpoint, int width, int height) =>
        viewpoint.Field.ToIntrinsics(width, height) is var intrinsics
        && Pinhole.CanFocus(intrinsics)
        && viewpoint.Pose.IsValid
        && viewpoint.Pose.Position.Length() <= Limits.Metres
            ? new CaptureIndex.Shot($"{kind}/{_frames.Count:D4}-{eye}.png", intrinsics, viewpoint.Pose)
            : throw new ArgumentException($"A {kind} camera has no usable pose or field of view.");

    /// <summary>A frame at a time, since the JSON of a long capture would not fit in memory as a tree.</summary>
    private void WriteIndex(Stream stream)
    {
        var context = new WriteContext(CaptureIndex.FileName, null);
        string[] around = JsonText
            .Of(CaptureIndex.Format.Write(new CaptureIndex(CaptureIndex.Millimetres, []), context, namesSchema: true))
            .Split("[]");
        using var text = new StreamWriter(stream, leaveOpen: true);
        text.Write($"{around[0]}[");
        foreach (var (index, frame) in _frames.Index())
        {
            text.Write(
                $"{(index > 0 ? "," : "")}\n{JsonText.Of(CaptureIndex.FrameConverter.Write(frame, context)!, "    ")}"
            );
        }
        text.Write($"\n  ]{around[1]}");
    }
}
