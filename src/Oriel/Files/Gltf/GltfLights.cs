namespace Oriel.Files;

/// <summary>Reads the lights of KHR_lights_punctual.</summary>
internal static class GltfLights
{
    public static Light Read(GltfFile file, JsonValue reference)
    {
        var lights = GltfFile.Extension(file.Root, "KHR_lights_punctual")?["lights"]?.Items() ?? [];
        var json = lights[GltfFile.IndexIn(lights.Count, "lights", reference)];
        return new Light((LightType)json.Required("type").Choice("directional", "point", "spot"))
        {
            Color = json["color"]?.Color() ?? Vector3.One,
            Intensity = json["intensity"]?.Number(0, 1e12) ?? 1,
            RangeMetres = json["range"]?.Number(0, 1e15) is > 0 and var range ? range : float.PositiveInfinity,
            InnerConeDegrees = Cone("innerConeAngle") ?? 0,
            OuterConeDegrees = Cone("outerConeAngle") ?? 45,
            CastsShadows = GltfPortals.IsOn(json["extras"] is { IsObject: true } extras ? extras["shadows"] : null),
        };

        float? Cone(string key) =>
            json["spot"]?[key] is { } radians ? Math.Clamp(float.RadiansToDegrees(radians.Number()), 0, 90) : null;
    }
}
