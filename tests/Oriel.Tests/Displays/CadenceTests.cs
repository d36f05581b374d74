using System.Text.Json;

namespace Oriel.Tests;

/// <summary>The simulated headset in virtual time, so no test here depends on the machine's speed.</summary>
public class CadenceTests : TestBase
{
    private const double Period = 1 / 72.0;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TenMillisecondsOnEachThreadMissNoFrameInAThousand(bool waitsInSubmit)
    {
        var timeline = Run(new Pacing { WaitsInSubmit = waitsInSubmit }, 1000, _ => 10, _ => 10);
        Assert.Equal((1000, 0), (timeline.Count, timeline.Sum(frame => frame.MissedVsyncs)));
        Assert.All(timeline, frame => Assert.Equal(Period + 0.002, frame.PoseAgeSeconds, 1e-9));
        Assert.All(timeline.Skip(1), frame =>
            Assert.Equal(2 * Period + 0.002, frame.ShownSeconds - frame.SimulatedSeconds, 1e-9)
        );
    }

    [Theory]
    [InlineData(false, 20, 10)]
    [InlineData(true, 20, 10)]
    [InlineData(false, 10, 25)]
    [InlineData(true, 10, 25)]
    public void OneSlowFrameCostsOneFrame(bool waitsInSubmit, double slowDrawMs, double slowSimulationMs)
    {
        var timeline = Run(
            new Pacing { WaitsInSubmit = waitsInSubmit },
            60,
            frame => frame == 20 ? slowSimulationMs : 10,
            frame => frame == 20 ? slowDrawMs : 10
        );
        Assert.Equal(20, Assert.Single(timeline, frame => frame.MissedVsyncs > 0).Index);
        Assert.Equal(61 * Period, timeline[^1].ShownSeconds, 1e-9);
    }

    [Fact]
    public void FramesThatAreAllALittleSlowDoNotHalveTheRate()
    {
        // The running start gives 15.9 ms. One frame fits, and the next starts 1.1 ms late and does not: two frames in
        // three vsyncs.
        var timeline = Run(new Pacing(), 100, _ => 1, _ => 15);
        Assert.Equal(150, timeline[^1].ShownSeconds / Period, 1e-6);
    }

    [Theory]
    [InlineData(90, 0)]
    [InlineData(120, 0.003f)]
    public void ThePosesAgeIsAPeriodAndTheRunningStart(float hertz, float runningStart)
    {
        var timeline = Run(new Pacing { RefreshHz = hertz, RunningStartSeconds = runningStart }, 20, _ => 5, _ => 5);
        Assert.All(timeline, frame => Assert.Equal(1 / hertz + runningStart, frame.PoseAgeSeconds, 1e-6));
    }

    [Fact]
    public void TheAppSimulatesTheTimeAtWhichItsFrameIsShown()
    {
        List<double> times = [];
        var timeline = Run(new Pacing(), 10, _ => 5, _ => 5, frame => times.Add(frame.TimeSeconds));
        Assert.All(timeline, frame =>
            Assert.Equal(frame.ShownSeconds - timeline[0].ShownSeconds, times[(int)frame.Index], 1e-9)
        );
    }

    [Fact]
    public void TheTraceHasEveryFrameOnEachRow()
    {
        Assert.Equal(
            0,
            Oriel(
                "profile",
                "portal-grid",
                "--size",
                "16x16",
                "--frames",
                "5",
                "--trace",
                InScratch("trace.json")
            ).Status
        );
        var spans = JsonDocument
            .Parse(File.ReadAllText(InScratch("trace.json")))
            .RootElement.GetProperty("traceEvents")
            .EnumerateArray()
            .Where(entry => entry.GetProperty("ph").GetString() == "X")
            .ToList();
        Assert.All(spans, span =>
            Assert.True(span.GetProperty("ts").GetDouble() >= 0 && span.GetProperty("dur").GetDouble() >= 0)
        );
        Assert.Equal(
            [5, 5, 5],
            spans
                .Where(span => span.GetProperty("name").GetString() != "missed")
                .GroupBy(span => span.GetProperty("tid").GetInt32())
                .Select(row => row.Count())
        );
    }

    private static List<FrameTiming> Run(
        Pacing pacing,
        int frames,
        Func<long, double> simulationMs,
        Func<long, double> drawMs,
        Action<Frame> update = null
    )
    {
        var clock = new VirtualClock();
        using var headset = new SimulatedHeadset(Screen(4), pacing with { Clock = clock });
        using var renderer = new Renderer(headset) { Settings = NoMsaa };
        renderer.Run(new Scene(), frames: frames, update: frame =>
        {
            double drawSeconds = drawMs(frame.Index) / 1000;
            update?.Invoke(frame);
            clock.Spend(simulationMs(frame.Index) / 1000);
            frame.OnRenderThread(() => clock.Spend(drawSeconds));
        });
        return [.. headset.Timeline];
    }
}
