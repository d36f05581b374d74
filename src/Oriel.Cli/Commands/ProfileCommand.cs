using System.CommandLine;
using Oriel.Displays;
using Oriel.Files;
using Spectre.Console;

namespace Oriel.Cli;

internal static class ProfileCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("profile", "Draw without reading pictures back, and print time, draws and memory traffic for each pass");
        var (scene, offscreen) = (new SceneFlags(command), new OffscreenFlags(command));
        var trace = new Flag("--trace", "FILE", "Run on a simulated headset at --fps, and write its timeline in Chrome's trace format");
        command.Add(trace);
        command.SetAction(parsed =>
        {
            var options = offscreen.Read(parsed);
            using var job = scene.Read(parsed, terminal);
            Profile(job, options, trace.Text(parsed), terminal);
        });
        return command;
    }

    private static void Profile(SceneJob job, OffscreenOptions options, string? tracePath, Terminal terminal)
    {
        if (tracePath is not null && options.FramesPerSecond < 1) throw new UsageException("--fps: a simulated headset needs at least 1");
        if (tracePath is not null) OutputFiles.Probe(tracePath);
        using var output = new OutputFiles();
        using var device = terminal.OpenDevice();
        options = options with { Device = device, Environment = job.Environment, Stereo = options.Stereo ?? job.Environment?.Track?.Frames[0].Right is not null };
        using var headset = tracePath is null ? null : new SimulatedHeadset(options, new Pacing { RefreshHz = (float)options.FramesPerSecond });
        using var screen = headset?.Screen ?? new OffscreenDisplay(options);
        List<FrameStats> frames = [];
        job.Run((IDisplayProvider?)headset ?? screen, job.OffscreenFrames, terminal, output, stats => frames.Add(stats.Clone()));
        if (headset is not null) output.Write(tracePath!, headset.WriteTrace);
        output.Commit();

        terminal.Output.WriteLine($"{device.Name}\n{screen.Size.Width}x{screen.Size.Height} a view, {job.Settings.Samples}x MSAA");
        Print(frames, terminal);
        if (headset is null) return;
        terminal.Output.WriteLine(
            $"pacing    {headset.Timeline.Sum(frame => frame.MissedVsyncs)} vsyncs missed at {options.FramesPerSecond} Hz; "
            + $"poses are {Median(headset.Timeline.Select(frame => frame.PoseAgeSeconds * 1000)):F1} ms old when shown");
    }

    private static void Print(List<FrameStats> all, Terminal terminal)
    {
        var frames = all.Count > 1 ? all[1..] : all;
        var output = terminal.Output;
        output.WriteLine(all.Count > 1 ? $"Medians of {frames.Count} frames, after one that built the pipelines." : "One frame, which also built the pipelines. Use --frames 30 for steady figures.");

        var table = new Table().AddColumn("pass");
        foreach (string column in (string[])["in frames", "GPU ms", "draws", "loaded MB", "stored MB"]) table.AddColumn(new TableColumn(column).RightAligned());
        var passes = frames.SelectMany(frame => frame.Passes.GroupBy(pass => pass.Name).SelectMany(alike => alike.Select((pass, repeat) => (Pass: pass, Repeat: repeat))));
        foreach (var runs in passes.GroupBy(run => (run.Pass.Name, run.Repeat), run => run.Pass))
        {
            table.AddRow(
                runs.Key.Repeat == 0 ? runs.Key.Name : $"{runs.Key.Name} {runs.Key.Repeat + 1}",
                $"{runs.Count()}",
                $"{Median(runs.Select(pass => pass.GpuMs)):F2}",
                $"{Median(runs.Select(pass => (double)pass.Draws))}",
                $"{Median(runs.Select(pass => pass.LoadedBytes / 1e6)):F2}",
                $"{Median(runs.Select(pass => pass.StoredBytes / 1e6)):F2}");
        }

        terminal.Print(table);
        var last = frames[^1];
        output.WriteLine($"time      {Median(frames.Select(frame => frame.FrameMs)):F2} ms a frame: {Median(frames.Select(frame => frame.CpuMs)):F2} in the library, {Median(frames.Select(frame => frame.GpuMs)):F2} on the GPU");
        output.WriteLine($"work      eye passes {last.EyePasses}, culling passes {last.CullingPasses}, portal views {last.PortalViews}, draws {last.Draws}");
        output.WriteLine($"memory    {last.GpuMemoryBytes / 1e6:F1} MB on the GPU; {Median(frames.Select(frame => (double)frame.AllocatedBytes))} managed bytes allocated a frame");
        foreach (var path in last.Paths.Distinct()) output.WriteLine($"path      {StatsFile.NameOf(path)}: {Explain(path)}");
    }

    private static string Explain(RenderPath path) => path switch
    {
        RenderPath.Direct => "straight into the display's texture",
        RenderPath.ScreenEffect => "through an intermediate, since glass, edges or separate grading take a second pass",
        RenderPath.LayoutMismatch => "through an intermediate, since the two views are not in neighbouring layers",
        RenderPath.LockedSize => "through an intermediate, since the texture's size is locked and the render scale is not 1",
        RenderPath.WriteOnlyReadBack => "through an intermediate, since the texture is write-only and the frame is read back",
        RenderPath.PartialViewport => "through an intermediate, since the two views have different viewports",
        _ => "through an intermediate, since this driver resolves wrongly into that layer",
    };

    private static double Median(IEnumerable<double> values) => values.Order().ToList() is var sorted ? sorted[sorted.Count / 2] : 0;
}
