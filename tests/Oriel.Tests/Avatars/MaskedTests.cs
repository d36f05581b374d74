namespace Oriel.Tests;

[Trait("Drivers", "All")]
public class MaskedTests : AvatarTest
{
    public MaskedTests() => Ball.Transparency = Transparency.Masked;

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void CoverageIsTheOpacityEverySampleIsOpaqueAndTheInsidesStayHidden(int samples)
    {
        var frames = RenderFrames(
            Scene,
            Screen(),
            24,
            frame => Ball.Opacity = frame.Index / 23f,
            new RenderSettings { Samples = samples }
        );
        foreach (var (index, (picture, stats)) in frames.Index())
        {
            Assert.DoesNotContain(picture.All(), pixel => picture[pixel.X, pixel.Y][1] > 0);
            Near(new Vector4(Red, 1) * index / 23, Mean(picture, Inner(picture)), 0.01f);
            Assert.Equal(1, stats.EyePasses);
        }
    }

    [Fact]
    public void TheDitherIsBlueStandsStillAndIsTheSameOnEveryDriver()
    {
        Ball.Enabled = false;
        Scene.Camera.FovYDegrees = 90;
        var sheet = Scene.Main.Add(Sheet(1, Red));
        sheet.Transparency = Transparency.Masked;
        sheet.Opacity = 0.37f;
        foreach (int samples in new[] { 1, 4 })
        {
            var frames = RenderFrames(Scene, Screen(64), 2, settings: new RenderSettings { Samples = samples });
            frames[0].Picture.Equal(frames[1].Picture);
            double[] alphas = [.. frames[0].Picture.All().Select(pixel => frames[0].Picture.Alpha(pixel.X, pixel.Y))];

            // White noise has the same power at every frequency: its variance.
            double mean = alphas.Average();
            double white = alphas.Average(alpha => Math.Pow(alpha - mean, 2));
            var lowFrequencyPowers =
                from u in Enumerable.Range(-8, 17)
                from v in Enumerable.Range(1, 8)
                select Power(alphas, mean, u, v);
            Assert.InRange(lowFrequencyPowers.Average() / white, 0, 0.05);

            // The first pattern is the noise shifted by (47, 27), and the count is its rounding of samples × opacity.
            byte[] noise = Rendering.BlueNoise.Texels.Value.Levels[0];
            Assert.Equal(
                Enumerable
                    .Range(0, 4096)
                    .Select(i =>
                        (int)(0.37 * samples + (noise[4 * ((i / 64 + 27) % 64 * 64 + (i + 47) % 64)] + 0.5) / 256)
                    ),
                alphas.Select(alpha => (int)Math.Round(alpha * samples))
            );
        }
    }

    [Theory]
    [InlineData(1, 0.5f)]
    [InlineData(4, 0.5f)]
    [InlineData(4, 0.25f)]
    public void OneAvatarShowsThroughAnother(int samples, float opacity)
    {
        Ball.Opacity = opacity;
        Scene.Main.Add(
            new SceneObject(new Model(Mesh.Sphere, Flat(Blue)))
            {
                Position = new Vector3(0, 0, -1.2f),
                Opacity = opacity,
                Transparency = Transparency.Masked,
            }
        );
        var picture = Render(Scene, settings: new RenderSettings { Samples = samples });
        Near(
            new Vector4(Red, 1) * opacity + new Vector4(Blue, 1) * opacity * (1 - opacity),
            Mean(picture, Inner(picture))
        );
    }

    /// <summary>The power of a 64x64 image at one frequency of its discrete Fourier transform.</summary>
    private static double Power(double[] values, double mean, int u, int v)
    {
        const int Side = 64;

        var sum = Complex.Zero;
        foreach (var (i, value) in values.Index())
        {
            var (y, x) = Math.DivRem(i, Side);
            sum += Complex.FromPolarCoordinates(value - mean, Math.Tau * (u * x + v * y) / Side);
        }

        return Math.Pow(sum.Magnitude, 2) / values.Length;
    }
}
