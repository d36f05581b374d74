using static Oriel.Files.Converters;

namespace Oriel.Files;

/// <summary>
/// The keys of a portal in a scene file. A room's windows and the portals in glTF models share some of them.
/// </summary>
internal static class PortalKeys
{
    private const string ToDescription = "The space that it shows. Without it, it only cuts the real world.";

    private static readonly Converter<Vector2> Size = Pair(Positive());

    /// <summary>The keys for how a portal cuts the real world, which every kind of portal has.</summary>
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
                Choice<PortalBypass>(),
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
            { "name", Text, portal => portal.Name, (portal, name) => portal.Name = name, PlaceKeys.NameDescription },
            {
                "size",
                Size.Optional(),
                RectangleSizeOf,
                "The width and height of a rectangle whose front is +Z, in metres."
            },
            {
                "model",
                AssetConverters.Model,
                portal => portal.Model,
                "A .gltf or .glb file, the fronts of whose triangles are the portal. "
                    + "To lead anywhere, they must be flat."
            },
            PlaceKeys.Of<Portal>(writesScaleAsSize: _ => false),
            { "to", SpaceNames.Converter, portal => portal.To, (portal, space) => portal.To = space, ToDescription },
            {
                "exit",
                PlaceKeys.Pose.Optional(),
                portal => portal.Exit,
                (portal, exit) => portal.Exit = exit,
                "Where a ray comes out: it leaves this pose as it met the portal."
            },
            { "mirror", Bool, portal => portal.Mirror, (portal, on) => portal.Mirror = on, "Reflects the ray." },
            Cut,
            SpaceNames.SpacesKey<Portal>(),
        }
            .WithExclusiveKeys("size", "model", needsOne: true)
            .CreatedBy(Create);

    public static KeyTable<RoomWindows> Windows { get; } =
        new("windows", () => new RoomWindows())
        {
            {
                "to",
                SpaceNames.Converter,
                windows => windows.To,
                (windows, space) => windows.To = space,
                ToDescription
            },
            { Cut, windows => windows.Template },
            {
                "doors",
                Bool,
                windows => windows.Doors,
                (windows, on) => windows.Doors = on,
                "Whether the doors become portals too."
            },
            {
                "find",
                Bool,
                windows => windows.Find,
                (windows, on) => windows.Find = on,
                "Looks for windows in the real depth while there is no scan."
            },
        };

    public static Portal CreateRectangle(JsonValue size, ReadContext context)
    {
        var sides = Size.Read(size, context);
        return new Portal(sides.X, sides.Y);
    }

    /// <summary>
    /// Makes a portal of a model's triangles. <paramref name="json"/> is the object with the portal's keys.
    /// </summary>
    public static Portal CreateFromModel(Model model, JsonValue json, bool isMirror, ReadContext context)
    {
        var requester = json["model"] ?? json;
        if (!model.HasPortalSurface)
            context.Counts.AddPortalSurface(model, requester);

        var portal = new Portal(model);
        bool leadsSomewhere = isMirror || json["to"] is not null || json["exit"] is not null;
        if (!portal.Surface.IsFlat && leadsSomewhere)
        {
            throw requester.Error(
                "the mesh is not flat, and a portal that leads somewhere must be; "
                    + "flatten it, or leave out \"to\", \"exit\" and \"mirror\""
            );
        }

        return portal;
    }

    private static Portal Blank() => new(1, 1);

    private static Portal Create(JsonValue json, ReadContext context)
    {
        if (json["model"] is not { } name)
            return CreateRectangle(json.Required("size"), context);

        var model = AssetConverters.Model.Read(name, context);
        bool isMirror = json["mirror"]?.Bool() ?? false;
        var portal = CreateFromModel(model, json, isMirror, context);
        if (portal.Surface.IsEmpty)
            context.Warn(name, "the model has no triangles, and is skipped");
        return portal;
    }

    /// <summary>
    /// Returns a rectangular portal's width and height, which are the scale of its surface's transform.
    /// </summary>
    private static Vector2? RectangleSizeOf(Portal portal) =>
        portal.Model is null ? new Vector2(portal.Surface.ToPortal.M11, portal.Surface.ToPortal.M22) : null;
}
