namespace Oriel.Files;

/// <summary>Reads a scene file's grades and volumes. A LUT that is named twice is loaded once.</summary>
internal sealed class SceneGrading
{
    private readonly Dictionary<(string Path, bool? GreenUp), Lut> _luts = [];

    public void Read(JsonValue? json, Grading grading)
    {
        if (json is null) return;
        json.WithKeys(
            "exposure", "temperature", "tint", "contrast", "filter", "mixer", "lift", "gain", "gamma", "hue", "saturation", "curves",
            "vignette", "tonemap", "lut", "lutGreen", "lutStrength", "grain", "dither");
        grading.ExposureStops = json["exposure"]?.Number(-32, 32);
        grading.TemperatureKelvin = json["temperature"]?.Number(2000, 25000);
        grading.Tint = json["tint"]?.Number(-1, 1);
        grading.Contrast = json["contrast"]?.Number(0.25, 2);
        grading.Filter = json["filter"] is { IsText: true } hex ? hex.Color() : Channels(json["filter"], 0, 16);
        var mixer = json["mixer"]?.WithKeys("red", "green", "blue");
        (grading.MixRed, grading.MixGreen, grading.MixBlue) = (Weights(mixer?["red"]), Weights(mixer?["green"]), Weights(mixer?["blue"]));
        (grading.Lift, grading.Gain, grading.Gamma) = (Channels(json["lift"], -1, 1), Channels(json["gain"], 0, 16), Channels(json["gamma"], 0.25, 4));
        grading.HueDegrees = json["hue"]?.Number(-360, 360);
        grading.Saturation = json["saturation"]?.Number(0, 4);
        var curves = json["curves"]?.WithKeys("all", "red", "green", "blue");
        (grading.Curve, grading.RedCurve, grading.GreenCurve, grading.BlueCurve) = (Curve(curves?["all"]), Curve(curves?["red"]), Curve(curves?["green"]), Curve(curves?["blue"]));
        grading.Vignette = json["vignette"]?.Number(0, 1);
        grading.Tonemap = (Tonemap?)json["tonemap"]?.Choice("neutral", "aces", "agx", "none");
        bool? greenUp = json["lutGreen"] is { } green ? green.Choice("up", "down") == 0 : null;
        grading.Lut = json["lut"] is { } lut ? Load(lut.ExistingFile(), greenUp) : null;
        grading.LutStrength = json["lutStrength"]?.Number(0, 1);
        grading.Grain = json["grain"]?.Number(0, 1);
        grading.Dither = json["dither"]?.Flag();
    }

    public GradingVolume ReadVolume(JsonValue json)
    {
        json.WithKeys("name", "shape", "size", "position", "rotation", "priority", "weight", "blendDistance", "grading");
        var volume = new GradingVolume((VolumeShape)(json["shape"]?.Choice("global", "box", "sphere") ?? 0))
        {
            Priority = json["priority"]?.Whole(-1_000_000, 1_000_000) ?? 0,
            Weight = json["weight"]?.Number(0, 1) ?? 1,
            BlendMetres = json["blendDistance"]?.Number(0) ?? 0,
        };
        (volume.Position, volume.Rotation) = json.Pose();
        if (json["size"] is { } size)
        {
            if (volume.Shape == VolumeShape.Global) throw size.Error("a volume with a size needs a \"shape\": \"box\" or \"sphere\"");
            volume.Scale = size.IsNumber || volume.Shape == VolumeShape.Sphere ? new Vector3(size.Positive()) : new Vector3(size.Numbers(3, side => side.Positive()));
        }

        Read(json.Required("grading"), volume.Grading);
        return volume;
    }

    private Lut Load(string path, bool? greenUp) => _luts.TryGetValue((path, greenUp), out var lut) ? lut : _luts[(path, greenUp)] = Lut.Load(path, greenUp);

    private static Vector3? Weights(JsonValue? json) => json is null ? null : new Vector3(json.Numbers(3, item => item.Number(-4, 4)));

    /// <summary>One number for all three channels, or one for each.</summary>
    private static Vector3? Channels(JsonValue? json, double least, double most) =>
        json is null ? null : json.IsNumber ? new Vector3(json.Number(least, most)) : new Vector3(json.Numbers(3, item => item.Number(least, most)));

    private static ToneCurve? Curve(JsonValue? json)
    {
        if (json is null) return null;
        Vector2[] points = [.. json.Items().Select(point => new Vector2(point.Numbers(2, item => item.Number(0, 1))))];
        return ToneCurve.CanPassThrough(points)
            ? new ToneCurve(points)
            : throw json.Error("a curve needs two or more points [in, out], each to the right of the last");
    }
}
