namespace Oriel.Bench;

/// <summary>Scenes with many of one thing, all in view of a camera at the origin.</summary>
internal static class Crowds
{
    /// <summary>Boxes in ten colours, which share a mesh unless they are to be <paramref name="distinct"/>.</summary>
    public static Scene Objects(int count, bool distinct = false)
    {
        var scene = new Scene();
        var random = new Random(1);
        Material[] materials =
        [
            .. Enumerable
                .Range(0, 10)
                .Select(_ => new Material
                {
                    Color = new(random.NextSingle(), random.NextSingle(), random.NextSingle()),
                }),
        ];
        Model[] models =
        [
            .. Enumerable
                .Range(0, distinct ? count : materials.Length)
                .Select(i => new Model(
                    distinct ? new Mesh([.. Mesh.Box.Vertices], [.. Mesh.Box.Indices]) : Mesh.Box,
                    materials[i % materials.Length]
                )),
        ];
        for (int i = 0; i < count; i++)
        {
            scene.Main.Add(
                new SceneObject(models[i % models.Length]) { Position = InView(random), Scale = new Vector3(0.1f) }
            );
        }
        return scene;
    }

    /// <summary>Lamps with a range of a metre, among 100 boxes before a wall.</summary>
    public static Scene Lights(int count)
    {
        var scene = Objects(100);
        var random = new Random(2);
        scene.Main.Add(new SceneObject(new Model(Mesh.Quad)) { Position = new(0, 0, -9), Scale = new Vector3(20) });
        for (int i = 0; i < count; i++)
        {
            scene.Main.Lights.Add(new Light(LightType.Point) { Position = InView(random), RangeMetres = 1 });
        }
        return scene;
    }

    /// <summary>Small windows onto one space, which has 100 boxes.</summary>
    public static Scene Portals(int count)
    {
        var scene = new Scene();
        var random = new Random(3);
        var beyond = scene.AddSpace("beyond");
        foreach (var box in Objects(100).Main.Objects)
        {
            beyond.Add(new SceneObject(box.Model) { Position = box.Position * 2, Scale = new Vector3(1) });
        }
        for (int i = 0; i < count; i++)
        {
            scene.Main.Add(new Portal(0.3f, 0.3f) { Position = InView(random), To = beyond });
        }
        return scene;
    }

    /// <summary>Turns and moves every object, and moves every light and portal.</summary>
    public static void Stir(Scene scene, long frame)
    {
        var step = new Vector3(0, frame % 20 < 10 ? 0.01f : -0.01f, 0);
        var turn = Quaternion.CreateFromYawPitchRoll(frame * 0.02f, 0.3f, 0);
        foreach (var thing in scene.Main.Objects)
        {
            thing.Position = thing.Position + step;
            thing.Rotation = thing.Model.Parts[0].Mesh == Mesh.Quad ? Quaternion.Identity : turn;
        }
        foreach (var light in scene.Main.Lights)
        {
            light.Position += step;
        }
        foreach (var portal in scene.Main.Portals)
        {
            portal.Position += step;
        }
    }

    private static Vector3 InView(Random random) =>
        new Vector3(1.6f * random.NextSingle() - 0.8f, 1.6f * random.NextSingle() - 0.8f, -1)
        * (4 + 5 * random.NextSingle());
}
