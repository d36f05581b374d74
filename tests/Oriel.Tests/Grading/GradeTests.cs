namespace Oriel.Tests;

/// <summary>What each setting does.</summary>
public class GradeTests : GradingTest
{
    private static readonly Vector3[] Hdr =
    [
        .. from stops in Enumerable.Range(-10, 17)
        from hue in new Vector3[]
        {
            White,
            Red,
            Green,
            Blue,
            new(1, 0.6f, 0.2f),
            new(0.3f, 0.7f, 1),
            new(1, 0.1f, 0.8f),
        }
        select hue * MathF.Pow(2, stops / 2f),
    ];

    private static readonly Vector3[] Muted =
    [
        .. Hdr.Select(color => Vector3.Lerp(color, new Vector3(color.Length() / 2), 0.5f)),
    ];

    public static MatrixTheoryData<Tonemap, GradingPlace> Tonemaps =>
        new(Enum.GetValues<Tonemap>(), [GradingPlace.Forward, GradingPlace.Subpass, GradingPlace.Separate]);

    [Theory]
    [MemberData(nameof(Tonemaps))]
    public void AChartFromAThirtySecondToEightFollowsThePublishedFormula(Tonemap tonemap, GradingPlace place)
    {
        Scene.Grading.Tonemap = tonemap;
        AssertChart(place, Hdr, color => PublishedTonemaps.Apply(tonemap, color));
        Scene.Grading.ExposureStops = 1;
        Scene.Grading.Filter = new Vector3(0.5f);
        AssertChart(place, Hdr, color => PublishedTonemaps.Apply(tonemap, color));
    }

    [Theory]
    [MemberData(nameof(Tonemaps))]
    public void GreyStaysGreyAndBlackStaysBlack(Tonemap tonemap, GradingPlace place)
    {
        Scene.Grading.Tonemap = tonemap;
        Scene.Grading.Saturation = 2;
        Scene.Grading.Contrast = 1.3f;
        Scene.Grading.HueDegrees = 50;
        Scene.Grading.Grain = 0.5f;
        Scene.Grading.Vignette = 0.5f;
        Scene.Grading.Dither = true;
        int[][] greys = Chart(
            place,
            [Vector3.Zero, .. Enumerable.Range(-12, 20).Select(step => new Vector3(MathF.Pow(1.47f, step)))]
        );
        Assert.Equal([0, 0, 0], greys[0]);
        Assert.All(greys, grey => Assert.InRange(grey.Max() - grey.Min(), 0, 1));
    }

    [Theory]
    [InlineData("contrast")]
    [InlineData("saturation")]
    [InlineData("hue")]
    [InlineData("mixer")]
    [InlineData("lift-gain-gamma")]
    [InlineData("curves")]
    public void EachAdjustmentFollowsItsFormula(string name)
    {
        var (keys, formula) = name switch
        {
            "contrast" => ("\"contrast\": 1.4, \"filter\": [1, 0.5, 0.25]", color =>
                color.Each(c => 0.18 * Math.Pow(c / 0.18, 1.4)) * new Vector3(1, 0.5f, 0.25f)
            ),
            "saturation" => ("\"saturation\": 1.8", color =>
                Vector3.Lerp(new Vector3(0.2126f * color.X + 0.7152f * color.Y + 0.0722f * color.Z), color, 1.8f)
            ),
            "hue" => ("\"hue\": 120", color => new Vector3(color.Z, color.X, color.Y)),
            "mixer" => ("\"mixer\": { \"red\": [0, 1, 0], \"blue\": [0.5, -0.2, 0.5] }", color => new Vector3(
                color.Y,
                color.Y,
                0.5f * (color.X + color.Z) - 0.2f * color.Y
            )),
            "lift-gain-gamma" => ("\"lift\": 0.05, \"gain\": [1, 0.8, 0.6], \"gamma\": 1.5", color =>
                (color.Each(c => c + 0.05 * Math.Max(0, 1 - c)) * new Vector3(1, 0.8f, 0.6f)).Each(c =>
                    Math.Pow(c, 1 / 1.5)
                )
            ),
            _ => (
                "\"curves\": { \"all\": [[0, 0], [1, 0.8]], \"blue\": [[0, 0], [1, 0.5]] }",
                (Func<Vector3, Vector3>)(
                    color =>
                        Linear(color.Each(c => Pixels.Encode(c) / 255.0) * new Vector3(0.8f, 0.8f, 0.4f))
                        * Vector3.Max(color, Vector3.One)
                )
            ),
        };
        var read = global::Oriel.Scene.Load(Write("scene.json", $$"""{ "volumes": [{ "grading": { {{keys}} } }] }"""));
        Scene.Volumes.Add(read.Volumes[0]);
        AssertChart(GradingPlace.Auto, Muted, formula);
    }

    [Fact]
    public void WhiteBalanceMakesItsLightGrey()
    {
        // CIE illuminant A, a black body at 2856 K, in linear sRGB. A black body at 6500 K is a little pinker than
        // sRGB's white.
        Scene.Grading.TemperatureKelvin = 2856;
        AssertChart(GradingPlace.Auto, [new Vector3(1.8452f, 0.8261f, 0.2332f) / 2], _ =>
            new Vector3(1.043f, 0.984f, 1.035f) / 2
        );
        Scene.Grading.TemperatureKelvin = null;
        Scene.Grading.Tint = 0.5f;
        Assert.True(
            Chart(GradingPlace.Auto, White / 4)[0] is [var red, var green, var blue]
                && red > green + 5
                && blue > green + 5
        );
    }

    [Fact]
    public void ACurveMeetsItsPointsAndNeverOvershoots()
    {
        float[] samples = new ToneCurve(new(0, 0.1f), new(0.25f, 0.12f), new(0.375f, 0.9f), new(0.75f, 0.9f)).Samples;
        Assert.Equal([0.1f, 0.12f, 0.9f, 0.9f], [samples[0], samples[8], samples[12], samples[32]], (a, b) =>
            MathF.Abs(a - b) < 1e-6f
        );
        Assert.All(samples.Zip(samples.Skip(1)), pair => Assert.True(pair.Second >= pair.First - 1e-6f));
    }

    [Fact]
    public void TheVignetteIsTheFourthPowerOfTheCosineInEveryLayout()
    {
        Scene.Grading.Vignette = 1;
        Scene.Main.Add(Sheet(1, White));
        var picture = Render(Scene, Screen(33) with { Layout = PassLayout.Quad });
        foreach (var (x, y) in picture.All())
        {
            picture.Shows(
                x,
                y,
                White / MathF.Pow(1 + new Vector2(x - 16, y - 16).LengthSquared() / (16.5f * 16.5f), 2)
            );
        }
    }

    [Fact]
    public void GrainKeepsTheMeanAndChangesEveryFrame()
    {
        Scene.Grading.Grain = 0.5f;
        Scene.Main.Add(Sheet(1, Linear(White / 2)));
        var frames = RenderFrames(Scene, Screen(64), 2);
        double[] values = [.. frames[0].Picture.All().Select(pixel => (double)frames[0].Picture[pixel.X, pixel.Y][1])];
        Assert.Equal(127.5, values.Average(), 1.0);
        Assert.Equal(
            255 * 0.25 * 0.5 / Math.Sqrt(12),
            Math.Sqrt(values.Average(value => Math.Pow(value - 127.5, 2))),
            0.6
        );
        Assert.InRange(frames[1].Picture.CountDifferent(frames[0].Picture), 3500, 4096);
    }

    [Theory]
    [MemberData(nameof(Places))]
    public void DitherBreaksUpTheBandsOfADarkGradient(GradingPlace place)
    {
        Vertex Corner(float x, float y) =>
            new(new Vector3(x, y, -1)) { Color = new Vector4(new Vector3(x < 0 ? 0.5f : 0.75f), 1) };
        Scene.Main.Add(
            new Model(
                new Mesh([Corner(-1, -1), Corner(1, -1), Corner(1, 1), Corner(-1, 1)], [0, 1, 2, 0, 2, 3]),
                Flat(new Vector3(0.02f))
            )
        );
        (double Changes, double Error) Measure()
        {
            var picture = Draw(place, 128);
            double Exact(int x) => 255 * (1.055 * Math.Pow(0.01 + 0.005 * (x + 0.5) / 128, 1 / 2.4) - 0.055);
            var columns = picture.All().GroupBy(pixel => pixel.X, pixel => (double)picture[pixel.X, pixel.Y][0]);
            return (
                picture.All().Count(p => p.X > 0 && picture[p.X, p.Y][0] != picture[p.X - 1, p.Y][0]) / 128.0,
                columns.Average(column => Math.Abs(column.Average() - Exact(column.Key)))
            );
        }

        var banded = Measure();
        Scene.Grading.Dither = true;
        var dithered = Measure();
        Assert.True(
            128 / dithered.Changes < 4 && 128 / banded.Changes > 14 && dithered.Error < banded.Error / 2,
            $"{banded} {dithered}"
        );
    }

    [Fact]
    public void AdjustmentsAreBakedOnlyWhenTheyChangeAndAllocateNothing()
    {
        Scene.Main.Add(Sheet(1, Red));
        var frames = RenderFrames(Scene, Screen(8), 12, frame =>
        {
            Scene.Grading.Saturation = frame.Index < 2 ? null : frame.Index / 2 / 10f;
            Scene.Grading.ExposureStops = frame.Index;
        });
        Assert.Equal(
            [2, 4, 6, 8, 10],
            frames
                .Where(frame => frame.Stats.Passes.Any(pass => pass.Name == "grade bake"))
                .Select(frame => frame.Stats.Index)
        );
        Assert.Equal(new long[6], frames[6..].Select(frame => frame.Stats.AllocatedBytes));
    }

    [Fact]
    public void VolumesBlendByTheHeadsPlaceInOrderOfPriorityAndOverrideOnlyWhatTheyName()
    {
        Scene.Grading.Filter = new Vector3(1, 0.5f, 1);
        Scene.Main.Background = Background.FromColor(White / 8);
        Scene.Volumes.Add(
            new GradingVolume(VolumeShape.Sphere)
            {
                Position = new(10, 0, 0),
                Scale = new(2),
                Priority = 1,
                Weight = 0.5f,
                Grading = { ExposureStops = -2 },
            }
        );
        Scene.Volumes.Add(
            new GradingVolume(VolumeShape.Box)
            {
                Position = new(10, 0, 0),
                Rotation = Yaw(90),
                Scale = new(1, 1, 8),
                BlendMetres = 2,
                Grading = { ExposureStops = 2 },
            }
        );
        foreach (var (x, stops) in new[] { (0f, 0f), (4, 0), (5, 1), (5.5f, 1.5f), (7, 2), (10, 0) })
        {
            Scene.Camera.Pose = At(x, 0, 0);
            Draw(GradingPlace.Auto, 8).ShowsEverywhere(new Vector3(1, 0.5f, 1) / 8 * MathF.Pow(2, stops));
        }
    }

    [Fact]
    public void OneLutFadesOutBeforeTheNextFadesIn()
    {
        Lut Constant(string row) => Lut.Load(Write("constant.cube", $"LUT_1D_SIZE 2\n{row}\n{row}"));
        Scene.Grading.Lut = Constant("1 0 0");
        Scene.Volumes.Add(new GradingVolume { Grading = { Lut = Constant("0 0 1") } });
        (float Weight, Vector3 Encoded)[] steps =
        [
            (0, Red),
            (0.25f, Red / 2),
            (0.5f, Vector3.Zero),
            (0.75f, Blue / 2),
            (1, Blue),
        ];
        foreach (var (weight, encoded) in steps)
        {
            Scene.Volumes[0].Weight = weight;
            Draw(GradingPlace.Auto, 8).ShowsEverywhere(Linear(encoded));
        }
    }
}
