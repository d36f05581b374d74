using System.Diagnostics;

namespace Oriel.Viewer;

/// <summary>Records the real world, as the window has it, into a capture folder.</summary>
internal sealed class CaptureRecorder(Notices notices) : IDisposable
{
    private const int CaptureWidthPixels = 640;

    private (CaptureWriter Writer, string Folder, Size Size, int Eyes, long Started)? _take;

    /// <summary>Null unless a capture is being recorded.</summary>
    public int? RecordedFrames { get; private set; }

    public void Toggle(Playback playback, Size eyeSize, int eyes) =>
        Guard(() =>
        {
            if (_take is not null)
            {
                Finish();
            }
            else if (playback.Environment is null)
            {
                notices.Warn("A capture is of the real world, and there is none. Pick an environment first.");
            }
            else
            {
                // Every picture of a capture has one size, whatever the window and the render scale do.
                string folder = NumberedName.FirstFree("oriel-capture", "");
                var size = LayoutPlan.Scaled(eyeSize, MathF.Min(1, (float)CaptureWidthPixels / eyeSize.Width));
                _take = (
                    new CaptureWriter(folder),
                    folder,
                    playback.Track is { } track ? new Size(track.Width, track.Height) : size,
                    eyes,
                    Stopwatch.GetTimestamp()
                );
                RecordedFrames = 0;
            }
        });

    public void Record(Playback playback, WindowDisplay display, int eyes) =>
        Guard(() =>
        {
            if (_take is not var (writer, _, size, takenEyes, started))
                return;
            Picture? Shoot(int eye) =>
                playback.SenseColor(display.Moment, (Eye)eye, display.ViewpointOf(eye), size.Width, size.Height);
            if (eyes != takenEyes || Shoot(0) is not { } left)
            {
                Finish();
                return;
            }

            writer.Add(
                new CameraFrame(
                    Stopwatch.GetElapsedTime(started).TotalSeconds,
                    display.ViewpointOf(0),
                    eyes == 2 ? display.ViewpointOf(1) : null
                ),
                left,
                eyes == 2 ? Shoot(1) : null,
                playback.LastDepth
            );
            RecordedFrames++;
        });

    /// <summary>Ends a capture, and keeps what it has.</summary>
    public void Finish() =>
        Guard(() =>
        {
            if (_take is not var (writer, folder, _, _, _))
                return;
            if (RecordedFrames > 0)
                writer.Complete();
            notices.Info(
                RecordedFrames > 0
                    ? $"Saved {RecordedFrames} frames in {folder}"
                    : "The capture had no frame with a camera's picture, so nothing was saved."
            );
            Dispose();
        });

    public void Dispose()
    {
        _take?.Writer.Dispose();
        _take = null;
        RecordedFrames = null;
    }

    /// <summary>A full disk ends the capture, and not the viewer.</summary>
    private void Guard(Action write)
    {
        try
        {
            write();
        }
        catch (OrielException error)
        {
            notices.Warn(error.Message);
            Dispose();
        }
    }
}
