using Oriel.Planning;

namespace Oriel.Tests;

public class ClusterTests : TestBase
{
    [Theory]
    [InlineData(1, 300)]
    [InlineData(2, 40)]
    public void ClusteredLightEqualsALoopOverAllLightsInBothEyesAPortalAndAMirror(int seed, int count)
    {
        var random = new Random(seed);
        var scene = PlainScene();
        var other = SpaceOf(scene, "other", default);
        foreach (var space in scene.Spaces)
        {
            space.Add(Box(new Vector3(0, -1.5f, -4), new Vector3(14, 1, 14), White)).Material = new Material();
            for (int i = 0; i < 12; i++)
            {
                space.Add(
                    new Model(Mesh.Sphere, new Material { Metallic = i % 2 }),
                    random.NextVector(-3, 3) * new Vector3(1, 0.3f, 1) - 5 * Vector3.UnitZ
                );
            }
            for (int i = 0; i < count; i++)
            {
                var position = random.NextVector(-4, 4) * new Vector3(1, 0.25f, 1) - 5 * Vector3.UnitZ;
                space.Add(RandomLight(random, position, random.Next(0.4f, 1.6f)));
            }
            space.Add(new Light(LightType.Point) { Position = new Vector3(0, 3, -4), RangeMetres = 40 });
            space.Add(new Light(LightType.Directional) { Intensity = 0.1f });
        }

        scene.Main.Add(
            new Portal(1.5f, 1.5f)
            {
                Position = new Vector3(-1.2f, -0.3f, -2),
                To = other,
                Exit = At(1, 0, -1, 30),
            }
        );
        scene.Main.Add(
            new Portal(8, 3)
            {
                Position = new Vector3(3, 0, -5),
                Rotation = Yaw(-70),
                Mirror = true,
            }
        );
        var screen = Screen(64, stereo: true);
        Picture clustered = Render(scene, screen);
        Picture looped = Render(scene, screen, new RenderSettings { ClustersLights = false });
        Assert.Equal(0, clustered.CountDifferent(looped, 1));

        foreach (var light in scene.Spaces.SelectMany(space => space.Lights.Take(count)))
        {
            light.Intensity = 0;
        }
        Assert.True(Render(scene, screen).CountDifferent(clustered, 8) > 500);
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(2, 30)]
    [InlineData(3, 3000)]
    public void EveryLightThatReachesAPointIsListedThereOnceAndFewOthersAre(int seed, float spreadMetres)
    {
        var random = new Random(seed);
        var lights = Enumerable
            .Range(0, 400)
            .Select(i =>
                RandomLight(
                    random,
                    random.NextVector(-spreadMetres, spreadMetres),
                    i % 50 == 0 ? 30 : random.Next(0.3f, 1)
                )
            )
            .ToList();
        var clusters = new LightClusters();
        clusters.Build([.. lights.Select(light => new PlacedLight(LightData.Of(light), false))], cull: true);
        int visited = 0;
        for (int i = 0; i < 2000; i++)
        {
            var point = lights[i % lights.Count].Position + random.NextVector(-0.6f, 0.6f);
            var cube = point * clusters.Grid.CellsPerMetre;
            var size = clusters.Grid.Size;
            int cell =
                (((int)MathF.Floor(cube.Z) & size.Z - 1) * size.Y + ((int)MathF.Floor(cube.Y) & size.Y - 1)) * size.X
                + ((int)MathF.Floor(cube.X) & size.X - 1);
            int[] listed =
            [
                .. Enumerable.Range(0, clusters.UnclusteredCount),
                .. clusters.CellLists[clusters.CellLists[cell]..clusters.CellLists[cell + 1]],
            ];
            var positions = listed.Select(index => clusters.Lights[index].Position).ToList();
            Assert.Distinct(listed);
            Assert.All(lights.Where(light => Reaches(light, point)), light =>
                Assert.Contains(light.Position, positions)
            );
            visited += listed.Length;
        }

        Assert.InRange(visited / 2000.0, 8, 16);

        static bool Reaches(Light light, Vector3 point) =>
            Vector3.Distance(light.Position, point) < light.RangeMetres
            && (
                light.Type == LightType.Point
                || Vector3.Dot(Vector3.Normalize(point - light.Position), light.Direction)
                    > float.CosPi(light.OuterConeDegrees / 180)
            );
    }

    [Fact]
    public void HundredsOfMovingLightsAllocateNothingOnceWarm()
    {
        using var display = new OffscreenDisplay(Screen(16));
        using var renderer = new Renderer(display) { Settings = new RenderSettings { ShadowMapPixels = 128 } };
        long[] allocated = new long[16];
        renderer.FrameCompleted += stats => allocated[stats.Index] = stats.AllocatedBytes;
        renderer.Run(Scene.Load(Repository.File("examples/fireflies.json")), frames: allocated.Length);
        Assert.Equal(new long[8], allocated[8..]);
    }

    private static Light RandomLight(Random random, Vector3 position, float rangeMetres) =>
        new(random.Next(3) == 0 ? LightType.Spot : LightType.Point)
        {
            Position = position,
            Direction = random.NextVector(-1, 1),
            OuterConeDegrees = random.Next(10f, 90f),
            Color = random.NextVector(0, 1),
            Intensity = 0.4f,
            RangeMetres = rangeMetres,
        };
}
