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

    public VirtualDesktop(string folder)
    {
        _folder = folder;
        _server = Process.Start(
            new ProcessStartInfo(
                "Xvfb",
                ["-displayfd", "1", "-screen", "0", "1300x900x24", "-nolisten", "tcp", "-noreset"]
            )
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );
        _server.BeginErrorReadLine();
        Display = ":" + _server.StandardOutput.ReadLine();
    }

    public string Display { get; }

    public string Window { get; private set; }

    public string Errors => string.Join('\n', _errors);

    public string Title => Tool("xdotool", "getwindowname", Window);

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

    public void AwaitWindow()
    {
        Await("a window", () => (Window = Tool("xdotool", "search", "--onlyvisible", "--name", " - Oriel")) != "");
        Do($"windowmove {Window} 0 0 windowfocus {Window}");
    }

    /// <summary>Takes xdotool's commands.</summary>
    public void Do(string actions) => Tool("xdotool", actions.Split(' '));

    /// <summary>With pauses, as a hand makes them.</summary>
    public void Drag(int x, int y, int toX, int toY) =>
        Do(
            $"mousemove {x} {y} sleep 0.15 mousedown 1 sleep 0.15 mousemove {toX} {toY} sleep 0.15 mouseup 1 sleep 0.15"
        );

    public void Click(int x, int y) => Drag(x, y, x, y);

    public string Tool(string name, params string[] arguments) =>
        Programs.Run([name, .. arguments], _folder, ("DISPLAY", Display)).Output.Trim();

    public void Await(string what, Func<bool> holds)
    {
        for (var clock = Stopwatch.StartNew(); !holds(); Thread.Sleep(100))
        {
            Assert.True(
                clock.Elapsed < Patience && _program?.HasExited != true,
                $"Waited in vain for {what}. The program said: {Errors}"
            );
        }
    }

    public void AwaitScreen(string what, Func<Picture, bool> holds) => Await(what, () =>
        {
            Tool("import", "-silent", "-window", "root", "-quality", "10", "PNG24:screen.png");
            return holds(Picture.Load(Path.Combine(_folder, "screen.png")));
        });

    /// <summary>Any message from the validation layer makes the status 1.</summary>
    public void AssertEndsWell()
    {
        Assert.True(_program.WaitForExit(Patience), "the program hangs");
        _program.WaitForExit();
        Assert.True(_program.ExitCode == 0 && !Errors.Contains("validation"), Errors);
    }

    public void Dispose()
    {
        _program?.Kill(entireProcessTree: true);
        _program?.Dispose();

        // Asked politely, the server removes its socket.
        Programs.Run(["bash", "-c", $"kill {_server.Id}"], _folder);
        _server.Dispose();
    }
}
