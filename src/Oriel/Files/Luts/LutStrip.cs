namespace Oriel.Files;

/// <summary>
/// Reads a 3D look-up table from a strip image: N squares of N x N pixels side by side. Blue increases from square to
/// square, red increases to the right within a square, and green increases either upwards or downwards.
/// </summary>
internal static class LutStrip
{
    // How much red and green must change across a square, on average and out of 1, for green's direction to be trusted.
    private const float MinRedRise = 0.02f;
    private const float MinGreenRise = 0.05f;

    public static bool HasShape(Picture picture) =>
        picture.Height is >= 2 and <= Limits.LutCubeSide && picture.Width == picture.Height * picture.Height;

    public static Lut Read(string path, bool? greenUp)
    {
        var strip = PictureFile.Read(path);
        int side = strip.Height;
        if (!HasShape(strip))
        {
            throw new InputException(
                path,
                null,
                $"it is {strip.Width}x{side}, and a LUT strip is N x N wide and N high, "
                    + $"for N from 2 to {Limits.LutCubeSide}"
            );
        }

        if ((greenUp ?? DetectGreenUp(strip)) is not { } isGreenUp)
        {
            throw new InputException(
                path,
                null,
                "the table is too unusual to tell which way its green runs; "
                    + "say \"lutGreen\": \"up\" (Unity) or \"down\" (Unreal, ReShade)"
            );
        }

        var cube = new LutTable(side, Vector3.Zero, Vector3.One, ReadEntries(strip, isGreenUp));
        return new Lut(null, cube) { LoadedFrom = Path.GetFullPath(path), GreenUp = greenUp };
    }

    /// <summary>Returns the entries in the order of a .cube file, where red changes fastest and blue slowest.</summary>
    private static Vector3[] ReadEntries(Picture strip, bool isGreenUp)
    {
        int side = strip.Height;
        List<Vector3> entries = new(side * side * side);
        for (int blue = 0; blue < side; blue++)
        {
            for (int green = 0; green < side; green++)
            {
                int row = isGreenUp ? side - 1 - green : green;
                for (int red = 0; red < side; red++)
                {
                    entries.Add(ColorAt(strip, square: blue, column: red, row));
                }
            }
        }

        return [.. entries];
    }

    /// <summary>
    /// Detects green's direction, or returns null if it is unclear. In any ordinary grade, more red in gives more red
    /// out, and so for green. A grade that inverts red may invert green too, so nothing is concluded from it.
    /// </summary>
    private static bool? DetectGreenUp(Picture strip)
    {
        int side = strip.Height;
        int last = side - 1;
        List<float> redRises = [];
        List<float> greenRises = [];
        for (int i = 0; i < side; i++)
        {
            for (int square = 0; square < side; square++)
            {
                var left = ColorAt(strip, square, column: 0, row: i);
                var right = ColorAt(strip, square, column: last, row: i);
                var top = ColorAt(strip, square, column: i, row: 0);
                var bottom = ColorAt(strip, square, column: i, row: last);
                redRises.Add(right.X - left.X);
                greenRises.Add(top.Y - bottom.Y);
            }
        }

        float greenRise = greenRises.Average();
        bool isClear = redRises.Average() > MinRedRise && MathF.Abs(greenRise) > MinGreenRise;
        return isClear ? greenRise > 0 : null;
    }

    private static Vector3 ColorAt(Picture strip, int square, int column, int row)
    {
        var pixel = strip[square * strip.Height + column, row];
        return new Vector3(pixel[0], pixel[1], pixel[2]) / 255;
    }
}
