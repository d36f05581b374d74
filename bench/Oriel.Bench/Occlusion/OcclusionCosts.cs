using Oriel.Displays;
using Oriel.Sensing;

namespace Oriel.Bench;

/// <summary>
/// Measures the GPU time and memory traffic of the occlusion modes in the demo. The modes are drawn interleaved, and
/// each frame is compared with the frame of <c>soft</c> in the same round.
/// </summary>
internal static class OcclusionCosts
{
    /// <summary>A renderer's speed depends on where its memory happens to lie, so each mode gets several.</summary>
    private const int RenderersPerMode = 6;
    private const int FramesPerRenderer = 36;

    // The first mode is the baseline.
    private static readonly OcclusionMode[] Modes = [OcclusionMode.Soft, OcclusionMode.Hard, OcclusionMode.Refined];

    public static void Table(Bench bench)
    {
        var framesByMode = Array.ConvertAll(Modes, _ => new List<FrameStats>());
        for (int run = 0; run < RenderersPerMode; run++)
        {
            var drawn = bench.DrawInterleaved(FramesPerRenderer, Array.ConvertAll(Modes, DemoWith));
            for (int mode = 0; mode < Modes.Length; mode++)
            {
                framesByMode[mode].AddRange(drawn[mode]);
            }
        }

        bench.Header(
            "`demo` with",
            "eye passes",
            "MB stored for a new depth image",
            "relative time",
            "relative time with new depth"
        );
        foreach (var (mode, frames) in Modes.Zip(framesByMode))
        {
            AddRow(bench, mode, frames, baseline: framesByMode[0]);
        }
    }

    private static void AddRow(Bench bench, OcclusionMode mode, List<FrameStats> frames, List<FrameStats> baseline)
    {
        // Frames with new depth and those without each get a median ratio. The two are then weighted by the fraction
        // of the baseline's time that each kind of frame takes.
        var rounds = Enumerable.Range(0, frames.Count);
        int[] withNewDepth = [.. rounds.Where(round => HasNewDepth(frames[round]))];
        int[] withOldDepth = [.. rounds.Except(withNewDepth)];
        double ratioWithNewDepth = Bench.Median(withNewDepth.Select(TimeRatio));
        double ratioWithOldDepth = Bench.Median(withOldDepth.Select(TimeRatio));
        double newDepthWeight = withNewDepth.Sum(round => baseline[round].GpuMs) / baseline.Sum(frame => frame.GpuMs);
        double ratio = double.Lerp(ratioWithOldDepth, ratioWithNewDepth, newDepthWeight);

        bench.Row(
            $"`{Bench.NameOf(mode)}`",
            frames.Max(frame => frame.EyePasses),
            $"{BytesStoredForDepth(frames[withNewDepth[0]]) / Bench.BytesPerMegabyte:F1}",
            $"{ratio:F2}",
            $"{ratioWithNewDepth:F2}"
        );

        double TimeRatio(int round) => frames[round].GpuMs / baseline[round].GpuMs;
    }

    private static bool HasNewDepth(FrameStats frame) => frame.Passes.Any(pass => pass.Name == "environment depth");

    /// <summary>Counts every pass but the main pass and those of shadows.</summary>
    private static long BytesStoredForDepth(FrameStats frame) =>
        frame
            .Passes.Where(pass => pass.Name != "eye" && !pass.Name.Contains("shadow", StringComparison.Ordinal))
            .Sum(pass => pass.StoredBytes);

    private static BenchCase DemoWith(OcclusionMode mode)
    {
        var scene = Bench.LoadExample("demo");
        scene.Occlusion.Mode = mode;
        return new BenchCase(scene, new RenderSettings(), new SimulatedRoom());
    }
}
