namespace Oriel.Bench;

/// <summary>
/// Scores occlusion against true depth. The modes' constants were tuned on every other scene, and the rest are
/// reported.
/// </summary>
internal static class OcclusionScore
{
    private const string Pictures = "artifacts/occlusion-errors";

    public static void Table(Bench bench, bool forTuning)
    {
        Directory.CreateDirectory(Pictures);
        bench.Header("scenes", "mode", "edge error", "overall error", "flicker", "boundary IoU");
        foreach (
            var (name, trials) in new[] { ("walks", Walks(forTuning)), ("stills", Stills(bench, forTuning)) }.Where(
                set => set.Item2.Length > 0
            )
        )
        {
            var (edge, whole, flicker, iou) = Baseline(bench, trials);
            bool moves = name == "walks";
            bench.Row(
                name,
                "baseline (absolute values)",
                $"{edge:F3}",
                $"{whole:F4}",
                moves ? $"{flicker:F4}" : "",
                $"{iou:F3}"
            );
            foreach (
                var mode in moves
                    ? [OcclusionMode.Soft, OcclusionMode.Refined]
                    : new[] { OcclusionMode.Soft, OcclusionMode.Refined, OcclusionMode.Guided }
            )
            {
                var errors = Score(bench, trials, mode, null, keepsPictures: true);
                bench.Row(
                    name,
                    OcclusionInUse.Name(mode),
                    $"{errors.Edge.Mean / edge:F3}",
                    $"{errors.Whole.Mean / whole:F3}",
                    moves ? $"{errors.Flicker.Mean / flicker:F3}" : "",
                    $"{errors.BoundaryIou:F3}"
                );
                if (!forTuning && mode == OcclusionMode.Refined)
                {
                    bench.Figure($"edge-{name}", $"{errors.Edge.Mean / edge:F2}");
                    if (moves)
                        bench.Figure("flicker-walks", $"{errors.Flicker.Mean / flicker:F2}");
                }
            }
        }

        Console.WriteLine($"\nPictures of the errors are in {Pictures}.");
    }

    private static Trial[] Walks(bool forTuning) =>
        Trials(Enumerable.Range(1, 12).Where(seed => seed % 2 == 1 == forTuning).Select(Shots.Walk));

    private static Trial[] Stills(Bench bench, bool forTuning)
    {
        if (Bench.Data is { } data)
        {
            return Trials(
                Directory
                    .GetDirectories(Path.Combine(data, "truth/middlebury_v3"))
                    .Order()
                    .Index()
                    .Where(scene => scene.Index % 2 == 1 == forTuning)
                    .Select(scene => Shots.Still(scene.Item, scene.Index))
            );
        }
        bench.Skip("the stills need ORIEL_DATA");
        return [];
    }

    private static Trial[] Trials(IEnumerable<Shot> shots) =>
        [.. shots.SelectMany(shot => shot.PlanesMetres.Select(metres => new Trial(shot, metres)))];

    /// <summary>For each figure, the best that hard or soft reaches with any of four biases.</summary>
    private static (double Edge, double Whole, double Flicker, double Iou) Baseline(Bench bench, Trial[] trials)
    {
        Errors[] all =
        [
            .. from mode in new[] { OcclusionMode.Hard, OcclusionMode.Soft }
            from bias in new[] { 0, 0.02f, 0.04f, 0.06f }
            select Score(bench, trials, mode, bias),
        ];
        return (
            all.Min(errors => errors.Edge.Mean),
            all.Min(errors => errors.Whole.Mean),
            all.Min(errors => errors.Flicker.Mean),
            all.Max(errors => errors.BoundaryIou)
        );
    }

    private static Errors Score(
        Bench bench,
        Trial[] trials,
        OcclusionMode mode,
        float? bias,
        bool keepsPictures = false
    ) =>
        Task.WhenAll(
                trials.Select(trial =>
                {
                    byte[][] alphas = trial.Draw(bench.Screen.Device!, mode, bias);
                    if (keepsPictures)
                    {
                        trial
                            .ShowErrors(alphas)
                            .Save($"{Pictures}/{trial.Name}-{mode.ToString().ToLowerInvariant()}.png");
                    }
                    return Task.Run(() => trial.Score(alphas));
                })
            )
            .Result.Aggregate((a, b) => a + b);
}
