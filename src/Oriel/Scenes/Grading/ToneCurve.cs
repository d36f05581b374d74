namespace Oriel;

/// <summary>
/// A tone curve for grading, which maps one sRGB-encoded value to another. It is a monotone cubic spline, so it never
/// overshoots its points. It is constant before the first point and after the last.
/// </summary>
public sealed class ToneCurve
{
    /// <summary>The number of equal intervals at whose ends the curve is sampled.</summary>
    internal const int Steps = 32;

    /// <summary>
    /// Makes a curve through two or more points, in order of X. X is the input and Y the output, both from 0 to 1.
    /// </summary>
    /// <exception cref="ArgumentException">The points are too few, out of range or out of order.</exception>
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
        for (int i = 0; i < points.Length; i++)
        {
            bool isInRange = points[i] is { X: >= 0 and <= 1, Y: >= 0 and <= 1 };
            bool isInOrder = i == 0 || points[i].X > points[i - 1].X;
            if (!isInRange || !isInOrder)
                return false;
        }

        return points.Length >= 2;
    }

    private static float At(ReadOnlySpan<Vector2> points, float x)
    {
        int left = 0;
        while (points[left + 1].X < x)
        {
            left++;
        }

        // A cubic Hermite spline is a smoothstep between the values, plus a term for the slopes.
        int right = left + 1;
        float span = points[right].X - points[left].X;
        float t = (x - points[left].X) / span;
        float smoothstep = float.Lerp(points[left].Y, points[right].Y, t * t * (3 - 2 * t));
        return smoothstep + span * t * (1 - t) * ((1 - t) * Slope(points, left) - t * Slope(points, right));
    }

    /// <summary>
    /// The slope at a point: the harmonic mean of the slopes of the chords on either side, or 0 at a peak or a trough.
    /// This keeps the cubic from overshooting.
    /// </summary>
    private static float Slope(ReadOnlySpan<Vector2> points, int index)
    {
        int first = Math.Max(index - 1, 0);
        int second = Math.Min(index, points.Length - 2);
        var before = points[first + 1] - points[first];
        var after = points[second + 1] - points[second];
        bool isMonotone = before.Y * after.Y > 0;
        return isMonotone ? 2 / (before.X / before.Y + after.X / after.Y) : 0;
    }
}
