using Oriel.Displays;
using Spectre.Console;

namespace Oriel.Cli;

/// <summary>Formats what <c>oriel profile</c> prints.</summary>
internal static class ProfileReport
{
    private const double BytesPerMegabyte = 1e6;

    private static readonly string[] NumberColumns = ["in frames", "GPU ms", "draws", "loaded MB", "stored MB"];

    public static void Print(List<FrameStats> allFrames, Terminal terminal)
    {
        // The first frame builds the pipelines, so it is left out if there are others.
        bool skipsFirst = allFrames.Count > 1;
        var frames = skipsFirst ? allFrames[1..] : allFrames;
        terminal.Output.WriteLine(
            skipsFirst
                ? $"Medians of {frames.Count} frames, after one that built the pipelines."
                : "One frame, which also built the pipelines. Use --frames 30 for steady figures."
        );
        terminal.Print(PassTable(frames));
        PrintTotals(frames, terminal.Output);
    }

    public static void PrintPacing(IReadOnlyCollection<FrameTiming> timeline, double refreshHz, Terminal terminal)
    {
        var missed = timeline.Sum(frame => frame.MissedVsyncs);
        double poseAgeMs = Median(timeline, frame => frame.PoseAgeSeconds * 1000);
        terminal.Output.WriteLine(
            $"pacing    {missed} vsyncs missed at {refreshHz} Hz; poses are {poseAgeMs:F1} ms old when shown"
        );
    }

    /// <summary>Says how a view reached the display, and why.</summary>
    public static string Explain(RenderPath path) =>
        path switch
        {
            RenderPath.Direct => "straight into the display's texture",
            RenderPath.ScreenEffect =>
                "through an intermediate, since glass, edges or separate grading take a second pass",
            RenderPath.LayoutMismatch => "through an intermediate, since the two views are not in neighbouring layers",
            RenderPath.LockedSize =>
                "through an intermediate, since the texture's size is locked and the render scale is not 1",
            RenderPath.WriteOnlyReadBack =>
                "through an intermediate, since the texture is write-only and the frame is read back",
            RenderPath.PartialViewport => "through an intermediate, since the two views have different viewports",
            RenderPath.DriverFault => "through an intermediate, since this driver resolves wrongly into that layer",
            RenderPath.DepthIsRead =>
                "through an intermediate, since the shadow mask reads the depth that would be the display's own",
            _ => throw new ArgumentOutOfRangeException(nameof(path)),
        };

    private static Table PassTable(List<FrameStats> frames)
    {
        var table = new Table().AddColumn("pass");
        foreach (string column in NumberColumns)
        {
            table.AddColumn(new TableColumn(column).RightAligned());
        }

        foreach (var passes in frames.SelectMany(LabelledPasses).GroupBy(entry => entry.Label, entry => entry.Pass))
        {
            table.AddRow(
                passes.Key,
                $"{passes.Count()}",
                $"{Median(passes, pass => pass.GpuMs):F2}",
                $"{Median(passes, pass => pass.Draws)}",
                $"{Median(passes, pass => pass.LoadedBytes / BytesPerMegabyte):F2}",
                $"{Median(passes, pass => pass.StoredBytes / BytesPerMegabyte):F2}"
            );
        }

        return table;
    }

    /// <summary>Gives each pass of a frame its row's label. A name that comes again gets a number, from 2 on.</summary>
    private static IEnumerable<(string Label, PassStats Pass)> LabelledPasses(FrameStats frame)
    {
        foreach (var sameName in frame.Passes.GroupBy(pass => pass.Name))
        {
            foreach (var (index, pass) in sameName.Index())
            {
                yield return (index == 0 ? pass.Name : $"{pass.Name} {index + 1}", pass);
            }
        }
    }

    private static void PrintTotals(List<FrameStats> frames, TextWriter output)
    {
        double frameMs = Median(frames, frame => frame.FrameMs);
        double cpuMs = Median(frames, frame => frame.CpuMs);
        double gpuMs = Median(frames, frame => frame.GpuMs);
        output.WriteLine($"time      {frameMs:F2} ms a frame: {cpuMs:F2} in the library, {gpuMs:F2} on the GPU");

        var last = frames[^1];
        output.WriteLine(
            $"work      eye passes {last.EyePasses}, culling passes {last.CullingPasses}, "
                + $"portal views {last.PortalViews}, draws {last.Draws}"
        );

        double gpuMegabytes = last.GpuMemoryBytes / BytesPerMegabyte;
        double allocatedBytes = Median(frames, frame => frame.AllocatedBytes);
        output.WriteLine(
            $"memory    {gpuMegabytes:F1} MB on the GPU; {allocatedBytes} managed bytes allocated a frame"
        );

        foreach (var path in last.Paths.Distinct())
        {
            output.WriteLine($"path      {StatsFile.NameOf(path)}: {Explain(path)}");
        }
    }

    /// <summary>
    /// Returns the median of a figure. Of an even number of values, it is the upper of the middle two.
    /// </summary>
    private static double Median<T>(IEnumerable<T> items, Func<T, double> figure)
    {
        var sorted = items.Select(figure).Order().ToList();
        return sorted[sorted.Count / 2];
    }
}
