using System.Diagnostics;

namespace Oriel.Viewer;

/// <summary>
/// Records the environment's depth and camera pictures, as the window sees them, into a capture folder.
/// </summary>
internal sealed class CaptureRecorder(Notices notices) : IDisposable
{
    private const int MaxWidthPixels = 640;

    private Capture? _capture;

    /// <summary>The number of frames so far, or null unless a capture is being recorded.</summary>
    public int? RecordedFrames { get; private set; }

    public void Toggle(Playback playback, Size eyeSize, int eyes)
    {
        if (_capture is not null)
        {
            Finish();
        }
        else if (playback.Environment is null)
        {
            notices.Warn("A capture is of the real world, and there is none. Pick an environment first.");
        }
        else
        {
            AbandonOnError(() => Start(playback, eyeSize, eyes));
        }
    }

    /// <summary>Adds the frame that the display drew last, if a capture is being recorded.</summary>
    public void Record(Playback playback, WindowDisplay display, int eyes)
    {
        if (_capture is { } capture)
            AbandonOnError(() => AddFrame(capture, playback, display, eyes));
    }

    /// <summary>Ends a capture, and keeps the frames that it has.</summary>
    public void Finish()
    {
        if (_capture is { } capture)
            AbandonOnError(() => Complete(capture));
    }

    public void Dispose()
    {
        _capture?.Writer.Dispose();
        _capture = null;
        RecordedFrames = null;
    }

    private void Start(Playback playback, Size eyeSize, int eyes)
    {
        // Every picture of a capture has one size, whatever the window and the render scale do.
        var size = playback.Track is { } track
            ? new Size(track.Width, track.Height)
            : LayoutPlan.Scaled(eyeSize, MathF.Min(1, (float)MaxWidthPixels / eyeSize.Width));

        string folder = NumberedName.FirstFree("oriel-capture", "");
        _capture = new Capture(new CaptureWriter(folder), folder, size, eyes, Stopwatch.GetTimestamp());
        RecordedFrames = 0;
    }

    private void AddFrame(Capture capture, Playback playback, WindowDisplay display, int eyes)
    {
        if (eyes != capture.Eyes || CameraPicture(0) is not { } left)
        {
            Finish();
            return;
        }

        bool isStereo = eyes == 2;
        double timeSeconds = Stopwatch.GetElapsedTime(capture.StartTimestamp).TotalSeconds;
        var cameras = new CameraFrame(timeSeconds, display.ViewpointOf(0), isStereo ? display.ViewpointOf(1) : null);
        capture.Writer.Add(cameras, left, isStereo ? CameraPicture(1) : null, playback.LastDepth);
        RecordedFrames++;

        Picture? CameraPicture(int eye) =>
            playback.SenseColor(
                display.Moment,
                (Eye)eye,
                display.ViewpointOf(eye),
                capture.Size.Width,
                capture.Size.Height
            );
    }

    private void Complete(Capture capture)
    {
        if (RecordedFrames > 0)
        {
            capture.Writer.Complete();
            notices.Info($"Saved {RecordedFrames} frames in {capture.Folder}");
        }
        else
        {
            notices.Info("The capture had no frame with a camera's picture, so nothing was saved.");
        }

        Dispose();
    }

    /// <summary>Runs a step that writes. An error such as a full disk ends the capture, and not the viewer.</summary>
    private void AbandonOnError(Action write)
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

    private sealed record Capture(CaptureWriter Writer, string Folder, Size Size, int Eyes, long StartTimestamp);
}
