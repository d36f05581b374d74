namespace Oriel.Sensing;

/// <summary>
/// Shades the built-in room for its passthrough image, with ambient light, three soft lights and the sun. The values
/// are chosen by eye, and colours are linear RGB.
/// </summary>
internal static class LivingRoomLight
{
    // Ambient light is this much stronger on a surface that faces up, and weaker on one that faces down.
    private const float AmbientGradient = 0.12f;

    // The window's light fades in with distance from its wall, so that it does not light that wall.
    private const float DaylightRampPerMetre = 0.8f;

    private const float PenumbraMetres = 0.07f;
    private const float ShadowRayOffsetMetres = 0.01f;

    // A sunlit point's id has this added, so that the edge of the patch of sun is anti-aliased.
    private const int SunlitId = 1 << 16;

    // How strongly highlights are compressed, as a camera's are.
    private const float HighlightRollOff = 0.6f;

    private static readonly Vector3 Ambient = new(0.66f, 0.65f, 0.64f);
    private static readonly Vector3 SunColor = new(1.5f, 1.3f, 1);
    private static readonly Vector3 ToSun = Vector3.Normalize(new(0.42f, 0.62f, -0.66f));

    private static readonly SoftLight Daylight = new(
        Furniture.Window.Centre,
        new(1.7f, 1.85f, 2.1f),
        RadiusMetres: 1.2f
    );
    private static readonly SoftLight Lamp = new(Furniture.Lamp, new(0.26f, 0.17f, 0.07f), RadiusMetres: 0.5f);
    private static readonly SoftLight Fill = new(new(-0.8f, 2.3f, 0.6f), new(1.5f, 1.4f, 1.25f), RadiusMetres: 1.6f);

    public static Vector3 Shade(LivingRoom room, Vector3 origin, Vector3 direction, out int id)
    {
        var hit = room.Cast(origin, direction);
        id = hit.Id;
        if (hit.Finish == Finish.Glass)
            return Outdoors.Along(direction);

        // A lampshade is brightest where it faces the camera.
        if (hit.Finish == Finish.Glowing)
            return hit.Color * (0.8f - 0.2f * Vector3.Dot(hit.Normal, direction));

        var point = origin + direction * hit.Distance;
        var light = Ambient * (1 + AmbientGradient * hit.Normal.Y) + DaylightAt(point, hit.Normal);
        light *= room.AmbientVisibility(point, hit);
        light += Lamp.At(point, hit.Normal);
        light += Fill.At(point, hit.Normal);

        float sun = SunVisibility(room, point, hit.Normal);
        light += SunColor * (sun * Vector3.Dot(hit.Normal, ToSun));
        if (sun > 0.5f)
            id += SunlitId;

        var radiance = LivingRoomPatterns.ColorAt(point, hit) * light;
        return radiance / Vector3.SquareRoot(Vector3.One + radiance * radiance * HighlightRollOff);
    }

    private static Vector3 DaylightAt(Vector3 point, Vector3 normal)
    {
        float ramp = Math.Clamp((point.Z - Furniture.Window.Min.Z) * DaylightRampPerMetre, 0, 1);
        var light = Daylight with { Intensity = Daylight.Intensity * ramp };
        return light.At(point, normal);
    }

    /// <summary>
    /// The fraction of the sun that a point sees through the window. The window's edge casts a soft shadow, and the
    /// furniture a hard one.
    /// </summary>
    private static float SunVisibility(LivingRoom room, Vector3 point, Vector3 normal)
    {
        if (Vector3.Dot(normal, ToSun) <= 0)
            return 0;

        var window = Furniture.Window;
        var onWindowWall = point + ToSun * ((window.Min.Z - point.Z) / ToSun.Z);
        var inset = window.HalfSize - Vector3.Abs(onWindowWall - window.Centre);
        float fraction = Noise.SmoothStep(0, PenumbraMetres, inset.X) * Noise.SmoothStep(0, PenumbraMetres, inset.Y);

        bool isLit = fraction > 0 && room.Cast(point + normal * ShadowRayOffsetMetres, ToSun).Finish == Finish.Glass;
        return isLit ? fraction : 0;
    }

    /// <summary>A light without shadows, whose radius softens its inverse-square falloff.</summary>
    private readonly record struct SoftLight(Vector3 Position, Vector3 Intensity, float RadiusMetres)
    {
        // Wrap lighting: a surface that is edge-on to the light still gets this fraction.
        private const float Wrap = 0.25f;

        public Vector3 At(Vector3 point, Vector3 normal)
        {
            var toLight = Position - point;
            float facing = MathF.Max(0, Wrap + (1 - Wrap) * Vector3.Dot(normal, Vector3.Normalize(toLight)));
            return Intensity * facing / (toLight.LengthSquared() + RadiusMetres * RadiusMetres);
        }
    }
}
