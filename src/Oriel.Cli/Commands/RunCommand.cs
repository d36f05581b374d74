using System.CommandLine;
using Oriel.Files;
using Oriel.OpenXR;
using Oriel.Viewer;

namespace Oriel.Cli;

/// <summary><c>oriel run</c>: shows a scene on a headset.</summary>
internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("run", "Show a scene on a headset, through OpenXR");
        var sceneFlags = new SceneFlags(command);
        var headsetFlags = new HeadsetFlags(command);
        command.SetAction(parsed => Run(parsed, sceneFlags, headsetFlags, terminal));
        return command;
    }

    /// <summary>Draws a job on a headset, and in the mirror window if there is one.</summary>
    public static void Show(SceneJob job, Headset headset, Terminal terminal, MirrorWindow? mirror = null)
    {
        using var output = new OutputFiles();
        if (mirror is null)
        {
            Draw();
        }
        else
        {
            mirror.Show(headset.Device, Draw);
        }
        output.Commit();

        void Draw() => job.Run(headset, job.Frames, terminal, output, mirror: mirror);
    }

    private static void Run(ParseResult parsed, SceneFlags sceneFlags, HeadsetFlags headsetFlags, Terminal terminal)
    {
        var options = headsetFlags.Read(parsed);
        bool singlePass = headsetFlags.AsksForSinglePass(parsed);
        using var job = sceneFlags.Read(parsed, terminal, onHeadset: true);
        using var mirror = headsetFlags.AsksForMirror(parsed) ? new MirrorWindow() : null;

        options = options with
        {
            Logger = terminal,
            Environment = job.Environment,
            EnvironmentDepth = !sceneFlags.RealWorld.AsksForNoEnvironment(parsed),
            Room = sceneFlags.RealWorld.AsksForHeadsetRoom(parsed),
        };
        using var headset = Headset.Open(options);
        var settings = job.Settings with { SinglePass = singlePass };
        Show(job with { Settings = settings }, headset, terminal, mirror);
    }
}
