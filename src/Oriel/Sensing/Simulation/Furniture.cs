using static Oriel.Sensing.Solid;

namespace Oriel.Sensing;

/// <summary>
/// The furniture of the built-in room, in metres, with colours as sRGB 0xRRGGBB. The floor is y = 0, and someone at the
/// origin faces the window along -Z.
/// </summary>
internal static class Furniture
{
    private const uint White = 0xF2EFE8;
    private const uint Walnut = 0x7A5236;
    private const uint Brass = 0xB8975A;

    public static Bounds Room { get; } = new(new(-2.6f, 0, -3), new(2.6f, 2.7f, 2));

    /// <summary>The glass, in the wall at z = -3.</summary>
    public static Bounds Window { get; } = new(new(-1.1f, 0.95f, -3), new(1.1f, 2.35f, -3));

    public static Vector3 Lamp { get; } = new(-2.2f, 1.62f, -2.62f);

    /// <summary>
    /// The solids of each piece of furniture. A ray is tested against a piece's bounds before its solids.
    /// </summary>
    public static Solid[][] Groups() =>
        [
            WindowFrame(),
            Curtain(side: -1),
            Curtain(side: 1),
            Sofa(),
            Table(),
            Sideboard(),
            FloorLamp(),
            Plant(),
            Painting(),
            Door(),
            Shelf(),
        ];

    private static Solid[] WindowFrame()
    {
        const float Bar = 0.07f;
        const float Front = -2.96f;
        var (min, max) = Window;
        return
        [
            // The head and the two jambs.
            Box(new(min.X - Bar, max.Y, -3), new(max.X + Bar, max.Y + Bar, Front), White),
            Box(new(min.X - Bar, min.Y, -3), new(min.X, max.Y, Front), White),
            Box(new(max.X, min.Y, -3), new(max.X + Bar, max.Y, Front), White),
            // The sill.
            Box(new(min.X - 0.12f, min.Y - 0.05f, -3), new(max.X + 0.12f, min.Y, -2.84f), White, 0.015f),
        ];
    }

    private static Solid[] Curtain(float side)
    {
        var folds = new Solid[5];
        for (int fold = 0; fold < folds.Length; fold++)
        {
            var bottom = new Vector3(side * (1.25f + 0.07f * fold), 0.1f, -2.92f);
            var top = new Vector3(side * (1.26f + 0.065f * fold), 2.52f, -2.92f);
            folds[fold] = Capsule(bottom, top, 0.045f, 0xD9CDB8);
        }

        return folds;
    }

    private static Solid[] Sofa()
    {
        const uint Cloth = 0x3F6B70;
        const uint Cushion = 0x4A7A7E;
        return
        [
            // The base, the back and the two arms.
            Box(new(-2.3f, 0.1f, -2.25f), new(-0.72f, 0.32f, -1.5f), Cloth, 0.04f),
            Box(new(-2.3f, 0.3f, -2.3f), new(-0.72f, 0.84f, -2.1f), Cloth, 0.09f),
            Box(new(-0.86f, 0.1f, -2.28f), new(-0.68f, 0.62f, -1.48f), Cloth, 0.07f),
            Box(new(-2.34f, 0.1f, -2.28f), new(-2.16f, 0.62f, -1.48f), Cloth, 0.07f),
            // Two seat cushions and two pillows.
            Box(new(-2.16f, 0.32f, -2.1f), new(-1.52f, 0.46f, -1.46f), Cushion, 0.06f),
            Box(new(-1.51f, 0.32f, -2.1f), new(-0.86f, 0.46f, -1.46f), Cushion, 0.06f),
            Ellipsoid(new(-1.1f, 0.62f, -2.02f), new(0.21f, 0.19f, 0.09f), 0xD9A441),
            Ellipsoid(new(-1.9f, 0.62f, -2.02f), new(0.22f, 0.2f, 0.09f), 0xE8DCC8),
            // The front feet.
            Capsule(new(-0.77f, 0, -1.56f), new(-0.77f, 0.1f, -1.56f), 0.025f, Walnut),
            Capsule(new(-2.25f, 0, -1.56f), new(-2.25f, 0.1f, -1.56f), 0.025f, Walnut),
        ];
    }

    private static Solid[] Table()
    {
        var top = Box(new(-0.1f, 0.4f, -1.95f), new(0.8f, 0.44f, -1.4f), Walnut, 0.015f);
        Solid[] legs = [Leg(-0.03f, -1.88f), Leg(-0.03f, -1.47f), Leg(0.73f, -1.88f), Leg(0.73f, -1.47f)];
        var lowerBook = Box(new(0.48f, 0.44f, -1.72f), new(0.73f, 0.47f, -1.53f), 0xB5523B);
        var upperBook = Box(new(0.5f, 0.47f, -1.71f), new(0.71f, 0.495f, -1.55f), 0xE8DCC8);
        return [top, .. legs, lowerBook, upperBook];

        static Solid Leg(float x, float z) => Capsule(new(x, 0, z), new(x, 0.39f, z), 0.018f, 0x4A3424);
    }

    /// <summary>A sideboard with a television, whose dark screen gives the sensor no depth.</summary>
    private static Solid[] Sideboard()
    {
        var cabinet = Box(new(2.15f, 0.12f, -2.1f), new(2.6f, 0.58f, -0.6f), Walnut, 0.012f);
        var plinth = Box(new(2.22f, 0, -2.02f), new(2.6f, 0.12f, -0.68f), 0x33261C);
        var stand = Box(new(2.32f, 0.58f, -1.5f), new(2.48f, 0.7f, -1.2f), 0x303034);
        var screen = Box(new(2.38f, 0.68f, -1.97f), new(2.42f, 1.4f, -0.73f), 0x101116, 0.008f, Finish.Dark);
        return [cabinet, plinth, stand, screen];
    }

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

        // Clumps of leaves spiral up the stem, a golden angle apart.
        for (int clump = 0; clump < 11; clump++)
        {
            var (sin, cos) = MathF.SinCos(clump * 2.4f);
            float reach = 0.2f * MathF.Sin(0.5f + clump * 0.24f);
            var centre = pot + new Vector3(cos * reach, 0.68f + clump * 0.06f, sin * reach);
            uint green = clump % 2 == 0 ? 0x4F7D3Fu : 0x3E6B38u;
            solids.Add(Ellipsoid(centre, new(0.15f, 0.11f, 0.15f), green));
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
            float top = 1.55f + 0.02f * ((book * 3) % 4);
            var min = new Vector3(-1.7f + book * 0.055f, 1.34f, 1.82f);
            var max = new Vector3(-1.65f + book * 0.055f, top, 2);
            solids.Add(Box(min, max, covers[book % covers.Length]));
        }
        return [.. solids];
    }
}
