using Oriel.Displays;
using Spectre.Console;

namespace Oriel.Cli;

/// <summary>What <c>oriel profile</c> prints.</summary>
internal static class ProfileReport
{
    public static void Print(List<FrameStats> all, Terminal terminal)
    {
        var frames = all.Count > 1 ? all[1..] : all;
        var output = terminal.Output;
        output.WriteLine(
            all.Count > 1
                ? $"Medians of {frames.Count} frames, after one that built the pipelines."
                : "One frame, which also built the pipelines. Use --frames 30 for steady figures."
        );

        var table = new Table().AddColumn("pass");
        foreach (string column in (string[])["in frames", "GPU ms", "draws", "loaded MB", "stored MB"])
        {
            table.AddColumn(new TableColumn(column).RightAligned());
        }
        var passes = frames.SelectMany(frame =>
            frame
                .Passes.GroupBy(pass => pass.Name)
                .SelectMany(alike => alike.Select((pass, repeat) => (Pass: pass, Repeat: repeat)))
        );
        foreach (var runs in passes.GroupBy(run => (run.Pass.Name, run.Repeat), run => run.Pass))
        {
            table.AddRow(
                runs.Key.Repeat == 0 ? runs.Key.Name : $"{runs.Key.Name} {runs.Key.Repeat + 1}",
                $"{runs.Count()}",
                $"{Median(runs.Select(pass => pass.GpuMs)):F2}",
                $"{Median(runs.Select(pass => (double)pass.Draws))}",
                $"{Median(runs.Select(pass => pass.LoadedBytes / 1e6)):F2}",
                $"{Median(runs.Select(pass => pass.StoredBytes / 1e6)):F2}"
            );
        }

        terminal.Print(table);
        var last = frames[^1];
        output.WriteLine(
            $"time      {Median(frames.Select(frame => frame.FrameMs)):F2} ms a frame: {Median(frames.Select(frame => frame.CpuMs)):F2} in the library, {Median(frames.Select(frame => frame.GpuMs)):F2} on the GPU"
        );
        output.WriteLine(
            $"work      eye passes {last.EyePasses}, culling passes {last.CullingPasses}, portal views {last.PortalViews}, draws {last.Draws}"
        );
        output.WriteLine(
            $"memory    {last.GpuMemoryBytes / 1e6:F1} MB on the GPU; {Median(frames.Select(frame => (double)frame.AllocatedBytes))} managed bytes allocated a frame"
        );
        foreach (var path in last.Paths.Distinct())
        {
            output.WriteLine($"path      {StatsFile.NameOf(path)}: {Explain(path)}");
        }
    }

    public static void PrintPacing(IReadOnlyCollection<FrameTiming> timeline, double refreshHz, Terminal terminal) =>
        terminal.Output.WriteLine(
            $"pacing    {timeline.Sum(frame => frame.MissedVsyncs)} vsyncs missed at {refreshHz} Hz; poses are {Median(timeline.Select(frame => frame.PoseAgeSeconds * 1000)):F1} ms old when shown"
        );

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

    private static double Median(IEnumerable<double> values) =>
        values.Order().ToList() is var sorted ? sorted[sorted.Count / 2] : 0;
}
