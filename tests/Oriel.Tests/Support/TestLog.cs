using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace Oriel.Tests;

/// <summary>A logger that keeps every message, from any thread, for a test to read.</summary>
public sealed class TestLog : ILogger
{
    private readonly ConcurrentQueue<(LogLevel Level, string Text)> _lines = new();

    /// <summary>The messages at the level of an error or above.</summary>
    public string[] Errors => [.. _lines.Where(line => line.Level >= LogLevel.Error).Select(line => line.Text)];

    /// <summary>All messages, oldest first.</summary>
    public string[] Lines => [.. _lines.Select(line => line.Text)];

    /// <summary>Forgets all messages.</summary>
    public void Clear() => _lines.Clear();

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception exception,
        Func<TState, Exception, string> formatter
    ) => _lines.Enqueue((logLevel, formatter(state, exception)));

    public bool IsEnabled(LogLevel logLevel) => true;

    public IDisposable BeginScope<TState>(TState state)
        where TState : notnull => null;
}
