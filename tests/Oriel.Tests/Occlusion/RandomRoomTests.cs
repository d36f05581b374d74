namespace Oriel.Tests;

public class RandomRoomTests : TestBase
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 24)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void RandomRoomsPortalsAndSensorsAgreeWithTheRayCaster(int seed)
    {
        var random = new Random(seed);
        var scene = PlainScene(seed % 2 == 0 ? OcclusionMode.Hard : OcclusionMode.Soft);
        scene.Occlusion.Bias = random.Next(0, 0.08f);
        scene.Occlusion.RangeMetres = random.Next(3.5f, 7);
        scene.Camera.Pose = new Pose(random.NextVector(-0.2f, 0.2f), random.NextTurn(0.2f));
        if (seed % 3 == 0)
            scene.Main.Background = Background.FromColor(random.NextVector(0, 1));
        var eyes = EyesOf(scene, stereo: true);

        // Each sensor has a place, a facing and a lopsided field of its own.
        SceneObject[] room =
        [
            Quad(new Vector3(0, 0, -random.Next(2.5f, 4.5f)), 7, 5, White),
            .. Enumerable.Range(0, 4).Select(_ => RandomBox(random, 0.8f, 3, 0.5f)),
        ];
        room[0].Rotation = Yaw(random.Next(-25, 25));
        var caster = new RayCaster(scene)
        {
            Real = FixedDepth.Seeing(room, 64, [.. eyes.Select(eye => RandomSensor(random, eye))]),
        };

        for (int i = 0; i < 7; i++)
        {
            scene.Main.Add(RandomBox(random, 1, 9, 1.6f)).Occluded = random.Next(6) > 0;
        }
        scene.Main.Add(Quad(new Vector3(0, 0, -12), 20, 12, random.NextVector(0, 1)));
        for (int i = 0; i < 5; i++)
        {
            var place =
                room[0].Position
                + Vector3.Transform(
                    new Vector3(random.Next(-2, 2), random.Next(-1.5f, 1.5f), random.Next(-0.1f, 0.5f)),
                    room[0].Rotation
                );
            var portal = caster.Portal(
                scene.Main,
                random.Next(0.4f, 2),
                random.Next(0.4f, 2),
                new Pose(place, room[0].Rotation * random.NextTurn(i == 0 ? 3 : 0.1f))
            );
            portal.Strength = MathF.Min(1, random.Next(0.3f, 1.6f));
            portal.Margin = random.Next(0.03f, 0.2f);
            portal.Bypass = (PortalBypass)(random.Next(4) / 3);
            if (i == 1)
                portal.To = SpaceOf(scene, "beyond", random.NextVector(0, 1));
            portal.To?.Add(RandomBox(random, 4, 7, 2));
        }

        var picture = Render(
            scene,
            Screen(96, true, caster.Real),
            new RenderSettings { Samples = seed % 4 < 2 ? 4 : 1 }
        );
        caster.Check(picture, eyes, tolerance: scene.Occlusion.Mode == OcclusionMode.Soft ? 8 : 4);
    }

    private static Viewpoint RandomSensor(Random random, Viewpoint eye) =>
        new(
            new Pose(eye.Pose.Position + random.NextVector(-0.08f, 0.08f), eye.Pose.Rotation * random.NextTurn(0.15f)),
            new FieldOfView(
                -random.Next(0.8f, 1.4f),
                random.Next(0.8f, 1.4f),
                random.Next(0.8f, 1.4f),
                -random.Next(0.8f, 1.4f)
            )
        );

    private static SceneObject RandomBox(Random random, float nearest, float farthest, float largest)
    {
        float depth = random.Next(nearest, farthest);
        var box = Box(
            new Vector3(random.Next(-0.7f, 0.7f), random.Next(-0.7f, 0.7f), -1) * depth,
            random.NextVector(0.15f, MathF.Min(largest, depth / 2)),
            random.NextVector(0, 1)
        );
        box.Rotation = random.NextTurn(3);
        return box;
    }
}
