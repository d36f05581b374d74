namespace Oriel.Cli;

/// <summary>
/// The environment map of a photographer's studio: grey walls, a darker floor, and three soft boxes for metals to
/// reflect.
/// </summary>
internal static class StudioPanorama
{
    private const int HeightPixels = 128;
    private const int WidthPixels = 2 * HeightPixels;

    private const float HorizonRadiance = 0.3f;

    /// <summary>How much brighter the zenith is than the horizon, and how much darker the floor.</summary>
    private const float ZenithGain = 0.15f;

    /// <summary>
    /// A soft box reaches full brightness within one over this, in the cosine of the angle from its centre.
    /// </summary>
    private const float EdgeSharpness = 50;

    private static readonly SoftBox Key = new(
        Direction: new(-0.5f, 0.65f, 0.6f),
        EdgeCosine: 0.93f,
        Radiance: new(3.4f, 3.2f, 2.9f)
    );
    private static readonly SoftBox Fill = new(
        Direction: new(0.9f, 0.15f, 0.4f),
        EdgeCosine: 0.94f,
        Radiance: new(1.3f, 1.45f, 1.7f)
    );
    private static readonly SoftBox Rim = new(
        Direction: new(0.2f, 0.6f, -0.8f),
        EdgeCosine: 0.96f,
        Radiance: new(2.5f)
    );

    public static Panorama Create() => new(RadiancePicture.Of(WidthPixels, HeightPixels, RadianceAt));

    private static Vector3 RadianceAt(int x, int y)
    {
        // The image is equirectangular, so its height spans half a turn.
        var (sinYaw, cosYaw) = float.SinCosPi((x + 0.5f) / HeightPixels - 1);
        var (horizontal, up) = float.SinCosPi((y + 0.5f) / HeightPixels);
        var ray = new Vector3(horizontal * sinYaw, up, -horizontal * cosYaw);

        var walls = new Vector3(HorizonRadiance + ZenithGain * up);
        return walls + Key.RadianceAlong(ray) + Fill.RadianceAlong(ray) + Rim.RadianceAlong(ray);
    }

    /// <summary>
    /// A round light. <paramref name="EdgeCosine"/> is the cosine of the angle from its centre to its edge.
    /// </summary>
    private sealed record SoftBox(Vector3 Direction, float EdgeCosine, Vector3 Radiance)
    {
        public Vector3 RadianceAlong(Vector3 ray)
        {
            float cosine = Vector3.Dot(ray, Vector3.Normalize(Direction));
            float coverage = Math.Clamp((cosine - EdgeCosine) * EdgeSharpness, 0, 1);
            return coverage * Radiance;
        }
    }
}
