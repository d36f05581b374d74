using System.Diagnostics;
using System.Text.RegularExpressions;
using Oriel.Displays;

namespace Oriel.Bench;

/// <summary>Oriel and three.js on the same scene files and the same rasteriser, a frame of each by turns.</summary>
internal static class BesideThree
{
    private const int WarmRounds = 3;
    private const int Rounds = 15;
    private const string Pictures = "artifacts/beside-three";

    public static void Table(Bench bench, List<string> given)
    {
        string? reference = Bench.Data is { } data ? Path.Combine(data, "../bench") : null;
        if (given.Count == 0 && !Directory.Exists(reference))
            bench.Skip("there is no folder of reference scenes beside ORIEL_DATA");
        (string Name, string[] Scenes)[] sets =
            given.Count > 0
                ? [("given", [.. given])]
                : [("reference", ScenesIn(reference)), ("repository", ScenesIn("bench/scenes"))];
        Directory.CreateDirectory(Pictures);
        bench.Header(
            "scene",
            "three.js ms",
            "Oriel ms",
            "speed-up",
            "speed-up without shading",
            "time relative to an empty frame",
            "mean difference (0 to 255)",
            "three.js draws",
            "Oriel draws"
        );
        foreach (var (name, scenes) in sets.Where(set => set.Scenes.Length > 0))
        {
            string mean = $"{Math.Exp(scenes.Select(scene => Math.Log(Row(bench, scene))).ToArray().Average()):F2}";
            bench.Row($"**{name}, geometric mean**", "", "", $"**{mean}**", "", "", "", "", "");
            if (name == "reference")
                bench.Figure("speed-up", mean);
            if (name == "repository")
                bench.Figure("speed-up-repository", mean);
        }
    }

    private static string[] ScenesIn(string? folder) =>
        Directory.Exists(folder) ? [.. Directory.GetFiles(folder, "*.json").Order().Select(Path.GetFullPath)] : [];

    private static double Row(Bench bench, string path)
    {
        var scene = Scene.Load(path);
        var unshaded = Unshaded(path);
        var empty = new Scene { Main = { Background = Background.Passthrough } };
        using var three = new Three(path, bench.Screen.Size!.Value);
        using OffscreenDisplay display = new(bench.Screen);
        using OffscreenDisplay bareDisplay = new(bench.Screen);
        using OffscreenDisplay floorDisplay = new(bench.Screen);
        using Renderer renderer = new(display);
        using Renderer bare = new(bareDisplay);
        using Renderer floor = new(floorDisplay);
        int draws = 0;
        renderer.FrameCompleted += stats => draws = stats.Draws;
        var rounds = Enumerable
            .Range(0, WarmRounds + Rounds)
            .Select(_ =>
                (
                    Theirs: three.DrawFrame(),
                    Ours: Time(renderer, scene),
                    Bare: Time(bare, unshaded),
                    Floor: Time(floor, empty)
                )
            )
            .ToArray()[WarmRounds..];
        var theirs = three.Finish();
        var ours = display.ReadPicture();

        static string Version(string driver) => Regex.Match(driver, @"Mesa \d\S*\w").Value;
        if (Version(theirs.Driver) != Version(display.Device.Name) || theirs.Samples != 4)
        {
            throw new OrielException(
                $"three.js ran on {theirs.Driver} with {theirs.Samples}x MSAA and Oriel on {display.Device.Name}, "
                    + "so the comparison would not be fair"
            );
        }
        string name = Path.GetFileNameWithoutExtension(path);
        theirs.Picture.Save($"{Pictures}/{name}-three.png");
        ours.Save($"{Pictures}/{name}-oriel.png");
        double difference = ours
            .Bytes.Zip(theirs.Picture.Bytes, (a, b) => Math.Abs(a - b))
            .Where((_, index) => index % 4 < 3)
            .Average();
        double ratio = Bench.Median(rounds.Select(round => round.Theirs / round.Ours));
        bench.Row(
            $"`{name}`",
            $"{Bench.Median(rounds.Select(round => round.Theirs)):F0}",
            $"{Bench.Median(rounds.Select(round => round.Ours)):F0}",
            $"{ratio:F2}",
            $"{Bench.Median(rounds.Select(round => round.Theirs / round.Bare)):F2}",
            $"{Bench.Median(rounds.Select(round => round.Ours / round.Floor)):F1}",
            $"{difference:F2}",
            theirs.Draws,
            draws
        );
        return ratio;
    }

    /// <summary>
    /// The same triangles and shadow maps, with the least that a fragment can do: no tuning of shaders could beat this.
    /// </summary>
    private static Scene Unshaded(string path)
    {
        var scene = Scene.Load(path);
        var flat = new Material { Unlit = true };
        scene.Grading.Tonemap = Tonemap.None;
        foreach (var thing in scene.Main.Objects)
        {
            thing.Material = flat;
        }
        return scene;
    }

    private static double Time(Renderer renderer, Scene scene)
    {
        long started = Stopwatch.GetTimestamp();
        renderer.RenderFrame(scene);
        return Stopwatch.GetElapsedTime(started).TotalMilliseconds;
    }
}
