using System.CommandLine;
using System.Drawing;
using Microsoft.Extensions.Logging;
using Oriel.Displays;
using Oriel.Files;
using Oriel.Sensing;
using Oriel.Viewer;

namespace Oriel.Cli;

/// <summary><c>oriel view</c>: shows a scene in the desktop viewer.</summary>
internal static class ViewCommand
{
    private static readonly Size DefaultWindowSize = new(1280, 800);

    public static Command Create(Terminal terminal)
    {
        var command = new Command("view", "Show a scene in a desktop window, with a panel of its settings");
        var scene = new SceneFlags(command);
        var window = new OffscreenFlags(command, forWindow: true);
        command.SetAction(parsed => Show(parsed, scene, window.Read(parsed), terminal));
        return command;
    }

    /// <summary>Runs the viewer. The command line's options also apply to whatever is opened in it later.</summary>
    public static void Show(ParseResult parsed, SceneFlags flags, OffscreenOptions window, Terminal terminal)
    {
        var (frames, startSeconds, statsPath) = flags.ReadRun(parsed);
        if (statsPath is not null)
            OutputFiles.Probe(statsPath);

        string deviceName = "";
        List<FrameStats> frameStats = [];
        var source = new ContentSource(
            flags.SceneName(parsed),
            flags.RealWorld.EnvironmentName(parsed),
            Examples.Names,
            Open
        );
        var options = new ViewerOptions
        {
            Size = window.Size ?? DefaultWindowSize,
            Stereo = window.Stereo ?? false,
            Logger = terminal,
            Frames = frames,
            StartSeconds = startSeconds,
            Stop = terminal.Stop,
            OnFrame = statsPath is null ? null : KeepStats,
        };
        DesktopViewer.Run(source, options);

        if (statsPath is not null)
            OutputFiles.WriteOne(statsPath, stream => StatsFile.Write(stream, deviceName, frameStats));

        void KeepStats(string device, FrameStats stats)
        {
            deviceName = device;
            frameStats.Add(stats);
        }

        ViewerContent Open(string scene, string? environment, IEnvironment? recording, ILogger logger)
        {
            var job = flags.Read(parsed, logger, instead: new SceneSource(scene, environment, recording));
            return new ViewerContent(job.Scene, job.Environment, job.Settings)
            {
                OwnsEnvironment = true,
                Layout = window.Layout ?? default,
                ShowsCamera = job.Shows == PictureKind.Composite,
                Update = job.FollowsRoom ? frame => job.Scene.Room = frame.Room : null,
            };
        }
    }
}
