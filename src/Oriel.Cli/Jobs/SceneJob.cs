using Oriel.Displays;
using Oriel.Files;
using Oriel.Sensing;
using Oriel.Viewer;

namespace Oriel.Cli;

/// <summary>A loaded scene, and how the command line wants it drawn.</summary>
internal sealed record SceneJob(
    Scene Scene,
    IEnvironment? Environment,
    RenderSettings Settings,
    int? Frames,
    double StartSeconds,
    PictureKind Shows,
    string? StatsPath
) : IDisposable
{
    /// <summary>Whether the scene takes its room from each frame.</summary>
    public bool FollowsRoom { get; init; }

    /// <summary>
    /// How many frames to draw off screen: those asked for, or else the whole recording, or else one.
    /// </summary>
    public int OffscreenFrames => Frames ?? Environment?.Track?.Frames.Count ?? 1;

    /// <summary>
    /// Draws the frames, and adds the statistics file to <paramref name="output"/> if one was asked for. If
    /// <paramref name="frames"/> is null, it runs until it is stopped.
    /// </summary>
    public void Run(
        IDisplayProvider display,
        long? frames,
        Terminal terminal,
        OutputFiles output,
        Action<FrameStats>? onFrame = null,
        MirrorWindow? mirror = null
    )
    {
        CheckSampleCount(display.Device);
        if (StatsPath is not null)
            OutputFiles.Probe(StatsPath);

        string deviceName = display.Device.Name;
        List<FrameStats> frameStats = [];
        using var renderer = new Renderer(display)
        {
            Settings = Settings with { ReadBack = mirror is not null },
            StartTimeSeconds = StartSeconds,
        };
        terminal.WithProgress(frames ?? 0, step =>
        {
            renderer.FrameCompleted += stats =>
            {
                if (StatsPath is not null)
                    frameStats.Add(stats.Clone());
                onFrame?.Invoke(stats);
                mirror?.Update(renderer);
                step();
            };
            renderer.Run(Scene, Update, frames ?? long.MaxValue);
        });

        // Stopping is the normal end of a run with no count of frames. Any other run is then incomplete.
        if (frames is not null)
            terminal.Stop.ThrowIfCancellationRequested();

        if (Scene.Windows.Find && Scene.Room is null)
        {
            terminal.Warn(
                "no window was found; one must be wholly in view for half a second, with wall on every side of it"
            );
        }

        if (StatsPath is not null)
            output.Write(StatsPath, stream => StatsFile.Write(stream, deviceName, frameStats));

        void Update(Frame frame)
        {
            if (FollowsRoom)
                Scene.Room = frame.Room;
            if (terminal.Stop.IsCancellationRequested || mirror is { IsClosed: true })
                frame.Stop();
        }
    }

    public void Dispose() => Environment?.Dispose();

    private void CheckSampleCount(GraphicsDevice device)
    {
        if (device.SampleCounts.Contains(Settings.Samples))
            return;

        string supported = string.Join(", ", device.SampleCounts);
        throw new UsageException($"--msaa: this device has no {Settings.Samples}x; it has {supported}");
    }
}
