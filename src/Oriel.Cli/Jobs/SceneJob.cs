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

    /// <summary>Where nothing else ends a run.</summary>
    public int OffscreenFrames => Frames ?? Environment?.Track?.Frames.Count ?? 1;

    /// <summary>
    /// Draws the frames, and stages the statistics file if one was asked for. Without a count, it runs until it is
    /// interrupted.
    /// </summary>
    public void Run(
        IDisplayProvider display,
        long? frames,
        Terminal terminal,
        OutputFiles output,
        Action<FrameStats>? onFrame = null,
        Mirror? mirror = null
    )
    {
        if (!display.Device.SampleCounts.Contains(Settings.Samples))
        {
            throw new UsageException(
                $"--msaa: this device has no {Settings.Samples}x; it has {string.Join(", ", display.Device.SampleCounts)}"
            );
        }
        if (StatsPath is not null)
            OutputFiles.Probe(StatsPath);
        string deviceName = display.Device.Name;
        List<FrameStats> kept = [];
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
                    kept.Add(stats.Clone());
                onFrame?.Invoke(stats);
                mirror?.Take(renderer);
                step();
            };
            renderer.Run(
                Scene,
                frame => Update(frame, terminal.Stop.IsCancellationRequested || mirror?.IsClosed == true),
                frames ?? long.MaxValue
            );
        });
        if (frames is not null)
            terminal.Stop.ThrowIfCancellationRequested();
        if (Scene.Windows.Find && Scene.Room is null)
        {
            terminal.Warn(
                "no window was found; one must be wholly in view for half a second, with wall on every side of it"
            );
        }
        if (StatsPath is not null)
            output.Write(StatsPath, stream => StatsFile.Write(stream, deviceName, kept));
    }

    public void Dispose() => Environment?.Dispose();

    private void Update(Frame frame, bool isLast)
    {
        if (FollowsRoom)
            Scene.Room = frame.Room;
        if (isLast)
            frame.Stop();
    }
}
