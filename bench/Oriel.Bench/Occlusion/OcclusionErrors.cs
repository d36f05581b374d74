namespace Oriel.Bench;

/// <summary>A mean of squares, kept as a sum and a count so that several can be pooled.</summary>
internal readonly record struct MeanSquare(double Sum, double Count)
{
    public double Mean => Sum / Count;

    public static MeanSquare Of(float value) => new(value * value, 1);

    public static MeanSquare operator +(MeanSquare a, MeanSquare b) => new(a.Sum + b.Sum, a.Count + b.Count);
}

/// <summary>The metrics of one or more trials. A pixel's error is its drawn alpha minus its true visibility.</summary>
/// <param name="Edge">The errors near true edges.</param>
/// <param name="Overall">The errors of all pixels whose true depth is known.</param>
/// <param name="Flicker">The changes in error between frames, at points of the plane away from true edges.</param>
/// <param name="BothVisible">The count of boundary pixels that are visible, and were drawn.</param>
/// <param name="BothHidden">The count of boundary pixels that are hidden, and were not drawn.</param>
/// <param name="Wrong">The count of the other boundary pixels.</param>
internal record struct OcclusionErrors(
    MeanSquare Edge,
    MeanSquare Overall,
    MeanSquare Flicker,
    double BothVisible,
    double BothHidden,
    double Wrong
)
{
    /// <summary>The harmonic mean of the intersection over union of the visible and of the hidden pixels.</summary>
    public readonly double BoundaryIou
    {
        get
        {
            double inverseVisibleIou = (BothVisible + Wrong) / BothVisible;
            double inverseHiddenIou = (BothHidden + Wrong) / BothHidden;
            return 2 / (inverseVisibleIou + inverseHiddenIou);
        }
    }

    public static OcclusionErrors operator +(OcclusionErrors a, OcclusionErrors b) =>
        new(
            a.Edge + b.Edge,
            a.Overall + b.Overall,
            a.Flicker + b.Flicker,
            a.BothVisible + b.BothVisible,
            a.BothHidden + b.BothHidden,
            a.Wrong + b.Wrong
        );

    public void CountBoundaryPixel(bool isVisible, bool isDrawn)
    {
        if (isVisible != isDrawn)
        {
            Wrong++;
        }
        else if (isVisible)
        {
            BothVisible++;
        }
        else
        {
            BothHidden++;
        }
    }
}
