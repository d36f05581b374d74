using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Oriel.Bench;

/// <summary>How soon the installed tool has a picture, and whether any later frame waits for a pipeline.</summary>
internal static class StartUp
{
    private const int Runs = 7;

    public static void Table(Bench bench)
    {
        string folder = Directory.CreateTempSubdirectory("oriel-bench-").FullName;
        string tool = Path.Combine(folder, "tool/oriel");
        Run(
            folder,
            "dotnet",
            "pack",
            Path.GetFullPath("src/Oriel.Cli"),
            "--output",
            "packages",
            "--artifacts-path",
            Path.Combine(folder, "build"),
            "--disable-build-servers",
            "-p:RunAnalyzers=false"
        );
        Run(
            folder,
            "dotnet",
            "tool",
            "install",
            "Oriel.Cli",
            "--prerelease",
            "--source",
            "packages",
            "--tool-path",
            "tool"
        );
        bench.Header("command", "seconds until it exits", "pipeline stalls after the first frame");
        foreach (string command in (string[])["profile demo --frames 1 --views stereo --size 840x880", "demo"])
        {
            string seconds =
                $"{Bench.Median(Enumerable.Range(0, 1 + Runs).Select(_ => Run(folder, tool, command.Split(' '))).ToArray()[1..]):F2}";
            bench.Row($"`oriel {command}`", seconds, "");
            if (command != "demo")
                bench.Figure("start-seconds", seconds);
        }

        int stalls = 0;
        foreach (string example in Directory.GetFiles("examples", "*.json"))
        {
            Run(
                folder,
                tool,
                "profile",
                Path.GetFileNameWithoutExtension(example),
                "--frames",
                "72",
                "--fps",
                "6",
                "--views",
                "stereo",
                "--size",
                "32x32",
                "--stats",
                "stats.json"
            );
            stalls += JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "stats.json")))!["frames"]!
                .AsArray()
                .Skip(1)
                .Sum(frame => (int)frame!["pipelineStalls"]!);
        }

        bench.Row("`oriel profile` of every example, 72 frames each", "", stalls);
        Directory.Delete(folder, recursive: true);
    }

    /// <summary>Returns the seconds that it took, with no desktop or headset in reach.</summary>
    private static double Run(string folder, string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["DISPLAY"] = null;
        start.Environment["WAYLAND_DISPLAY"] = null;
        start.Environment["XR_RUNTIME_JSON"] = Path.Combine(folder, "none.json");
        long started = Stopwatch.GetTimestamp();
        using var process = Process.Start(start)!;
        string[] output = Task.WhenAll(
            process.StandardOutput.ReadToEndAsync(),
            process.StandardError.ReadToEndAsync()
        ).Result;
        process.WaitForExit();
        return process.ExitCode == 0
            ? Stopwatch.GetElapsedTime(started).TotalSeconds
            : throw new OrielException($"{program} {arguments[0]} failed: {string.Concat(output)}");
    }
}
