namespace Oriel.Planning;

/// <summary>
/// The square that a shadow cascade covers, in the plane across the light. It stays where it is for as long as it can,
/// and then moves by whole texels. This texel snapping keeps shadow edges from shimmering, and lets the map be cached.
/// </summary>
internal readonly record struct CascadeRegion(Vector2 Centre, float WidthMetres)
{
    /// <summary>
    /// The fraction of a following region's width that receivers use. The rest is room for the head to move.
    /// </summary>
    public const float UsedFraction = 0.875f;

    /// <summary>
    /// Regions move in steps of this, which is a multiple of the dither pattern of a transparent caster.
    /// </summary>
    private const int StepTexels = 4;

    public Vector2 HalfSize => new(WidthMetres / 2);

    /// <summary>A region of a fixed width around a point: this one, if it still serves.</summary>
    public CascadeRegion Following(Vector2 point, float widthMetres, int sidePixels)
    {
        bool stillServes = WidthMetres == widthMetres && Contains(point, UsedFraction * widthMetres / 2, sidePixels);
        return stillServes ? this : Snapped(point, widthMetres, sidePixels);
    }

    /// <summary>A region that fits around all the casters: this one, if it still serves.</summary>
    public CascadeRegion Fitting(Bounds casters, int sidePixels)
    {
        const float MinHalfWidthMetres = 1e-3f;
        const float MarginSteps = 4;
        const float Headroom = 1.05f;
        const float WidthsPerOctave = 4;
        const float MaxOversize = 2.5f;

        var centre = casters.Centre.AsVector2();
        float halfMetres = MathF.Max(MathF.Max(casters.HalfSize.X, casters.HalfSize.Y), MinHalfWidthMetres);
        float neededMetres = 2 * halfMetres * (1 + MarginSteps * StepTexels / sidePixels);

        // A new width moves every shadow edge, so widths are quantised, and the old one is kept over a wide span.
        if (WidthMetres < neededMetres || WidthMetres > MaxOversize * neededMetres)
        {
            float octaves = MathF.Ceiling(WidthsPerOctave * MathF.Log2(Headroom * neededMetres)) / WidthsPerOctave;
            return Snapped(centre, float.Exp2(octaves), sidePixels);
        }

        return Contains(centre, halfMetres, sidePixels) ? this : Snapped(centre, WidthMetres, sidePixels);
    }

    public bool Intersects(in Bounds box) =>
        Vector2.LessThanOrEqualAll(Vector2.Abs(box.Centre.AsVector2() - Centre), box.HalfSize.AsVector2() + HalfSize);

    private static CascadeRegion Snapped(Vector2 centre, float widthMetres, int sidePixels)
    {
        float stepMetres = StepTexels * widthMetres / sidePixels;
        return new CascadeRegion(Vector2.Round(centre / stepMetres) * stepMetres, widthMetres);
    }

    /// <summary>Whether a square lies inside the region, with one step to spare.</summary>
    private bool Contains(Vector2 centre, float halfMetres, int sidePixels)
    {
        float stepMetres = StepTexels * WidthMetres / sidePixels;
        return Vector2.LessThanOrEqualAll(
            Vector2.Abs(centre - Centre) + new Vector2(halfMetres + stepMetres),
            HalfSize
        );
    }
}
