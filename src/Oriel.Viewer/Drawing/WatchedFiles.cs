using System.Diagnostics;

namespace Oriel.Viewer;

/// <summary>The files that a scene was read from, or that it asked for in vain.</summary>
internal sealed class WatchedFiles
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(200);

    private readonly Dictionary<string, (DateTime Written, long Bytes)> _stamps = [];
    private long _lookedAt;
    private bool _wereChanging;

    public void Add(string path) => _stamps[path] = StampOf(path);

    /// <summary>
    /// True once for each save. An editor may save in several steps, so it waits until the files have been alike in two
    /// looks.
    /// </summary>
    public bool TakeSave()
    {
        if (Stopwatch.GetElapsedTime(_lookedAt) < LookEvery)
            return false;
        _lookedAt = Stopwatch.GetTimestamp();
        var changed = _stamps
            .Keys.Select(path => (Path: path, Stamp: StampOf(path)))
            .Where(file => file.Stamp != _stamps[file.Path])
            .ToList();
        foreach (var (path, stamp) in changed)
        {
            _stamps[path] = stamp;
        }
        bool isSaved = _wereChanging && changed.Count == 0;
        _wereChanging = changed.Count > 0;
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
