using Microsoft.Extensions.Logging;

namespace Oriel;

/// <summary>Logs a finished line of text at each level.</summary>
internal static partial class Log
{
    [LoggerMessage(Level = LogLevel.Warning, Message = "{Text}")]
    public static partial void Warn(this ILogger logger, string text);

    [LoggerMessage(Level = LogLevel.Information, Message = "{Text}")]
    public static partial void Info(this ILogger logger, string text);

    [LoggerMessage(Level = LogLevel.Error, Message = "{Text}")]
    public static partial void Error(this ILogger logger, string text);
}
