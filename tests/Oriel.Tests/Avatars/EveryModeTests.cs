using System.Drawing;
using System.Runtime.InteropServices;

namespace Oriel.Tests;

/// <summary>
/// What must hold however an avatar is drawn. Masked is right only in the mean, so all are judged by that.
/// </summary>
public class EveryModeTests : AvatarTest
{
    private static readonly Transparency[] Hiding =
    [
        Transparency.Masked,
        Transparency.Translucent,
        Transparency.CustomDepth,
    ];

    public EveryModeTests() => Scene.CustomDepth.BiasMetres = 0.001f;

    public static TheoryData<Transparency> Modes => [.. Hiding];

    public static TheoryData<Transparency> ModesAndBlend => [.. Enum.GetValues<Transparency>()];

    public static MatrixTheoryData<Transparency, ShadowMode> ModesAndShadows =>
        new(Hiding, [ShadowMode.Forward, ShadowMode.Mask]);

    [Theory]
    [MemberData(nameof(Modes))]
    public void ItIsOpaqueOverOpaqueHiddenByRealThingsAndTheSameInEachGradingPlace(Transparency mode)
    {
        Ball.Transparency = mode;
        Scene.Main.Add(Quad(new Vector3(0, 1, -2), 9, 2, Blue));
        var real = new FixedDepth(FixedDepth.View(FixedDepth.Ahead, 32, (x, _) => x < 16 ? 0.2f : 5));
        foreach (var place in new[] { GradingPlace.Forward, GradingPlace.Subpass, GradingPlace.Separate })
        {
            var picture = Render(Scene, Screen(environment: real), new RenderSettings { Grading = place });
            Near(new Vector4(0.5f, 0, 0.5f, 1), Mean(picture, Around(58, 38)));
            Near(new Vector4(0.5f, 0, 0, 0.5f), Mean(picture, Around(58, 58)));
            Near(default, Mean(picture, Around(38, 48)));
            Assert.All(Around(58, 38), pixel => Assert.Equal(1, picture.Alpha(pixel.X, pixel.Y)));
        }
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public void ItStandsBeforeAPortalBehindOneAndInAMirrorInBothEyes(Transparency mode)
    {
        Ball.Transparency = mode;
        Scene.Camera.IpdMetres = 0.004f;
        var other = SpaceOf(Scene, "other", Blue);
        var portal = Scene.Main.Add(new Portal(2, 1) { Position = new Vector3(0, 0.5f, -0.8f), To = other });
        void Shows(Vector4 above, Vector4 below)
        {
            var picture = Render(Scene, Screen(stereo: true));
            foreach (int x in new[] { 48, 144 })
            {
                Near(above, Mean(picture, Around(x, 38)));
                Near(below, Mean(picture, Around(x, 58)));
            }
        }

        Shows(new Vector4(0.5f, 0, 0.5f, 1), new Vector4(0.5f, 0, 0, 0.5f));
        portal.Position = new Vector3(0, 0.5f, -0.1f);
        Shows(new Vector4(0, 0, 1, 1), new Vector4(0.5f, 0, 0, 0.5f));
        other.Add(Ball);
        Scene.Main.Objects.Clear();
        Shows(new Vector4(0.5f, 0, 0.5f, 1), default);

        // Behind the eye, and gone when near: only the mirror shows it.
        portal.To = null;
        portal.Mirror = true;
        Ball.Position = new Vector3(0, 0, 0.3f);
        Ball.Fade = new Fade { Near = new FadeRange(0.1f, 0.3f) };
        Scene.Main.Add(Ball);
        Shows(new Vector4(0.5f, 0, 0, 0.5f), default);
    }

    [Theory]
    [MemberData(nameof(ModesAndBlend))]
    public void EachFadeGivesTheAlphaOfItsFormula(Transparency mode)
    {
        static float Smooth(float share) => share * share * (3 - 2 * share);
        Scene.Main.Objects.Clear();
        var half = new Picture(1, 1);
        half.SetLinear(0, 0, White, 0.6f);
        var mesh = new Mesh(
            [.. Mesh.Quad.Vertices.Select(vertex => vertex with { Color = new Vector4(1, 1, 1, 0.75f) })],
            Mesh.Quad.Indices
        );
        var sheet = Scene.Main.Add(
            new SceneObject(new Model(mesh, Flat(Red)))
            {
                Position = new Vector3(0, -4, -10),
                Scale = new Vector3(20),
                Transparency = mode,
            }
        );
        Scene.Camera.FovYDegrees = 1;
        void Shows(float alpha) =>
            Near(new Vector4(Red, 1) * alpha, Mean(Render(Scene, Screen(32)), Around(16, 16, 16)));

        Shows(1);
        sheet.Material = Flat(Red) with { ColorTexture = new Texture(half) };
        Shows(1);
        sheet.Material = sheet.Material with { AlphaMode = AlphaMode.Blend };
        sheet.Opacity = 0.8f;
        Shows(0.6f * 0.75f * 0.8f);
        sheet.Material = null;
        sheet.Opacity = 1;
        sheet.Fade = new Fade { Height = new FadeRange(0.05f, 0.55f) };
        Shows(Smooth(0.3f));
        sheet.Fade = new Fade { Near = new FadeRange(3, 13) };
        Shows(Smooth(0.7f));
        sheet.Rotation = Yaw(60);
        sheet.Fade = new Fade { Rim = 0.8f };
        Shows(1 - 0.8f * 0.25f);
        sheet.Fade = new Fade { Rim = -1 };
        Shows(0.25f);
    }

    [Theory]
    [MemberData(nameof(ModesAndShadows))]
    public void ItReceivesShadowsAndCastsOneAsDarkAsItIsOpaque(Transparency mode, ShadowMode shadows)
    {
        // Light comes from the left. A bar beside the view shades the upper half of the ball, and the ball a wall
        // behind.
        Ball.Transparency = mode;
        Ball.Material = new Material
        {
            Color = Red,
            Metallic = 1,
            Roughness = 1,
        };
        Scene.Camera.FovYDegrees = 70;
        Scene.Main.Add(
            new Light(LightType.Directional)
            {
                Direction = new Vector3(1, 0, -1),
                Intensity = 3,
                CastsShadows = true,
            }
        );
        Scene.Main.Add(Quad(new Vector3(-0.6f, 0.2f, 0.1f), 0.8f, 0.4f, White));
        Scene.Main.Add(Quad(new Vector3(0.55f, 0, -1), 0.5f, 1, White)).Material = new Material
        {
            Color = Blue,
            Metallic = 1,
            Roughness = 1,
        };
        var settings = new RenderSettings { ShadowMapPixels = 512, Shadows = shadows };
        Picture picture = Render(Scene, Screen(128), settings);
        Picture bare = Render(Scene, Screen(128), settings with { Shadows = ShadowMode.Off });
        float Share(int x, int y, int channel, int reach) =>
            Mean(picture, Around(x, y, reach))[channel] / Mean(bare, Around(x, y, reach))[channel];
        Assert.Equal(0, Share(56, 54, 0, 6), 0.01);
        Assert.Equal(0.5, Share(110, 70, 2, 3), 0.03);
        Assert.Equal(1, Share(56, 74, 0, 6), 0.03);
    }

    [Fact]
    public void OneShadowValueCoversTheWholeObjectAndEasesOverTime()
    {
        Ball.Opacity = 1;
        Ball.Material = new Material { Roughness = 1 };
        Ball.ReceivesShadows = ShadowReceiving.Uniform;
        Scene.Main.Add(new Light(LightType.Directional) { Intensity = 3, CastsShadows = true });
        var blind = Scene.Main.Add(Quad(new Vector3(0, 0.53f, 1), 1, 1, White));
        var frames = RenderFrames(
            Scene,
            Screen() with
            {
                FramesPerSecond = 10,
            },
            8,
            frame => blind.Enabled = frame.Index == 0,
            new RenderSettings { ShadowMapPixels = 128 }
        );
        var bare = Render(Scene);

        // The blind stops the two upper rays of the five.
        foreach (var (index, (picture, _)) in frames.Index())
        {
            foreach (int y in new[] { 28, 68 })
            {
                Assert.Equal(
                    1 - 0.4 * Math.Exp(-index * 0.1 / 0.15),
                    picture.GetLinear(48, y).X / bare.GetLinear(48, y).X,
                    0.02
                );
            }
        }
    }

    [Theory]
    [InlineData(Transparency.Masked, 4, ShadowMode.Forward)]
    [InlineData(Transparency.Translucent, 4, ShadowMode.Mask)]
    [InlineData(Transparency.Translucent, 1, ShadowMode.Mask)]
    [InlineData(Transparency.CustomDepth, 4, ShadowMode.Forward)]
    [InlineData(Transparency.CustomDepth, 1, ShadowMode.Mask)]
    public void SubmittedDepthIncludesIt(Transparency mode, int samples, ShadowMode shadows)
    {
        Ball.Transparency = mode;
        Scene.Main.Add(Sheet(2, Blue));
        Scene.Main.Add(Quad(new Vector3(0, 0.5f, -0.2f), 1, 1, Blue));
        Scene.Main.Add(new Light(LightType.Directional) { CastsShadows = true });
        using DeviceImage color = new(Device, ImageFormat.Rgba8Srgb, 96, 96);
        using DeviceImage depth = new(Device, ImageFormat.Depth32Stencil8, 96, 96);
        var view = new RenderView(
            Eye.Left,
            new Viewpoint(Pose.Identity, FieldOfView.Symmetric(40, 1)),
            new Rectangle(0, 0, 96, 96)
        );
        using var renderer = new Renderer(
            new ScriptedDisplay(Device, (_, frame) =>
                frame.RenderPasses.Add(new RenderPass(new DisplayTexture(color, depth), view))
            )
        );
        renderer.Settings = new RenderSettings
        {
            Samples = samples,
            Shadows = shadows,
            ShadowMapPixels = 128,
        };
        renderer.RenderFrame(Scene);

        float[] metres =
        [
            .. MemoryMarshal
                .Cast<byte, float>(depth.Read())
                .ToArray()
                .Select(stored => DisplayTexture.DepthScaleMetres / stored),
        ];
        Assert.Equal(0.2, metres[40 * 96 + 48], 0.001);
        Assert.Equal(2, metres[95 * 96], 0.001);
        Assert.Equal(
            mode == Transparency.Masked ? 0.5 : 1,
            Around(48, 58).Average(pixel => metres[pixel.Y * 96 + pixel.X] is > 0.349f and < 0.37f ? 1 : 0),
            0.06
        );
    }

    [Theory]
    [InlineData(Transparency.Blend)]
    [InlineData(Transparency.Translucent)]
    public void ABlendedFadeIsAsSmoothWithMsaaAsWithout(Transparency mode)
    {
        Ball.Transparency = mode;
        Ball.Material = Flat(Red);
        double[] Sweep(int samples)
        {
            var settings = new RenderSettings { Samples = samples };
            var frames = RenderFrames(Scene, Screen(16), 16, frame => Ball.Opacity = (frame.Index + 1) / 17f, settings);
            return [.. frames.Select(frame => frame.Picture.Alpha(8, 8))];
        }

        double[] without = Sweep(1);
        Assert.Equal(without, Sweep(4), (a, b) => Math.Abs(a - b) <= 1.01 / 255);
        Assert.Distinct(without);
    }

    [Theory]
    [InlineData(Transparency.Blend)]
    [InlineData(Transparency.Masked)]
    public void AnInnerObjectDoesNotVanishAsItSlidesPastTheOutersMiddle(Transparency mode)
    {
        Scene.Main.Objects.Clear();
        SceneObject outer = Scene.Main.Add(Box(new Vector3(0, 0, -1), new Vector3(0.5f), White));
        SceneObject inner = Scene.Main.Add(Box(default, new Vector3(0.25f), White));
        foreach (var box in Scene.Main.Objects)
        {
            box.Opacity = 0.5f;
            box.Transparency = mode;
        }
        var frames = RenderFrames(Scene, Screen(), 9, frame =>
            inner.Position = outer.Position + new Vector3(0, 0, 0.01f * (frame.Index - 4))
        );
        Assert.All(frames, frame => Near(new Vector4(0.75f), Mean(frame.Picture, Around(48, 48, 14))));
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public void TheExampleAvatarHasOneLayerWhereItsArmCrossesItsBodyAndAFrameAllocatesNothing(Transparency mode)
    {
        Scene.Main.Objects.Clear();
        var avatar = Scene.Main.Add(
            Model.Load(Repository.File("examples/models/avatar.glb")),
            new Vector3(0, -1.3f, -1.3f)
        );
        avatar.Animation = "Idle";
        avatar.Rotation = Yaw(-80);
        avatar.Transparency = mode;
        avatar.ReceivesShadows = ShadowReceiving.Uniform;
        var solid = Render(Scene);
        var inside = solid.All().Where(pixel => solid.Alpha(pixel.X, pixel.Y) == 1).ToList();
        avatar.Opacity = 0.5f;
        Assert.Equal(0.5, Mean(Render(Scene), inside).W, mode == Transparency.CustomDepth ? 0.05 : 0.01);

        using var display = new OffscreenDisplay(Screen(16));
        using var renderer = new Renderer(display);
        long[] allocated = new long[12];
        renderer.FrameCompleted += stats => allocated[stats.Index] = stats.AllocatedBytes;
        renderer.Run(Scene, frames: allocated.Length);
        Assert.Equal(new long[6], allocated[6..]);
    }
}
