using System.Drawing;
using Oriel.Displays;

namespace Oriel.Bench;

/// <summary>
/// Measures how frame pacing affects latency and missed vsyncs on the simulated headset, at 72 Hz. Nothing is timed:
/// the update and the rendering spend fixed times on a virtual clock, so the figures are those of a model, and exact.
/// </summary>
internal static class Latency
{
    private const int Frames = 1000;
    private const double UpdateSeconds = 0.010;

    /// <summary>The size changes no figure, so it is tiny.</summary>
    private static readonly Size EyeSize = new(4, 4);

    // A refresh lasts 13.9 ms, so a frame of 15 ms overruns it by less than the running start of 2 ms.
    private static readonly Case[] Cases =
    [
        new(RunningStartMs: 0, EvenRenderMs: 10, OddRenderMs: 10),
        new(RunningStartMs: 2, EvenRenderMs: 10, OddRenderMs: 10),
        new(RunningStartMs: 0, EvenRenderMs: 10, OddRenderMs: 15),
        new(RunningStartMs: 2, EvenRenderMs: 10, OddRenderMs: 15),
    ];

    public static void Table(Bench bench)
    {
        bench.Header(
            "provider waits in",
            "running start",
            "render time",
            "missed vsyncs in 1,000 frames",
            "pose-to-display latency",
            "update-to-display latency"
        );

        foreach (var times in Cases)
        {
            AddRow(bench, times, waitsInSubmit: false);
            AddRow(bench, times, waitsInSubmit: true);
        }
    }

    private static void AddRow(Bench bench, Case times, bool waitsInSubmit)
    {
        var frames = Simulate(bench, times, waitsInSubmit);
        double poseToDisplayMs = frames.Average(frame => frame.PoseAgeSeconds) * 1000;
        double updateToDisplayMs = frames.Average(frame => frame.ShownSeconds - frame.SimulatedSeconds) * 1000;
        string renderTime =
            times.EvenRenderMs == times.OddRenderMs
                ? $"{times.EvenRenderMs} ms"
                : $"{times.EvenRenderMs} and {times.OddRenderMs} ms, alternating";
        bench.Row(
            waitsInSubmit ? "`SubmitFrame`" : "`DescribeFrame`",
            $"{times.RunningStartMs} ms",
            renderTime,
            frames.Sum(frame => frame.MissedVsyncs),
            $"{poseToDisplayMs:F1} ms",
            $"{updateToDisplayMs:F1} ms"
        );
    }

    private static FrameTiming[] Simulate(Bench bench, Case times, bool waitsInSubmit)
    {
        var clock = new VirtualClock();
        var pacing = new Pacing
        {
            Clock = clock,
            WaitsInSubmit = waitsInSubmit,
            RunningStartSeconds = times.RunningStartMs / 1000,
        };
        using var headset = new SimulatedHeadset(bench.DisplayOptions with { Size = EyeSize }, pacing);
        using var renderer = new Renderer(headset);

        renderer.Run(new Scene(), frames: Frames, update: frame =>
        {
            int renderMs = frame.Index % 2 == 0 ? times.EvenRenderMs : times.OddRenderMs;
            clock.Spend(UpdateSeconds);
            frame.OnRenderThread(() => clock.Spend(renderMs / 1000.0));
        });
        return [.. headset.Timeline];
    }

    /// <summary>How long before the vsync a frame starts, and how long even and odd frames take to render.</summary>
    private sealed record Case(float RunningStartMs, int EvenRenderMs, int OddRenderMs);
}
