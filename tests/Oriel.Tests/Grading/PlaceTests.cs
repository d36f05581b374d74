namespace Oriel.Tests;

/// <summary>How the three places differ, and how each meets passthrough.</summary>
[Trait("Drivers", "All")]
public class PlaceTests : GradingTest
{
    public PlaceTests() => Scene.Grading.Tonemap = Tonemap.Neutral;

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void StackedBrightLayersBlendInHdrExceptInForward(int samples)
    {
        var light = Scene.Main.Add(Sheet(5, new Vector3(6, 5, 3))).Model.Parts[0].Material.Color;
        (float Depth, Vector3 Color)[] layers =
        [
            (4, new(4, 0.1f, 0.1f)),
            (3, new(0.1f, 0.2f, 3)),
            (2, new(0, 0.1f, 0)),
        ];
        foreach (var (depth, color) in layers)
        {
            Scene.Main.Add(Sheet(depth, color)).Opacity = 0.6f;
            light = Vector3.Lerp(light, color, 0.6f);
        }

        var separate = Draw(GradingPlace.Separate, samples: samples);
        separate.ShowsEverywhere(PublishedTonemaps.Apply(Tonemap.Neutral, light));
        Assert.Equal(0, Draw(GradingPlace.Subpass, samples: samples).CountDifferent(separate, tolerance: 1));
        Assert.Equal(0, Draw(GradingPlace.Auto, samples: samples).CountDifferent(separate, tolerance: 1));
        Assert.Equal(32 * 32, Draw(GradingPlace.Forward, samples: samples).CountDifferent(separate, tolerance: 30));
    }

    [Fact]
    public void ForwardAndSubpassAreOnePassAndMoveAFifthOfTheBytes()
    {
        (int Passes, long Bytes) Cost(GradingPlace place)
        {
            Draw(place);
            return (Stats.EyePasses, Stats.LoadedBytes + Stats.StoredBytes);
        }

        Assert.Equal(
            [(1, 32 * 32 * 4), (1, 32 * 32 * 4), (2, 32 * 32 * 20)],
            new[] { GradingPlace.Forward, GradingPlace.Subpass, GradingPlace.Separate }.Select(Cost)
        );
    }

    [Fact]
    public void AutoChangesPlaceUnseenWhereNothingIsBlended()
    {
        var scene = global::Oriel.Scene.Load(Repository.File("examples/demo.json"));
        scene.Grading.Contrast = 1.2f;
        using var room = new SimulatedRoom();
        var forward = Render(scene, Screen(96, true, room));
        scene.Main.Add(Quad(new Vector3(-0.2f, 1.8f, -0.5f), 0.02f, 0.02f, Red)).Opacity = 0.5f;
        var subpass = Render(scene, Screen(96, true, room));
        Assert.InRange(subpass.CountDifferent(forward, tolerance: 2), 2, 50);
    }

    [Theory]
    [InlineData(GradingPlace.Forward, 1)]
    [InlineData(GradingPlace.Forward, 10)]
    [InlineData(GradingPlace.Forward, 100)]
    [InlineData(GradingPlace.Subpass, 1)]
    [InlineData(GradingPlace.Subpass, 10)]
    [InlineData(GradingPlace.Subpass, 100)]
    [InlineData(GradingPlace.Separate, 100)]
    public void ABrightEdgeKeepsItsStepsUnlessItIsResolvedFirst(GradingPlace place, float intensity)
    {
        Scene.Main.Add(Quad(new Vector3(5, 0, -1), 10, 10, new Vector3(intensity))).Rotation =
            Quaternion.CreateFromAxisAngle(Vector3.UnitZ, 0.1f);
        var picture = Draw(place);
        var shares = picture
            .All()
            .Select(pixel =>
                Math.Round(4 * Pixels.Decode(picture[pixel.X, pixel.Y][0]) / Pixels.Decode(picture[31, 16][0]))
            )
            .Distinct()
            .Order();
        Assert.Equal(place == GradingPlace.Separate ? [0, 4] : [0, 1, 2, 3, 4], shares);
    }

    [Theory]
    [MemberData(nameof(Places))]
    public void ABackgroundIsGradedAsASurfaceIsAndPassthroughChangesNoOpaquePixel(GradingPlace place)
    {
        var color = new Vector3(3, 1, 0.2f);
        Scene.Grading.Saturation = 0.7f;
        Scene.Main.Background = Background.FromColor(color);
        var background = Draw(place);
        Scene.Main.Background = null;
        Scene.Main.Add(Sheet(2, color));
        Draw(place).Equal(background);
        Draw(place, real: FixedDepth.Wall(5)).Equal(background);
    }

    [Theory]
    [MemberData(nameof(Places))]
    public void GradingLeavesAlphaAloneEmptyPixelsEmptyAndSoftEdgesWithoutAFringe(GradingPlace place)
    {
        Scene.Occlusion.Mode = OcclusionMode.Soft;
        Scene.Main.Add(Quad(new Vector3(0, 1, -2), 9, 2, new Vector3(4, 0.5f, 0.1f)));
        var real = FixedDepth.Of((x, _) => x < 4 ? 1 : 3, side: 8);
        var plain = Draw(place, 64, real: real);
        Scene.Grading.Lift = new Vector3(0.2f);
        Scene.Grading.Contrast = 1.5f;
        Scene.Grading.Tonemap = Tonemap.Agx;
        var graded = Draw(place, 64, real: real);
        Assert.All(graded.All(), pixel => Assert.Equal(plain.Alpha(pixel.X, pixel.Y), graded.Alpha(pixel.X, pixel.Y)));
        Assert.InRange(Enumerable.Range(0, 64).Count(x => graded.Alpha(x, 10) is > 0.25 and < 0.95), 4, 20);
        for (int x = 0; x < 64; x++)
        {
            Assert.InRange(graded.Error(x, 10, [.. graded.At(60, 10)[..3], graded[x, 10][3]]), 0, 2);
        }
        Assert.Equal(new byte[4 * 32], Raw(place, real)[^(4 * 32)..]);
    }

    [Theory]
    [MemberData(nameof(Places))]
    public void AnAdditiveMaterialAddsItsGradedLightToTheRealWorld(GradingPlace place)
    {
        var glow = new Vector3(0.1f, 0.3f, 0.05f);
        var camera = new Picture(8, 8);
        foreach (var (x, y) in camera.All())
        {
            camera.SetLinear(x, y, White / 4);
        }
        camera.Save(InScratch("photo.png"));
        Files.OutputFiles.WriteOne(InScratch("depth.png"), stream =>
            Files.PngWriter.WriteDepth(stream, [1000, 5000, 5000, 5000], 2, 2)
        );
        using var photo = Recordings.OpenPhoto(
            InScratch("photo.png"),
            InScratch("depth.png"),
            new Vector4(4, 4, 3.5f, 3.5f)
        );
        Scene.Grading.Tonemap = Tonemap.None;
        Scene.Grading.ExposureStops = 1;
        Scene.Main.Add(Sheet(2, White)).Material = Flat(glow) with { AlphaMode = AlphaMode.Additive };
        Scene.Main.Add(Quad(new Vector3(-3, -3, -3), 6, 6, Red / 8));
        Scene.Main.Add(Quad(new Vector3(3, -3, -3), 6, 6, Blue / 8)).Opacity = 0.5f;

        using var display = new OffscreenDisplay(Screen(8, environment: photo));
        using var renderer = new Renderer(display) { Settings = new RenderSettings { Grading = place } };
        renderer.RenderFrame(Scene);
        var composite = display.ReadPicture();
        composite.Shows(1, 1, White / 4);
        composite.Shows(6, 1, White / 4 + 2 * glow);
        composite.Shows(1, 6, Red / 4 + 2 * glow);
        composite.Shows(6, 6, White / 8 + Blue / 8 + 2 * glow);
        Assert.Equal(0, display.ReadPicture(PictureKind.Virtual).Alpha(6, 1));
    }

    [Theory]
    [MemberData(nameof(Places))]
    public void ASpaceHasItsOwnGradeThroughItsPortalWithGlassOrWithout(GradingPlace place)
    {
        var color = new Vector3(2, 0.5f, 0.25f);
        var beyond = SpaceOf(Scene, "beyond", color);
        Scene.Main.Background = Background.FromColor(color);
        beyond.Grading.Tonemap = Tonemap.Aces;
        beyond.Grading.HueDegrees = 120;
        Scene.Main.Add(new Portal(2, 2) { Position = new Vector3(0, 0, -2), To = beyond });
        Scene.Main.Add(Quad(new Vector3(0, -1, -1), 9, 1.6f, color)).Opacity = 0.5f;
        foreach (bool effects in new[] { false, true })
        {
            Scene.Edges = effects;
            var picture = Draw(place);
            Vector3 here = PublishedTonemaps.Apply(Tonemap.Neutral, color);
            Vector3 there = PublishedTonemaps.Apply(Tonemap.Aces, new Vector3(color.Z, color.X, color.Y));
            picture.Shows(2, 2, here);
            picture.Shows(16, 12, there);

            // A blended surface before the portal takes the grade of the opaque one behind it, unless it was graded as
            // it was drawn.
            picture.Shows(16, 22, place == GradingPlace.Forward ? (here + there) / 2 : there);
        }
    }

    private byte[] Raw(GradingPlace place, IEnvironment real)
    {
        using var image = new DeviceImage(Device, ImageFormat.Rgba8Srgb, 32, 32);
        var view = new RenderView(Eye.Left, FixedDepth.Ahead, new System.Drawing.Rectangle(0, 0, 32, 32));
        var display = new ScriptedDisplay(Device, (_, frame) =>
            frame.RenderPasses.Add(new RenderPass(new DisplayTexture(image), view))
        )
        {
            Environment = real,
        };
        using var renderer = new Renderer(display) { Settings = new RenderSettings { Grading = place } };
        renderer.RenderFrame(Scene);
        return image.Read();
    }
}
