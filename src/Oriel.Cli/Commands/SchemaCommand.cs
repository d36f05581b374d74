using System.CommandLine;
using Oriel.Files;

namespace Oriel.Cli;

internal static class SchemaCommand
{
    public static Command Create(Terminal terminal)
    {
        var format = new Argument<string>("FORMAT") { Description = "scene or capture" };
        var command = new Command("schema", "Print the JSON Schema of a scene file, or of a capture's capture.json")
        {
            format,
        };
        command.SetAction(parsed =>
            terminal.Output.Write(
                parsed.GetRequiredValue(format).Trim().ToLowerInvariant() switch
                {
                    "scene" => SceneFile.Format.Schema(),
                    "capture" => CaptureIndex.Format.Schema(),
                    var other => throw new UsageException(
                        $"unknown format {TextFile.Quote(other)}; {Spelling.Advice(other, ["scene", "capture"])}"
                    ),
                }
            )
        );
        return command;
    }
}
