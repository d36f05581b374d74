using System.CommandLine;
using System.Runtime.InteropServices;

namespace Oriel.Cli;

/// <summary>The commands, and the one place where a failure becomes a message and an exit status.</summary>
internal static class Program
{
    private const int Done = 0;
    private const int Failed = 1;
    private const int BadInput = 2;

    public static int Main(string[] arguments)
    {
        // The first signal lets the frame in progress end, and unfinished files be removed. A second one removes them,
        // and is left to kill.
        using var stop = new CancellationTokenSource();
        void OnSignal(PosixSignalContext signal)
        {
            signal.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
            if (!signal.Cancel)
                Files.Staging.AbandonAll();
        }

        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);
        using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, OnSignal);
        return Run(
            arguments,
            new Terminal(Console.Out, Console.Error, stop.Token) { ShowsProgress = !Console.IsErrorRedirected }
        );
    }

    public static int Run(string[] arguments, Terminal terminal)
    {
        var root = new Command(
            "oriel",
            "A mixed-reality renderer: virtual things behind real ones, and portals through both."
        )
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
            new System.CommandLine.Help.HelpOption { Recursive = true },
            new VersionOption(),
        };
        try
        {
            var parsed = root.Parse(
                arguments.Length == 0 ? ["--help"] : arguments,
                new ParserConfiguration { ResponseFileTokenReplacer = null }
            );
            if (parsed.Errors.Count > 0 && parsed.Action is not System.CommandLine.Help.HelpAction)
                throw UsageException.Of(parsed);
            parsed.Invoke(
                new InvocationConfiguration
                {
                    Output = terminal.Output,
                    Error = terminal.Errors,
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                }
            );
            return terminal.HasLoggedErrors ? Failed : Done;
        }
        catch (Exception error)
        {
            terminal.Say(
                error switch
                {
                    OrielException => error.Message,
                    OperationCanceledException => "stopped; nothing was written",
                    OutOfMemoryException => "there is not enough memory; try a smaller size",
                    _ when Environment.GetEnvironmentVariable("ORIEL_DEBUG") == "1" => error.ToString(),
                    _ =>
                        $"a fault in Oriel itself: {error.Message} (set ORIEL_DEBUG=1 for the details, and please report it)",
                }
            );
            return error is InputException or UsageException ? BadInput : Failed;
        }
    }
}
