using System.CommandLine;
using Oriel.Displays;
using Oriel.Files;

namespace Oriel.Cli;

/// <summary><c>oriel profile</c>: draws frames off screen, and prints what they cost.</summary>
internal static class ProfileCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "profile",
            "Draw without reading pictures back, and print time, draws and memory traffic for each pass"
        );
        var scene = new SceneFlags(command);
        var offscreen = new OffscreenFlags(command);
        var trace = new Flag(
            "--trace",
            "FILE",
            "Run on a simulated headset at --fps, and write its timeline in Chrome's trace format"
        );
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
        if (tracePath is not null)
        {
            if (options.FramesPerSecond < 1)
                throw new UsageException("--fps: a simulated headset needs at least 1");
            OutputFiles.Probe(tracePath);
        }

        using var output = new OutputFiles();
        using var device = terminal.OpenDevice();
        bool isStereoRecording = job.Environment?.Track?.Frames[0].Right is not null;
        options = options with
        {
            Device = device,
            Environment = job.Environment,
            Stereo = options.Stereo ?? isStereoRecording,
        };

        // A trace needs a simulated headset, which paces the frames and has an offscreen display of its own.
        using var headset = tracePath is null
            ? null
            : new SimulatedHeadset(options, new Pacing { RefreshHz = (float)options.FramesPerSecond });
        using var screen = headset?.Screen ?? new OffscreenDisplay(options);
        IDisplayProvider display = headset is null ? screen : headset;

        List<FrameStats> frames = [];
        job.Run(display, job.OffscreenFrames, terminal, output, onFrame: stats => frames.Add(stats.Clone()));
        if (headset is not null)
            output.Write(tracePath!, headset.WriteTrace);
        output.Commit();

        string target = $"{screen.Size.Width}x{screen.Size.Height} a view, {job.Settings.Samples}x MSAA";
        terminal.Output.WriteLine($"{device.Name}\n{target}");
        ProfileReport.Print(frames, terminal);
        if (headset is not null)
            ProfileReport.PrintPacing(headset.Timeline, options.FramesPerSecond, terminal);
    }
}
