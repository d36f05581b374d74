using System.CommandLine;
using Oriel.Files;
using Oriel.Planning;
using Oriel.Sensing;

namespace Oriel.Cli;

/// <summary>
/// <c>oriel check</c>: reads files completely, with the readers that the other commands use, and summarises each.
/// </summary>
internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var files = new Argument<string[]>("FILE")
        {
            Description = "Scene files, glTF models, recordings' folders, room scans, materials, LUTs or pictures",
            Arity = ArgumentArity.OneOrMore,
        };
        var command = new Command("check", "Find the faults in files and in all that they name, without a GPU")
        {
            files,
        };
        command.SetAction(parsed => CheckAll(parsed.GetRequiredValue(files), terminal));
        return command;
    }

    /// <summary>
    /// Checks each file. If there are several, an error in one does not stop the others from being checked.
    /// </summary>
    private static void CheckAll(string[] paths, Terminal terminal)
    {
        int failures = 0;
        foreach (string path in paths)
        {
            try
            {
                string summary = Check(path, terminal);
                terminal.Stop.ThrowIfCancellationRequested();
                terminal.Output.WriteLine($"{PrintableText.Of(path)}: {summary}");
            }
            catch (InputException error) when (paths.Length > 1)
            {
                terminal.Say(error.Message);
                failures++;
            }
        }

        if (failures > 0)
        {
            throw new UsageException(
                $"{failures} of {paths.Length} files {(failures == 1 ? "has a fault" : "have faults")}"
            );
        }
    }

    /// <summary>Reads a file, a folder or a built-in example, and returns its summary.</summary>
    private static string Check(string path, Terminal terminal)
    {
        if (Directory.Exists(path))
            return CheckRecording(Recordings.Open(path, terminal), terminal);

        return Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".glb" or ".gltf" => Summaries.Of(Model.Load(path, terminal)),
            ".glsl" => Summaries.Of(ShaderFile.Read(path)),
            ".cube" => Summaries.Of(Lut.Load(path)),
            ".png" or ".jpg" or ".jpeg" or ".webp" or ".hdr" => CheckPicture(path),
            "" when !File.Exists(path) => CheckScene(Examples.Load(path, terminal).Scene, path),
            _ => CheckJson(JsonFile.Read(path), terminal),
        };
    }

    private static string CheckJson(JsonValue root, Terminal terminal)
    {
        if (RoomFile.IsScan(root))
            return Summaries.Of(RoomFile.Read(root, terminal));

        bool isCapture = CaptureIndex.HasIndexName(root.File) || (root.IsObject && root["frames"] is { IsList: true });
        if (isCapture)
            return CheckRecording(CaptureFolder.Read(root, terminal), terminal);

        return CheckScene(SceneFile.Format.Read(root, new ReadContext(terminal)), root.File);
    }

    private static string CheckPicture(string path)
    {
        var source = Texture.Load(path).Source;
        if (source is RadiancePicture radiance)
            return $"a Radiance picture of {radiance.Width}x{radiance.Height}";

        var picture = (Picture)source;
        if (LutStrip.HasShape(picture))
            return Summaries.Of(Lut.Load(path));

        return $"a picture of {picture.Width}x{picture.Height}";
    }

    /// <summary>
    /// Plays a recording through, since it reads its images only when their frames come, and disposes it.
    /// </summary>
    private static string CheckRecording(IEnvironment recording, Terminal terminal)
    {
        using var _ = recording;
        var (width, height, frames) = recording.Track!;
        terminal.WithProgress(frames.Count, step =>
        {
            for (int frame = 0; frame < frames.Count; frame++)
            {
                terminal.Stop.ThrowIfCancellationRequested();
                var moment = new Moment(frame, TimeSeconds: 0, LeftEye: default, RightEye: null);
                recording.SenseDepth(moment);
                recording.SenseColor(moment, Eye.Left, default, width, height);
                recording.SenseColor(moment, Eye.Right, default, width, height);
                step();
            }
        });
        return Summaries.OfRecording(frames, width, height);
    }

    /// <summary>Takes the first steps of a frame that need no GPU, since they enforce limits of their own.</summary>
    private static string CheckScene(Scene scene, string path)
    {
        try
        {
            var snapshot = Snapshot.Of(scene);
            new GradeList().Build(snapshot, scene.Viewer.Origin.Transform(scene.Camera.Pose.Position));
        }
        catch (OrielException error)
        {
            throw new InputException(path, null, error.Message, error);
        }

        return Summaries.Of(scene);
    }
}
