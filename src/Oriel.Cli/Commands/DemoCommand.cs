using System.CommandLine;
using System.Drawing;
using Oriel.Displays;
using Oriel.OpenXR;
using Oriel.Viewer;

namespace Oriel.Cli;

/// <summary><c>oriel demo</c>: shows the built-in showcase on the best display that there is.</summary>
internal static class DemoCommand
{
    private const string PictureName = "oriel-demo.png";

    private static readonly Size DefaultViewSize = new(1024, 880);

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
            else if (!TryShowInWindow(parsed, scene, options, terminal))
            {
                DrawPicture(parsed, scene, options, terminal);
            }
        });
        return command;
    }

    private static bool TryShowInWindow(
        ParseResult parsed,
        SceneFlags scene,
        OffscreenOptions options,
        Terminal terminal
    )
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
        options = options with { Stereo = options.Stereo ?? true, Size = options.Size ?? DefaultViewSize };
        RenderCommand.Render(job, options, PictureName, terminal);

        string files = job.OffscreenFrames > 1 ? "oriel-demo-0000.png and on" : PictureName;
        terminal.Output.WriteLine($"There is no headset or display, so the demo is in {files}.");
    }

    private static void ShowOnHeadset(ParseResult parsed, SceneFlags scene, Terminal terminal)
    {
        using var job = scene.Read(parsed, terminal, onHeadset: true);
        var options = new HeadsetOptions
        {
            Logger = terminal,
            Environment = job.Environment,
            Room = job.FollowsRoom && !job.Scene.Windows.Find,
        };
        using var headset = Headset.Open(options);
        RunCommand.Show(job, headset, terminal);
    }
}
