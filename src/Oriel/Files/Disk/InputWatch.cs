namespace Oriel.Files;

/// <summary>
/// Tells of every file that this flow of control reads or looks for, until it is disposed. So a caller learns what a
/// scene is made of, however deep the readers go.
/// </summary>
internal sealed class InputWatch : IDisposable
{
    private static readonly AsyncLocal<InputWatch?> Current = new();

    private readonly Lock _lock = new();
    private readonly InputWatch? _outer = Current.Value;
    private Action<string>? _onFile;

    /// <summary>It takes the place of any that is there, so null hides files from that.</summary>
    public InputWatch(Action<string>? onFile)
    {
        _onFile = onFile;
        Current.Value = this;
    }

    public static string Note(string path)
    {
        if (Current.Value is not { } watch)
            return path;
        lock (watch._lock)
        {
            watch._onFile?.Invoke(path);
        }
        return path;
    }

    /// <summary>Threads that were started meanwhile still know this watch, and find it silent.</summary>
    public void Dispose()
    {
        lock (_lock)
        {
            _onFile = null;
            Current.Value = _outer;
        }
    }
}
