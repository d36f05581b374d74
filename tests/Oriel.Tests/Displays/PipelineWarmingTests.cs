namespace Oriel.Tests;

public class PipelineWarmingTests : TestBase
{
    /// <summary>
    /// The head starts by looking at nothing. It then sees each object alone and with the others, and walks through the
    /// door. Depth arrives late, one object starts to fade, and another is switched on.
    /// </summary>
    [Theory]
    [InlineData(ShadowMode.Forward, 4, false)]
    [InlineData(ShadowMode.Mask, 1, true)]
    public void NoFrameAfterTheFirstBuildsAPipeline(ShadowMode shadows, int samples, bool needsExtraPasses)
    {
        var scene = new Scene();
        var beyond = SpaceOf(scene, "beyond", Blue);
        scene.Main.Lights.Add(new Light(LightType.Directional) { Direction = new(0, -1, -1), CastsShadows = true });
        scene.Volumes.Add(
            new GradingVolume(VolumeShape.Sphere)
            {
                Position = new(0, 0, -3),
                Grading = { Saturation = 0, Tonemap = Tonemap.Aces },
            }
        );
        scene.Main.Add(new Portal(1, 1) { Position = new(0, 0, -2), To = beyond });
        scene.Main.Add(
            new Portal(1, 1)
            {
                Position = new(2, 0, -2),
                Glass = needsExtraPasses ? 1 : 0,
                Mirror = !needsExtraPasses,
            }
        );
        scene.Main.Add(Box(new(1.2f, 0, -1), new(0.2f), Red));

        var fading = scene.Main.Add(new SceneObject(new Model(Mesh.Box)) { Position = new(-3, 0, -2) });
        fading.Transparency = needsExtraPasses ? Transparency.CustomDepth : Transparency.Translucent;
        var material = new Material { AlphaMode = needsExtraPasses ? AlphaMode.Mask : AlphaMode.Additive };
        var hidden = beyond.Add(new SceneObject(new Model(Mesh.Quad, material)) { Position = new(0, 0, -6) });

        using var device = FreshDevice();
        using var room = new SimulatedRoom();
        var screen = Screen(16, stereo: true, new LateDepth(room)) with { Device = device };
        var settings = new RenderSettings
        {
            Shadows = shadows,
            Samples = samples,
            ShadowMapPixels = 256,
        };
        var frames = RenderFrames(scene, screen, frames: 40, Update, settings);

        Assert.Equal(beyond, scene.Viewer.Space);
        AssertNoStallAfterTheFirst(frames);

        void Update(Frame frame)
        {
            const int FramesOfTurning = 24;
            fading.Opacity = frame.Index < 10 ? 1 : 0.5f;
            hidden.Enabled = frame.Index > 12;
            float walkedMetres = Math.Max(frame.Index - FramesOfTurning, 0) * 0.25f;
            float yawDegrees = frame.Index < FramesOfTurning ? 180 + 45 * frame.Index : 0;
            scene.Camera.Pose = At(0, 0, -walkedMetres, yawDegrees);
        }
    }

    [Theory]
    [InlineData(GradingPlace.Subpass)]
    [InlineData(GradingPlace.Separate)]
    public void PassesThatStartAsTheHeadTurnsFindTheirPipelinesBuilt(GradingPlace grading)
    {
        var scene = PlainScene();
        var ghost = scene.Main.Add(Box(new(-0.5f, 0, 2), new(0.5f), Red));
        ghost.Opacity = 0.5f;
        ghost.Transparency = Transparency.CustomDepth;
        scene.Main.Add(new Model(Mesh.Box, new Material { Glass = 1 }), new(0.5f, 0, 3));
        scene.Main.Add(new Model(Mesh.Box, new Material { AlphaMode = AlphaMode.Additive }), new(0, 1, 3));

        using var device = FreshDevice();
        var screen = Screen(16, stereo: true) with { Device = device, SplitMetres = 10 };
        var settings = new RenderSettings { Grading = grading };
        var frames = RenderFrames(scene, screen, frames: 2, Turn, settings);

        string[] started = [.. PassesOf(frames[1].Stats).Except(PassesOf(frames[0].Stats))];
        Assert.Equal(["custom depth", "screen effects"], started);
        AssertNoStallAfterTheFirst(frames);

        void Turn(Frame frame) => scene.Camera.Pose = At(0, 0, 0, 180 * frame.Index);

        static IEnumerable<string> PassesOf(FrameStats stats) => stats.Passes.Select(pass => pass.Name);
    }

    [Fact]
    public void SingleFramesBuildOnlyWhatTheyDrawAndTheDeviceKeepsItForItsNextRenderer()
    {
        var scene = PlainScene();
        scene.Main.Add(Box(new(0, 0, 3), Vector3.One, Red));
        using var device = FreshDevice();
        int Stalls(float yaw)
        {
            scene.Camera.Pose = At(0, 0, 0, yaw);
            Render(scene, Screen(8) with { Device = device });
            return Stats.PipelineStalls;
        }

        Assert.Equal([1, 0, 1, 0], [Stalls(0), Stalls(0), Stalls(180), Stalls(180)]);
    }

    private static void AssertNoStallAfterTheFirst(List<(Picture Picture, FrameStats Stats)> frames)
    {
        var stalled = frames[1..].Where(frame => frame.Stats.PipelineStalls > 0);
        Assert.Empty(stalled.Select(frame => frame.Stats.Index));
    }

    private sealed class LateDepth(IEnvironment room) : IEnvironment
    {
        public DepthFrame? SenseDepth(in Moment moment) => moment.Frame < 5 ? null : room.SenseDepth(moment);

        public void Dispose() { }
    }
}
