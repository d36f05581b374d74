namespace Oriel.Sensing;

/// <summary>
/// The procedural textures of the built-in room. Lengths are in metres, and colours are sRGB 0xRRGGBB.
/// </summary>
internal static class LivingRoomPatterns
{
    /// <summary>The linear base colour at a hit.</summary>
    public static Vector3 ColorAt(Vector3 point, in RoomHit hit) =>
        hit.Finish switch
        {
            Finish.Planks => Planks(point),
            Finish.Rug => Rug(point),
            Finish.Painting => Painting(point),
            _ => hit.Color,
        };

    /// <summary>Rows of staggered boards along Z, each with its own tone and grain, and darker at the seams.</summary>
    private static Vector3 Planks(Vector3 point)
    {
        const uint Oak = 0xB98F62;
        const float BoardWidthMetres = 0.16f;
        const float BoardLengthMetres = 1.3f;

        float across = point.X / BoardWidthMetres;
        int row = (int)MathF.Floor(across);
        int board = (int)MathF.Floor(point.Z / BoardLengthMetres + Noise.White(row, 0, seed: 1));

        float grain = Noise.Smooth(point.X * 70, point.Z * 3, seed: board);
        float tone = 0.72f + 0.22f * Noise.White(row, board, seed: 2) + 0.12f * grain;
        float offSeam = Noise.SmoothStep(0.5f, 0.44f, MathF.Abs(across - row - 0.5f));
        return Srgb.Decode(Oak) * tone * (0.75f + 0.25f * offSeam);
    }

    /// <summary>Speckled wool, with a stripe inside its edge.</summary>
    private static Vector3 Rug(Vector3 point)
    {
        const uint Cream = 0xD8CDB9;
        const uint Rust = 0xA85C45;
        const float StripeInsetMetres = 0.13f;

        float inset = MathF.Min(1.4f - MathF.Abs(point.X + 0.1f), 0.8f - MathF.Abs(point.Z + 1.35f));
        float stripe = Noise.SmoothStep(0.035f, 0.025f, MathF.Abs(inset - StripeInsetMetres));
        float speckle = 0.92f + 0.12f * Noise.Smooth(point.X * 90, point.Z * 90, seed: 3);
        return Vector3.Lerp(Srgb.Decode(Cream), Srgb.Decode(Rust), stripe) * speckle;
    }

    /// <summary>A red sun over a wavy sea.</summary>
    private static Vector3 Painting(Vector3 point)
    {
        const uint Sky = 0xEADFC8;
        const uint Sun = 0xC9643F;
        const uint Sea = 0x3D5A6B;

        float fromSunCentre = Vector2.Distance(new(point.Z, point.Y), new(-1.7f, 1.76f));
        float aboveWaves = point.Y - 1.52f - 0.07f * MathF.Sin(point.Z * 6);
        var sky = Vector3.Lerp(Srgb.Decode(Sky), Srgb.Decode(Sun), Noise.SmoothStep(0.15f, 0.14f, fromSunCentre));
        return Vector3.Lerp(sky, Srgb.Decode(Sea), Noise.SmoothStep(0.005f, -0.005f, aboveWaves));
    }
}
