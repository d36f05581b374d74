using System.CommandLine;
using System.Drawing;
using Microsoft.Extensions.Logging;
using Oriel.Displays;
using Oriel.Files;
using Oriel.Sensing;
using Oriel.Viewer;

namespace Oriel.Cli;

internal static class ViewCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("view", "Show a scene in a desktop window, with a panel of its settings");
        var scene = new SceneFlags(command);
        var window = new OffscreenFlags(command, forWindow: true);
        command.SetAction(parsed => Show(parsed, scene, window.Read(parsed), terminal));
        return command;
    }

    /// <summary>The command line's options hold for whatever the window opens later, too.</summary>
    public static void Show(ParseResult parsed, SceneFlags flags, OffscreenOptions window, Terminal terminal)
    {
        var (frames, startSeconds, statsPath) = flags.ReadRun(parsed);
        if (statsPath is not null)
            OutputFiles.Probe(statsPath);
        string deviceName = "";
        var kept = new List<FrameStats>();
        DesktopViewer.Run(
            new ContentSource(flags.SceneName(parsed), flags.RealWorld.EnvironmentName(parsed), Examples.Names, Open),
            new ViewerOptions
            {
                Size = window.Size ?? new Size(1280, 800),
                Stereo = window.Stereo ?? false,
                Logger = terminal,
                Frames = frames,
                StartSeconds = startSeconds,
                Stop = terminal.Stop,
                OnFrame = statsPath is null
                    ? null
                    : (device, stats) =>
                    {
                        deviceName = device;
                        kept.Add(stats);
                    },
            }
        );
        if (statsPath is not null)
            OutputFiles.WriteOne(statsPath, stream => StatsFile.Write(stream, deviceName, kept));

        Content Open(string scene, string? environment, IEnvironment? recording, ILogger logger)
        {
            var job = flags.Read(parsed, logger, instead: (scene, environment, recording));
            return new Content(job.Scene, job.Environment, job.Settings)
            {
                OwnsEnvironment = true,
                Layout = window.Layout ?? default,
                ShowsCamera = job.Shows == PictureKind.Composite,
                Update = job.FollowsRoom ? frame => job.Scene.Room = frame.Room : null,
            };
        }
    }
}
