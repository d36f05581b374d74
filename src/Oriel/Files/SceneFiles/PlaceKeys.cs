using static Oriel.Files.Converters;

namespace Oriel.Files;

/// <summary>The keys that place an object, a portal or a volume: its position, rotation and scale.</summary>
internal static class PlaceKeys
{
    public const string NameDescription = "For people and apps to know it by.";

    private const string PositionDescription = "In metres. +Y is up.";
    private const string RotationDescription = "A quaternion [x, y, z, w].";

    public static Converter<Vector3> Size { get; } = OneOrThree(Positive());

    public static Converter<Pose> Pose { get; } =
        new KeyTable<Pose>("pose", () => Oriel.Pose.Identity)
        {
            {
                "position",
                Converters.Vector,
                pose => pose.Position,
                (pose, position) => pose with { Position = position },
                PositionDescription
            },
            {
                "rotation",
                Rotation,
                pose => pose.Rotation,
                (pose, rotation) => pose with { Rotation = rotation },
                RotationDescription
            },
        }.Converter;

    /// <summary>
    /// Returns the rows to include in the table of a placed item. They must follow its "size" key, which "scale"
    /// multiplies. <paramref name="writesScaleAsSize"/> tells whether "size" holds all of an item's scale.
    /// </summary>
    public static KeyTable<T> Of<T>(Predicate<T> writesScaleAsSize)
        where T : Placed =>
        // The table that includes these rows supplies the blank item.
        new("place", blank: () => null!)
        {
            {
                "position",
                Converters.Vector,
                item => item.Position,
                (item, position) => item.Position = position,
                PositionDescription
            },
            {
                "rotation",
                Rotation,
                item => item.Rotation,
                (item, rotation) => item.Rotation = rotation,
                RotationDescription
            },
            {
                "scale",
                OneOrThree(Number()),
                item => writesScaleAsSize(item) ? Vector3.One : item.Scale,
                (item, scale) => item.Scale *= scale,
                "One number, or one for each of its own axes."
            },
            {
                "enabled",
                Bool,
                item => item.Enabled,
                (item, on) => item.Enabled = on,
                "If false, it is treated as if it were not there."
            },
        };

    /// <summary>Whether a scale can be written as a "size", which must be positive on every axis.</summary>
    public static bool CanBeSize(Vector3 scale) =>
        Vector3.GreaterThanAll(scale, new Vector3((float)JsonValue.MinPositive));
}
