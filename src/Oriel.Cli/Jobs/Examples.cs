using Microsoft.Extensions.Logging;
using Oriel.Files;

namespace Oriel.Cli;

/// <summary>
/// Finds what SCENE names: a scene file, a model, or one of the examples that are built into the tool.
/// </summary>
internal static class Examples
{
    public const string Demo = "demo";

    private static readonly string[] InSimulatedRoom = [Demo, "magic-door", "planets"];

    public static string[] Names { get; } =
    [
        .. typeof(Examples)
            .Assembly.GetManifestResourceNames()
            .Where(path => Path.GetDirectoryName(path) == "examples" && Path.GetExtension(path) == ".json")
            .Select(path => Path.GetFileNameWithoutExtension(path))
            .Order(),
    ];

    public static (Scene Scene, bool WantsRoom, bool IsBareModel) Load(string name, ILogger logger)
    {
        if (
            !File.Exists(name)
            && Array.Find(Names, known => known.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } example
        )
        {
            using var files = new EmbeddedFiles(typeof(Examples).Assembly);
            return (Scene.Load($"examples/{example}.json", logger), InSimulatedRoom.Contains(example), false);
        }

        if (!Path.Exists(name) && name.IndexOfAny(['.', '/', '\\']) < 0)
        {
            throw new UsageException(
                $"there is no file or example {TextFile.Quote(name)}; {Spelling.Advice(name, Names)}"
            );
        }
        if (Path.GetExtension(name).ToLowerInvariant() is not (".glb" or ".gltf"))
            return (Scene.Load(name, logger), false, false);

        return (ModelStage.Load(name, logger), false, true);
    }
}
