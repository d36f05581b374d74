using System.Text.Json.Nodes;
using static Oriel.Files.Converters;

namespace Oriel.Files;

/// <summary>
/// The keys of a space in a scene file: its surroundings, and its lists of lights, objects and portals.
/// </summary>
internal static class SpaceKeys
{
    private static readonly KeyTable<Fog> Fog = new("fog", () => new Fog())
    {
        { "color", Color, fog => fog.Color, (fog, color) => fog with { Color = color }, "What far things fade to." },
        {
            "density",
            Number(0, 1000),
            fog => fog.DensityPerMetre,
            (fog, density) => fog with { DensityPerMetre = density },
            "Of the light that travels d metres, exp(-density d) arrives."
        },
    };

    private static readonly Converter<Background> PassthroughOrColor = Either(
        first: Choice("passthrough").As((_, _) => Background.Passthrough, _ => 0),
        readsAsFirst: json => json.IsText && !json.Text().Trim().StartsWith('#'),
        writesAsFirst: background => background == Background.Passthrough,
        second: Color.As((color, _) => Background.FromColor(color), background => background.Color.AsVector3())
    );

    private static readonly Converter<Background> PanoramaBackground = PanoramaKeys.Converter.As(
        (panorama, _) => Background.FromPanorama(panorama),
        background => background.Panorama!
    );

    private static readonly Converter<Background> AnyBackground = Either(
        first: PanoramaBackground,
        readsAsFirst: PanoramaKeys.IsPanorama,
        writesAsFirst: background => background.Panorama is not null,
        second: PassthroughOrColor
    );

    private static readonly Key<Space> Lights = ItemListKey(
        "lights",
        LightKeys.Table,
        Limits.Lights,
        listOf: space => space.Lights,
        count: (counts, _, spaceCount, json) => counts.AddLights(spaceCount, json),
        "What lights the space."
    );

    private static readonly Key<Space> Objects = ItemListKey(
        "objects",
        ObjectKeys.Table,
        Limits.Objects,
        listOf: space => space.Objects,
        count: (counts, item, spaceCount, json) => counts.AddObjects(item.Model, spaceCount, json),
        "Models and shapes."
    );

    private static readonly Key<Space> Portals = ItemListKey(
        "portals",
        PortalKeys.Table,
        Limits.Portals,
        listOf: space => space.Portals,
        count: (counts, _, spaceCount, json) => counts.AddPortals(spaceCount, json),
        "Surfaces that cut the real world, and may lead to a space."
    );

    /// <summary>The keys that the file's top level has too, for the main space.</summary>
    public static KeyTable<Space> Contents { get; } =
        new("contents", Blank)
        {
            {
                "background",
                AnyBackground,
                space => space.Background,
                (space, background) => space.Background = background,
                "A colour, a panorama or \"passthrough\". "
                    + "Unless given, passthrough for the main space of a display that shows the real world, "
                    + "and else black."
            },
            {
                "skylight",
                PanoramaKeys.Converter,
                space => space.Skylight,
                (space, panorama) => space.Skylight = panorama,
                "A panorama that lights the space, beside the ambient colour."
            },
            {
                "ambient",
                AmbientSchema,
                WriteAmbient,
                ReadAmbient,
                "A colour for even light, or a panorama as the skylight. "
                    + "A space with no light of any kind gets a neutral studio light."
            },
            {
                "fog",
                Fog.Converter,
                space => space.Fog,
                (space, fog) => space.Fog = fog,
                "Even fog. It leaves the background alone."
            },
            Lights with
            {
                Read = ReadLights,
            },
            Objects,
            Portals,
        };

    private static KeyTable<Space> Table { get; } =
        new("space", Blank)
        {
            Contents,
            { "grading", GradingKeys.Table, space => space.Grading, "Settings that hold for this space alone." },
        };

    /// <summary>Every space but the main one, by name.</summary>
    public static Converter<(string Name, Space Space)[]> OtherSpaces { get; } = Map(Table.Converter);

    public static JsonNode? WriteOtherSpaces(Scene scene, WriteContext context) =>
        OtherSpaces.Write([.. scene.Spaces.Skip(1).Select(space => (space.Name, space))], context);

    /// <summary>Fills in the spaces that <see cref="SpaceNames.Declare"/> has created, in the same order.</summary>
    public static void ReadOtherSpaces(Scene scene, JsonValue spaces, ReadContext context)
    {
        foreach (var (json, space) in spaces.Members().Zip(scene.Spaces.Skip(1)))
        {
            Table.Fill(space, json, context);
        }
    }

    private static Space Blank() => new Scene().Main;

    private static JsonObject AmbientSchema(JsonObject definitions) =>
        SchemaParts.AnyOf(Color.Schema(definitions), PanoramaKeys.Converter.Schema(definitions));

    private static JsonNode? WriteAmbient(Space space, WriteContext context) =>
        space.Ambient is { } color ? Color.Write(color, context) : null;

    private static void ReadAmbient(Space space, JsonValue json, ReadContext context)
    {
        if (!PanoramaKeys.IsPanorama(json))
        {
            space.Ambient = json.Color();
            return;
        }

        if (space.Skylight is not null)
            throw json.Error("the space has a \"skylight\", so this must be a colour");

        space.Skylight = PanoramaKeys.Converter.Read(json, context);
    }

    private static Space ReadLights(Space space, JsonValue json, ReadContext context)
    {
        Lights.Read(space, json, context);

        // A list that leaves the space with no light asks for darkness. A black ambient turns the studio light off.
        if (space is { Lights: [], Skylight: null })
            space.Ambient ??= Vector3.Zero;
        return space;
    }

    /// <summary>
    /// Makes the key for a list of lights, objects or portals. An item may be in several spaces, and is then written
    /// in the first of them. <paramref name="count"/> counts an item that is in so many spaces against the limits.
    /// </summary>
    private static Key<Space> ItemListKey<T>(
        string name,
        KeyTable<T> keys,
        int max,
        Func<Space, IList<T>> listOf,
        Action<SceneCounts, T, int, JsonValue> count,
        string description
    )
        where T : class
    {
        var itemConverter = keys.Converter;
        var listConverter = ListSkippingNulls(itemConverter, max);
        return new Key<Space>(name, description, Read, Write, listConverter.Schema);

        JsonNode? Write(Space space, WriteContext context)
        {
            var ownItems = listOf(space).OfType<T>().Where(item => context.SpacesOf[item].First() == space);
            return listConverter.Write([.. ownItems], context);
        }

        Space Read(Space listedIn, JsonValue list, ReadContext context)
        {
            // Each item is added as soon as it is read, so that a limit is reported at the item that passes it.
            var adding = itemConverter.As((item, json) => AddToSpaces(item, json, listedIn, context), item => item);
            ListSkippingNulls(adding, max).Read(list, context);
            return listedIn;
        }

        T AddToSpaces(T item, JsonValue json, Space listedIn, ReadContext context)
        {
            var spaces = SpaceNames.SpacesOf(json, listedIn, context);
            count(context.Counts, item, spaces.Length, json);
            foreach (var space in spaces)
            {
                listOf(space).Add(item);
            }

            return item;
        }
    }
}
