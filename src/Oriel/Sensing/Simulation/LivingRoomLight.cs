namespace Oriel.Sensing;

/// <summary>The light and the colours of the built-in room.</summary>
internal static class LivingRoomLight
{
    private static readonly Vector3 ToSun = Vector3.Normalize(new(0.42f, 0.62f, -0.66f));

    public static Vector3 Shade(LivingRoom room, Vector3 origin, Vector3 direction, out int id)
    {
        var hit = room.Cast(origin, direction);
        id = hit.Id;
        if (hit.Finish == Finish.Glass)
            return Outdoors.Along(direction);
        if (hit.Finish == Finish.Glowing)
            return hit.Color * (0.8f - 0.2f * Vector3.Dot(hit.Normal, direction));

        var point = origin + direction * hit.Distance;
        var light =
            (new Vector3(0.66f, 0.65f, 0.64f) * (1 + 0.12f * hit.Normal.Y) + Daylight(point, hit.Normal))
                * room.Openness(point, hit)
            + Glow(Furniture.Lamp - point, hit.Normal, new Vector3(0.26f, 0.17f, 0.07f), softnessMetres: 0.5f)
            + Glow(
                new Vector3(-0.8f, 2.3f, 0.6f) - point,
                hit.Normal,
                new Vector3(1.5f, 1.4f, 1.25f),
                softnessMetres: 1.6f
            );
        float sun = Sunlight(room, point, hit.Normal);
        if (sun > 0.5f)
            id += 1 << 16;
        var radiance =
            ColorAt(point, hit) * (light + new Vector3(1.5f, 1.3f, 1) * (sun * Vector3.Dot(hit.Normal, ToSun)));

        // A camera's highlights roll off.
        return radiance / Vector3.SquareRoot(Vector3.One + radiance * radiance * 0.6f);
    }

    private static Vector3 Daylight(Vector3 point, Vector3 normal) =>
        Glow(
            Furniture.Window.Centre - point,
            normal,
            new Vector3(1.7f, 1.85f, 2.1f) * Math.Clamp((point.Z + 3) * 0.8f, 0, 1),
            softnessMetres: 1.2f
        );

    private static Vector3 Glow(Vector3 toLight, Vector3 normal, Vector3 intensity, float softnessMetres) =>
        intensity
        * MathF.Max(0, 0.25f + 0.75f * Vector3.Dot(normal, Vector3.Normalize(toLight)))
        / (toLight.LengthSquared() + softnessMetres * softnessMetres);

    private static float Sunlight(LivingRoom room, Vector3 point, Vector3 normal)
    {
        if (Vector3.Dot(normal, ToSun) <= 0)
            return 0;
        var window = Furniture.Window;
        var inside =
            window.HalfSize - Vector3.Abs(point + ToSun * ((window.Min.Z - point.Z) / ToSun.Z) - window.Centre);
        float fraction = Noise.Step(0, 0.07f, inside.X) * Noise.Step(0, 0.07f, inside.Y);
        return fraction > 0 && room.Cast(point + normal * 0.01f, ToSun).Finish == Finish.Glass ? fraction : 0;
    }

    private static Vector3 ColorAt(Vector3 point, in RoomHit hit)
    {
        switch (hit.Finish)
        {
            case Finish.Planks:
                float across = point.X / 0.16f;
                int plank = (int)MathF.Floor(across);
                int board = (int)MathF.Floor(point.Z / 1.3f + Noise.White(plank, 0, 1));
                float seam = Noise.Step(0.5f, 0.44f, MathF.Abs(across - plank - 0.5f));
                float grain = Noise.Smooth(point.X * 70, point.Z * 3, board);
                return Srgb.Decode(0xB98F62u)
                    * (0.72f + 0.22f * Noise.White(plank, board, 2) + 0.12f * grain)
                    * (0.75f + 0.25f * seam);
            case Finish.Rug:
                float inset = MathF.Min(1.4f - MathF.Abs(point.X + 0.1f), 0.8f - MathF.Abs(point.Z + 1.35f));
                var wool = Vector3.Lerp(
                    Srgb.Decode(0xD8CDB9u),
                    Srgb.Decode(0xA85C45u),
                    Noise.Step(0.035f, 0.025f, MathF.Abs(inset - 0.13f))
                );
                return wool * (0.92f + 0.12f * Noise.Smooth(point.X * 90, point.Z * 90, 3));
            case Finish.Painting:
                var sky = Vector3.Lerp(
                    Srgb.Decode(0xEADFC8u),
                    Srgb.Decode(0xC9643Fu),
                    Noise.Step(0.15f, 0.14f, Vector2.Distance(new(point.Z, point.Y), new(-1.7f, 1.76f)))
                );
                return Vector3.Lerp(
                    sky,
                    Srgb.Decode(0x3D5A6Bu),
                    Noise.Step(0.005f, -0.005f, point.Y - 1.52f - 0.07f * MathF.Sin(point.Z * 6))
                );
            default:
                return hit.Color;
        }
    }
}
