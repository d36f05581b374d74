using System.Diagnostics;
using System.Text.RegularExpressions;
using Oriel.Displays;

namespace Oriel.Bench;

/// <summary>
/// Compares frame times with three.js, on the same scene files and the same rasteriser. The two draw alternate frames,
/// each timed until its pixels can be read, and a scene's speed-up is the median of the rounds' ratios.
/// </summary>
internal static class ThreeJsComparison
{
    private const int WarmUpRounds = 3;
    private const int Rounds = 15;

    /// <summary>Oriel's default, which three.js must have too.</summary>
    private const int MsaaSamples = 4;

    private const string PictureFolder = "artifacts/beside-three";

    /// <summary>Compares the given scenes, or if there are none, the reference scenes and the repository's.</summary>
    public static void Table(Bench bench, List<string> givenScenes)
    {
        string? referenceFolder = Bench.DataFolder is { } data ? Path.Combine(data, "../bench") : null;
        if (givenScenes.Count == 0 && !Directory.Exists(referenceFolder))
            bench.Skip("there is no folder of reference scenes beside ORIEL_DATA");

        Directory.CreateDirectory(PictureFolder);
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

        if (givenScenes.Count > 0)
        {
            CompareSet(bench, "given", [.. givenScenes], figure: null);
            return;
        }

        CompareSet(bench, "reference", ScenesIn(referenceFolder), figure: "speed-up");
        CompareSet(bench, "repository", ScenesIn("bench/scenes"), figure: "speed-up-repository");
    }

    private static string[] ScenesIn(string? folder) =>
        Directory.Exists(folder) ? [.. Directory.GetFiles(folder, "*.json").Order().Select(Path.GetFullPath)] : [];

    /// <summary>Adds a row for each scene, and one for the geometric mean of their speed-ups.</summary>
    private static void CompareSet(Bench bench, string name, string[] paths, string? figure)
    {
        if (paths.Length == 0)
            return;

        double[] speedUps = Array.ConvertAll(paths, path => CompareScene(bench, path));
        string mean = $"{Math.Exp(speedUps.Average(speedUp => Math.Log(speedUp))):F2}";
        bench.Row($"**{name}, geometric mean**", "", "", $"**{mean}**", "", "", "", "", "");
        if (figure is not null)
            bench.Figure(figure, mean);
    }

    /// <summary>Adds a scene's row, saves both images, and returns the speed-up.</summary>
    private static double CompareScene(Bench bench, string path)
    {
        var scene = Scene.Load(path);
        var unshadedScene = LoadUnshaded(path);
        var emptyScene = Bench.EmptyScene();

        using var three = new ThreeJsProcess(path, bench.DisplayOptions.Size!.Value);
        using OffscreenDisplay display = new(bench.DisplayOptions);
        using OffscreenDisplay unshadedDisplay = new(bench.DisplayOptions);
        using OffscreenDisplay emptyDisplay = new(bench.DisplayOptions);
        using Renderer renderer = new(display);
        using Renderer unshadedRenderer = new(unshadedDisplay);
        using Renderer emptyRenderer = new(emptyDisplay);
        int orielDraws = 0;
        renderer.FrameCompleted += stats => orielDraws = stats.Draws;

        List<Round> rounds = [];
        for (int i = 0; i < WarmUpRounds + Rounds; i++)
        {
            var round = new Round(
                ThreeMs: three.TimeFrameMs(),
                OrielMs: TimeFrameMs(renderer, scene),
                UnshadedMs: TimeFrameMs(unshadedRenderer, unshadedScene),
                EmptyMs: TimeFrameMs(emptyRenderer, emptyScene)
            );
            if (i >= WarmUpRounds)
                rounds.Add(round);
        }

        var threeResult = three.Finish();
        var orielPicture = display.ReadPicture();
        CheckFairness(threeResult, display.Device.Name);

        string name = Path.GetFileNameWithoutExtension(path);
        threeResult.Picture.Save($"{PictureFolder}/{name}-three.png");
        orielPicture.Save($"{PictureFolder}/{name}-oriel.png");

        double MedianOf(Func<Round, double> value) => Bench.Median(rounds.Select(value));
        double speedUp = MedianOf(round => round.ThreeMs / round.OrielMs);
        bench.Row(
            $"`{name}`",
            $"{MedianOf(round => round.ThreeMs):F0}",
            $"{MedianOf(round => round.OrielMs):F0}",
            $"{speedUp:F2}",
            $"{MedianOf(round => round.ThreeMs / round.UnshadedMs):F2}",
            $"{MedianOf(round => round.OrielMs / round.EmptyMs):F1}",
            $"{MeanDifference(orielPicture, threeResult.Picture):F2}",
            threeResult.Draws,
            orielDraws
        );
        return speedUp;
    }

    /// <summary>Stops the benchmark unless both renderers had the same version of Mesa and the same MSAA.</summary>
    private static void CheckFairness(ThreeJsResult three, string orielDriver)
    {
        string orielMesa = MesaVersion(orielDriver);
        bool sameMesa = orielMesa != "" && MesaVersion(three.Driver) == orielMesa;
        if (!sameMesa || three.Samples != MsaaSamples)
        {
            throw new OrielException(
                $"three.js ran on {three.Driver} with {three.Samples}x MSAA and Oriel on {orielDriver}, "
                    + "so the comparison would not be fair"
            );
        }
    }

    private static string MesaVersion(string driver) => Regex.Match(driver, @"Mesa \d\S*\w").Value;

    /// <summary>Returns the mean absolute difference over all pixels and colour channels, in 8-bit steps.</summary>
    private static double MeanDifference(Picture first, Picture second) =>
        first
            .Bytes.Zip(second.Bytes, (a, b) => Math.Abs(a - b))
            .Where((_, index) => index % Rgba8.BytesPerPixel != Rgba8.AlphaChannel)
            .Average();

    /// <summary>
    /// Loads a scene with the same triangles and shadow maps, but one flat colour. No tuning of shaders could beat it.
    /// </summary>
    private static Scene LoadUnshaded(string path)
    {
        var scene = Scene.Load(path);
        var flat = new Material { Unlit = true };
        scene.Grading.Tonemap = Tonemap.None;
        foreach (var sceneObject in scene.Main.Objects)
        {
            sceneObject.Material = flat;
        }
        return scene;
    }

    private static double TimeFrameMs(Renderer renderer, Scene scene)
    {
        long started = Stopwatch.GetTimestamp();
        renderer.RenderFrame(scene);
        return Stopwatch.GetElapsedTime(started).TotalMilliseconds;
    }

    /// <summary>The wall times of a round's four frames, in the order drawn. The last three are Oriel's.</summary>
    private sealed record Round(double ThreeMs, double OrielMs, double UnshadedMs, double EmptyMs);
}
