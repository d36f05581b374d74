using Oriel.Displays;

namespace Oriel.Bench;

/// <summary>
/// Measures what each grading stage costs on the <c>grading</c> example, and how far its image is from the right one.
/// The reference for both is <c>separate</c>, which blends in HDR and grades afterwards.
/// </summary>
internal static class GradingStages
{
    private static readonly GradingPlace[] Stages = [GradingPlace.Forward, GradingPlace.Subpass, GradingPlace.Separate];

    public static void Table(Bench bench)
    {
        var scene = Bench.LoadExample("grading");
        byte[] referencePixels = DrawWithoutMsaa(bench, scene, GradingPlace.Separate);
        var referenceFrame = MedianFrame(bench, scene, GradingPlace.Separate);
        bench.Header(
            "stage",
            "eye passes",
            "MB loaded and stored",
            "relative time",
            "maximum error",
            "pixels off by more than 1"
        );

        foreach (var stage in Stages)
        {
            var frame = stage == GradingPlace.Separate ? referenceFrame : MedianFrame(bench, scene, stage);
            int[] errors = PixelErrors(DrawWithoutMsaa(bench, scene, stage), referencePixels);
            double percentOff = 100.0 * errors.Count(error => error > 1) / errors.Length;
            bench.Row(
                $"`{Bench.NameOf(stage)}`",
                frame.EyePasses,
                $"{Bench.TrafficMegabytes(frame):F1}",
                $"{frame.GpuMs / referenceFrame.GpuMs:F2}",
                errors.Max(),
                $"{percentOff:F1}%"
            );
        }
    }

    private static FrameStats MedianFrame(Bench bench, Scene scene, GradingPlace stage) =>
        bench.MedianFrame(scene, new RenderSettings { Grading = stage });

    /// <summary>Images are compared without MSAA, so that edges do not count as errors.</summary>
    private static byte[] DrawWithoutMsaa(Bench bench, Scene scene, GradingPlace stage) =>
        bench.Draw(scene, new RenderSettings { Grading = stage, Samples = 1 }).Pixels.ToArray();

    /// <summary>Returns each pixel's largest difference in any channel, in 8-bit steps.</summary>
    private static int[] PixelErrors(byte[] pixels, byte[] reference)
    {
        var channelErrors = pixels.Zip(reference, (a, b) => Math.Abs(a - b));
        return [.. channelErrors.Chunk(Rgba8.BytesPerPixel).Select(channels => channels.Max())];
    }
}
