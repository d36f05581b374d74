using System.CommandLine;
using System.Text;
using Oriel.Files;

namespace Oriel.Cli;

/// <summary><c>oriel new</c>: writes a starter scene file, and the scene schema beside it.</summary>
internal static class NewCommand
{
    private const string DefaultName = "scene.json";

    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE")
        {
            Description = "The scene file to make",
            DefaultValueFactory = _ => DefaultName,
        };
        var command = new Command(
            "new",
            "Write a scene to start from, with the JSON Schema that lets an editor complete and check it"
        )
        {
            file,
        };
        command.SetAction(parsed => Write(ScenePathFor(parsed.GetRequiredValue(file)), terminal));
        return command;
    }

    /// <summary>Completes the argument, which may name a folder or lack the extension.</summary>
    private static string ScenePathFor(string argument)
    {
        if (Path.GetFileName(argument) == "" || Directory.Exists(argument))
            return Path.Combine(argument, DefaultName);

        return argument.EndsWith(".json", StringComparison.OrdinalIgnoreCase) ? argument : argument + ".json";
    }

    private static void Write(string path, Terminal terminal)
    {
        if (Path.Exists(path))
            throw new UsageException($"{path}: it exists already; name another file");
        if (CaptureIndex.HasIndexName(path) || Spelling.Same(Path.GetFileName(path), SceneFile.Format.SchemaName))
            throw new UsageException($"{path}: Oriel uses that name for something else; name another file");

        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        string schemaPath = Path.Combine(folder, SceneFile.Format.SchemaName);
        using var output = new OutputFiles();
        output.EnsureFolder(folder);
        output.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(StarterScene())));
        output.Write(schemaPath, stream => stream.Write(Encoding.UTF8.GetBytes(SceneFile.Format.Schema())));
        output.Commit();

        string quoted = path.Contains(' ') ? $"\"{path}\"" : path;
        terminal.Output.WriteLine(
            $"Wrote {path} and its schema. See it with `oriel view {quoted}`, or `oriel render {quoted} -o out.png`."
        );
    }

    /// <summary>Returns the text of the starter example, changed to refer to a schema beside it.</summary>
    private static string StarterScene()
    {
        var resource = typeof(NewCommand).Assembly.GetManifestResourceStream("examples/starter.json")!;
        using var reader = new StreamReader(resource);
        return reader.ReadToEnd().Replace("../docs/schemas/", "./", StringComparison.Ordinal);
    }
}
