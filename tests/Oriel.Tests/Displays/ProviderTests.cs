using System.Drawing;
using System.Runtime.InteropServices;
using static Oriel.Tests.ScriptedDisplay;

namespace Oriel.Tests;

/// <summary>
/// The provider contract: textures, and the paths to them. The scene is red left of x = 0 and blue right of it, 2 m
/// away.
/// </summary>
[Trait("Drivers", "All")]
public class ProviderTests : TestBase
{
    private static readonly Rectangle Whole = new(0, 0, 64, 64);

    private readonly Scene _scene = PlainScene();

    public ProviderTests()
    {
        _scene.Main.Add(Quad(new Vector3(-10, 0, -2), 20, 20, Red / 2));
        _scene.Main.Add(Quad(new Vector3(10, 0, -2), 20, 20, Blue));
    }

    public static MatrixTheoryData<ImageFormat, int> Formats =>
        new(
            [
                ImageFormat.Rgba8Srgb,
                ImageFormat.Bgra8Srgb,
                ImageFormat.Rgba8Linear,
                ImageFormat.Bgra8Linear,
                ImageFormat.Rgba16Float,
            ],
            [1, 4]
        );

    public static TheoryData<string> Fields =>
        [
            "RenderPasses",
            "CullingPasses",
            "TimeSeconds",
            "RenderPasses[1].Texture",
            "RenderPasses[1].Texture.Color",
            "RenderPasses[1].Texture.Depth",
            "RenderPasses[1].CullingPass",
            "RenderPasses[1].First.Viewport",
            "RenderPasses[1].First.Layer",
            "RenderPasses[1].First.Viewpoint.Pose",
            "RenderPasses[1].First.Viewpoint.Field",
            "RenderPasses[1].First.FarMetres",
            "RenderPasses[1].Second.Viewport",
            "RenderPasses[8].CullingPass",
        ];

    [Theory]
    [MemberData(nameof(Formats))]
    public void EveryFormatLooksTheSameAtAnySampleCount(ImageFormat format, int samples)
    {
        using var image = new DeviceImage(Device, format, 64, 64);
        Draw(
            new RenderPass(new DisplayTexture(image), View(Eye.Left, Whole)),
            new RenderSettings { Samples = samples, ReadBack = true }
        )[0]
            .Shows(5, 5, Red / 2);

        // A half encodes as 187.52, which Vulkan lets a driver round either way.
        byte[] bytes = image.Read();
        if (format == ImageFormat.Rgba16Float)
        {
            Assert.Equal((Half)0.5, MemoryMarshal.Read<Half>(bytes));
        }
        else
        {
            Assert.Equal(
                format is ImageFormat.Rgba8Srgb or ImageFormat.Bgra8Srgb ? 188 : 127.5,
                bytes[format is ImageFormat.Bgra8Srgb or ImageFormat.Bgra8Linear ? 2 : 0],
                1.0
            );
        }
    }

    [Fact]
    public void TheDefaultPathHasNoCopyAndMovesOnlyTheEyeBuffer()
    {
        Render(_scene, Screen(64, stereo: true));
        Assert.All(Stats.Paths, path => Assert.Equal(RenderPath.Direct, path));
        Assert.All(Stats.Passes, pass => Assert.Equal("eye", pass.Name));
        Assert.Equal((0, 64 * 64 * 2 * 4), (Stats.LoadedBytes, Stats.StoredBytes));
    }

    [Theory]
    [InlineData(RenderPath.ScreenEffect)]
    [InlineData(RenderPath.LayoutMismatch)]
    [InlineData(RenderPath.LockedSize)]
    [InlineData(RenderPath.WriteOnlyReadBack)]
    [InlineData(RenderPath.PartialViewport)]
    public void EachReasonForAnIntermediateIsNamedAndThePictureStillArrives(RenderPath reason)
    {
        using var image = new DeviceImage(Device, ImageFormat.Rgba8Srgb, 128, 64, layers: 2);
        using var depth = new DeviceImage(Device, ImageFormat.Depth32Stencil8, 128, 64, layers: 2);
        _scene.Edges = reason == RenderPath.ScreenEffect;
        var texture = new DisplayTexture(image, depth)
        {
            LockedSize = reason == RenderPath.LockedSize,
            WriteOnly = reason == RenderPath.WriteOnlyReadBack,
        };
        var second = reason switch
        {
            RenderPath.LayoutMismatch => View(Eye.Right, Whole with { X = 64 }),
            RenderPath.PartialViewport => View(Eye.Right, new(70, 8, 48, 48), layer: 1),
            _ => View(Eye.Right, Whole, layer: 1),
        };
        Draw(
            new RenderPass(texture, View(Eye.Left, Whole), second),
            new RenderSettings { RenderScale = 0.5f, ReadBack = true }
        );

        // Without multiview the views are drawn in turn, so their layout is no obstacle.
        if (Device.HasMultiview || reason is not (RenderPath.LayoutMismatch or RenderPath.PartialViewport))
        {
            Assert.Equal([reason], Stats.Paths);
            Assert.True(Stats.LoadedBytes > 0);
        }

        AssertArrived(texture, View(Eye.Left, Whole));
        AssertArrived(texture, second);
        if (reason == RenderPath.LockedSize)
            Assert.Equal(32 * 32 * 2 * 8, Stats.Passes.Where(pass => pass.Name == "eye").Sum(pass => pass.StoredBytes));
    }

    [Fact]
    public void FlagsAloneAndPartialViewportsThatMatchStayDirect()
    {
        using var image = new DeviceImage(Device, ImageFormat.Rgba8Srgb, 64, 64, layers: 2);
        var part = new Rectangle(8, 16, 48, 40);
        var texture = new DisplayTexture(image) { LockedSize = true, WriteOnly = true };
        Draw(new RenderPass(texture, View(Eye.Left, part), View(Eye.Right, part, 1)), NoMsaa);
        Assert.Equal([RenderPath.Direct], Stats.Paths);
        AssertArrived(texture, View(Eye.Right, part, 1));
        Assert.Equal(48 * 40, image.Read(1).Chunk(4).Count(pixel => pixel[3] != 0));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void APassForEachLayerGetsItsOwnColourAndDepth(int samples)
    {
        using var image = new DeviceImage(Device, ImageFormat.Rgba8Srgb, 64, 64, layers: 2);
        using var depth = new DeviceImage(Device, ImageFormat.Depth32Stencil8, 64, 64, layers: 2);
        var texture = new DisplayTexture(image, depth);
        Draw(
            new RenderPass(texture, View(Eye.Left, Whole)),
            new RenderSettings { Samples = samples },
            new RenderPass(texture, View(Eye.Right, Whole, 1))
        );
        AssertArrived(texture, View(Eye.Left, Whole));
        AssertArrived(texture, View(Eye.Right, Whole, 1));
        Assert.Equal(
            samples > 1 && Device.Name.Contains("llvmpipe") ? RenderPath.DriverFault : RenderPath.Direct,
            Stats.Paths[1]
        );
    }

    [Fact]
    public void TheAppsTimeGoesBackOnlyWhenTheDisplaysDoes()
    {
        using var image = new DeviceImage(Device, ImageFormat.Rgba8Srgb, 64, 64);
        var pass = new RenderPass(new DisplayTexture(image), View(Eye.Left, Whole));
        var script = new Queue<(double, double)>([(1, 3), (2, 1), (5, 1), (0, 1), (1, 1)]);
        using var renderer = new Renderer(new ScriptedDisplay(Device, (_, frame) =>
            {
                frame.RenderPasses.Add(pass);
                (frame.TimeSeconds, frame.PeriodSeconds) = script.Dequeue();
            }));
        List<double> times = [];
        renderer.Run(_scene, frame => times.Add(frame.TimeSeconds), frames: 5);
        Assert.Equal([0, 4, 4, 6, 1], times);
    }

    [Fact]
    public void WithoutAutoResolveTheSamplesAreStoredAndResolvedAfterwards()
    {
        using var image = new DeviceImage(Device, ImageFormat.Rgba8Srgb, 64, 64);
        var texture = new DisplayTexture(image) { AutoResolve = false };
        Draw(new RenderPass(texture, View(Eye.Left, Whole)), new RenderSettings());
        AssertArrived(texture, View(Eye.Left, Whole));
        Assert.Equal((64 * 64 * 16, 64 * 64 * 20), (Stats.LoadedBytes, Stats.StoredBytes));
    }

    [Theory]
    [InlineData(GradingPlace.Subpass, 64 * 64 * 4)]
    [InlineData(GradingPlace.Separate, 64 * 64 * (8 + 4))]
    public void WithoutAutoResolveAPassThatGradesLateDrawsIntoTheTextureAndStoresNoSamples(
        GradingPlace place,
        int storedBytes
    )
    {
        using var image = new DeviceImage(Device, ImageFormat.Rgba8Srgb, 64, 64);
        var texture = new DisplayTexture(image) { AutoResolve = false };
        Draw(new RenderPass(texture, View(Eye.Left, Whole)), new RenderSettings { Grading = place });
        AssertArrived(texture, View(Eye.Left, Whole));
        Assert.Equal(storedBytes, Stats.StoredBytes);
    }

    [Fact]
    public void TheProfileExplainsEveryPathInItsOwnWords() =>
        Assert.Distinct(Enum.GetValues<RenderPath>().Select(Cli.ProfileReport.Explain));

    [Fact]
    public void AWriteOnlyTextureIsReadBackWithItsEffects()
    {
        using var image = new DeviceImage(Device, ImageFormat.Rgba8Srgb, 64, 64);
        _scene.Main.Add(Box(new Vector3(0, 0, -1), new Vector3(0.3f), Green));
        _scene.Edges = true;
        Picture With(bool writeOnly) =>
            Draw(
                new RenderPass(new DisplayTexture(image) { WriteOnly = writeOnly }, View(Eye.Left, Whole)),
                new RenderSettings { ReadBack = true }
            )[0];
        With(writeOnly: true).Equal(With(writeOnly: false));
    }

    [Fact]
    public void ThreeBorrowedTexturesTakeTurnsAndShareOneDepth()
    {
        var owned = Enumerable.Range(0, 3).Select(_ => new DeviceImage(Device, ImageFormat.Rgba8Srgb, 64, 64)).ToList();
        using var depth = new DeviceImage(Device, ImageFormat.Depth32Stencil8, 64, 64);
        var textures = owned.ConvertAll(image => new DisplayTexture(
            DeviceImage.Borrow(Device, image.Handle, image.Format, 64, 64),
            depth
        ));
        var display = new ScriptedDisplay(Device, (request, frame) =>
            frame.RenderPasses.Add(new RenderPass(textures[(int)request.Index % 3], View(Eye.Left, Whole)))
        );
        using (var renderer = new Renderer(display))
        {
            renderer.Run(
                _scene,
                frame => _scene.Main.Objects[0].Material = Flat(Red * (float)Pixels.Decode(10 * (int)frame.Index + 10)),
                7
            );
        }

        Assert.Equal([70, 50, 60], owned.Select(image => (int)image.Read()[0]));
        Assert.All(display.Submitted, frame => Assert.True(frame.IsDrawn && frame.HasDepth));
        textures.ForEach(texture => texture.Color.Dispose());
        owned.ForEach(image => image.Dispose());
    }

    [Fact]
    public void SinglePassRecordsHalfTheDrawsOfTwoPassAndBothCullOnce()
    {
        var scene = Scene.Load(Repository.File("tests/conformance/crossed/scene.json"));
        var twoPass = Render(scene, Screen(64, stereo: true), new RenderSettings { SinglePass = false });
        int draws = Stats.Draws;
        int cullings = Stats.CullingPasses;
        Render(scene, Screen(64, stereo: true)).Equal(twoPass);
        Assert.Equal((draws, 1, 1), (Stats.Draws * (Device.HasMultiview ? 2 : 1), Stats.CullingPasses, cullings));
    }

    [Fact]
    public void TheOffscreenDisplayFollowsTheAppsHints()
    {
        RenderSettings[] hints =
        [
            new() { Srgb = false },
            new() { RenderScale = 0.5f },
            new() { RenderScale = 2 },
            new() { Viewport = new RectangleF(0.25f, 0, 0.5f, 0.75f) },
        ];
        foreach (var settings in hints)
        {
            var picture = Render(_scene, Screen(64), settings);
            picture.Shows(29, 10, Red / 2);
            picture.Shows(34, 50, Blue);
            Assert.Equal(
                64
                    * 64
                    * settings.RenderScale
                    * settings.RenderScale
                    * settings.Viewport.Width
                    * settings.Viewport.Height
                    * (settings.Srgb ? 4 : 8),
                Stats.StoredBytes
            );
        }

        Render(_scene, settings: new RenderSettings { NearMetres = 2.1f }).ShowsEverywhere(Vector3.Zero);
        Render(_scene, settings: new RenderSettings { FarMetres = 1.9f }).ShowsEverywhere(Vector3.Zero);
    }

    [Fact]
    public void ASpectatorGetsAViewAndACullingPassOfItsOwn()
    {
        var picture = Render(_scene, Screen(64, stereo: true) with { Spectator = At(5, 0, -4, 180) });
        Assert.Equal((192, 2), (picture.Width, Stats.CullingPasses));
        picture.Shows(5, 32, Red / 2);
        picture.Shows(128 + 60, 32, Blue);
    }

    [Fact]
    public void TheNearPartHoldsOnlyWhatIsNearer()
    {
        _scene.Main.Add(Box(new Vector3(0, 0, -1), new Vector3(0.3f), Green));
        using var display = new OffscreenDisplay(Screen(64) with { SplitMetres = 1.5f });
        using var renderer = new Renderer(display);
        renderer.RenderFrame(_scene);
        display.ReadPicture(PictureKind.Near).Shows(33, 32, Green);
        display.ReadPicture(PictureKind.Near).Shows(5, 32, Green, alpha: 0);
        display.ReadPicture(PictureKind.Far).Shows(33, 32, Blue);
    }

    [Theory]
    [MemberData(nameof(Fields))]
    public void AnInvalidDescriptionIsAnErrorThatNamesTheField(string field)
    {
        using DeviceImage image = new(Device, ImageFormat.Rgba8Srgb, 64, 64);
        using DeviceImage depth = new(Device, ImageFormat.Depth32Stencil8, 32, 32);
        var view = View(Eye.Left, Whole);
        var texture = new DisplayTexture(image);
        var good = new RenderPass(texture, view);
        var display = new ScriptedDisplay(Device, (_, frame) =>
        {
            if (field == "RenderPasses")
                return;
            frame.CullingPasses = field == "CullingPasses" ? 0 : 1;
            frame.TimeSeconds = field == "TimeSeconds" ? double.NaN : 0;
            for (int i = 0; i < (field.Contains("[8]") ? 8 : 1); i++)
            {
                frame.RenderPasses.Add(good);
            }
            frame.RenderPasses.Add(
                field.Replace("RenderPasses[1].", "") switch
                {
                    "Texture" => good with { Texture = null },
                    "Texture.Color" => good with { Texture = new DisplayTexture(depth) },
                    "Texture.Depth" => good with { Texture = texture with { Depth = depth } },
                    "CullingPass" => good with { CullingPass = 1 },
                    "First.Viewport" => good with { First = view with { Viewport = Whole with { X = 1 } } },
                    "First.Layer" => good with { First = view with { Layer = 1 } },
                    "First.Viewpoint.Pose" => good with
                    {
                        First = view with { Viewpoint = view.Viewpoint with { Pose = default } },
                    },
                    "First.Viewpoint.Field" => good with
                    {
                        First = view with { Viewpoint = view.Viewpoint with { Field = new(1, -1, 1, -1) } },
                    },
                    "First.FarMetres" => good with { First = view with { NearMetres = 2, FarMetres = 1 } },
                    "Second.Viewport" => good with { Second = view },
                    _ => good,
                }
            );
        });
        using var renderer = new Renderer(display);
        Assert.Contains($": {field} ", Assert.Throws<OrielException>(() => renderer.Run(_scene)).Message);
        Assert.False(Assert.Single(display.Submitted).IsDrawn);
    }

    /// <summary>
    /// Each eye is 0.5 m off the middle, so the colours meet an eighth of its picture off the middle, the other way.
    /// </summary>
    private static void AssertArrived(DisplayTexture texture, RenderView view)
    {
        byte[] color = texture.Color.Read(view.Layer);
        int meeting = view.Viewport.X + view.Viewport.Width * (view.Eye == Eye.Left ? 5 : 3) / 8;
        int row = (view.Viewport.Y + 20) * texture.Color.Width;
        Assert.Equal(
            [188, 0, 0, 255],
            color.AsSpan((row + meeting - 3) * 4, 4).ToArray().Select(value => (int)value),
            (a, b) => Math.Abs(a - b) <= 1
        );
        Assert.Equal([0, 0, 255, 255], color.AsSpan((row + meeting + 2) * 4, 4).ToArray());
        if (texture.Depth is { } depth)
        {
            Assert.Equal(
                2,
                DisplayTexture.DepthScaleMetres
                    / MemoryMarshal.Cast<byte, float>(depth.Read(view.Layer))[row + meeting + 2],
                1e-4
            );
        }
    }

    private Picture[] Draw(RenderPass pass, RenderSettings settings, params RenderPass[] more)
    {
        var display = new ScriptedDisplay(Device, (_, frame) => Array.ForEach([pass, .. more], frame.RenderPasses.Add));
        using var renderer = new Renderer(display) { Settings = settings };
        renderer.FrameCompleted += stats => Stats = stats.Clone();
        renderer.RenderFrame(_scene);
        return settings.ReadBack ? [renderer.ReadView(0)] : [];
    }
}
