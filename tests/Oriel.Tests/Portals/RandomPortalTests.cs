namespace Oriel.Tests;

[Trait("Drivers", "All")]
public class RandomPortalTests : TestBase
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 40)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void RandomPortalGraphsAgreeWithTheRayCasterInAnyOrderCulledOrNot(int seed)
    {
        var random = new Random(seed);
        var caster = RandomGraph(random, eyeNearSurface: seed % 3 == 0);
        var scene = caster.Scene;
        var screen = Screen(80, stereo: true) with
        {
            Layout = seed % 5 == 0 ? PassLayout.TwoPass : PassLayout.SinglePass,
        };
        var settings = new RenderSettings { Samples = seed % 2 == 0 ? 4 : 1 };
        var picture = Render(scene, screen, settings);
        Assert.True(Stats.PortalViews > 0);
        caster.Check(picture, EyesOf(scene, stereo: true));

        foreach (var space in scene.Spaces)
        {
            random.Shuffle(System.Runtime.InteropServices.CollectionsMarshal.AsSpan((List<SceneObject>)space.Objects));
            random.Shuffle(System.Runtime.InteropServices.CollectionsMarshal.AsSpan((List<Portal>)space.Portals));
        }

        Render(scene, screen, settings).Equal(picture);
        Render(scene, screen, settings with { Culling = false }).Equal(picture);
    }

    [Fact]
    public void FourHundredPortalsInViewComeOutRightInOnePass()
    {
        var random = new Random(400);
        var caster = new RayCaster(PlainScene());
        var spaces = Enumerable
            .Range(0, 7)
            .Select(i => SpaceOf(caster.Scene, $"space {i}", random.NextVector(0, 1)))
            .ToArray();
        foreach (var space in spaces)
        {
            space.Add(
                Box(new Vector3(random.Next(-3, 3), random.Next(-3, 3), -7), new Vector3(4), random.NextVector(0, 1))
            );
        }
        for (int i = 0; i < 400; i++)
        {
            caster.Portal(
                caster.Scene.Main,
                0.25f,
                0.25f,
                At(i % 20 * 0.29f - 2.75f, i / 20 * 0.29f - 2.75f, -3),
                spaces[random.Next(7)]
            );
        }

        var picture = Render(caster.Scene, Screen(240));
        Assert.Equal((400, 1), (Stats.PortalViews, Stats.EyePasses));
        caster.Check(picture, EyesOf(caster.Scene, stereo: false), marginPixels: 0.6f);
    }

    private static RayCaster RandomGraph(Random random, bool eyeNearSurface)
    {
        var scene = PlainScene();
        var caster = new RayCaster(scene);
        scene.MaxPortalDepth = random.Next(1, 4);
        scene.Main.Background = Background.FromColor(random.NextVector(0, 1));
        Space[] spaces =
        [
            scene.Main,
            .. Enumerable.Range(0, 3).Select(i => SpaceOf(scene, $"space {i}", random.NextVector(0, 1))),
        ];
        foreach (var space in spaces)
        {
            for (int i = 0; i < 5; i++)
            {
                var position = Somewhere(random, 2, 8);
                var size = random.NextVector(0.3f, 1.5f);
                bool isMirrored = random.Next(5) == 0;
                if (isMirrored)
                    size.X = -size.X;
                var color = random.NextVector(0, 1);

                var box = space.Add(Box(position, size, color));
                box.Rotation = random.NextTurn(3);
                box.Opacity = i == 0 ? 0.5f : 1;
            }

            for (int i = 0; i < 4; i++)
            {
                AddPortal(
                    caster,
                    random,
                    space,
                    spaces,
                    new Pose(Somewhere(random, 2, 5), random.NextTurn(i == 3 ? 3 : 0.9f))
                );
            }
        }

        if (!eyeNearSurface)
            return caster;

        // Steeply tilted about the line through the eyes, so that both are as near: from 0.6 mm to 2 cm.
        var tilt = Quaternion.CreateFromAxisAngle(Vector3.UnitX, random.Next(-1.3f, 1.3f));
        AddPortal(
            caster,
            random,
            scene.Main,
            spaces,
            new Pose(Vector3.Transform(-Vector3.UnitZ, tilt) * 0.0006f * MathF.Pow(33, random.NextSingle()), tilt)
        );
        return caster;
    }

    private static void AddPortal(RayCaster caster, Random random, Space home, Space[] spaces, Pose pose)
    {
        static Vector3 Rim(int i) =>
            new Vector3(float.CosPi(i / 4f), float.SinPi(i / 4f), 0) * (i % 2 == 0 ? 1.6f : 0.6f);
        var portal =
            random.Next(4) == 0
                ? caster.Portal(
                    home,
                    [.. Enumerable.Range(0, 8).SelectMany(i => new[] { Vector3.Zero, Rim(i), Rim(i + 1) })],
                    pose
                )
                : caster.Portal(home, random.Next(1, 3), random.Next(1, 3), pose);
        portal.Scale = new Vector3(random.Next(4) == 0 ? -1 : 1, random.Next(0.7f, 1.3f), 1);
        portal.Mirror = random.Next(4) == 0;
        if (!portal.Mirror && random.Next(2) == 0)
            portal.Exit = new Pose(Somewhere(random, 0, 2), random.NextTurn(0.5f));
        if (!portal.Mirror)
            portal.To = spaces[random.Next(spaces.Length)];
    }

    private static Vector3 Somewhere(Random random, float nearest, float farthest) =>
        new Vector3(random.Next(-0.6f, 0.6f), random.Next(-0.6f, 0.6f), -1) * random.Next(nearest, farthest);
}
