namespace Oriel.Tests;

/// <summary>What a depth value hides. The figures for soft are worked from Meta's published method.</summary>
public class DepthRuleTests : TestBase
{
    [Theory]
    [InlineData(1.90f, 0, 1, 1)]
    [InlineData(1.95f, 0, 1, 0.650)]
    [InlineData(1.98f, 0, 1, 0.260)]
    [InlineData(2.001f, 0, 0, 0)]
    [InlineData(2.00f, 0.06f, 1, 1)]
    [InlineData(2.10f, 0.06f, 1, 0.338)]
    public void AFlatWallAtTwoMetresGivesTheWorkedValues(float depth, float bias, double hard, double soft)
    {
        Assert.Equal(hard, Visible(depth, FixedDepth.Wall(2), OcclusionMode.Hard, bias).Alpha(48, 48));
        Assert.Equal(soft, Visible(depth, FixedDepth.Wall(2), OcclusionMode.Soft, bias).Alpha(48, 48), 0.02);
    }

    [Theory]
    [InlineData(4, 0.5294, 0.0197, 0.0085)]
    [InlineData(6, 0.6187, 0.2056, 0.0891)]
    [InlineData(8, 0.7600, 0.5000, 0.2167)]
    [InlineData(12, 0.9906, 0.9803, 0.4248)]
    public void BlocksOfNearAndFarSamplesGiveTheWorkedValues(int farSamples, double at098, double at2, double at295)
    {
        // The pattern repeats every four texels, so every 4x4 block has that many far samples.
        var real = FixedDepth.Of((x, y) => y % 4 * 4 + x % 4 < farSamples ? 3 : 1);
        foreach (var (depth, expected) in new[] { (0.98f, at098), (2, at2), (2.95f, at295) })
        {
            Assert.Equal(expected, Visible(depth, real, OcclusionMode.Soft).Alpha(48, 48), 0.02);
        }
    }

    [Fact]
    public void FilteringAcrossAnEdgeGivesTheWorkedValues()
    {
        // With 65 pixels over 32.5 texels, pixel 32 is on the edge and each of its neighbours half a texel on.
        var scene = PlainScene(OcclusionMode.Soft);
        scene.Main.Add(Sheet(2, White));
        const float Reach = 32 / 32.5f;
        var real = new FixedDepth(
            FixedDepth.View(new Viewpoint(Pose.Identity, new FieldOfView(-Reach, Reach, Reach, -Reach)), 32, (x, _) =>
                x < 16 ? 1 : 3
            )
        );
        var picture = Render(scene, Screen(65, environment: real), NoMsaa);
        double[] expected = [0.020, 0.206, 0.500, 0.794, 0.980];
        for (int i = 0; i < expected.Length; i++)
        {
            Assert.Equal(expected[i], picture.Alpha(30 + i, 32), 0.02);
        }
    }

    [Theory]
    [InlineData(OcclusionMode.Hard)]
    [InlineData(OcclusionMode.Soft)]
    [InlineData(OcclusionMode.Refined)]
    public void UnknownDepthHidesNothing(OcclusionMode mode)
    {
        foreach (float value in new[] { 0, -1, float.NaN, float.PositiveInfinity })
        {
            Visible(3, FixedDepth.Wall(value), mode).ShowsEverywhere(White);
        }
        foreach (float raw in new[] { 0, 0.001f, 1, float.NaN })
        {
            Visible(3, WindowDepth(_ => raw, 0.1f, 0), mode).ShowsEverywhere(White);
        }
        Visible(3, WindowDepth(_ => 0.0012f, 0.1f, 0), mode).ShowsEverywhere(White, alpha: 0);
    }

    [Theory]
    [InlineData(OcclusionMode.Hard, 0)]
    [InlineData(OcclusionMode.Soft, 0)]
    [InlineData(OcclusionMode.Refined, 3)]
    public void WhatIsOutsideTheSensorsViewIsNotHidden(OcclusionMode mode, int rimPixels)
    {
        var narrow = new FixedDepth(
            FixedDepth.View(new Viewpoint(Pose.Identity, new FieldOfView(-0.5f, 0.5f, 0.5f, -0.5f)), 16, (_, _) => 1)
        );
        var picture = Visible(3, narrow, mode);
        foreach (var (x, y) in picture.All())
        {
            Assert.Equal(
                Math.Max(Math.Abs(x - 47.5), Math.Abs(y - 47.5)) < 24 + rimPixels ? 0 : 1,
                picture.Alpha(x, y)
            );
        }

        var facingAway = new FixedDepth(
            FixedDepth.View(FixedDepth.Ahead with { Pose = At(0, 0, 0, 180) }, 16, (_, _) => 1)
        );
        Visible(3, facingAway, mode).ShowsEverywhere(White);
    }

    [Fact]
    public void AMapOfZerosLeavesContentVisibleAndIsReported()
    {
        Visible(3, FixedDepth.Wall(2), OcclusionMode.Soft);
        Assert.Empty(Log.Lines);
        Visible(3, WindowDepth(_ => 0, 0.06f, 0), OcclusionMode.Soft).ShowsEverywhere(White);
        Assert.Contains("no valid texel", Assert.Single(Log.Lines));
    }

    [Theory]
    [InlineData(OcclusionMode.Hard)]
    [InlineData(OcclusionMode.Soft)]
    [InlineData(OcclusionMode.Refined)]
    public void AnObjectAtFiftyMetresShowsUnlessSomethingTrustedIsBeforeIt(OcclusionMode mode)
    {
        Visible(50, FixedDepth.Wall(20), mode).ShowsEverywhere(White);
        Visible(50, FixedDepth.Wall(6.01f), mode).ShowsEverywhere(White);
        Visible(50, WindowDepth(_ => 1, 0.1f, 5), mode).ShowsEverywhere(White);
        Visible(50, FixedDepth.Wall(6), mode).ShowsEverywhere(White, alpha: 0);
        Visible(50, FixedDepth.Wall(20), mode, rangeMetres: 30).ShowsEverywhere(White, alpha: 0);
    }

    [Theory]
    [InlineData(0.1f, 0)]
    [InlineData(0.05f, float.PositiveInfinity)]
    [InlineData(0.3f, 0.2f)]
    [InlineData(0.1f, 8)]
    [InlineData(0.5f, 100)]
    public void EveryNearAndFarPlaneGivesTheSameMask(float near, float far)
    {
        static float Metres(int x) => 1 + x / 8f;
        bool infinite = far < near || float.IsInfinity(far);
        var encoded = WindowDepth(
            x => infinite ? 1 - near / Metres(x) : far * (Metres(x) - near) / (Metres(x) * (far - near)),
            near,
            far
        );
        var picture = Visible(2.44f, encoded, OcclusionMode.Hard);
        foreach (var (x, y) in picture.All())
        {
            Assert.Equal(Metres(x / 3) > 2.44f ? 1 : 0, picture.Alpha(x, y));
        }
        Assert.Equal(
            0,
            Visible(2.44f, encoded, OcclusionMode.Soft)
                .CountDifferent(Visible(2.44f, FixedDepth.Of((x, _) => Metres(x)), OcclusionMode.Soft), tolerance: 2)
        );
    }

    [Fact]
    public void OffIsTheSameAsAnEmptyRoom()
    {
        var off = Visible(3, FixedDepth.Wall(1), OcclusionMode.Off);
        off.ShowsEverywhere(White);
        off.Equal(Visible(3, FixedDepth.Wall(0), OcclusionMode.Soft));
        off.Equal(Visible(3, WindowDepth(_ => 1, 0.1f, 0), OcclusionMode.Hard));
    }

    [Fact]
    public void RowsMayComeBottomFirst()
    {
        var real = FixedDepth.Of((_, y) => y < 8 ? 1 : 5);
        real.Frame = real.Frame.Value with { BottomRowFirst = true };
        var picture = Visible(3, real, OcclusionMode.Hard);
        Assert.Equal((1, 1, 0), (picture.Alpha(48, 5), picture.Alpha(48, 71), picture.Alpha(48, 72)));
    }

    [Fact]
    public void AnInvalidDepthFrameIsAnErrorThatNamesTheField()
    {
        var real = new FixedDepth(new DepthView(FixedDepth.Ahead, 8, 8) { Values = new float[10] });
        Assert.Contains(
            "Left.Values",
            Assert.Throws<OrielException>(() => Visible(3, real, OcclusionMode.Hard)).Message
        );
    }

    private static FixedDepth WindowDepth(Func<int, float> column, float near, float far) =>
        new(FixedDepth.View(FixedDepth.Ahead, 32, (x, _) => column(x)) with { NearMetres = near, FarMetres = far });

    private Picture Visible(
        float depthMetres,
        IEnvironment real,
        OcclusionMode mode,
        float bias = 0,
        float rangeMetres = 6
    )
    {
        var scene = PlainScene(mode);
        scene.Occlusion.Bias = bias;
        scene.Occlusion.RangeMetres = rangeMetres;
        scene.Main.Add(Sheet(depthMetres, White));
        return Render(scene, Screen(environment: real));
    }
}
