using System.CommandLine;
using Oriel.Displays;
using Oriel.Files;

namespace Oriel.Cli;

internal static class RenderCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("render", "Draw frames into PNG files, with the views side by side");
        var output = new Flag("--output", "OUT.png", "The picture; with several frames, OUT-0000.png and so on", "-o")
        {
            Required = true,
        };
        command.Add(output);
        var scene = new SceneFlags(command);
        var offscreen = new OffscreenFlags(command);
        command.SetAction(parsed =>
        {
            var options = offscreen.Read(parsed);
            using var job = scene.Read(parsed, terminal);
            Render(job, options, output.Text(parsed)!, terminal);
        });
        return command;
    }

    public static void Render(SceneJob job, OffscreenOptions options, string path, Terminal terminal)
    {
        string extension = Path.GetExtension(path);
        string stem = path[..^extension.Length];
        if (!extension.Equals(".png", StringComparison.OrdinalIgnoreCase))
        {
            throw new UsageException(
                $"--output: pictures are written as PNG, so {TextFile.Quote(path)} must end in .png"
            );
        }
        int frames = job.OffscreenFrames;
        string NameOf(long frame, string part) => $"{stem}{part}{(frames > 1 ? $"-{frame:D4}" : "")}{extension}";
        OutputFiles.Probe(NameOf(0, ""));

        (string, PictureKind)[] parts = options.SplitMetres is null
            ? [("", job.Shows)]
            : [("", job.Shows), ("-near", PictureKind.Near), ("-far", PictureKind.Far)];
        using var output = new OutputFiles();
        using var device = terminal.OpenDevice();
        using var display = new OffscreenDisplay(options with { Device = device, Environment = job.Environment });
        job.Run(display, frames, terminal, output, stats =>
        {
            foreach (var (part, kind) in parts)
            {
                var picture = display.ReadPicture(kind);
                output.Write(NameOf(stats.Index, part), stream => PngWriter.Write(stream, picture));
            }
        });
        output.Commit();
    }
}
