using Microsoft.Extensions.Logging;
using Oriel.Displays;
using Spectre.Console;

namespace Oriel.Cli;

/// <summary>
/// Where the tool talks. Results go to standard output; warnings, errors and progress to standard error.
/// </summary>
internal sealed class Terminal(TextWriter output, TextWriter errors, CancellationToken stop = default) : ILogger
{
    public TextWriter Output => output;

    public TextWriter Errors => errors;

    public CancellationToken Stop => stop;

    public bool ShowsProgress { get; init; }

    /// <summary>Validation messages are errors, and fail the run.</summary>
    public bool HasLoggedErrors { get; private set; }

    public Func<GraphicsDeviceOptions, GraphicsDevice> DeviceSource { get; init; } =
        options => new GraphicsDevice(options);

    public GraphicsDevice OpenDevice() => DeviceSource(new GraphicsDeviceOptions { Logger = this });

    /// <summary>A message can quote a file's name or contents, which must not be able to steer the terminal.</summary>
    public void Say(string message) =>
        errors.WriteLine(
            "oriel: " + string.Concat(message.Select(letter => char.IsControl(letter) && letter != '\n' ? '?' : letter))
        );

    public void Print(Table table)
    {
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(output),
                Ansi = AnsiSupport.No,
                ColorSystem = ColorSystemSupport.NoColors,
            }
        );
        console.Profile.Width = 120;
        console.Write(table.Border(TableBorder.Simple));
    }

    /// <summary>
    /// Runs work that calls back once a step, under a progress bar if there are several steps and someone to see it.
    /// </summary>
    public void WithProgress(long steps, Action<Action> work)
    {
        if (!ShowsProgress || steps < 2)
        {
            work(() => { });
            return;
        }

        AnsiConsole
            .Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(errors) })
            .Progress()
            .AutoClear(true)
            .Columns(
                new TaskDescriptionColumn(),
                new ProgressBarColumn(),
                new PercentageColumn(),
                new RemainingTimeColumn()
            )
            .Start(progress =>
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
        Say((logLevel == LogLevel.Warning ? "warning: " : "") + formatter(state, exception));
    }

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Information;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;
}
