namespace Oriel.Files;

/// <summary>
/// A scope that reports every file which the current async flow reads or looks for, until it is disposed. The viewer
/// learns this way which files a scene depends on, however deeply they are nested.
/// </summary>
internal sealed class InputWatch : IDisposable
{
    private static readonly AsyncLocal<InputWatch?> Current = new();

    private readonly Lock _lock = new();
    private readonly InputWatch? _outer = Current.Value;
    private Action<string>? _onFile;

    /// <summary>
    /// Opens a scope, which suspends any outer one. A null callback thus hides files from the outer one.
    /// </summary>
    public InputWatch(Action<string>? onFile)
    {
        _onFile = onFile;
        Current.Value = this;
    }

    /// <summary>Reports a file to the innermost open scope, if there is one.</summary>
    public static void Report(string path)
    {
        if (Current.Value is not { } watch)
            return;

        lock (watch._lock)
        {
            watch._onFile?.Invoke(path);
        }
    }

    /// <summary>
    /// Ends the scope. Tasks that were started within it still refer to it, so its callback is cleared.
    /// </summary>
    public void Dispose()
    {
        lock (_lock)
        {
            _onFile = null;
            Current.Value = _outer;
        }
    }
}
