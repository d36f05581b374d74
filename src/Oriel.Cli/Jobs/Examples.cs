using Microsoft.Extensions.Logging;
using Oriel.Files;

namespace Oriel.Cli;

/// <summary>
/// Loads what the SCENE argument names: a scene file, a glTF model, or one of the examples that are built into the
/// tool.
/// </summary>
internal static class Examples
{
    public const string Demo = "demo";

    private static readonly string[] InSimulatedRoom = [Demo, "magic-door", "planets"];

    public static string[] Names { get; } = ListNames();

    /// <summary>Loads a scene. A file takes precedence over an example of the same name.</summary>
    /// <returns>
    /// The scene; whether it is an example that is set in the simulated room; and whether it holds only a model, which
    /// <see cref="ModelStage.Arrange"/> has yet to frame and light.
    /// </returns>
    public static (Scene Scene, bool UsesSimulatedRoom, bool IsBareModel) Load(string name, ILogger logger)
    {
        string? example = Array.Find(Names, known => known.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (example is not null && !File.Exists(name))
        {
            using var files = new EmbeddedFiles(typeof(Examples).Assembly);
            var scene = Scene.Load($"examples/{example}.json", logger);
            return (scene, UsesSimulatedRoom: InSimulatedRoom.Contains(example), IsBareModel: false);
        }

        bool looksLikePath = name.IndexOfAny(['.', '/', '\\']) >= 0;
        if (!looksLikePath && !Path.Exists(name))
        {
            throw new UsageException(
                $"there is no file or example {TextFile.Quote(name)}; {Spelling.Advice(name, Names)}"
            );
        }

        if (Path.GetExtension(name).ToLowerInvariant() is ".glb" or ".gltf")
            return (ModelStage.Load(name, logger), UsesSimulatedRoom: false, IsBareModel: true);

        return (Scene.Load(name, logger), UsesSimulatedRoom: false, IsBareModel: false);
    }

    private static string[] ListNames()
    {
        string[] resources = typeof(Examples).Assembly.GetManifestResourceNames();
        var scenes = resources.Where(path =>
            Path.GetDirectoryName(path) == "examples" && Path.GetExtension(path) == ".json"
        );
        return [.. scenes.Select(path => Path.GetFileNameWithoutExtension(path)).Order()];
    }
}
