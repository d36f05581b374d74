using System.Drawing;
using Oriel.Displays;
using Oriel.Sensing;

namespace Oriel.Bench;

/// <summary>
/// Checks for leaks, by measuring memory during a long run of one scene, and then while scenes are loaded and unloaded.
/// Each row follows a full garbage collection. The process's figure is its working set, which includes the driver's.
/// </summary>
internal static class MemoryLeaks
{
    private const int FramesPerLoad = 2;

    /// <summary>What a scene leaves on the GPU is freed after 144 idle frames, so an unload lasts longer.</summary>
    private const int FramesPerUnload = 150;

    // The images are tiny, so that many frames take little time.
    private const int SensorSideTexels = 32;
    private static readonly Size EyeSize = new(16, 16);

    // A row is added at each of these totals.
    private static readonly int[] FrameCheckpoints = [1000, 5000, 10_000];
    private static readonly int[] LoadCheckpoints = [10, 50, 100];

    public static void Table(Bench bench)
    {
        using var device = new GraphicsDevice();
        using var room = new SimulatedRoom(new SimulatedSensor { Resolution = SensorSideTexels });
        var options = bench.DisplayOptions with { Device = device, Size = EyeSize, Environment = room };
        using var display = new OffscreenDisplay(options);
        using var renderer = new Renderer(display);
        bench.Header("after", "managed MB", "GPU MB", "process MB");

        var scene = Bench.LoadExample("planets");
        int framesDrawn = 0;
        foreach (int checkpoint in FrameCheckpoints)
        {
            renderer.Run(scene, frames: checkpoint - framesDrawn);
            framesDrawn = checkpoint;
            AddRow(bench, device, $"{framesDrawn:N0} frames");
        }

        var emptyScene = new Scene();
        for (int load = 1; load <= LoadCheckpoints[^1]; load++)
        {
            renderer.Run(Bench.LoadExample(load % 2 == 0 ? "demo" : "planets"), frames: FramesPerLoad);
            renderer.Run(emptyScene, frames: FramesPerUnload);
            if (LoadCheckpoints.Contains(load))
                AddRow(bench, device, $"{load} loads and unloads");
        }
    }

    private static void AddRow(Bench bench, GraphicsDevice device, string after)
    {
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        bench.Row(
            after,
            $"{GC.GetTotalMemory(forceFullCollection: true) / Bench.BytesPerMegabyte:F2}",
            $"{device.Gpu.Memory.UsedBytes / Bench.BytesPerMegabyte:F2}",
            $"{Environment.WorkingSet / Bench.BytesPerMegabyte:F0}"
        );
    }
}
