using System.CommandLine;
using System.Drawing;
using Oriel.Displays;
using Oriel.OpenXR;
using Oriel.Viewer;

namespace Oriel.Cli;

internal static class DemoCommand
{
    private const string PictureName = "oriel-demo.png";

    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "demo",
            $"Show the built-in showcase: on a headset if there is one, else in a window, else in {PictureName}"
        );
        var scene = new SceneFlags(command, takesScene: false);
        var offscreen = new OffscreenFlags(command);
        command.SetAction(parsed =>
        {
            var options = offscreen.Read(parsed);
            if (XrRuntime.FindsHeadset())
            {
                ShowOnHeadset(parsed, scene, terminal);
            }
            else if (!ShowInWindow(parsed, scene, options, terminal))
            {
                DrawPicture(parsed, scene, options, terminal);
            }
        });
        return command;
    }

    private static bool ShowInWindow(ParseResult parsed, SceneFlags scene, OffscreenOptions options, Terminal terminal)
    {
        try
        {
            ViewCommand.Show(parsed, scene, options, terminal);
            return true;
        }
        catch (DisplayNotFoundException)
        {
            return false;
        }
    }

    private static void DrawPicture(ParseResult parsed, SceneFlags scene, OffscreenOptions options, Terminal terminal)
    {
        using var job = scene.Read(parsed, terminal);
        RenderCommand.Render(
            job,
            options with
            {
                Stereo = options.Stereo ?? true,
                Size = options.Size ?? new Size(1024, 880),
            },
            PictureName,
            terminal
        );
        terminal.Output.WriteLine(
            $"There is no headset or display, so the demo is in {(job.OffscreenFrames > 1 ? "oriel-demo-0000.png and on" : PictureName)}."
        );
    }

    private static void ShowOnHeadset(ParseResult parsed, SceneFlags scene, Terminal terminal)
    {
        using var job = scene.Read(parsed, terminal, onHeadset: true);
        using var headset = Headset.Open(
            new HeadsetOptions
            {
                Logger = terminal,
                Environment = job.Environment,
                Room = job.FollowsRoom && !job.Scene.Windows.Find,
            }
        );
        RunCommand.Show(job, headset, terminal);
    }
}
