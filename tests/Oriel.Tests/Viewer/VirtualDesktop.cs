using System.Collections.Concurrent;
using System.Diagnostics;

namespace Oriel.Tests;

/// <summary>
/// An X server of the test's own, with one program on it that is driven by real key and mouse events.
/// </summary>
internal sealed class VirtualDesktop : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    private readonly string _folder;
    private readonly Process _server;
    private readonly ConcurrentQueue<string> _errors = new();
    private Process _program;

    /// <summary>Starts the server. Programs run in the given folder.</summary>
    public VirtualDesktop(string folder)
    {
        _folder = folder;

        // With -displayfd, the server picks a free display number and prints it when it is ready.
        string[] arguments = ["-displayfd", "1", "-screen", "0", "1300x900x24", "-nolisten", "tcp", "-noreset"];
        var start = new ProcessStartInfo("Xvfb", arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        _server = Process.Start(start);
        _server.BeginErrorReadLine();
        Display = ":" + _server.StandardOutput.ReadLine();
    }

    /// <summary>The server's name, as the variable DISPLAY takes it.</summary>
    public string Display { get; }

    /// <summary>The X identifier of the program's window.</summary>
    public string Window { get; private set; }

    /// <summary>What the program has written to standard error so far.</summary>
    public string Errors => string.Join('\n', _errors);

    /// <summary>Runs a tool on this server, and returns its output.</summary>
    public string Title => Tool("xdotool", "getwindowname", Window);

    /// <summary>Starts the program, with extra environment variables, and waits for its window.</summary>
    public void Start(string[] command, params (string Name, string Value)[] variables)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = _folder,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in variables.Concat([("DISPLAY", Display), ("WAYLAND_DISPLAY", "")]))
        {
            start.Environment[name] = value;
        }
        _program = Process.Start(start);
        _program.ErrorDataReceived += (_, line) => _errors.Enqueue(line.Data ?? "");
        _program.BeginErrorReadLine();
        AwaitWindow();
    }

    /// <summary>Waits for Oriel's window, moves it to the top left corner, and gives it the focus.</summary>
    public void AwaitWindow()
    {
        Await("a window", () =>
        {
            Window = Tool("xdotool", "search", "--onlyvisible", "--name", " - Oriel");
            return Window != "";
        });
        Do($"windowmove {Window} 0 0 windowfocus {Window}");
    }

    /// <summary>Runs xdotool commands, whose words are separated by spaces.</summary>
    public void Do(string actions) => Tool("xdotool", actions.Split(' '));

    /// <summary>Drags with the left button. It pauses as a hand does, so that the program sees each step.</summary>
    public void Drag(int x, int y, int toX, int toY)
    {
        const string Pause = "sleep 0.15";
        Do($"mousemove {x} {y} {Pause} mousedown 1 {Pause} mousemove {toX} {toY} {Pause} mouseup 1 {Pause}");
    }

    /// <summary>Clicks the left button at a pixel of the screen.</summary>
    public void Click(int x, int y) => Drag(x, y, x, y);

    public string Tool(string name, params string[] arguments) =>
        Programs.Run([name, .. arguments], _folder, ("DISPLAY", Display)).Output.Trim();

    /// <summary>
    /// Polls until a condition holds. The test fails if the program ends first, or if the wait is too long.
    /// </summary>
    public void Await(string what, Func<bool> holds)
    {
        var clock = Stopwatch.StartNew();
        while (!holds())
        {
            bool hasExited = _program is { HasExited: true };
            Assert.True(
                clock.Elapsed < Patience && !hasExited,
                $"Waited in vain for {what}. The program said: {Errors}"
            );
            Thread.Sleep(100);
        }
    }

    /// <summary>Takes screenshots until one meets a condition.</summary>
    public void AwaitScreen(string what, Func<Picture, bool> holds) => Await(what, () => holds(Screenshot()));

    /// <summary>
    /// Asserts that the program ends with status 0. Any message from the validation layer makes the status 1.
    /// </summary>
    public void AssertEndsWell()
    {
        Assert.True(_program.WaitForExit(Patience), "the program hangs");

        // Only the wait with no time limit also waits for the last of the error output.
        _program.WaitForExit();
        Assert.True(_program.ExitCode == 0 && !Errors.Contains("validation"), Errors);
    }

    public void Dispose()
    {
        _program?.Kill(entireProcessTree: true);
        _program?.Dispose();

        // SIGTERM lets the server remove its socket, which Process.Kill would not.
        Programs.Run(["bash", "-c", $"kill {_server.Id}"], _folder);
        _server.Dispose();
    }

    private Picture Screenshot()
    {
        Tool("import", "-silent", "-window", "root", "-quality", "10", "PNG24:screen.png");
        return Picture.Load(Path.Combine(_folder, "screen.png"));
    }
}
