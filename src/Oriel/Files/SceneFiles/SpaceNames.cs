using System.Text.Json.Nodes;

namespace Oriel.Files;

/// <summary>How a scene file refers to its spaces.</summary>
internal static class SpaceNames
{
    public static Converter<Space> One { get; } =
        new(
            (json, context) => Find(json, context.Scene),
            (space, context) => NameOf(space, context),
            Converters.Text.Schema
        );

    private static Converter<Space[]> Several { get; } = Converters.List(One, max: Limits.Spaces);

    /// <summary>
    /// Every space is named before anything else is read, so that a portal can lead to one that comes later.
    /// </summary>
    public static Scene Declare(JsonValue root, ReadContext context)
    {
        var scene = context.Scene;
        var spaces = root["spaces"]?.NamedMembers() ?? [];
        if (spaces.Count >= Limits.Spaces)
        {
            throw root.Required("spaces")
                .Error($"with the main one there are {spaces.Count + 1} spaces, and the limit is {Limits.Spaces}");
        }
        foreach (var space in spaces)
        {
            if (space.Key == "")
                throw space.Error("a space needs a name");
            if (space.Key == scene.Main.Name)
                throw space.Error("\"main\" is the top level, so it cannot be listed here");
            scene.AddSpace(space.Key);
        }

        return scene;
    }

    /// <summary>The key of an object, a light or a portal that stands in several spaces.</summary>
    public static KeyTable<T> Homes<T>()
        where T : class =>
        new("homes", () => null!)
        {
            {
                "spaces",
                Several.Schema,
                WriteHomes,
                (_, _, _) => { },
                "The spaces that it stands in, in place of the one that lists it."
            },
        };

    /// <summary>Those that an entry lists, or else the one that it is in.</summary>
    public static Space[] HomesOf(JsonValue entry, Space lister, ReadContext context) =>
        entry["spaces"] is { } names ? [.. Several.Read(names, context).Distinct()] : [lister];

    public static string Advice(string name, Scene scene) =>
        Spelling.Advice(name, [.. scene.Spaces.Select(space => space.Name)]);

    private static JsonNode? WriteHomes(object thing, WriteContext context) =>
        context.Homes[thing].ToArray() is not { Length: > 1 } homes ? null
        : homes.CountBy(home => home).FirstOrDefault(home => home.Value > 1).Key is { } twice
            ? throw context.Refusal($"the space {TextFile.Quote(twice.Name)} holds one {thing.GetType().Name} twice")
        : Several.Write(homes, context);

    private static string NameOf(Space space, WriteContext context) =>
        context.Scene is null || context.Scene == space.Scene
            ? space.Name
            : throw context.Refusal($"a portal leads to the space {TextFile.Quote(space.Name)} of another scene");

    private static Space Find(JsonValue json, Scene scene)
    {
        string name = json.Text();
        return scene.FindSpace(name)
            ?? (
                Spelling.IndexOfName(name, scene.Spaces.Select(space => space.Name)) is >= 0 and var alike
                    ? scene.Spaces[alike]
                    : throw json.Error($"there is no space {TextFile.Quote(name)}; {Advice(name, scene)}")
            );
    }
}
