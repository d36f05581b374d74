using Oriel.Bench;

namespace Oriel.Tests;

/// <summary>The expected values come from what the driver is given.</summary>
public class TrafficTests : TestBase
{
    private const int Side = 48;

    [Fact]
    public void WithEverythingOnOnlyTheEyeBufferLeavesTheTile()
    {
        var stats = Tap(new RenderSettings());
        Assert.Equal(
            new TappedCommand(true, Side, Side, 2, 0, Side * Side * 2 * 4),
            Assert.Single(TrafficTap.Commands, command => command.Width == Side)
        );
        Assert.Equal(1, stats.EyePasses);
        Assert.InRange(
            TrafficTap
                .Commands.Where(command => command.Width is 640 or 320 or 160)
                .Sum(command => command.LoadedBytes + command.StoredBytes),
            1_000_000,
            5_000_000
        );
        Assert.Equal(0, stats.LoadedBytes);
    }

    [Fact]
    public void TheStatisticsCountWhatTheCostlyWaysMove()
    {
        var stats = Tap(new RenderSettings { Grading = GradingPlace.Separate, Shadows = ShadowMode.Mask });

        // The statistics add whole-image reads: the depth's samples, the mask, and the light in RGBA16F.
        Assert.Equal(
            TrafficTap.Commands.Sum(command => command.LoadedBytes) + Side * Side * 2 * (4 * 4 + 8 + 8),
            stats.LoadedBytes
        );
        Assert.Equal(TrafficTap.Commands.Count(command => command.Width == Side), stats.EyePasses);
    }

    private static FrameStats Tap(RenderSettings settings)
    {
        using var device = FreshDevice();
        using var tap = new TrafficTap(device.Gpu.Api);
        using var room = new SimulatedRoom();
        using var display = new OffscreenDisplay(
            Screen(Side, stereo: true, room) with
            {
                Device = device,
                FramesPerSecond = 30,
            }
        );
        using var renderer = new Renderer(display) { Settings = settings with { ShadowMapPixels = 256 } };
        var scene = Everything.AtOnce(Repository.File("examples"));
        var stats = new FrameStats();
        renderer.FrameCompleted += finished => stats = finished.Clone();
        renderer.RenderFrame(scene);
        TrafficTap.Commands.Clear();
        renderer.RenderFrame(scene);
        Assert.Equal(
            TrafficTap.Commands.Where(command => command.IsPass).Select(command => command.StoredBytes),
            stats.Passes.Where(pass => pass.Name != "skinning").Select(pass => pass.StoredBytes)
        );
        return stats;
    }
}
