using System.CommandLine;
using Oriel.Displays;
using Oriel.Files;

namespace Oriel.Cli;

/// <summary><c>oriel render</c>: draws frames off screen, and writes them as PNG files.</summary>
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
        if (!Path.GetExtension(path).Equals(".png", StringComparison.OrdinalIgnoreCase))
        {
            throw new UsageException(
                $"--output: pictures are written as PNG, so {TextFile.Quote(path)} must end in .png"
            );
        }

        int frameCount = job.OffscreenFrames;
        OutputFiles.Probe(FileNameFor(path, suffix: "", frame: 0, frameCount));

        List<(string Suffix, PictureKind Kind)> outputs = [("", job.Shows)];
        if (options.SplitMetres is not null)
            outputs.AddRange(("-near", PictureKind.Near), ("-far", PictureKind.Far));

        using var output = new OutputFiles();
        using var device = terminal.OpenDevice();
        using var display = new OffscreenDisplay(options with { Device = device, Environment = job.Environment });
        job.Run(display, frameCount, terminal, output, onFrame: WritePictures);
        output.Commit();

        void WritePictures(FrameStats stats)
        {
            foreach (var (suffix, kind) in outputs)
            {
                var picture = display.ReadPicture(kind);
                string file = FileNameFor(path, suffix, stats.Index, frameCount);
                output.Write(file, stream => PngWriter.Write(stream, picture));
            }
        }
    }

    /// <summary>Returns a name such as out-near-0007.png. A single frame gets no number.</summary>
    private static string FileNameFor(string path, string suffix, long frame, int frameCount)
    {
        string extension = Path.GetExtension(path);
        string stem = path[..^extension.Length];
        string number = frameCount > 1 ? $"-{frame:D4}" : "";
        return stem + suffix + number + extension;
    }
}
