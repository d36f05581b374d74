namespace Oriel.Tests;

/// <summary>
/// What `refined` and `guided` promise. The sensor has 32 texels across 160 pixels, and sees what the eye does.
/// </summary>
[Trait("Drivers", "All")]
public class RefinedTests : TestBase
{
    private const int Side = 160;
    private const int PixelsPerTexel = 5;

    private readonly Scene _scene = PlainScene(OcclusionMode.Refined);

    [Theory]
    [InlineData(0)]
    [InlineData(0.3f)]
    [InlineData(1)]
    public void APoleOneTexelWideHidesAtLeastHalfOfWhatIsBehindIt(float slant)
    {
        bool IsPole(int x, int y) => x == 2 + (int)(slant * y * 0.9f);
        var real = FixedDepth.Of((x, y) => IsPole(x, y) ? 1.5f : 4);
        foreach (var picture in Draw(3, real, 4))
        {
            Assert.InRange(
                picture
                    .All()
                    .Where(p => IsPole(p.X / PixelsPerTexel, p.Y / PixelsPerTexel))
                    .Average(p => picture.Alpha(p.X, p.Y)),
                0,
                0.5
            );
        }
    }

    [Fact]
    public void APosterTwoCentimetresBeforeANoisyWallShowsFromTheFirstFrameOn()
    {
        // Blotches some texels across with a deviation of 0.003 in 1 / metres, and grain of 0.002: 14 mm in all.
        var random = new Random(1);
        float Normal() => MathF.Sqrt(-2 * MathF.Log(1 - random.NextSingle())) * float.CosPi(2 * random.NextSingle());
        DepthView Noisy()
        {
            var waves = Enumerable
                .Range(0, 50)
                .Select(_ => (Across: new Vector2(Normal(), Normal()) / 4.2f, Phase: random.Next(0, MathF.Tau)))
                .ToArray();
            return FixedDepth.View(FixedDepth.Ahead, 160, (x, y) =>
                1
                / (
                    0.5f
                    + 0.002f * Normal()
                    + 0.003f / 5 * waves.Sum(wave => MathF.Cos(Vector2.Dot(wave.Across, new(x, y)) + wave.Phase))
                )
            );
        }

        double[] Visible(float metres) =>
            [
                .. Draw(metres, new FixedDepth(Noisy()), 6, _ => Noisy())
                    .Select(picture => picture.All().Average(p => picture.Alpha(p.X, p.Y))),
            ];
        Assert.All(Visible(1.98f), share => Assert.InRange(share, 0.95, 1));
        Assert.All(Visible(2.05f), share => Assert.InRange(share, 0, 0.05));
    }

    [Theory]
    [InlineData(4, 1)]
    [InlineData(0, 1)]
    [InlineData(4, 3)]
    public void AHandThatLeavesOrComesHasNoGhostAfterTheNextDepthImage(float behindMetres, int framesPerImage)
    {
        DepthView Hand(bool isThere) =>
            FixedDepth.View(FixedDepth.Ahead, 32, (x, y) =>
                isThere && ((x is > 8 and < 20 && y > 15) || (x is > 8 and < 20 && x % 3 == 0 && y > 5))
                    ? 0.5f
                    : behindMetres
            );
        var pictures = Draw(3, new FixedDepth(Hand(true)), 13, frame => Hand(frame is < 9 or 12), framesPerImage);
        pictures[8].Shows(70, 120, White, alpha: 0);
        pictures[9].ShowsEverywhere(White);
        Assert.All(pictures[0].All().Where(p => p.X % PixelsPerTexel == 2 && p.Y % PixelsPerTexel == 2), p =>
            Assert.Equal(pictures[0].Alpha(p.X, p.Y) > 0.5, pictures[12].Alpha(p.X, p.Y) > 0.5)
        );
    }

    [Fact]
    public void SmallHolesAreFilledAndAWindowIsNot()
    {
        static bool IsWindow(int x, int y) => x is >= 16 and < 28 && y is >= 8 and < 20;
        var picture = Draw(
            3,
            FixedDepth.Of(
                (x, y) => IsWindow(x, y) || (x is >= 4 and < 7 && y is >= 4 and < 7) || (x, y) == (8, 20) ? 0 : 2
            )
        )[0];
        foreach (var (x, y) in picture.All())
        {
            // Within half a texel of the frame, and a texel of its corners, it may be either.
            if (x is >= 85 and < 135 && y is >= 45 and < 95)
            {
                picture.Shows(x, y, White);
            }
            else if (x is < 77 or >= 143 || y is < 37 or >= 103)
            {
                picture.Shows(x, y, White, alpha: 0);
            }
        }
    }

    [Fact]
    public void MixedTexelsAtAnEdgeLeaveNoSpecks()
    {
        // A box at 1 m before a wall at 4 m. Every third texel on either side of the edge lies between them.
        static float Metres(int x, int y) =>
            x switch
            {
                15 when y % 3 == 0 => 1.4f,
                16 when y % 3 == 1 => 2.2f,
                < 16 => 1,
                _ => 4,
            };

        var mixed = FixedDepth.Of(Metres);
        foreach (float metres in new[] { 1.2f, 3 })
        {
            var picture = Draw(metres, mixed)[0];
            Assert.DoesNotContain(picture.All(), p =>
                p.X is < 78 or > 81 && Math.Abs(picture.Alpha(p.X, p.Y) - (p.X < 80 ? 0 : 1)) > 0.2
            );
        }
    }

    [Fact]
    public void AMovingSensorFindsAnEdgeBetweenItsTexels()
    {
        // The edge is at pixel 82, and the first image's texels say 80. Each later image is taken a little further to
        // the side.
        SceneObject[] room = [Quad(new Vector3(-2 + 0.024f, 0, -1), 4, 9, White), Sheet(4, White)];
        DepthView From(long frame) =>
            FixedDepth
                .Seeing(
                    room,
                    32,
                    FixedDepth.Ahead with
                    {
                        Field = FixedDepth.Ahead.Field.Crop(frame * 0.38f % 1 / 32, 0, 1 + frame * 0.38f % 1 / 32, 1),
                    }
                )
                .Frame.Value.Left;
        double[] edges =
        [
            .. Draw(2, new FixedDepth(From(0)), 24, From)
                .Select(picture => 70 + Enumerable.Range(70, 24).Sum(x => 1 - picture.Alpha(x, 80))),
        ];
        Assert.Equal(80, edges[0], 0.3);
        Assert.InRange(edges[8..].Average(edge => Math.Abs(edge - 82)), 0, 0.9);
    }

    [Fact]
    public void BetweenDepthImagesAMovingHandGoesOnAndAStillOneStays()
    {
        // A disc at 0.6 m moves two texels, or ten pixels, for each image, which comes in every third frame. Then it
        // stops.
        static float CentreAt(long frame) => 8 + Math.Min(frame, 12) * 2 / 3f;
        DepthView Sense(long frame) =>
            FixedDepth.View(FixedDepth.Ahead, 32, (x, y) =>
                Vector2.Distance(new(x + 0.5f, y + 0.5f), new(CentreAt(frame - frame % 3), 16)) < 4.5f ? 0.6f : 4
            );
        var pictures = Draw(2, new FixedDepth(Sense(0)), 21, Sense, framesPerImage: 3);
        foreach (int frame in new[] { 6, 7, 8, 9, 10, 11, 18, 19, 20 })
        {
            Assert.Equal(
                CentreAt(frame) * PixelsPerTexel,
                pictures[frame].All().Where(p => pictures[frame].Alpha(p.X, p.Y) < 0.5).Average(p => p.X + 0.5),
                1.5
            );
        }
    }

    [Theory]
    [InlineData(78)]
    [InlineData(82)]
    public void GuidedMovesAnEdgeToWhereTheCameraSeesIt(int edgePixel)
    {
        _scene.Occlusion.Mode = OcclusionMode.Guided;
        var picture = Draw(
            3,
            new Filmed(FixedDepth.Of((x, _) => x < 16 ? 1 : 4), (x, _) =>
                x < edgePixel ? new Vector3(0.6f, 0.3f, 0.2f) : new Vector3(0.1f, 0.2f, 0.4f)
            )
        )[0];
        foreach (var (x, y) in picture.All())
        {
            Assert.Equal(x < edgePixel ? 0 : 1, picture.Alpha(x, y), 0.1);
        }
    }

    [Fact]
    public void GuidedMakesNoEdgeFromTextureAndWithoutAPictureIsRefined()
    {
        // The sheet cuts through a slanted wall with a bold pattern.
        var wall = FixedDepth.Of((x, _) => 1 / (0.4f + x * 0.004f));
        var refined = Draw(2.15f, wall)[0];
        Assert.Equal((1, 0), (refined.Alpha(40, 80), refined.Alpha(120, 80)));
        _scene.Occlusion.Mode = OcclusionMode.Guided;
        Draw(2.15f, new Filmed(wall, (x, y) => new Vector3((x / 7 + y / 9) % 2)))[0].Equal(refined);
        Draw(2.15f, wall)[0].Equal(refined);
    }

    [Fact]
    public void TheDefaultIsTheBestThatTheEnvironmentAllowsInOneEyePass()
    {
        using var recording = Recordings.Open(Repository.File("tests/conformance/table/capture"));
        var scene = Scene.Load(Repository.File("tests/conformance/table/scene.json"));
        Picture In(IEnvironment real, OcclusionMode mode)
        {
            scene.Occlusion.Mode = mode;
            return Render(scene, Screen(Side, stereo: false, real));
        }

        In(recording, OcclusionMode.Auto).Equal(In(recording, OcclusionMode.Guided));
        Assert.Equal(1, Stats.EyePasses);
        var live = new FixedDepth(default) { Frame = recording.SenseDepth(default) };
        In(live, OcclusionMode.Auto).Equal(In(live, OcclusionMode.Refined));
        Assert.Equal(1, Stats.EyePasses);
    }

    /// <summary>A white sheet at that depth.</summary>
    private List<Picture> Draw(
        float metres,
        IEnvironment real,
        int frames = 1,
        Func<long, DepthView> sense = null,
        int framesPerImage = 1
    )
    {
        _scene.Main.Objects.Clear();
        _scene.Main.Add(Sheet(metres, White));
        void Update(Frame frame)
        {
            if (real is not FixedDepth sensor)
                return;

            var view = sense?.Invoke(frame.Index) ?? sensor.Frame.Value.Left;
            var next = new DepthFrame(frame.Index / framesPerImage + 1, view);
            frame.OnRenderThread(() => sensor.Frame = next);
        }

        var results = RenderFrames(_scene, Screen(Side, environment: real), frames, Update, NoMsaa);
        return [.. results.Select(frame => frame.Picture)];
    }

    private sealed class Filmed(FixedDepth depth, Func<int, int, Vector3> color) : IEnvironment
    {
        public DepthFrame? SenseDepth(in Moment moment) => depth.Frame;

        public Picture SenseColor(in Moment moment, Eye eye, Viewpoint viewpoint, int width, int height)
        {
            var picture = new Picture(width, height);
            foreach (var (x, y) in picture.All())
            {
                picture.SetLinear(x, y, color(x, y));
            }
            return picture;
        }

        public void Dispose() { }
    }
}
