using System.CommandLine;
using System.Drawing;

namespace Oriel.Cli;

internal static class DemoCommand
{
    private const string PictureName = "oriel-demo.png";

    public static Command Create(Terminal terminal)
    {
        var command = new Command("demo", $"Show the built-in showcase in {PictureName}");
        var (scene, offscreen) = (new SceneFlags(command, takesScene: false), new OffscreenFlags(command));
        command.SetAction(parsed =>
        {
            var options = offscreen.Read(parsed);
            using var job = scene.Read(parsed, terminal);
            RenderCommand.Render(job, options with { Stereo = options.Stereo ?? true, Size = options.Size ?? new Size(1024, 880) }, PictureName, terminal);
            terminal.Output.WriteLine(job.OffscreenFrames > 1 ? $"Drew {job.OffscreenFrames} frames of the demo, from oriel-demo-0000.png on." : $"Drew the demo into {PictureName}.");
        });
        return command;
    }
}
