namespace Oriel.Files;

/// <summary>Reads how a scene file's spaces are lit: lights, ambient light, background and fog. A panorama that is named twice is loaded once.</summary>
internal sealed class SceneLighting
{
    private readonly Dictionary<string, Panorama> _panoramas = [];

    public void Read(JsonValue json, Space space)
    {
        if (json["background"] is { } background) space.Background = ReadBackground(background);
        if (json["ambient"] is { } sky && NamesPanorama(sky)) space.Skylight = ReadPanorama(sky);
        else space.Ambient = json["ambient"]?.Color() ?? (json["lights"] is null ? null : Vector3.Zero);
        if (json["fog"]?.WithKeys("color", "density") is not { } fog) return;
        var usual = new Fog();
        space.Fog = new Fog { Color = fog["color"]?.Color() ?? usual.Color, DensityPerMetre = fog["density"]?.Number(0, 1000) ?? usual.DensityPerMetre };
    }

    public static Light ReadLight(JsonValue json)
    {
        json.WithKeys("name", "type", "color", "intensity", "position", "direction", "range", "innerCone", "outerCone", "shadows", "spaces");
        var light = new Light((LightType)json.Required("type").Choice("directional", "point", "spot"))
        {
            Color = json["color"]?.Color() ?? Vector3.One,
            Intensity = json["intensity"]?.Number(0, 1e9) ?? 1,
            Position = json["position"]?.Vector() ?? default,
            RangeMetres = json["range"]?.Positive() ?? float.PositiveInfinity,
            OuterConeDegrees = json["outerCone"]?.Positive(90) ?? 45,
            CastsShadows = json["shadows"]?.Flag() ?? false,
        };
        light.InnerConeDegrees = json["innerCone"]?.Number(0, light.OuterConeDegrees) ?? 0;
        if (json["direction"] is { } direction) light.Direction = direction.Vector().LengthSquared() > 1e-24f ? direction.Vector() : throw direction.Error("a direction cannot be zero");
        return light;
    }

    private static bool NamesPanorama(JsonValue json) => json.IsObject || (json.IsText && json.Text().Contains('.'));

    private Background ReadBackground(JsonValue json)
    {
        if (NamesPanorama(json)) return Background.FromPanorama(ReadPanorama(json));
        if (!json.IsText || json.Text().Trim().StartsWith('#')) return Background.FromColor(json.Color());
        json.Choice("passthrough");
        return Background.Passthrough;
    }

    private Panorama ReadPanorama(JsonValue json)
    {
        string path = (json.IsObject ? json.WithKeys("panorama", "intensity", "yaw").Required("panorama") : json).ExistingFile(), key = Path.GetFullPath(path);
        if (!_panoramas.TryGetValue(key, out var panorama)) _panoramas[key] = panorama = Panorama.Load(path);
        return json.IsObject ? panorama with { Intensity = json["intensity"]?.Number(0, 1e6) ?? 1, YawDegrees = json["yaw"]?.Number() ?? 0 } : panorama;
    }
}
