using static Oriel.Files.Converters;

namespace Oriel.Files;

/// <summary>The keys that say where a thing is.</summary>
internal static class PlaceKeys
{
    public const string NameMeaning = "For people and apps to know it by.";

    private const string PositionMeaning = "In metres. +Y is up.";
    private const string RotationMeaning = "A quaternion [x, y, z, w].";

    public static Converter<Vector3> Size { get; } = OneOrThree(Positive());

    public static Converter<Pose> Pose { get; } =
        new KeyTable<Pose>("pose", () => Oriel.Pose.Identity)
        {
            {
                "position",
                Converters.Vector,
                pose => pose.Position,
                (pose, position) => pose with { Position = position },
                PositionMeaning
            },
            {
                "rotation",
                Rotation,
                pose => pose.Rotation,
                (pose, rotation) => pose with { Rotation = rotation },
                RotationMeaning
            },
        }.Converter;

    /// <summary>
    /// They come after "size", which "scale" multiplies. <paramref name="isSized"/> tells whether that key says all of
    /// a thing's scale.
    /// </summary>
    public static KeyTable<T> Of<T>(Predicate<T> isSized)
        where T : Placed =>
        new("place", () => null!)
        {
            {
                "position",
                Converters.Vector,
                thing => thing.Position,
                (thing, position) => thing.Position = position,
                PositionMeaning
            },
            {
                "rotation",
                Rotation,
                thing => thing.Rotation,
                (thing, rotation) => thing.Rotation = rotation,
                RotationMeaning
            },
            {
                "scale",
                OneOrThree(Number()),
                thing => isSized(thing) ? Vector3.One : thing.Scale,
                (thing, scale) => thing.Scale *= scale,
                "One number, or one for each of its own axes."
            },
            {
                "enabled",
                Flag,
                thing => thing.Enabled,
                (thing, on) => thing.Enabled = on,
                "If false, it is treated as if it were not there."
            },
        };

    public static bool CanBeSize(Vector3 scale) =>
        Vector3.GreaterThanAll(scale, new Vector3((float)JsonValue.MinPositive));
}
