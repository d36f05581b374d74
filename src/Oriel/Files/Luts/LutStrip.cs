namespace Oriel.Files;

/// <summary>
/// Reads a look-up table from a picture: N squares of N x N side by side, with blue by square and red to the right.
/// </summary>
internal static class LutStrip
{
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
                $"it is {strip.Width}x{side}, and a LUT strip is N x N wide and N high, for N from 2 to {Limits.LutCubeSide}"
            );
        }

        Vector3 At(int red, int row, int blue) =>
            strip[blue * side + red, row] is var pixel ? new Vector3(pixel[0], pixel[1], pixel[2]) / 255 : default;
        bool up = greenUp
            ?? GreenGrowsUpwards(At, side)
            ?? throw new InputException(
                path,
                null,
                "the table is too unusual to tell which way its green runs; say \"lutGreen\": \"up\" (Unity) or \"down\" (Unreal, ReShade)"
            );
        var entries = Enumerable
            .Range(0, side * side * side)
            .Select(i => At(i % side, up ? side - 1 - i / side % side : i / side % side, i / (side * side)));
        return new Lut(null, new LutTable(side, Vector3.Zero, Vector3.One, [.. entries]))
        {
            LoadedFrom = Path.GetFullPath(path),
            GreenUp = greenUp,
        };
    }

    /// <summary>
    /// In any ordinary look, more red gives more red and more green gives more green. A look that inverts red may
    /// invert green too.
    /// </summary>
    private static bool? GreenGrowsUpwards(Func<int, int, int, Vector3> at, int side)
    {
        var places = (
            from a in Enumerable.Range(0, side)
            from blue in Enumerable.Range(0, side)
            select (A: a, Blue: blue)
        ).ToList();
        float redRise = places.Average(place => at(side - 1, place.A, place.Blue).X - at(0, place.A, place.Blue).X);
        float greenRise = places.Average(place => at(place.A, 0, place.Blue).Y - at(place.A, side - 1, place.Blue).Y);
        return redRise > 0.02f && MathF.Abs(greenRise) > 0.05f ? greenRise > 0 : null;
    }
}
