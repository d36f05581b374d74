using Oriel.Displays;

namespace Oriel.Bench;

/// <summary>What each place to grade costs on the grading example, and how far it is from blending in HDR.</summary>
internal static class GradingPlaces
{
    public static void Table(Bench bench)
    {
        var scene = Bench.Example("grading");
        var reference = Draw(bench, scene, GradingPlace.Separate);
        var baseline = bench.Measure(scene, new RenderSettings { Grading = GradingPlace.Separate });
        bench.Header(
            "stage",
            "eye passes",
            "MB loaded and stored",
            "relative time",
            "maximum error",
            "pixels off by more than 1"
        );
        foreach (var place in (GradingPlace[])[GradingPlace.Forward, GradingPlace.Subpass, GradingPlace.Separate])
        {
            var frame =
                place == GradingPlace.Separate
                    ? baseline
                    : bench.Measure(scene, new RenderSettings { Grading = place });
            byte[] pixels = Draw(bench, scene, place);
            int[] errors =
            [
                .. pixels.Zip(reference, (a, b) => Math.Abs(a - b)).Chunk(4).Select(channels => channels.Max()),
            ];
            bench.Row(
                $"`{place.ToString().ToLowerInvariant()}`",
                frame.EyePasses,
                $"{(frame.LoadedBytes + frame.StoredBytes) / 1e6:F1}",
                $"{frame.GpuMs / baseline.GpuMs:F2}",
                errors.Max(),
                $"{100.0 * errors.Count(error => error > 1) / errors.Length:F1}%"
            );
        }
    }

    /// <summary>Without MSAA, so that edges do not count as error.</summary>
    private static byte[] Draw(Bench bench, Scene scene, GradingPlace place) =>
        bench.Draw(scene, new RenderSettings { Grading = place, Samples = 1 }).Pixels.ToArray();
}
