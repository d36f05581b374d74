using System.Text.Json.Nodes;
using static Oriel.Files.Converters;

namespace Oriel.Files;

/// <summary>A space of a scene file: its surroundings, and the lists of what stands in it.</summary>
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

    private static readonly Converter<Background> Backgrounds = Either(
        PanoramaKeys.Converter.As(
            (panorama, _) => Background.FromPanorama(panorama),
            background => background.Panorama!
        ),
        PanoramaKeys.IsOne,
        background => background.Panorama is not null,
        Either(
            Word("passthrough").As((_, _) => Background.Passthrough, _ => 0),
            json => json.IsText && !json.Text().Trim().StartsWith('#'),
            background => background == Background.Passthrough,
            Color.As((color, _) => Background.FromColor(color), background => background.Color.AsVector3())
        )
    );

    /// <summary>The keys that the top level has too.</summary>
    public static KeyTable<Space> Contents { get; } =
        new("contents", Blank)
        {
            {
                "background",
                Backgrounds,
                space => space.Background,
                (space, background) => space.Background = background,
                "A colour, a panorama or \"passthrough\". Unless given, passthrough for the main space of a display that shows the real world, and else black."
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
                definitions => AnyOf(Color.Schema(definitions), PanoramaKeys.Converter.Schema(definitions)),
                WriteAmbient,
                ReadAmbient,
                "A colour for even light, or a panorama as the skylight. A space with no light of any kind gets a neutral studio light."
            },
            {
                "fog",
                Fog.Converter,
                space => space.Fog,
                (space, fog) => space.Fog = fog,
                "Even fog. It leaves the background alone."
            },
            Residents(
                    "lights",
                    LightKeys.Table,
                    Limits.Lights,
                    space => space.Lights,
                    (counts, _, homes, json) => counts.AddLights(homes, json),
                    "What lights the space."
                )
                .Select(WithoutStudioLight),
            Residents(
                "objects",
                ObjectKeys.Table,
                Limits.Objects,
                space => space.Objects,
                (counts, thing, homes, json) => counts.AddObjects(thing.Model, homes, json),
                "Models and shapes."
            ),
            Residents(
                "portals",
                PortalKeys.Table,
                Limits.Portals,
                space => space.Portals,
                (counts, _, homes, json) => counts.AddPortals(homes, json),
                "Surfaces that cut the real world, and may lead to a space."
            ),
        };

    private static KeyTable<Space> Table { get; } =
        new("space", Blank)
        {
            Contents,
            { "grading", GradingKeys.Table, space => space.Grading, "Settings that hold for this space alone." },
        };

    public static Converter<(string Name, Space Space)[]> Others { get; } = Map(Table.Converter);

    public static void ReadOthers(Scene scene, JsonValue spaces, ReadContext context)
    {
        foreach (var (json, space) in spaces.Members().Zip(scene.Spaces.Skip(1)))
        {
            Table.Fill(space, json, context);
        }
    }

    private static Space Blank() => new Scene().Main;

    private static JsonNode? WriteAmbient(Space space, WriteContext context) =>
        space.Ambient is { } color ? Color.Write(color, context) : null;

    private static void ReadAmbient(Space space, JsonValue json, ReadContext context)
    {
        if (!PanoramaKeys.IsOne(json))
        {
            space.Ambient = json.Color();
        }
        else
        {
            space.Skylight = space.Skylight is null
                ? PanoramaKeys.Converter.Read(json, context)
                : throw json.Error("the space has a \"skylight\", so this must be a colour");
        }
    }

    /// <summary>A list of lights that leaves the space with none asks for darkness.</summary>
    private static Key<Space> WithoutStudioLight(Key<Space> lights) =>
        lights with
        {
            Read = (space, json, context) =>
            {
                if (lights.Read(space, json, context) is { Lights: [], Skylight: null })
                    space.Ambient ??= Vector3.Zero;
                return space;
            },
        };

    /// <summary>A list of things that may stand in several spaces. Each is written in the first of them.</summary>
    private static KeyTable<Space> Residents<T>(
        string key,
        KeyTable<T> keys,
        int max,
        Func<Space, IList<T>> listOf,
        Action<SceneCounts, T, int, JsonValue> count,
        string meaning
    )
        where T : class
    {
        var converter = keys.Converter;
        return new(key, Blank) { { key, Entries(converter, max).Schema, Write, Read, meaning } };

        JsonNode? Write(Space space, WriteContext context) =>
            Entries(converter, max)
                .Write([.. listOf(space).OfType<T>().Where(thing => context.Homes[thing].First() == space)], context);

        void Read(Space lister, JsonValue list, ReadContext context) =>
            Entries(converter.As((thing, json) => House(thing, json, lister, context), thing => thing), max)
                .Read(list, context);

        T House(T thing, JsonValue json, Space lister, ReadContext context)
        {
            var homes = SpaceNames.HomesOf(json, lister, context);
            count(context.Counts, thing, homes.Length, json);
            foreach (var home in homes)
            {
                listOf(home).Add(thing);
            }
            return thing;
        }
    }
}
