namespace Oriel.Files;

/// <summary>Reads the options that a portal has both in a scene file and in a model.</summary>
internal static class PortalOptions
{
    public static readonly string[] Keys = ["strength", "margin", "bypass", "to", "glass"];

    public static Portal Rectangle(JsonValue size)
    {
        float[] sides = size.Numbers(2, side => side.Positive());
        return new Portal(sides[0], sides[1]);
    }

    /// <summary>Where it leads is left to the caller, who knows the spaces.</summary>
    public static void Read(JsonValue json, Portal portal, bool mirror)
    {
        if (!portal.Surface.IsFlat && (mirror || json["to"] is not null || json["exit"] is not null))
            throw (json["model"] ?? json).Error("the mesh is not flat, and a portal that leads somewhere must be; flatten it, or leave out \"to\", \"exit\" and \"mirror\"");
        portal.Mirror = mirror;
        portal.Strength = json["strength"]?.Number(0, 1) ?? portal.Strength;
        portal.Margin = json["margin"]?.Number(0, 1) ?? portal.Margin;
        portal.Bypass = (PortalBypass)(json["bypass"]?.Choice("behind", "always") ?? 0);
        portal.Glass = json["glass"]?.Number(0, 1) ?? 0;
    }
}
