namespace Oriel;

/// <summary>
/// A smooth curve from one sRGB-encoded value to another, which never overshoots its points. It is level beyond the
/// first and the last.
/// </summary>
public sealed class ToneCurve
{
    internal const int Steps = 32;

    /// <summary>At least two points from 0 to 1, in order of X.</summary>
    public ToneCurve(params ReadOnlySpan<Vector2> points)
    {
        if (!CanPassThrough(points))
        {
            throw new ArgumentException(
                "A curve needs two or more points from 0 to 1, each to the right of the last.",
                nameof(points)
            );
        }
        Points = points.ToArray();
        for (int i = 0; i <= Steps; i++)
        {
            Samples[i] = At(points, Math.Clamp((float)i / Steps, points[0].X, points[^1].X));
        }
    }

    internal Vector2[] Points { get; }

    internal float[] Samples { get; } = new float[Steps + 1];

    internal static bool CanPassThrough(ReadOnlySpan<Vector2> points)
    {
        bool valid = points.Length >= 2;
        for (int i = 0; i < points.Length; i++)
        {
            valid &= points[i] is { X: >= 0 and <= 1, Y: >= 0 and <= 1 } && (i == 0 || points[i].X > points[i - 1].X);
        }
        return valid;
    }

    private static float At(ReadOnlySpan<Vector2> points, float x)
    {
        int left = 0;
        while (points[left + 1].X < x)
        {
            left++;
        }
        float span = points[left + 1].X - points[left].X;
        float t = (x - points[left].X) / span;
        return float.Lerp(points[left].Y, points[left + 1].Y, t * t * (3 - 2 * t))
            + span * t * (1 - t) * ((1 - t) * Slope(points, left) - t * Slope(points, left + 1));
    }

    /// <summary>The harmonic mean of the chords on either side, which keeps a cubic from overshooting.</summary>
    private static float Slope(ReadOnlySpan<Vector2> points, int index)
    {
        int first = Math.Max(index - 1, 0);
        int second = Math.Min(index, points.Length - 2);
        Vector2 before = points[first + 1] - points[first];
        Vector2 after = points[second + 1] - points[second];
        return before.Y * after.Y > 0 ? 2 / (before.X / before.Y + after.X / after.Y) : 0;
    }
}
