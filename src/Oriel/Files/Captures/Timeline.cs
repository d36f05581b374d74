namespace Oriel.Files;

/// <summary>Things in order of time, for matching up streams that were recorded apart.</summary>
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
    /// The entries on either side of a time, and how far it lies from the first to the second. Null if neither is
    /// within reach.
    /// </summary>
    public (T Before, T After, float Share)? Around(double seconds, double reachSeconds)
    {
        if (Count == 0)
            return null;
        int found = Array.BinarySearch(_times, seconds);
        int next = found >= 0 ? found : ~found;
        int before = Math.Max(found >= 0 ? found : next - 1, 0);
        int after = Math.Min(next, Count - 1);
        if (Math.Min(Math.Abs(_times[before] - seconds), Math.Abs(_times[after] - seconds)) > reachSeconds)
            return null;
        double span = _times[after] - _times[before];
        return (_values[before], _values[after], span > 0 ? (float)((seconds - _times[before]) / span) : 0);
    }

    public T? Nearest(double seconds, double reachSeconds) =>
        Around(seconds, reachSeconds) is var (before, after, fraction) ? (fraction <= 0.5f ? before : after) : default;
}

internal static class PoseTimeline
{
    /// <summary>Farther than this from any tracked pose, a picture's pose is not known.</summary>
    public const double ReachSeconds = 0.1;

    public static Pose? At(this Timeline<Pose> poses, double seconds) =>
        poses.Around(seconds, ReachSeconds) is var (before, after, fraction)
            ? Pose.Between(before, after, fraction)
            : null;
}
