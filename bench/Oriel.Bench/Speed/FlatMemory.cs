using System.Drawing;
using Oriel.Displays;
using Oriel.Sensing;

namespace Oriel.Bench;

/// <summary>
/// Whether memory stays level over a long run, and over many loads. The process's figure includes the driver's.
/// </summary>
internal static class FlatMemory
{
    public static void Table(Bench bench)
    {
        using var device = new GraphicsDevice();
        using var room = new SimulatedRoom(new SimulatedSensor { Resolution = 32 });
        using var display = new OffscreenDisplay(
            bench.Screen with
            {
                Device = device,
                Size = new Size(16, 16),
                Environment = room,
            }
        );
        using var renderer = new Renderer(display);
        void Row(string when)
        {
            GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            bench.Row(
                when,
                $"{GC.GetTotalMemory(forceFullCollection: true) / 1e6:F2}",
                $"{device.Gpu.Memory.UsedBytes / 1e6:F2}",
                $"{Environment.WorkingSet / 1e6:F0}"
            );
        }

        bench.Header("after", "managed MB", "GPU MB", "process MB");
        var scene = Bench.Example("planets");
        int drawn = 0;
        foreach (int frames in (int[])[1000, 5000, 10_000])
        {
            renderer.Run(scene, frames: frames - drawn);
            Row($"{drawn = frames:N0} frames");
        }

        // What a scene leaves on the GPU is freed 144 frames later.
        var nothing = new Scene();
        for (int load = 1; load <= 100; load++)
        {
            renderer.Run(Bench.Example(load % 2 == 0 ? "demo" : "planets"), frames: 2);
            renderer.Run(nothing, frames: 150);
            if (load is 10 or 50 or 100)
                Row($"{load} loads and unloads");
        }
    }
}
