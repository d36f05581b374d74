namespace Oriel.Planning;

/// <summary>
/// The square that a sun's shadow map covers, across the light. It stays where it is for as long as it can, and then
/// moves by whole texels, so a shadow's edge never crawls.
/// </summary>
internal readonly record struct SunWindow(Vector2 Centre, float WidthMetres)
{
    /// <summary>How far from the viewer, as a share of half its width, a window that follows them is used.</summary>
    public const float UsedFraction = 0.875f;

    // A multiple of the dither of a faded caster.
    private const int StepTexels = 4;

    public Vector2 HalfSize => new(WidthMetres / 2);

    public SunWindow Following(Vector2 viewer, float widthMetres, int sidePixels) =>
        WidthMetres == widthMetres && Holds(viewer, UsedFraction * widthMetres / 2, sidePixels)
            ? this
            : Snapped(viewer, widthMetres, sidePixels);

    public SunWindow Holding(Bounds casters, int sidePixels)
    {
        var centre = casters.Centre.AsVector2();
        float half = MathF.Max(MathF.Max(casters.HalfSize.X, casters.HalfSize.Y), 1e-3f);

        // A new width moves every edge, so the old one is kept over a wide span.
        float needed = 2 * half * (1 + 4f * StepTexels / sidePixels);
        if (WidthMetres < needed || WidthMetres > 2.5f * needed)
            return Snapped(centre, float.Exp2(MathF.Ceiling(4 * MathF.Log2(1.05f * needed)) / 4), sidePixels);
        return Holds(centre, half, sidePixels) ? this : Snapped(centre, WidthMetres, sidePixels);
    }

    public bool Touches(in Bounds box) =>
        Vector2.LessThanOrEqualAll(Vector2.Abs(box.Centre.AsVector2() - Centre), box.HalfSize.AsVector2() + HalfSize);

    private static SunWindow Snapped(Vector2 centre, float widthMetres, int sidePixels)
    {
        float step = StepTexels * widthMetres / sidePixels;
        return new SunWindow(Vector2.Round(centre / step) * step, widthMetres);
    }

    private bool Holds(Vector2 centre, float halfMetres, int sidePixels) =>
        Vector2.LessThanOrEqualAll(
            Vector2.Abs(centre - Centre) + new Vector2(halfMetres + StepTexels * WidthMetres / sidePixels),
            HalfSize
        );
}
