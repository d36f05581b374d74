using System.CommandLine;
using System.CommandLine.Help;
using System.Runtime.InteropServices;
using Oriel.Files;

namespace Oriel.Cli;

/// <summary>The tool's entry point, and the one place where a failure becomes a message and an exit status.</summary>
internal static class Program
{
    // Exit statuses.
    private const int Done = 0;
    private const int Failed = 1;
    private const int BadInput = 2;

    public static int Main(string[] arguments)
    {
        using var stop = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => OnSignal(signal, stop));
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal => OnSignal(signal, stop));
        using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal => OnSignal(signal, stop));

        var terminal = new Terminal(Console.Out, Console.Error, stop.Token)
        {
            ShowsProgress = !Console.IsErrorRedirected,
        };
        return Run(arguments, terminal);
    }

    /// <summary>Runs a command line, and returns the exit status.</summary>
    public static int Run(string[] arguments, Terminal terminal)
    {
        var root = CreateRootCommand(terminal);
        try
        {
            Invoke(root, arguments.Length == 0 ? ["--help"] : arguments, terminal);
            return terminal.HasLoggedErrors ? Failed : Done;
        }
        catch (Exception error)
        {
            terminal.Say(MessageFor(error));
            return error is InputException or UsageException ? BadInput : Failed;
        }
    }

    /// <summary>
    /// Handles a signal to stop. The first one lets the frame in progress end, and the command clean up after itself.
    /// A second one removes unfinished files at once, and is allowed to kill the process.
    /// </summary>
    private static void OnSignal(PosixSignalContext signal, CancellationTokenSource stop)
    {
        bool isFirst = !stop.IsCancellationRequested;
        signal.Cancel = isFirst;
        stop.Cancel();
        if (!isFirst)
            Staging.AbandonAll();
    }

    private static Command CreateRootCommand(Terminal terminal) =>
        new("oriel", "A mixed-reality renderer: virtual things behind real ones, and portals through both.")
        {
            DemoCommand.Create(terminal),
            RenderCommand.Create(terminal),
            ProfileCommand.Create(terminal),
            ViewCommand.Create(terminal),
            RunCommand.Create(terminal),
            ShaderCommand.Create(terminal),
            NewCommand.Create(terminal),
            CheckCommand.Create(terminal),
            SchemaCommand.Create(terminal),
            DoctorCommand.Create(terminal),
            new HelpOption { Recursive = true },
            new VersionOption(),
        };

    private static void Invoke(Command root, string[] arguments, Terminal terminal)
    {
        // Response files are off, so that an argument which starts with @ is an ordinary path.
        var parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0 && parsed.Action is not HelpAction)
            throw UsageException.FromParseErrors(parsed);

        // This class handles exceptions and signals itself.
        var configuration = new InvocationConfiguration
        {
            Output = terminal.Output,
            Error = terminal.Errors,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        };
        parsed.Invoke(configuration);
    }

    private static string MessageFor(Exception error) =>
        error switch
        {
            OrielException => error.Message,
            OperationCanceledException => "stopped; nothing was written",
            OutOfMemoryException => "there is not enough memory; try a smaller size",
            _ when Environment.GetEnvironmentVariable("ORIEL_DEBUG") == "1" => error.ToString(),
            _ => $"a fault in Oriel itself: {error.Message} (set ORIEL_DEBUG=1 for the details, and please report it)",
        };
}
