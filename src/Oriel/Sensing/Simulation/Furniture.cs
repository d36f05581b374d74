using static Oriel.Sensing.Solid;

namespace Oriel.Sensing;

/// <summary>
/// What stands in the simulated room. The floor is y = 0, and someone at the origin faces the window along -Z.
/// </summary>
internal static class Furniture
{
    public const int HandSolids = 14;

    private const uint White = 0xF2EFE8;
    private const uint Walnut = 0x7A5236;
    private const uint Brass = 0xB8975A;

    public static Bounds Room { get; } = new(new(-2.6f, 0, -3), new(2.6f, 2.7f, 2));

    /// <summary>The glass, in the wall at z = -3.</summary>
    public static Bounds Window { get; } = new(new(-1.1f, 0.95f, -3), new(1.1f, 2.35f, -3));

    public static Vector3 Lamp { get; } = new(-2.2f, 1.62f, -2.62f);

    public static Solid[][] Groups() =>
        [
            WindowFrame(),
            Curtain(-1),
            Curtain(1),
            Sofa(),
            Table(),
            Sideboard(),
            FloorLamp(),
            Plant(),
            Painting(),
            Door(),
            Shelf(),
        ];

    /// <summary>A right hand that sweeps across the view of the window and back, every six seconds.</summary>
    public static void PoseHand(double timeSeconds, Span<Solid> solids)
    {
        const uint Skin = 0xC99272;
        const uint Sleeve = 0x3D4F6B;
        float swing = (float)Math.Cos(timeSeconds * Math.Tau / 6);
        var pose = new Pose(
            new Vector3(-0.06f + 0.23f * swing, 1.52f - 0.02f * swing, -0.66f),
            Quaternion.CreateFromYawPitchRoll(0.35f, -0.25f, 0.42f - 0.1f * swing)
        );
        Solid Bone(Vector3 from, Vector3 to, float radius, uint color = Skin) =>
            Capsule(pose.Transform(from), pose.Transform(to), radius, color);

        ReadOnlySpan<float> lengths = [0.072f, 0.08f, 0.074f, 0.056f];
        for (int finger = 0; finger < 4; finger++)
        {
            float across = finger - 1.5f;
            var knuckle = new Vector3(
                across * 0.0205f,
                0.042f - 0.004f * MathF.Abs(across + 0.4f) * MathF.Abs(across + 0.4f),
                0
            );
            solids[2 * finger] = Bone(new Vector3(across * 0.0095f, -0.035f, 0), knuckle, 0.0145f);
            solids[2 * finger + 1] = Bone(
                knuckle,
                knuckle + new Vector3(across * 0.17f, 1, -0.12f) * lengths[finger],
                0.0098f
            );
        }

        solids[8] = Bone(new(-0.012f, -0.036f, -0.002f), new(-0.052f, -0.004f, -0.008f), 0.0155f);
        solids[9] = Bone(new(-0.052f, -0.004f, -0.008f), new(-0.08f, 0.032f, -0.012f), 0.011f);
        solids[10] = Bone(new(-0.008f, -0.04f, 0), new(-0.008f, -0.12f, 0.006f), 0.019f);
        solids[11] = Bone(new(0.008f, -0.04f, 0), new(0.008f, -0.12f, 0.006f), 0.019f);
        solids[12] = Bone(new(0, -0.135f, 0.006f), new(0, -0.2f, 0.015f), 0.034f, Sleeve);
        solids[13] = Bone(new(0, -0.19f, 0.014f), new(0.01f, -0.6f, 0.16f), 0.041f, Sleeve);
    }

    private static Solid[] WindowFrame()
    {
        const float Bar = 0.07f;
        const float Front = -2.96f;
        var (min, max) = Window;
        return
        [
            Box(new(min.X - Bar, max.Y, -3), new(max.X + Bar, max.Y + Bar, Front), White),
            Box(new(min.X - Bar, min.Y, -3), new(min.X, max.Y, Front), White),
            Box(new(max.X, min.Y, -3), new(max.X + Bar, max.Y, Front), White),
            Box(new(min.X - 0.12f, min.Y - 0.05f, -3), new(max.X + 0.12f, min.Y, -2.84f), White, 0.015f),
        ];
    }

    private static Solid[] Curtain(float side) =>
        [
            .. Enumerable
                .Range(0, 5)
                .Select(fold =>
                    Capsule(
                        new(side * (1.25f + 0.07f * fold), 0.1f, -2.92f),
                        new(side * (1.26f + 0.065f * fold), 2.52f, -2.92f),
                        0.045f,
                        0xD9CDB8
                    )
                ),
        ];

    private static Solid[] Sofa()
    {
        const uint Cloth = 0x3F6B70;
        const uint Cushion = 0x4A7A7E;
        return
        [
            Box(new(-2.3f, 0.1f, -2.25f), new(-0.72f, 0.32f, -1.5f), Cloth, 0.04f),
            Box(new(-2.3f, 0.3f, -2.3f), new(-0.72f, 0.84f, -2.1f), Cloth, 0.09f),
            Box(new(-0.86f, 0.1f, -2.28f), new(-0.68f, 0.62f, -1.48f), Cloth, 0.07f),
            Box(new(-2.34f, 0.1f, -2.28f), new(-2.16f, 0.62f, -1.48f), Cloth, 0.07f),
            Box(new(-2.16f, 0.32f, -2.1f), new(-1.52f, 0.46f, -1.46f), Cushion, 0.06f),
            Box(new(-1.51f, 0.32f, -2.1f), new(-0.86f, 0.46f, -1.46f), Cushion, 0.06f),
            Ellipsoid(new(-1.1f, 0.62f, -2.02f), new(0.21f, 0.19f, 0.09f), 0xD9A441),
            Ellipsoid(new(-1.9f, 0.62f, -2.02f), new(0.22f, 0.2f, 0.09f), 0xE8DCC8),
            Capsule(new(-0.77f, 0, -1.56f), new(-0.77f, 0.1f, -1.56f), 0.025f, Walnut),
            Capsule(new(-2.25f, 0, -1.56f), new(-2.25f, 0.1f, -1.56f), 0.025f, Walnut),
        ];
    }

    private static Solid[] Table() =>
        [
            Box(new(-0.1f, 0.4f, -1.95f), new(0.8f, 0.44f, -1.4f), Walnut, 0.015f),
            .. from x in (float[])[-0.03f, 0.73f]
            from z in (float[])[-1.88f, -1.47f]
            select Capsule(new(x, 0, z), new(x, 0.39f, z), 0.018f, 0x4A3424),
            Box(new(0.48f, 0.44f, -1.72f), new(0.73f, 0.47f, -1.53f), 0xB5523B),
            Box(new(0.5f, 0.47f, -1.71f), new(0.71f, 0.495f, -1.55f), 0xE8DCC8),
        ];

    /// <summary>The screen on it is the dark patch, from which the sensor gets nothing back.</summary>
    private static Solid[] Sideboard() =>
        [
            Box(new(2.15f, 0.12f, -2.1f), new(2.6f, 0.58f, -0.6f), Walnut, 0.012f),
            Box(new(2.22f, 0, -2.02f), new(2.6f, 0.12f, -0.68f), 0x33261C),
            Box(new(2.32f, 0.58f, -1.5f), new(2.48f, 0.7f, -1.2f), 0x303034),
            Box(new(2.38f, 0.68f, -1.97f), new(2.42f, 1.4f, -0.73f), 0x101116, 0.008f, Finish.Dark),
        ];

    private static Solid[] FloorLamp() =>
        [
            Ellipsoid(Lamp with { Y = 0 }, new(0.16f, 0.03f, 0.16f), Brass),
            Capsule(Lamp with { Y = 0 }, Lamp, 0.013f, Brass),
            Ellipsoid(Lamp, new(0.2f, 0.17f, 0.2f), 0xFFE9C4, Finish.Glowing),
        ];

    private static Solid[] Plant()
    {
        var pot = new Vector3(1.85f, 0.2f, -2.55f);
        List<Solid> solids =
        [
            Ellipsoid(pot, new(0.2f, 0.24f, 0.2f), 0xB86F4B),
            Capsule(pot, pot with { Y = 1.2f }, 0.016f, 0x5A4630),
        ];
        for (int clump = 0; clump < 11; clump++)
        {
            var (sin, cos) = MathF.SinCos(clump * 2.4f);
            float reach = 0.2f * MathF.Sin(0.5f + clump * 0.24f);
            solids.Add(
                Ellipsoid(
                    pot + new Vector3(cos * reach, 0.68f + clump * 0.06f, sin * reach),
                    new(0.15f, 0.11f, 0.15f),
                    clump % 2 == 0 ? 0x4F7D3Fu : 0x3E6B38
                )
            );
        }

        return [.. solids];
    }

    private static Solid[] Painting() =>
        [
            Box(new(-2.6f, 1.25f, -2.05f), new(-2.57f, 2.05f, -0.95f), 0x33261C),
            Box(new(-2.6f, 1.29f, -2.01f), new(-2.565f, 2.01f, -0.99f), White, 0.002f, Finish.Painting),
        ];

    private static Solid[] Door() =>
        [
            Box(new(0.6f, 0, 1.96f), new(1.55f, 2.08f, 2), White, 0.02f),
            Ellipsoid(new(0.7f, 1.02f, 1.92f), new(0.03f), Brass),
        ];

    private static Solid[] Shelf()
    {
        ReadOnlySpan<uint> covers = [0xB5523B, 0x3F6B70, 0xD9A441, 0xE8DCC8, 0x3D4F6B];
        List<Solid> solids = [Box(new(-1.8f, 1.3f, 1.76f), new(-0.5f, 1.34f, 2), Walnut)];
        for (int book = 0; book < 9; book++)
        {
            solids.Add(
                Box(
                    new(-1.7f + book * 0.055f, 1.34f, 1.82f),
                    new(-1.65f + book * 0.055f, 1.55f + 0.02f * (book * 3 % 4), 2),
                    covers[book % covers.Length]
                )
            );
        }
        return [.. solids];
    }
}
