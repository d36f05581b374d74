using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Oriel.Bench;

/// <summary>
/// Packs and installs the tool, and measures the time from starting its process until it exits, with a warm pipeline
/// cache. It also counts how often a frame after the first waits for a pipeline, over all the examples.
/// </summary>
internal static class StartUp
{
    private const int TimedRuns = 7;

    /// <summary>The stalls are counted over 12 seconds of each example, in tiny views.</summary>
    private const string StallOptions = "--frames 72 --fps 6 --views stereo --size 32x32";

    public static void Table(Bench bench)
    {
        string folder = Directory.CreateTempSubdirectory("oriel-bench-").FullName;
        string tool = InstallTool(folder);
        bench.Header("command", "seconds until it exits", "pipeline stalls after the first frame");

        const string OneFrame = "profile demo --frames 1 --views stereo --size 840x880";
        string oneFrameSeconds = $"{MedianSeconds(folder, tool, OneFrame):F2}";
        bench.Row($"`oriel {OneFrame}`", oneFrameSeconds, "");
        bench.Figure("start-seconds", oneFrameSeconds);
        bench.Row("`oriel demo`", $"{MedianSeconds(folder, tool, "demo"):F2}", "");

        int stalls = Directory.GetFiles("examples", "*.json").Sum(example => CountStalls(folder, tool, example));
        bench.Row("`oriel profile` of every example, 72 frames each", "", stalls);
        Directory.Delete(folder, recursive: true);
    }

    /// <summary>Builds the tool's package and installs it, all inside a folder, and returns the tool's path.</summary>
    private static string InstallTool(string folder)
    {
        string project = Path.GetFullPath("src/Oriel.Cli");
        string[] outputs = ["--output", "packages", "--artifacts-path", Path.Combine(folder, "build")];
        Run(folder, "dotnet", ["pack", project, .. outputs, "--disable-build-servers", "-p:RunAnalyzers=false"]);
        Run(folder, "dotnet", "tool install Oriel.Cli --prerelease --source packages --tool-path tool".Split(' '));
        return Path.Combine(folder, "tool/oriel");
    }

    private static double MedianSeconds(string folder, string tool, string command)
    {
        // The first run warms the pipeline cache, and is not counted.
        string[] arguments = command.Split(' ');
        Run(folder, tool, arguments);

        double[] seconds = new double[TimedRuns];
        for (int i = 0; i < TimedRuns; i++)
        {
            seconds[i] = Run(folder, tool, arguments).TotalSeconds;
        }
        return Bench.Median(seconds);
    }

    private static int CountStalls(string folder, string tool, string examplePath)
    {
        const string StatsFile = "stats.json";
        string example = Path.GetFileNameWithoutExtension(examplePath);
        Run(folder, tool, ["profile", example, .. StallOptions.Split(' '), "--stats", StatsFile]);

        var stats = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, StatsFile)))!;
        var laterFrames = stats["frames"]!.AsArray().Skip(1);
        return laterFrames.Sum(frame => (int)frame!["pipelineStalls"]!);
    }

    /// <summary>
    /// Runs a program in a folder, with no desktop or headset in reach, and returns how long it took.
    /// </summary>
    private static TimeSpan Run(string folder, string program, string[] arguments)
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
        var standardOutput = process.StandardOutput.ReadToEndAsync();
        var standardError = process.StandardError.ReadToEndAsync();
        Task.WaitAll(standardOutput, standardError);
        process.WaitForExit();

        if (process.ExitCode != 0)
            throw new OrielException($"{program} {arguments[0]} failed: {standardOutput.Result}{standardError.Result}");
        return Stopwatch.GetElapsedTime(started);
    }
}
