namespace Oriel.Tests;

/// <summary>Depth is read from where the sensor was, and not from where the eye is.</summary>
public class ReprojectionTests : TestBase
{
    private static readonly SceneObject[] Finger =
    [
        Box(new Vector3(0, 0, -0.3f), new Vector3(0.04f, 0.3f, 0.02f), White),
    ];

    [Fact]
    public void EachEyeIsCutByItsOwnDepth()
    {
        var scene = SheetBehind();
        var eyes = EyesOf(scene, stereo: true);
        var picture = Render(scene, Screen(128, true, FixedDepth.Seeing(Finger, 128, eyes)), NoMsaa);
        foreach (var (x, y) in picture.All())
        {
            Assert.Equal(
                RayCaster.DepthOf(Finger, eyes[x / 128], (x % 128 + 0.5f) / 128, (y + 0.5f) / 128) > 0 ? 0 : 1,
                picture.Alpha(x, y)
            );
        }
        Assert.NotEqual(picture.Alpha(71, 64), picture.Alpha(128 + 71, 64));
    }

    [Fact]
    public void MovingTheRigAndTheContentTogetherChangesNothing()
    {
        var scene = SheetBehind();
        scene.Main.Add(Box(new Vector3(0.2f, 0, -1), new Vector3(0.5f), Red));
        var portal = scene.Main.Add(
            new Portal(0.2f, 0.1f) { Position = new Vector3(0.003f, 0.002f, -0.3f), Margin = 0.2f }
        );
        var screen = Screen(128, true, FixedDepth.Seeing(Finger, 128, EyesOf(scene, stereo: true)));
        var before = Render(scene, screen);

        var move = scene.Viewer.Origin = new Pose(
            new Vector3(12, -3, 7),
            Quaternion.CreateFromYawPitchRoll(2, 0.4f, -0.7f)
        );
        foreach (var thing in scene.Main.Objects.Append<Placed>(portal))
        {
            (thing.Position, thing.Rotation) = move.Transform(new Pose(thing.Position, thing.Rotation));
        }
        Assert.InRange(Render(scene, screen).CountDifferent(before, tolerance: 1), 0, 8);
        Assert.Contains(before.All(), pixel => before.Alpha(pixel.X, pixel.Y) == 0);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    public void AStillEdgeStaysPutWhileTheHeadTurnsAndDepthIsLate(int lateFrames)
    {
        SceneObject[] wall = [Quad(new Vector3(-2, 0, -1), 4, 4, White)];
        var scene = SheetBehind();
        static Viewpoint Head(long frame) => FixedDepth.Ahead with { Pose = At(0, 0, 0, 3 * frame - 10) };
        var real = FixedDepth.Wall(0);
        var frames = RenderFrames(scene, Screen(128, environment: real), 8, settings: NoMsaa, update: frame =>
        {
            scene.Camera.Pose = Head(frame.Index).Pose;
            var late = FixedDepth.Seeing(wall, 160, Head(frame.Index - lateFrames)).Frame.Value with
            {
                Serial = frame.Index,
            };
            frame.OnRenderThread(() => real.Frame = late);
        });

        foreach (var (index, (picture, _)) in frames.Index())
        {
            double edge = 64 + 64 * Math.Tan(double.DegreesToRadians(3 * index - 10));
            Assert.Equal(edge, Enumerable.Range(40, 60).First(x => picture.Alpha(x, 64) > 0.5), 1.0);
        }
    }

    [Theory]
    [InlineData(OcclusionMode.Hard)]
    [InlineData(OcclusionMode.Soft)]
    public void ASensorWithAnotherPoseAndALopsidedFieldPutsTheEdgeWithinATexel(OcclusionMode mode)
    {
        // The sheet is just behind the wall, so that the sensor's offset cannot see round the wall's edge by much.
        SceneObject[] wall = [Quad(new Vector3(-1.7f, 0, -1), 4, 4, White)];
        var scene = PlainScene(mode);
        scene.Main.Add(Sheet(1.1f, White));
        var sensor = new Viewpoint(At(0.04f, 0.03f, 0.02f, 7), new FieldOfView(-0.9f, 1.5f, 1.4f, -1.1f));
        var picture = Render(scene, Screen(128, environment: FixedDepth.Seeing(wall, 160, sensor)), NoMsaa);
        for (int y = 16; y < 112; y++)
        {
            Assert.Equal(64 + 64 * 0.3, Enumerable.Range(40, 80).First(x => picture.Alpha(x, y) > 0.5), 1.3);
        }
    }

    [Theory]
    [InlineData(OcclusionMode.Hard, 1)]
    [InlineData(OcclusionMode.Hard, 2)]
    [InlineData(OcclusionMode.Hard, 4)]
    [InlineData(OcclusionMode.Soft, 1)]
    [InlineData(OcclusionMode.Soft, 2)]
    [InlineData(OcclusionMode.Soft, 4)]
    public void APosterOneCentimetreBeforeANoisyWallHoldsSteadyWithTheDefaultBias(OcclusionMode mode, float wallMetres)
    {
        var scene = PlainScene(mode);
        scene.Occlusion.Bias = null;
        scene.Main.Add(Sheet(wallMetres - 0.01f, White));
        var random = new Random(1);
        var real = FixedDepth.Wall(0);
        var frames = RenderFrames(scene, Screen(64, environment: real), 6, frame =>
        {
            // A deviation of 2 mm at 1 m, growing with the square of the distance.
            var noisy = FixedDepth.Of(
                (_, _) =>
                    wallMetres
                    + 0.004f
                        * wallMetres
                        * wallMetres
                        * (random.NextSingle() + random.NextSingle() + random.NextSingle() - 1.5f),
                64
            );
            frame.OnRenderThread(() => real.Frame = noisy.Frame.Value with { Serial = frame.Index });
        });

        foreach (var ((last, _), (next, _)) in frames.Zip(frames.Skip(1)))
        {
            Assert.InRange(next.All().Average(pixel => next.Alpha(pixel.X, pixel.Y)), 0.99, 1);
            Assert.InRange(next.CountDifferent(last, tolerance: 127), 0, 64 * 64 / 100);
        }
    }

    [Fact]
    public void TenRestartsGiveTheFirstPictureAndLeakNothing()
    {
        Picture Once()
        {
            using var room = new SimulatedRoom(new SimulatedSensor { Resolution = 64 });
            var scene = SheetBehind(2.5f);
            scene.Camera.Pose = At(0, 1.6f, 0);
            return Render(scene, Screen(64, true, room));
        }

        var first = Once();
        long bytes = Stats.GpuMemoryBytes;
        for (int i = 0; i < 10; i++)
        {
            Once().Equal(first);
        }
        Assert.Equal(bytes, Stats.GpuMemoryBytes);
    }

    private static Scene SheetBehind(float depthMetres = 3)
    {
        var scene = PlainScene();
        scene.Main.Add(Sheet(depthMetres, White));
        return scene;
    }
}
