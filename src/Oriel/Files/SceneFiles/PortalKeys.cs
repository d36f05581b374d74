using static Oriel.Files.Converters;

namespace Oriel.Files;

/// <summary>
/// A portal in a scene file, and the keys that it shares with a room's windows and with a portal in a model.
/// </summary>
internal static class PortalKeys
{
    private const string ToMeaning = "The space that it shows. Without it, it only cuts the real world.";

    private static readonly Converter<Vector2> Size = Two(Positive());

    public static KeyTable<Portal> Cut { get; } =
        new("cut", Blank)
        {
            {
                "strength",
                Number(0, 1),
                portal => portal.Strength,
                (portal, strength) => portal.Strength = strength,
                "How fully the real world is cut. 0 is ordinary occlusion."
            },
            {
                "margin",
                Number(0, 1),
                portal => portal.Margin,
                (portal, margin) => portal.Margin = margin,
                "Real things that are nearer by more than this share of its distance still hide what is behind it."
            },
            {
                "bypass",
                Word<PortalBypass>(),
                portal => portal.Bypass,
                (portal, bypass) => portal.Bypass = bypass,
                "Which real things it sees past: those at it and behind it, or a hand in front too."
            },
            {
                "glass",
                Number(0, 1),
                portal => portal.Glass,
                (portal, glass) => portal.Glass = glass,
                "Above 0, a rippled pane fills the opening."
            },
        };

    public static KeyTable<Portal> Table { get; } =
        new KeyTable<Portal>("portal", Blank)
        {
            { "name", Text, portal => portal.Name, (portal, name) => portal.Name = name, PlaceKeys.NameMeaning },
            {
                "size",
                Size.OrUnset(),
                portal =>
                    portal.Model is null ? new Vector2(portal.Surface.ToPortal.M11, portal.Surface.ToPortal.M22) : null,
                "The width and height of a rectangle whose front is +Z, in metres."
            },
            {
                "model",
                AssetConverters.Model,
                portal => portal.Model,
                "A .gltf or .glb file, the fronts of whose triangles are the portal. To lead anywhere, they must be flat."
            },
            PlaceKeys.Of<Portal>(_ => false),
            { "to", SpaceNames.One, portal => portal.To, (portal, space) => portal.To = space, ToMeaning },
            {
                "exit",
                PlaceKeys.Pose.OrUnset(),
                portal => portal.Exit,
                (portal, exit) => portal.Exit = exit,
                "Where a ray comes out: it leaves this pose as it met the portal."
            },
            { "mirror", Flag, portal => portal.Mirror, (portal, on) => portal.Mirror = on, "Reflects the ray." },
            Cut,
            SpaceNames.Homes<Portal>(),
        }
            .WithEither("size", "model", needsOne: true)
            .CreatedBy(Create);

    public static KeyTable<RoomWindows> Windows { get; } =
        new("windows", () => new RoomWindows())
        {
            { "to", SpaceNames.One, windows => windows.To, (windows, space) => windows.To = space, ToMeaning },
            { Cut, windows => windows.Template },
            {
                "doors",
                Flag,
                windows => windows.Doors,
                (windows, on) => windows.Doors = on,
                "Whether the doors become portals too."
            },
            {
                "find",
                Flag,
                windows => windows.Find,
                (windows, on) => windows.Find = on,
                "Looks for windows in the real depth while there is no scan."
            },
        };

    public static Portal Rectangle(JsonValue size, ReadContext context)
    {
        var sides = Size.Read(size, context);
        return new Portal(sides.X, sides.Y);
    }

    public static Portal OfModel(Model model, JsonValue json, bool isMirror, ReadContext context)
    {
        var asker = json["model"] ?? json;
        if (!model.HasPortalSurface)
            context.Counts.AddPortalSurface(model, asker);
        var portal = new Portal(model);
        return portal.Surface.IsFlat || !(isMirror || json["to"] is not null || json["exit"] is not null)
            ? portal
            : throw asker.Error(
                "the mesh is not flat, and a portal that leads somewhere must be; flatten it, or leave out \"to\", \"exit\" and \"mirror\""
            );
    }

    private static Portal Blank() => new(1, 1);

    private static Portal Create(JsonValue json, ReadContext context)
    {
        if (json["model"] is not { } name)
            return Rectangle(json.Required("size"), context);
        var portal = OfModel(AssetConverters.Model.Read(name, context), json, json["mirror"]?.Flag() ?? false, context);
        if (portal.Surface.IsEmpty)
            context.Warn(name, "the model has no triangles, and is skipped");
        return portal;
    }
}
