namespace Oriel.Files;

/// <summary>Reads the lights of KHR_lights_punctual.</summary>
internal static class GltfLights
{
    private const double MaxIntensity = 1e12;
    private const float DefaultOuterConeDegrees = 45;

    public static Light Read(GltfFile file, JsonValue reference)
    {
        var lights = GltfFile.Extension(file.Root, "KHR_lights_punctual")?["lights"]?.Items() ?? [];
        var json = lights[GltfFile.IndexIn(lights.Count, "lights", reference)];
        var type = (LightType)json.Required("type").Choice("directional", "point", "spot");
        return new Light(type)
        {
            Color = json["color"]?.Color() ?? Vector3.One,
            Intensity = json["intensity"]?.Number(0, MaxIntensity) ?? 1,
            RangeMetres = ReadRange(json),
            InnerConeDegrees = ReadConeDegrees(json, "innerConeAngle") ?? 0,
            OuterConeDegrees = ReadConeDegrees(json, "outerConeAngle") ?? DefaultOuterConeDegrees,
            CastsShadows = GltfFile.IsOn(GltfFile.Extras(json)?["shadows"]),
        };
    }

    /// <summary>Reads a light's range. One that is absent or 0 is infinite.</summary>
    private static float ReadRange(JsonValue light)
    {
        float range = light["range"]?.Number(0, GltfFile.MaxMagnitude) ?? 0;
        return range > 0 ? range : float.PositiveInfinity;
    }

    private static float? ReadConeDegrees(JsonValue light, string key) =>
        light["spot"]?[key] is { } radians ? Math.Clamp(float.RadiansToDegrees(radians.Number()), 0, 90) : null;
}
