using System.CommandLine;
using Oriel.Files;

namespace Oriel.Cli;

/// <summary><c>oriel schema</c>: prints the JSON Schema of one of Oriel's own formats.</summary>
internal static class SchemaCommand
{
    public static Command Create(Terminal terminal)
    {
        var format = new Argument<string>("FORMAT") { Description = "scene or capture" };
        var command = new Command("schema", "Print the JSON Schema of a scene file, or of a capture's capture.json")
        {
            format,
        };
        command.SetAction(parsed => terminal.Output.Write(SchemaOf(parsed.GetRequiredValue(format))));
        return command;
    }

    private static string SchemaOf(string format)
    {
        string name = format.Trim().ToLowerInvariant();
        return name switch
        {
            "scene" => SceneFile.Format.Schema(),
            "capture" => CaptureIndex.Format.Schema(),
            _ => throw UsageException.Unknown("format", name, ["scene", "capture"]),
        };
    }
}
