using System.Diagnostics;
using Microsoft.Extensions.Logging;

namespace Oriel.Viewer;

internal readonly record struct Notice(string Text, bool IsWarning, long Timestamp);

/// <summary>
/// The log messages that the window shows for a few seconds. Any thread may add one, and each goes to the app's logger
/// too.
/// </summary>
internal sealed class Notices(ILogger? logger) : ILogger
{
    private const int MaxShown = 4;
    private static readonly TimeSpan ShownFor = TimeSpan.FromSeconds(6);

    private readonly Lock _lock = new();

    // The array is copied on write, so the window's thread reads it without the lock.
    private Notice[] _notices = [];

    public IEnumerable<Notice> Recent =>
        _notices.Where(notice => Stopwatch.GetElapsedTime(notice.Timestamp) < ShownFor);

    /// <summary>
    /// Sends a warning to the app's logger only. It is for errors that the window shows in another place.
    /// </summary>
    public void WarnLoggerOnly(string text)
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
            bool isWarning = logLevel >= LogLevel.Warning;
            var notice = new Notice(formatter(state, exception), isWarning, Stopwatch.GetTimestamp());
            _notices = [.. _notices.TakeLast(MaxShown - 1), notice];
        }
    }

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Information;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;
}
