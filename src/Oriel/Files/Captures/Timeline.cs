namespace Oriel.Files;

/// <summary>Values sorted by time, for matching up streams that were recorded with separate timestamps.</summary>
internal sealed class Timeline<T>
{
    private readonly double[] _times;
    private readonly T[] _values;

    public Timeline(IEnumerable<(double Seconds, T Value)> entries)
    {
        var sorted = entries.OrderBy(entry => entry.Seconds).ToArray();
        _times = Array.ConvertAll(sorted, entry => entry.Seconds);
        _values = Array.ConvertAll(sorted, entry => entry.Value);
    }

    public int Count => _times.Length;

    /// <summary>
    /// Returns the entries on either side of a time, and the fraction of the way from the first to the second at which
    /// it lies. Returns null if neither is within <paramref name="maxGapSeconds"/>.
    /// </summary>
    public (T Before, T After, float Fraction)? Around(double seconds, double maxGapSeconds)
    {
        if (Count == 0)
            return null;

        var (before, after) = IndicesAround(seconds);
        double gapSeconds = Math.Min(Math.Abs(_times[before] - seconds), Math.Abs(_times[after] - seconds));
        if (gapSeconds > maxGapSeconds)
            return null;

        double spanSeconds = _times[after] - _times[before];
        float fraction = spanSeconds > 0 ? (float)((seconds - _times[before]) / spanSeconds) : 0;
        return (_values[before], _values[after], fraction);
    }

    public T? Nearest(double seconds, double maxGapSeconds)
    {
        if (Around(seconds, maxGapSeconds) is not var (before, after, fraction))
            return default;

        return fraction <= 0.5f ? before : after;
    }

    /// <summary>
    /// Returns the indices on either side of a time. They are equal at an exact match, and beyond either end.
    /// </summary>
    private (int Before, int After) IndicesAround(double seconds)
    {
        int found = Array.BinarySearch(_times, seconds);
        if (found >= 0)
            return (found, found);

        int firstLater = ~found;
        return (Math.Max(firstLater - 1, 0), Math.Min(firstLater, Count - 1));
    }
}

/// <summary>Interpolates a timeline of tracked poses.</summary>
internal static class PoseTimeline
{
    /// <summary>The pose of an image that is farther than this from every tracked pose counts as unknown.</summary>
    private const double MaxGapSeconds = 0.1;

    public static Pose? At(this Timeline<Pose> poses, double seconds)
    {
        if (poses.Around(seconds, MaxGapSeconds) is not var (before, after, fraction))
            return null;

        return Pose.Interpolate(before, after, fraction);
    }
}
