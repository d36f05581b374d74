namespace Oriel.Tests;

/// <summary>The scenes of tests/conformance against their ray-traced answers.</summary>
[Trait("Drivers", "All")]
public class ConformanceTests : TestBase
{
    public static MatrixTheoryData<string, OcclusionMode, int> Occluded =>
        new(
            ["table", "window", "late-depth", "wall-door"],
            [OcclusionMode.Hard, OcclusionMode.Soft, OcclusionMode.Refined, OcclusionMode.Guided],
            [1, 4]
        );

    public static MatrixTheoryData<string, PassLayout, int> Portals =>
        new(
            ["room-cube", "grid", "crossed", "corridor", "threshold", "wall-door"],
            [PassLayout.SinglePass, PassLayout.TwoPass],
            [1, 4]
        );

    [Theory]
    [MemberData(nameof(Occluded))]
    public void OcclusionScenesHold(string name, OcclusionMode mode, int samples) =>
        AssertHolds(name, Draw(name, PassLayout.SinglePass, samples, mode));

    [Theory]
    [MemberData(nameof(Portals))]
    public void PortalScenesHold(string name, PassLayout layout, int samples) =>
        AssertHolds(name, Draw(name, layout, samples));

    [Theory]
    [InlineData(PassLayout.TwoPass, 2)]
    [InlineData(PassLayout.Quad, 4)]
    [InlineData(PassLayout.SinglePassWide, 3)]
    public void TheWindowHoldsInEveryFullDensityLayout(PassLayout layout, int passesWithMultiview)
    {
        AssertHolds("window", Draw("window", layout, 4));
        Assert.Equal(
            layout == PassLayout.SinglePassWide && !Device.HasMultiview ? 4 : passesWithMultiview,
            Stats.EyePasses
        );
        Assert.Equal(1, Stats.CullingPasses);
    }

    [Theory]
    [InlineData(PassLayout.Foveated)]
    [InlineData(PassLayout.FoveatedPacked)]
    public void FoveatedLayoutsMatchInTheMiddleAndShadeHalfThePixels(PassLayout layout)
    {
        var picture = Draw("window", layout, 4);
        AssertHolds("window", picture, (x, y) => x % 640 is >= 160 and < 480 && y is >= 160 and < 480);
        Assert.InRange(Stats.Passes.Where(pass => pass.Name == "eye").Sum(pass => pass.StoredBytes) / 4, 1, 640 * 640);

        // The rest is the same picture, only coarser.
        Assert.InRange(
            picture.CountDifferent(Draw("window", PassLayout.SinglePass, 4), tolerance: 8),
            1,
            1280 * 640 / 50
        );
    }

    [Theory]
    [InlineData("window", 2.5f)]
    [InlineData("wall-door", 5.8f)]
    [InlineData("crossed", 3)]
    [InlineData("corridor", 5)]
    public void NearOverFarIsThePlainPicture(string name, float splitMetres)
    {
        var split = Draw(name, PassLayout.SinglePass, 1, OcclusionMode.Hard, splitMetres);
        Assert.InRange(
            split.CountDifferent(Draw(name, PassLayout.SinglePass, 1, OcclusionMode.Hard), tolerance: 1),
            0,
            1280 * 640 / 10000
        );
    }

    private static string Folder(string name) => Repository.File($"tests/conformance/{name}");

    private Picture Draw(
        string name,
        PassLayout layout,
        int samples,
        OcclusionMode mode = OcclusionMode.Auto,
        float? splitMetres = null
    )
    {
        var scene = Scene.Load($"{Folder(name)}/scene.json");
        scene.Occlusion.Mode = mode;
        using var capture = Directory.Exists($"{Folder(name)}/capture")
            ? Recordings.Open($"{Folder(name)}/capture")
            : null;
        return Render(
            scene,
            Screen(640, name != "threshold", capture) with
            {
                Layout = layout,
                SplitMetres = splitMetres,
            },
            new RenderSettings { Samples = samples }
        );
    }

    private static void AssertHolds(string name, Picture picture, Func<int, int, bool> region = null)
    {
        Picture expected = Picture.Load($"{Folder(name)}/expected.png");
        Picture certain = Picture.Load($"{Folder(name)}/judged.png");
        Assert.Equal((expected.Width, expected.Height), (picture.Width, picture.Height));
        var judged = picture
            .All()
            .Where(pixel => certain[pixel.X, pixel.Y][0] > 127 && region?.Invoke(pixel.X, pixel.Y) != false)
            .ToList();
        int wrong = judged.Count(pixel => picture.Error(pixel.X, pixel.Y, expected.At(pixel.X, pixel.Y)) > 4);
        Assert.True(
            judged.Count > 0 && wrong <= judged.Count * 0.0005,
            $"{wrong} of {judged.Count} judged pixels are wrong"
        );
    }
}
