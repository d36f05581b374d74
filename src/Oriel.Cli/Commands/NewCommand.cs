using System.CommandLine;
using System.Text;
using Oriel.Files;

namespace Oriel.Cli;

internal static class NewCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE")
        {
            Description = "The scene file to make",
            DefaultValueFactory = _ => "scene.json",
        };
        var command = new Command(
            "new",
            "Write a scene to start from, with the JSON Schema that lets an editor complete and check it"
        )
        {
            file,
        };
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(file);
            if (Path.GetFileName(path) == "" || Directory.Exists(path))
            {
                path = Path.Combine(path, "scene.json");
            }
            else if (!path.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
            {
                path += ".json";
            }
            if (Path.Exists(path))
                throw new UsageException($"{path}: it exists already; name another file");
            if (CaptureIndex.IsNamed(path) || Spelling.Same(Path.GetFileName(path), SceneFile.Format.SchemaName))
                throw new UsageException($"{path}: Oriel uses that name for something else; name another file");

            string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
            using var output = new OutputFiles();
            output.NeedFolder(folder);
            output.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(Starter())));
            output.Write(Path.Combine(folder, SceneFile.Format.SchemaName), stream =>
                stream.Write(Encoding.UTF8.GetBytes(SceneFile.Format.Schema()))
            );
            output.Commit();
            string typed = path.Contains(' ') ? $"\"{path}\"" : path;
            terminal.Output.WriteLine(
                $"Wrote {path} and its schema. See it with `oriel view {typed}`, or `oriel render {typed} -o out.png`."
            );
        });
        return command;
    }

    private static string Starter()
    {
        using var example = new StreamReader(
            typeof(NewCommand).Assembly.GetManifestResourceStream("examples/starter.json")!
        );
        return example.ReadToEnd().Replace("../docs/schemas/", "./", StringComparison.Ordinal);
    }
}
