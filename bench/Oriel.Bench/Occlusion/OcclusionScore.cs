namespace Oriel.Bench;

/// <summary>
/// Scores the occlusion modes against true depth, when they are given only a <see cref="ModelSensor"/>'s depth. Scenes
/// with odd numbers were used to tune the modes' constants, and the published table holds out those with even numbers.
/// Errors are pooled over all the pixels of a set of scenes, and given as fractions of the baseline's.
/// </summary>
internal static class OcclusionScore
{
    private const string PictureFolder = "artifacts/occlusion-errors";

    /// <summary>The walks have the seeds from 1 to this.</summary>
    private const int WalkCount = 12;

    private static readonly OcclusionMode[] BaselineModes = [OcclusionMode.Hard, OcclusionMode.Soft];
    private static readonly float[] BaselineBiases = [0, 0.02f, 0.04f, 0.06f];

    // The walks have no colour image, which guided occlusion needs.
    private static readonly OcclusionMode[] WalkModes = [OcclusionMode.Soft, OcclusionMode.Refined];
    private static readonly OcclusionMode[] StillModes = [.. WalkModes, OcclusionMode.Guided];

    public static void Table(Bench bench, bool forTuning)
    {
        Directory.CreateDirectory(PictureFolder);
        bench.Header("scenes", "mode", "edge error", "overall error", "flicker", "boundary IoU");

        var walks = new SceneSet("walks", TrialsOf(Walks(forTuning)), WalkModes, HasMotion: true);
        var stills = new SceneSet("stills", TrialsOf(Stills(bench, forTuning)), StillModes, HasMotion: false);
        AddRows(bench, walks, forTuning);
        if (stills.Trials.Length > 0)
            AddRows(bench, stills, forTuning);

        Console.WriteLine($"\nPictures of the errors are in {PictureFolder}.");
    }

    private static void AddRows(Bench bench, SceneSet set, bool forTuning)
    {
        var baseline = ScoreBaseline(bench, set.Trials);
        bench.Row(
            set.Name,
            "baseline (absolute values)",
            $"{baseline.Edge:F3}",
            $"{baseline.Overall:F4}",
            set.HasMotion ? $"{baseline.Flicker:F4}" : "",
            $"{baseline.BoundaryIou:F3}"
        );

        foreach (var mode in set.Modes)
        {
            // With no bias given, a mode uses its default, as it does in an app.
            var errors = Score(bench, set.Trials, mode, bias: null, savesPictures: true);
            double edge = errors.Edge.Mean / baseline.Edge;
            double overall = errors.Overall.Mean / baseline.Overall;
            double flicker = errors.Flicker.Mean / baseline.Flicker;
            bench.Row(
                set.Name,
                $"`{Bench.NameOf(mode)}`",
                $"{edge:F3}",
                $"{overall:F3}",
                set.HasMotion ? $"{flicker:F3}" : "",
                $"{errors.BoundaryIou:F3}"
            );

            if (!forTuning && mode == OcclusionMode.Refined)
            {
                bench.Figure($"edge-{set.Name}", $"{edge:F2}");
                if (set.HasMotion)
                    bench.Figure("flicker-walks", $"{flicker:F2}");
            }
        }
    }

    private static bool IsTuningScene(int number) => int.IsOddInteger(number);

    private static IEnumerable<Shot> Walks(bool forTuning) =>
        Enumerable.Range(1, WalkCount).Where(seed => IsTuningScene(seed) == forTuning).Select(WalkShot.Create);

    /// <summary>A still's number, which is also its seed, is its place in the sorted folder, counted from 0.</summary>
    private static IEnumerable<Shot> Stills(Bench bench, bool forTuning)
    {
        if (Bench.DataFolder is not { } data)
        {
            bench.Skip("the stills need ORIEL_DATA");
            return [];
        }

        var folders = Directory.GetDirectories(Path.Combine(data, "truth/middlebury_v3")).Order();
        return folders
            .Index()
            .Where(folder => IsTuningScene(folder.Index) == forTuning)
            .Select(folder => StillShot.Load(folder.Item, seed: folder.Index));
    }

    private static Trial[] TrialsOf(IEnumerable<Shot> shots) =>
        [.. shots.SelectMany(shot => shot.PlanesMetres.Select(metres => new Trial(shot, metres)))];

    private static Baseline ScoreBaseline(Bench bench, Trial[] trials)
    {
        List<OcclusionErrors> candidates = [];
        foreach (var mode in BaselineModes)
        {
            foreach (float bias in BaselineBiases)
            {
                candidates.Add(Score(bench, trials, mode, bias, savesPictures: false));
            }
        }

        return new Baseline(
            Edge: candidates.Min(errors => errors.Edge.Mean),
            Overall: candidates.Min(errors => errors.Overall.Mean),
            Flicker: candidates.Min(errors => errors.Flicker.Mean),
            BoundaryIou: candidates.Max(errors => errors.BoundaryIou)
        );
    }

    /// <summary>Draws the trials in turn, and scores each on another thread while the next is drawn.</summary>
    private static OcclusionErrors Score(
        Bench bench,
        Trial[] trials,
        OcclusionMode mode,
        float? bias,
        bool savesPictures
    )
    {
        List<Task<OcclusionErrors>> scores = [];
        foreach (var trial in trials)
        {
            byte[][] alphas = trial.Draw(bench.DisplayOptions.Device!, mode, bias);
            if (savesPictures)
                trial.ShowErrors(alphas).Save($"{PictureFolder}/{trial.Name}-{Bench.NameOf(mode)}.png");
            scores.Add(Task.Run(() => trial.Score(alphas)));
        }

        return Task.WhenAll(scores).Result.Aggregate((a, b) => a + b);
    }

    /// <summary>Trials that are scored together. Flicker is reported only if they have motion.</summary>
    private sealed record SceneSet(string Name, Trial[] Trials, OcclusionMode[] Modes, bool HasMotion);

    /// <summary>For each metric separately, the best score of any baseline mode with any baseline bias.</summary>
    private sealed record Baseline(double Edge, double Overall, double Flicker, double BoundaryIou);
}
