using System.Text.Json.Nodes;

namespace Oriel.Files;

/// <summary>Resolves the names by which a scene file refers to its spaces.</summary>
internal static class SpaceNames
{
    /// <summary>A space, by its name.</summary>
    public static Converter<Space> Converter { get; } = new(ReadName, WriteName, Converters.Text.Schema);

    private static Converter<Space[]> SpaceList { get; } = Converters.List(Converter, max: Limits.Spaces);

    /// <summary>
    /// Creates every space, empty, before anything else is read, so that a portal can lead to one that comes later.
    /// </summary>
    public static Scene Declare(JsonValue root, ReadContext context)
    {
        var scene = context.Scene;
        if (root["spaces"] is not { } json)
            return scene;

        var spaces = json.NamedMembers();
        if (spaces.Count >= Limits.Spaces)
        {
            throw json.Error(
                $"with the main one there are {spaces.Count + 1} spaces, and the limit is {Limits.Spaces}"
            );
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

    /// <summary>Returns the "spaces" key, by which an object, a light or a portal is put in several spaces.</summary>
    public static Key<T> SpacesKey<T>()
        where T : class =>
        new(
            "spaces",
            "The spaces that it stands in, in place of the one that lists it.",
            Read: (item, _, _) => item, // SpacesOf reads it.
            Write: WriteSpaces,
            Schema: SpaceList.Schema
        );

    /// <summary>Returns the spaces that an item's "spaces" key names, or else the one in which it is listed.</summary>
    public static Space[] SpacesOf(JsonValue item, Space listedIn, ReadContext context) =>
        item["spaces"] is { } names ? [.. SpaceList.Read(names, context).Distinct()] : [listedIn];

    /// <summary>Returns the end of a message about an unknown space, as <see cref="Spelling.Advice"/> does.</summary>
    public static string Advice(string name, Scene scene) =>
        Spelling.Advice(name, [.. scene.Spaces.Select(space => space.Name)]);

    private static JsonNode? WriteSpaces(object item, WriteContext context)
    {
        Space[] spaces = [.. context.SpacesOf[item]];
        if (spaces.Length <= 1)
            return null;

        foreach (var (space, count) in spaces.CountBy(space => space))
        {
            if (count > 1)
                throw context.Error($"the space {TextFile.Quote(space.Name)} holds one {item.GetType().Name} twice");
        }

        return SpaceList.Write(spaces, context);
    }

    private static JsonNode? WriteName(Space space, WriteContext context)
    {
        if (context.Scene is not null && context.Scene != space.Scene)
            throw context.Error($"a portal leads to the space {TextFile.Quote(space.Name)} of another scene");

        return space.Name;
    }

    private static Space ReadName(JsonValue json, ReadContext context)
    {
        var scene = context.Scene;
        string name = json.Text();
        if (scene.FindSpace(name) is { } exactMatch)
            return exactMatch;

        int index = Spelling.IndexOfName(name, scene.Spaces.Select(space => space.Name));
        if (index < 0)
            throw json.Error($"there is no space {TextFile.Quote(name)}; {Advice(name, scene)}");

        return scene.Spaces[index];
    }
}
