using System.Drawing;
using Oriel.Displays;

namespace Oriel.Bench;

/// <summary>
/// Measures the CPU time to snapshot, cull, sort and record a stereo frame in which everything moves. The library's
/// part is the time with the driver's per-draw commands replaced by no-ops, and the driver's part is what they add.
/// Each round takes the median of some frames of each kind, and each figure is the median of the rounds.
/// </summary>
internal static class CpuTime
{
    private const int Rounds = 9;
    private const int MutedFramesPerRound = 21;
    private const int WholeFramesPerRound = 9;

    // The warm-up lasts until the JIT compiler has optimised the hot code.
    private const int WarmUpMs = 4000;
    private const int WarmUpBatchFrames = 50;

    /// <summary>The managed bytes are the most that any of this many last frames allocated.</summary>
    private const int AllocationFrames = 100;

    /// <summary>Pixels cost the library nothing, so the views are small.</summary>
    private static readonly Size EyeSize = new(64, 64);

    public static void Table(Bench bench)
    {
        bench.Header("scene", "draws", "library ms", "driver ms", "managed bytes");
        var manyMeshes = StressScenes.Objects(750, distinctMeshes: true);
        var manyObjects = StressScenes.Objects(10_000);
        AddRow(bench, "750 meshes, all moving", figure: "cpu-draws", manyMeshes);
        AddRow(bench, "10,000 objects, all moving", figure: "cpu-objects", manyObjects);
    }

    private static void AddRow(Bench bench, string name, string figure, Scene scene)
    {
        using var device = new GraphicsDevice();
        using var display = new OffscreenDisplay(bench.DisplayOptions with { Device = device, Size = EyeSize });
        using var renderer = new Renderer(display);
        List<(double CpuMs, int Draws, long AllocatedBytes)> frames = [];
        renderer.FrameCompleted += stats => frames.Add((stats.CpuMs, stats.Draws, stats.AllocatedBytes));

        long warmUpEnd = Environment.TickCount64 + WarmUpMs;
        while (Environment.TickCount64 < warmUpEnd)
        {
            MedianCpuMs(WarmUpBatchFrames, mutesDraws: true);
        }

        double[] libraryMs = new double[Rounds];
        double[] driverMs = new double[Rounds];
        for (int round = 0; round < Rounds; round++)
        {
            libraryMs[round] = MedianCpuMs(MutedFramesPerRound, mutesDraws: true);
            driverMs[round] = MedianCpuMs(WholeFramesPerRound, mutesDraws: false) - libraryMs[round];
        }

        string library = $"{Bench.Median(libraryMs):F2}";
        long allocatedBytes = frames[^AllocationFrames..].Max(frame => frame.AllocatedBytes);
        bench.Row(name, frames[^1].Draws, library, $"{Bench.Median(driverMs):F2}", allocatedBytes);
        bench.Figure(figure, library);

        double MedianCpuMs(int frameCount, bool mutesDraws)
        {
            using var hooks = mutesDraws ? VulkanHooks.MuteDraws(device.Gpu.Api) : null;
            for (int i = 0; i < frameCount; i++)
            {
                StressScenes.MoveEverything(scene, frames.Count);
                renderer.RenderFrame(scene);
            }
            return Bench.Median(frames[^frameCount..].Select(frame => frame.CpuMs));
        }
    }
}
