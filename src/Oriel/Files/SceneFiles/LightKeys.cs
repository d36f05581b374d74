using static Oriel.Files.Converters;

namespace Oriel.Files;

/// <summary>The keys of a light in a scene file.</summary>
internal static class LightKeys
{
    /// <summary>Lets an inner cone equal the outer one, although that has been rounded to a float.</summary>
    private const double ConeToleranceDegrees = 1e-5;

    private static readonly Converter<LightType> Type = Choice<LightType>();

    public static KeyTable<Light> Table { get; } =
        new KeyTable<Light>("light", () => new Light(LightType.Point))
        {
            { "name", Text, light => light.Name, (light, name) => light.Name = name, PlaceKeys.NameDescription },
            { "type", Type, light => light.Type, "Parallel rays; from one place in all directions; or in a cone." },
            {
                "color",
                Color,
                light => light.Color,
                (light, color) => light.Color = color,
                "Linear [r, g, b], or sRGB \"#rrggbb\"."
            },
            {
                "intensity",
                Number(0, 1e9),
                light => light.Intensity,
                (light, intensity) => light.Intensity = intensity,
                "Lux for a directional light, candela for the others."
            },
            {
                "position",
                Converters.Vector,
                light => light.Position,
                (light, position) => light.Position = position,
                "Where a point or spot light is, in metres."
            },
            {
                "direction",
                Direction,
                light => light.Direction,
                (light, direction) => light.Direction = direction,
                "The way that the light travels, of any length."
            },
            {
                "range",
                Positive(),
                light => light.RangeMetres,
                (light, metres) => light.RangeMetres = metres,
                "Where it has faded to nothing, in metres: infinite unless given."
            },
            {
                "outerCone",
                Positive(90),
                light => light.OuterConeDegrees,
                (light, degrees) => light.OuterConeDegrees = degrees,
                "The angle from a spot light's axis at which it ends, in degrees."
            },
            {
                "innerCone",
                Number(0, 90).Schema,
                (light, _) => light.InnerConeDegrees,
                ReadInnerCone,
                "The angle at which it starts to fade: at most outerCone."
            },
            {
                "shadows",
                Bool,
                light => light.CastsShadows,
                (light, on) => light.CastsShadows = on,
                "Whether it casts shadows."
            },
            SpaceNames.SpacesKey<Light>(),
        }
            .Requiring("type")
            .CreatedBy(Create);

    private static Light Create(JsonValue json, ReadContext context) => new(Type.Read(json.Required("type"), context));

    private static void ReadInnerCone(Light light, JsonValue json, ReadContext context) =>
        light.InnerConeDegrees = json.Number(0, light.OuterConeDegrees + ConeToleranceDegrees);
}
