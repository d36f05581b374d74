using System.CommandLine;
using Oriel.Files;
using Oriel.Planning;
using Oriel.Sensing;

namespace Oriel.Cli;

/// <summary>Reads files to their ends with the readers that the other commands use, and says what each holds.</summary>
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
        command.SetAction(parsed =>
        {
            string[] paths = parsed.GetRequiredValue(files);
            int faulty = 0;
            foreach (string path in paths)
            {
                try
                {
                    string contents = Check(path, terminal);
                    terminal.Stop.ThrowIfCancellationRequested();
                    terminal.Output.WriteLine($"{PrintableText.Of(path)}: {contents}");
                }
                catch (InputException error) when (paths.Length > 1)
                {
                    terminal.Say(error.Message);
                    faulty++;
                }
            }

            if (faulty > 0)
            {
                throw new UsageException(
                    $"{faulty} of {paths.Length} files {(faulty == 1 ? "has a fault" : "have faults")}"
                );
            }
        });
        return command;
    }

    private static string Check(string path, Terminal terminal) =>
        Directory.Exists(path)
            ? Play(Recordings.Open(path, terminal), terminal)
            : Path.GetExtension(path).ToLowerInvariant() switch
            {
                ".glb" or ".gltf" => Describe(Model.Load(path, terminal)),
                ".glsl" when ShaderFile.Read(path) is var code =>
                    $"a material with {ShaderParameter.List([.. code.Numbers, .. code.Textures])}",
                ".cube" => Describe(Lut.Load(path)),
                ".png" or ".jpg" or ".jpeg" or ".webp" or ".hdr" => CheckPicture(path),
                "" when !File.Exists(path) => Describe(Examples.Load(path, terminal).Scene, path),
                _ => CheckJson(JsonFile.Read(path), terminal),
            };

    private static string CheckJson(JsonValue root, Terminal terminal) =>
        RoomFile.IsOne(root) ? Describe(RoomFile.Read(root, terminal))
        : CaptureIndex.IsNamed(root.File) || (root.IsObject && root["frames"] is { IsList: true })
            ? Play(CaptureFolder.Read(root, terminal), terminal)
        : Describe(SceneFile.Format.Read(root, new ReadContext(terminal)), root.File);

    private static string CheckPicture(string path) =>
        Texture.Load(path).Source switch
        {
            Picture picture when LutStrip.HasShape(picture) && Lut.Load(path) is var lut => Describe(lut),
            Picture picture => $"a picture of {picture.Width}x{picture.Height}",
            var source => $"a Radiance picture of {((RadiancePicture)source).Width}x{((RadiancePicture)source).Height}",
        };

    /// <summary>A recording reads its pictures only as their frames come.</summary>
    private static string Play(IEnvironment recording, Terminal terminal)
    {
        using var _ = recording;
        var (width, height, frames) = recording.Track!;
        terminal.WithProgress(frames.Count, step =>
        {
            for (
                var moment = default(Moment);
                moment.Frame < frames.Count;
                moment = moment with { Frame = moment.Frame + 1 }
            )
            {
                terminal.Stop.ThrowIfCancellationRequested();
                recording.SenseDepth(moment);
                recording.SenseColor(moment, Eye.Left, default, width, height);
                recording.SenseColor(moment, Eye.Right, default, width, height);
                step();
            }
        });
        return $"a recording with {Some((frames.Count, "frame"))} of {width}x{height} from {(frames[0].Right is null ? "one camera" : "two cameras")}";
    }

    private static string Describe(Scene scene, string path)
    {
        try
        {
            var snapshot = new Snapshot();
            snapshot.Capture(scene, 0);
            new GradeList().Build(snapshot, scene.Viewer.Origin.Transform(scene.Camera.Pose.Position));
        }
        catch (OrielException error)
        {
            throw new InputException(path, null, error.Message, error);
        }

        int Count<T>(Func<Space, IList<T>> listOf) => scene.Spaces.SelectMany(listOf).Distinct().Count();
        return "a scene with "
            + Some(
                (scene.Spaces.Count, "space"),
                (Count(space => space.Objects), "object"),
                (Count(space => space.Lights), "light"),
                (Count(space => space.Portals), "portal")
            );
    }

    private static string Describe(Model model) =>
        "a model with "
        + Some(
            (
                model
                    .Parts.Where(part => part.Mesh.Topology == Topology.Triangles)
                    .Sum(part => part.Mesh.Indices.Length / 3L),
                "triangle"
            ),
            (model.Animations.Length, "animation"),
            (model.MorphNames.Count, "morph target"),
            (model.Lights.Length, "light"),
            (model.Portals.Length, "portal")
        );

    private static string Describe(Room room) =>
        "a room scan with "
        + Some(
            (room.Planes.Count, "plane"),
            (room.Planes.Count(plane => plane.Label == RoomLabel.Window), "window"),
            (room.Boxes.Count, "volume"),
            ((room.Mesh?.Indices.Length ?? 0) / 3, "triangle")
        );

    private static string Describe(Lut lut) =>
        "a LUT with "
        + string.Join(
            " and ",
            new[]
            {
                lut.Curves is { } curves ? $"curves of {curves.Size} entries" : null,
                lut.Cube is { } cube ? $"a cube of {cube.Size} a side" : null,
            }.OfType<string>()
        );

    /// <summary>The first is listed even if there are none.</summary>
    private static string Some(params (long Count, string Thing)[] counts) =>
        string.Join(
            ", ",
            counts
                .Where((entry, index) => index == 0 || entry.Count > 0)
                .Select(entry => $"{entry.Count} {entry.Thing}{(entry.Count == 1 ? "" : "s")}")
        );
}
