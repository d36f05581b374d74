using System.Drawing;
using Oriel.Displays;

namespace Oriel.Bench;

/// <summary>
/// What each place of waiting does to latency, in virtual time at 72 Hz with 10 ms of simulation a frame.
/// </summary>
internal static class Latency
{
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
        foreach (
            var (runningStartMs, evenMs, oddMs) in (ReadOnlySpan<(float, int, int)>)
                [(0, 10, 10), (2, 10, 10), (0, 10, 15), (2, 10, 15)]
        )
        {
            foreach (bool inSubmit in (ReadOnlySpan<bool>)[false, true])
            {
                var frames = Run(
                    bench,
                    new Pacing { WaitsInSubmit = inSubmit, RunningStartSeconds = runningStartMs / 1000 },
                    evenMs,
                    oddMs
                );
                bench.Row(
                    inSubmit ? "`SubmitFrame`" : "`DescribeFrame`",
                    $"{runningStartMs} ms",
                    evenMs == oddMs ? $"{evenMs} ms" : $"{evenMs} and {oddMs} ms, alternating",
                    frames.Sum(frame => frame.MissedVsyncs),
                    $"{frames.Average(frame => frame.PoseAgeSeconds) * 1000:F1} ms",
                    $"{frames.Average(frame => frame.ShownSeconds - frame.SimulatedSeconds) * 1000:F1} ms"
                );
            }
        }
    }

    private static FrameTiming[] Run(Bench bench, Pacing pacing, int evenMs, int oddMs)
    {
        var clock = new VirtualClock();
        using var headset = new SimulatedHeadset(
            bench.Screen with
            {
                Size = new Size(4, 4),
            },
            pacing with
            {
                Clock = clock,
            }
        );
        using var renderer = new Renderer(headset);
        renderer.Run(new Scene(), frames: 1000, update: frame =>
        {
            double drawSeconds = (frame.Index % 2 == 0 ? evenMs : oddMs) / 1000.0;
            clock.Spend(0.010);
            frame.OnRenderThread(() => clock.Spend(drawSeconds));
        });
        return [.. headset.Timeline];
    }
}
