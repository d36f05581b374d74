using System.Diagnostics;

namespace Oriel.Viewer;

/// <summary>
/// Watches the files that a scene was read from, and those that it named but were missing, by polling their times and
/// sizes.
/// </summary>
internal sealed class WatchedFiles
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(200);

    private readonly Dictionary<string, (DateTime Written, long Bytes)> _stamps = [];
    private long _polledAt;
    private bool _wereChanging;

    public void Add(string path) => _stamps[path] = StampOf(path);

    /// <summary>
    /// Returns true once for each save. An editor may save in several steps, so a save counts only when the files have
    /// stayed the same from one poll to the next.
    /// </summary>
    public bool PollForSave()
    {
        if (Stopwatch.GetElapsedTime(_polledAt) < PollInterval)
            return false;
        _polledAt = Stopwatch.GetTimestamp();

        bool areChanging = false;
        foreach (string path in _stamps.Keys.ToList())
        {
            var stamp = StampOf(path);
            areChanging |= stamp != _stamps[path];
            _stamps[path] = stamp;
        }

        bool isSaved = _wereChanging && !areChanging;
        _wereChanging = areChanging;
        return isSaved;
    }

    private static (DateTime, long) StampOf(string path)
    {
        try
        {
            var file = File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo ?? new FileInfo(path);
            return (file.LastWriteTimeUtc, file.Length);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return default;
        }
    }
}
