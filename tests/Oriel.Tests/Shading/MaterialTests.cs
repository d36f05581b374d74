namespace Oriel.Tests;

public class MaterialTests : TestBase
{
    private readonly Scene _scene = PlainScene();

    public static MatrixTheoryData<string, OcclusionMode> Kinds =>
        new(
            ["unlit", "lit", "textured", "cut-out", "blended", "faded", "glass", "emissive"],
            [OcclusionMode.Hard, OcclusionMode.Soft]
        );

    [Theory]
    [MemberData(nameof(Kinds))]
    public void EveryKindOfMaterialIsHiddenByTheSameOccluderUnlessItOptsOut(string kind, OcclusionMode mode)
    {
        _scene.Occlusion.Mode = mode;
        var sheet = _scene.Main.Add(Sheet(3, White));
        sheet.Opacity = kind == "faded" ? 0.5f : 1;
        sheet.Material = kind switch
        {
            "unlit" => Flat(Red),
            "textured" => new Material { ColorTexture = Texels([255, 0, 0, 255]) },
            "cut-out" => new Material { AlphaMode = AlphaMode.Mask, Alpha = 0.6f },
            "blended" => new Material { AlphaMode = AlphaMode.Blend, Alpha = 0.6f },
            "glass" => new Material { Glass = 0.1f, Alpha = 0.6f },
            "emissive" => new Material { Emissive = White },
            _ => new Material(),
        };
        var screen = Screen(environment: FixedDepth.Of((x, _) => x < 16 ? 1 : 5));
        var picture = Render(_scene, screen);
        Assert.Equal((0, true), (picture.Alpha(30, 48), picture.Alpha(66, 48) >= 0.49));

        sheet.Occluded = false;
        Render(_scene, screen).Equal(RenderWithout(screen));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void HalfAlphaOverOpaqueIsOpaque(int samples)
    {
        _scene.Main.Add(Sheet(3, Red));
        _scene.Main.Add(Sheet(2, Blue)).Opacity = 0.5f;
        Render(_scene, Screen(environment: FixedDepth.Wall(5)), new RenderSettings { Samples = samples })
            .ShowsEverywhere(new Vector3(0.5f, 0, 0.5f));
    }

    [Fact]
    public void AnOpaqueMaterialIgnoresItsTexturesAlphaAndACutOutKeepsAllOrNothing()
    {
        var sheet = _scene.Main.Add(Quad(new Vector3(0, 0, -1), 2, 2, White));
        sheet.Material = Flat(White) with { ColorTexture = Texels([255, 255, 255, 40], [255, 255, 255, 200]) };
        var screen = Screen(environment: FixedDepth.Wall(5));
        Render(_scene, screen).ShowsEverywhere(White);
        sheet.Material = sheet.Material with { AlphaMode = AlphaMode.Mask };
        var cut = Render(_scene, screen);
        Assert.Equal((0, 1), (cut.Alpha(24, 48), cut.Alpha(72, 48)));
    }

    [Fact]
    public void TheNearestOpaqueSurfaceDecidesEvenWhereItIsHidden()
    {
        _scene.Main.Add(Sheet(3, Red)).Occluded = false;
        _scene.Main.Add(Sheet(2, Blue));
        Render(_scene, Screen(environment: FixedDepth.Wall(1))).ShowsEverywhere(White, alpha: 0);
    }

    [Fact]
    public void TexturesAreSrgbTopRowFirstAndMipMappedInLinearLight()
    {
        var picture = new Picture(64, 64);
        foreach (var (x, y) in picture.All())
        {
            new byte[] { (byte)((x + y) % 2 * 255), (byte)(y < 32 ? 128 : 0), 0, 255 }.CopyTo(picture[x, y]);
        }
        _scene.Main.Add(Quad(new Vector3(0, 0, -1), 2, 2, White)).Material = Flat(White) with
        {
            ColorTexture = new Texture(picture),
        };
        var drawn = Render(_scene, Screen(16));
        drawn.Shows(5, 4, new Vector3(0.5f, (float)Pixels.Decode(128), 0));
        drawn.Shows(5, 12, Red / 2);
    }

    [Theory]
    [InlineData(0, 1, 0)]
    [InlineData(0, 0.5f, 40)]
    [InlineData(1, 0.6f, 25)]
    [InlineData(0.5f, 0.3f, 70)]
    public void TheSunLightsASurfaceAsGltfsBrdfSaysWithItsLostEnergyPutBack(
        float metallic,
        float roughness,
        float degrees
    )
    {
        var color = new Vector3(0.8f, 0.4f, 0.2f);
        _scene.Main.Add(Sheet(2, White)).Material = new Material
        {
            Color = color,
            Metallic = metallic,
            Roughness = roughness,
        };
        var (sin, cos) = float.SinCosPi(degrees / 180);
        _scene.Main.Add(new Light(LightType.Directional) { Direction = new Vector3(-sin, 0, -cos), Intensity = 1.5f });

        // Each lobe gains 1 + f0 (1 / albedo - 1), and the base gets what the dielectric's lobe leaves.
        double radians = double.DegreesToRadians(degrees);
        double albedo = ReferenceBrdf.OverHemisphere(roughness, (_, _) => 1);
        double Gain(double f0) => 1 + f0 * (1 / albedo - 1);
        double Specular(double f0) =>
            ReferenceBrdf.Lobe(roughness, radians) * double.Lerp(f0, 1, ReferenceBrdf.Grazing(radians)) * Gain(f0);
        double left =
            1 - ReferenceBrdf.OverHemisphere(roughness, (_, grazing) => double.Lerp(0.04, 1, grazing)) * Gain(0.04);
        float Channel(double c) =>
            (float)(1.5 * cos * double.Lerp(left * c / Math.PI + Specular(0.04), Specular(c), metallic));
        Render(_scene, Screen(33)).ShowsInMiddle(new Vector3(Channel(color.X), Channel(color.Y), Channel(color.Z)));
    }

    [Fact]
    public void EdgesAreLitTheSameFarFromTheOrigin()
    {
        var ball = _scene.Main.Add(new Model(Mesh.Sphere), -Vector3.UnitZ);
        var lamp = _scene.Main.Add(new Light(LightType.Point) { Position = Vector3.UnitX });
        var near = Render(_scene);
        var far = new Vector3(64, 32, 0);
        ball.Position = ball.Position + far;
        lamp.Position = lamp.Position + far;
        _scene.Viewer.Origin = Pose.Identity with { Position = far };
        Assert.InRange(Render(_scene).CountDifferent(near, 2), 0, 4);
    }

    [Fact]
    public void PointAndSpotLightsFallOffByDistanceRangeAndCone()
    {
        _scene.Main.Add(Sheet(2, White)).Material = new Material { Roughness = 1 };
        double Seen(Light light)
        {
            _scene.Main.Lights.Clear();
            _scene.Main.Add(light);
            return Pixels.Decode(Render(_scene, Screen(33), NoMsaa)[16, 16][0]);
        }

        double oneLux = Seen(new Light(LightType.Directional));
        Assert.Equal(2, Seen(new Light(LightType.Point) { Intensity = 8 }) / oneLux, 0.03);
        Assert.Equal(
            2 * Math.Pow(1 - Math.Pow(2 / 2.5, 4), 2),
            Seen(new Light(LightType.Point) { Intensity = 8, RangeMetres = 2.5f }) / oneLux,
            0.03
        );
        double cone =
            (float.CosPi(20 / 180f) - float.CosPi(40 / 180f)) / (float.CosPi(10 / 180f) - float.CosPi(40 / 180f));
        var spot = new Light(LightType.Spot)
        {
            Intensity = 8,
            Direction = Vector3.Transform(-Vector3.UnitZ, Yaw(20)),
            InnerConeDegrees = 10,
            OuterConeDegrees = 40,
        };
        Assert.Equal(2 * cone * cone, Seen(spot) / oneLux, 0.03);
    }

    [Fact]
    public void APanoramaHasItsMiddleAheadAndItsTopAbove()
    {
        var panorama = new Picture(64, 32);
        foreach (var (x, y) in panorama.All())
        {
            var color = (x, y) switch
            {
                (_, < 12) => White,
                (< 28, _) => Blue,
                (< 36, _) => Red,
                _ => Green,
            };
            panorama.SetLinear(x, y, color);
        }
        _scene.Main.Background = Background.FromPanorama(new Panorama(panorama));
        var picture = Render(_scene);
        foreach (var (x, y, color) in new[] { (48, 48, Red), (90, 48, Green), (5, 48, Blue), (48, 2, White) })
        {
            picture.Shows(x, y, color);
        }
    }

    [Fact]
    public void TheCompositeLaysThePictureOverTheCameraInLinearLight()
    {
        using var capture = Recordings.Open(Repository.File("tests/conformance/table/capture"));
        var sheet = _scene.Main.Add(Sheet(9, Red));
        sheet.Opacity = 0.5f;
        sheet.Occluded = false;
        using var display = new OffscreenDisplay(new OffscreenOptions { Device = Device, Environment = capture });
        using var renderer = new Renderer(display);
        renderer.RenderFrame(_scene);
        int[] real = Picture.Load(Repository.File("tests/conformance/table/capture/color-1.png")).At(300, 400);
        display
            .ReadPicture()
            .Shows(640 + 300, 400, (Red + new Vector3([.. real.Select(code => (float)Pixels.Decode(code))])) / 2);
    }

    private static Texture Texels(params byte[][] texels)
    {
        var picture = new Picture(texels.Length, 1);
        texels.SelectMany(texel => texel).ToArray().CopyTo(picture.Pixels);
        return new Texture(picture);
    }

    private Picture RenderWithout(OffscreenOptions screen) =>
        Render(_scene, screen with { Environment = FixedDepth.Wall(7) });
}
