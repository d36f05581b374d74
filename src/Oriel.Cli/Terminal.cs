using Microsoft.Extensions.Logging;
using Oriel.Displays;
using Spectre.Console;

namespace Oriel.Cli;

/// <summary>
/// The tool's console, which is also its logger. Results go to standard output, and warnings, errors and progress go to
/// standard error. Tests make one with writers of their own.
/// </summary>
internal sealed class Terminal(TextWriter output, TextWriter errors, CancellationToken stop = default) : ILogger
{
    private const int TableColumns = 120;

    public TextWriter Output => output;

    public TextWriter Errors => errors;

    /// <summary>Is cancelled when the user asks the tool to stop.</summary>
    public CancellationToken Stop => stop;

    public bool ShowsProgress { get; init; }

    /// <summary>Whether an error was logged, such as a Vulkan validation message. That fails the run.</summary>
    public bool HasLoggedErrors { get; private set; }

    /// <summary>Creates the graphics device. Tests replace it.</summary>
    public Func<GraphicsDeviceOptions, GraphicsDevice> DeviceSource { get; init; } =
        options => new GraphicsDevice(options);

    public GraphicsDevice OpenDevice() => DeviceSource(new GraphicsDeviceOptions { Logger = this });

    /// <summary>
    /// Writes a message to standard error. Control characters are replaced, since a message can quote a file's name or
    /// contents, which must not be able to send escape sequences to the terminal.
    /// </summary>
    public void Say(string message)
    {
        var printable = message.Select(character => char.IsControl(character) && character != '\n' ? '?' : character);
        errors.WriteLine("oriel: " + string.Concat(printable));
    }

    public void Print(Table table)
    {
        var plainText = new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(output),
            Ansi = AnsiSupport.No,
            ColorSystem = ColorSystemSupport.NoColors,
        };
        var console = AnsiConsole.Create(plainText);
        console.Profile.Width = TableColumns;
        console.Write(table.Border(TableBorder.Simple));
    }

    /// <summary>
    /// Runs work, and passes it an action to call after each step. A progress bar is shown if there are several steps
    /// and standard error is a terminal.
    /// </summary>
    public void WithProgress(long steps, Action<Action> work)
    {
        if (!ShowsProgress || steps < 2)
        {
            work(() => { });
            return;
        }

        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(errors) });
        var bar = console.Progress().AutoClear(true);
        bar.Columns(
            new TaskDescriptionColumn(),
            new ProgressBarColumn(),
            new PercentageColumn(),
            new RemainingTimeColumn()
        );
        bar.Start(progress =>
        {
            var task = progress.AddTask($"{steps} frames", maxValue: steps);
            work(() => task.Increment(1));
        });
    }

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        HasLoggedErrors |= logLevel >= LogLevel.Error;
        string prefix = logLevel == LogLevel.Warning ? "warning: " : "";
        Say(prefix + formatter(state, exception));
    }

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Information;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;
}
