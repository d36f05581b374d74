using System.Diagnostics;
using Microsoft.Extensions.Logging;

namespace Oriel.Viewer;

/// <summary>
/// What the window has to say. Any thread may add a line; it goes to the app's logger too, and is shown for some
/// seconds.
/// </summary>
internal sealed class Notices(ILogger? logger) : ILogger
{
    private const int MaxShown = 4;
    private static readonly TimeSpan ShownFor = TimeSpan.FromSeconds(6);

    private readonly Lock _lock = new();
    private (string Text, bool IsWarning, long Timestamp)[] _lines = [];

    public IEnumerable<(string Text, bool IsWarning)> Recent =>
        _lines
            .Where(line => Stopwatch.GetElapsedTime(line.Timestamp) < ShownFor)
            .Select(line => (line.Text, line.IsWarning));

    /// <summary>For what the window shows in its own way.</summary>
    public void WarnElsewhere(string text)
    {
        lock (_lock)
        {
            logger?.Warn(text);
        }
    }

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        lock (_lock)
        {
            logger?.Log(logLevel, eventId, state, exception, formatter);
            _lines =
            [
                .. _lines.TakeLast(MaxShown - 1),
                (formatter(state, exception), logLevel >= LogLevel.Warning, Stopwatch.GetTimestamp()),
            ];
        }
    }

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Information;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;
}
