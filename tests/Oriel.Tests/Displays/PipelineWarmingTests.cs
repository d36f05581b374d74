namespace Oriel.Tests;

public class PipelineForecastTests : TestBase
{
    /// <summary>
    /// It starts by looking at nothing, and then sees each thing alone and with the others, from both sides of the
    /// door.
    /// </summary>
    [Theory]
    [InlineData(ShadowMode.Forward, 4, false)]
    [InlineData(ShadowMode.Mask, 1, true)]
    public void NoFrameAfterTheFirstBuildsAPipeline(ShadowMode shadows, int samples, bool isDesktop)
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
            isDesktop
                ? new Portal(1, 1) { Position = new(2, 0, -2), Glass = 1 }
                : new Portal(1, 1) { Position = new(2, 0, -2), Mirror = true }
        );
        scene.Main.Add(Box(new(1.2f, 0, -1), new(0.2f), Red));
        var fading = scene.Main.Add(
            new SceneObject(new Model(Mesh.Box))
            {
                Position = new(-3, 0, -2),
                Transparency = isDesktop ? Transparency.CustomDepth : Transparency.Translucent,
            }
        );
        var hidden = beyond.Add(
            new SceneObject(
                new Model(Mesh.Quad, new Material { AlphaMode = isDesktop ? AlphaMode.Mask : AlphaMode.Additive })
            )
            {
                Position = new(0, 0, -6),
                Enabled = false,
            }
        );

        using var device = FreshDevice();
        using var room = new SimulatedRoom();
        var frames = RenderFrames(
            scene,
            Screen(16, stereo: true, new LateDepth(room)) with
            {
                Device = device,
            },
            40,
            frame =>
            {
                fading.Opacity = frame.Index < 10 ? 1 : 0.5f;
                hidden.Enabled = frame.Index > 12;
                scene.Camera.Pose = At(
                    0,
                    0,
                    -Math.Max(frame.Index - 24, 0) * 0.25f,
                    frame.Index < 24 ? 180 + 45 * frame.Index : 0
                );
            },
            new RenderSettings
            {
                Shadows = shadows,
                Samples = samples,
                ShadowMapPixels = 256,
            }
        );

        Assert.Equal(beyond, scene.Viewer.Space);
        Assert.All(frames[1..], frame =>
            Assert.Equal((frame.Stats.Index, 0), (frame.Stats.Index, frame.Stats.PipelineStalls))
        );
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

    private sealed class LateDepth(IEnvironment room) : IEnvironment
    {
        public DepthFrame? SenseDepth(in Moment moment) => moment.Frame < 5 ? null : room.SenseDepth(moment);

        public void Dispose() { }
    }
}
