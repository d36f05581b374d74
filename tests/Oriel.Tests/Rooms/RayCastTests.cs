namespace Oriel.Tests;

public class RayCastTests : TestBase
{
    private static readonly Vector3 Head = new(0, 1.6f, 0);

    [Fact]
    public void RaysFromAnywhereMeetRandomPlanesWhereTheFormulaSays()
    {
        var random = new Random(3);
        for (int round = 0; round < 6; round++)
        {
            var wall = Quad(new Vector3(0, 0, random.Next(-3, -1.5f)), 60, 60, White);
            wall.Rotation = random.NextTurn(0.6f);
            var normal = Vector3.Transform(Vector3.UnitZ, wall.Rotation);
            var real = FixedDepth.Seeing(
                [wall],
                96,
                new Viewpoint(
                    new Pose(random.NextVector(-0.1f, 0.1f), random.NextTurn(0.1f)),
                    new FieldOfView(-1.1f, 0.9f, 1, -1.2f)
                )
            );
            Look(real, frame =>
            {
                for (int i = 0; i < 50; i++)
                {
                    Vector3 from = random.NextVector(-0.5f, 0.5f);
                    Vector3 target = wall.Pose.Transform(random.NextVector(-0.5f, 0.5f) with { Z = 0 });
                    var hit = frame.CastRay(from, (target - from) * 7).Value;
                    Assert.InRange(Vector3.Distance(hit.Point, target), 0, 0.002);
                    Assert.InRange(Vector3.Distance(hit.Normal, normal), 0, 0.01);
                    Assert.Equal(1, hit.Confidence);
                }
            });
        }
    }

    [Fact]
    public void InTheNoisySimulatedRoomTheyFindTheTableTheFloorAndTheWall()
    {
        (Vector3 Point, Vector3 Normal)[] surfaces =
        [
            (new Vector3(0.2f, 0.44f, -1.65f), Vector3.UnitY),
            (new Vector3(-0.4f, 0, -1.9f), Vector3.UnitY),
            (new Vector3(-0.2f, 0.6f, -3), Vector3.UnitZ),
        ];

        void CastRays(Frame frame)
        {
            foreach (var from in new[] { Head, new Vector3(0.25f, 1.2f, -0.3f) })
            {
                foreach (var (point, normal) in surfaces)
                {
                    var hit = frame.CastRay(from, point - from).Value;
                    Assert.InRange(Vector3.Distance(hit.Point, point), 0, 0.02);
                    Assert.InRange(Vector3.Dot(hit.Normal, normal), 0.99, 1.001);
                    Assert.InRange(hit.Confidence, 0.8, 1);
                }
            }
        }

        Look(new SimulatedRoom(hand: false), CastRays, Pose.LookAt(Head, new Vector3(0, 0.8f, -2)));
    }

    [Fact]
    public void ARayPassesBehindAPillarAndThroughAWindowButNotThroughASpeck()
    {
        // A wall at 3 m, with a pillar at 1 m in the middle, a window on the left and a lost texel on the right.
        static float Metres(int x, int y) =>
            (x, y) switch
            {
                (>= 44 and < 52, _) => 1,
                (< 20, _) or (72, 48) => 0,
                _ => 3,
            };

        var real = FixedDepth.Of(Metres, 96);
        Look(real, frame =>
        {
            Assert.InRange(
                Vector3.Distance(frame.CastRay(new(-1, 0, -1.5f), new(2, 0, -1.5f)).Value.Point, new(1, 0, -3)),
                0,
                0.01
            );
            Assert.Null(frame.CastRay(default, new(-0.8f, 0, -1)));
            Assert.Null(frame.CastRay(default, Vector3.UnitZ));
            Assert.Equal(-3, frame.CastRay(default, new(0.51f, -0.01f, -1)).Value.Point.Z, 0.01);

            var rim = frame.CastRay(default, new(0.07f, 0, -1)).Value;
            Assert.Equal((-1, 1), (Math.Round(rim.Point.Z, 2), Math.Round(rim.Normal.Z, 2)));
            Assert.InRange(rim.Confidence, 0.4, 0.6);
            Assert.Throws<ArgumentOutOfRangeException>(() => frame.CastRay(default, default));
        });
    }

    [Fact]
    public void DepthComesThreeFramesLateCostsNoAllocationAndMustBeAskedFor()
    {
        var scene = PlainScene(OcclusionMode.Off);
        var real = FixedDepth.Wall(1);
        var seen = new float?[10];
        RenderFrames(scene, Screen(8, environment: real), 1, frame =>
            Assert.Throws<InvalidOperationException>(() => frame.CastRay(default, -Vector3.UnitZ))
        );
        Assert.DoesNotContain(RenderFrames(PlainScene(), Screen(8, environment: real), 1)[0].Stats.Passes, pass =>
            pass.Name == "depth read-back"
        );

        scene.RayCasts = true;
        Action[] moves =
        [
            .. Enumerable
                .Range(0, 10)
                .Select(i => FixedDepth.Wall(1 + i / 4f).Frame.Value with { Serial = i + 1 })
                .Select(next => (Action)(() => real.Frame = next)),
        ];
        var frames = RenderFrames(scene, Screen(8, environment: real), 10, frame =>
        {
            frame.OnRenderThread(moves[frame.Index]);
            seen[frame.Index] = frame.CastRay(default, -Vector3.UnitZ)?.Point.Z;
        });
        Assert.Equal(
            [null, null, null, -1, -1.25, -1.5, -1.75, -2, -2.25, -2.5],
            seen.Select(z => z is null ? null : (double?)Math.Round(z.Value, 3))
        );
        Assert.Equal(0, frames[^1].Stats.AllocatedBytes);
    }

    private static void Look(IEnvironment real, Action<Frame> cast, Pose? head = null)
    {
        var scene = new Scene { RayCasts = true, Camera = { Pose = head ?? Pose.Identity } };
        bool hasCast = false;
        RenderFrames(scene, Screen(8, environment: real), 4, frame =>
        {
            if (hasCast = frame.Index == 3)
                cast(frame);
        });
        Assert.True(hasCast);
    }
}
