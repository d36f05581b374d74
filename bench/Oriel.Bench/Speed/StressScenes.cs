namespace Oriel.Bench;

/// <summary>
/// Makes scenes with many objects, lights or portals, placed at random with fixed seeds in front of a camera at the
/// origin.
/// </summary>
internal static class StressScenes
{
    private const int ObjectSeed = 1;
    private const int LightSeed = 2;
    private const int PortalSeed = 3;

    private const int Colors = 10;
    private const float BoxSideMetres = 0.1f;
    private const float PortalSideMetres = 0.3f;

    /// <summary>How many boxes the lights fall on, and the portals look at.</summary>
    private const int BackdropBoxes = 100;

    // Positions lie in a frustum: between two depths, and within this tangent of the view's axis.
    private const float NearMetres = 4;
    private const float FarMetres = 9;
    private const float MaxTangent = 0.8f;

    // Everything rises for some frames and then sinks for as many, while objects spin about a tilted axis.
    private const int RisingFrames = 10;
    private const float MetresPerFrame = 0.01f;
    private const float YawRadiansPerFrame = 0.02f;
    private const float PitchRadians = 0.3f;

    /// <summary>Boxes in ten colours. They share one mesh, and so one draw, unless each is given its own.</summary>
    public static Scene Objects(int count, bool distinctMeshes = false)
    {
        var scene = new Scene();
        var random = new Random(ObjectSeed);
        var materials = new Material[Colors];
        for (int i = 0; i < materials.Length; i++)
        {
            materials[i] = new Material { Color = new(random.NextSingle(), random.NextSingle(), random.NextSingle()) };
        }

        var models = new Model[distinctMeshes ? count : Colors];
        for (int i = 0; i < models.Length; i++)
        {
            var mesh = distinctMeshes ? new Mesh([.. Mesh.Box.Vertices], [.. Mesh.Box.Indices]) : Mesh.Box;
            models[i] = new Model(mesh, materials[i % Colors]);
        }

        for (int i = 0; i < count; i++)
        {
            var model = models[i % models.Length];
            scene.Main.Add(new SceneObject(model) { Position = PointInView(random), Scale = new(BoxSideMetres) });
        }
        return scene;
    }

    /// <summary>Point lights with a range of 1 m, among boxes in front of a wall.</summary>
    public static Scene Lights(int count)
    {
        var scene = Objects(BackdropBoxes);
        var wall = new SceneObject(new Model(Mesh.Quad)) { Position = new(0, 0, -FarMetres), Scale = new Vector3(20) };
        scene.Main.Add(wall);

        var random = new Random(LightSeed);
        for (int i = 0; i < count; i++)
        {
            scene.Main.Lights.Add(new Light(LightType.Point) { Position = PointInView(random), RangeMetres = 1 });
        }
        return scene;
    }

    /// <summary>Small portals into one space, which has 1 m boxes at twice the usual distance.</summary>
    public static Scene Portals(int count)
    {
        var scene = new Scene();
        var beyond = scene.AddSpace("beyond");
        foreach (var box in Objects(BackdropBoxes).Main.Objects)
        {
            beyond.Add(new SceneObject(box.Model) { Position = box.Position * 2, Scale = Vector3.One });
        }

        var random = new Random(PortalSeed);
        for (int i = 0; i < count; i++)
        {
            var position = PointInView(random);
            scene.Main.Add(new Portal(PortalSideMetres, PortalSideMetres) { Position = position, To = beyond });
        }
        return scene;
    }

    /// <summary>Moves every object, light and portal of the main space, and turns every object but the wall.</summary>
    public static void MoveEverything(Scene scene, long frame)
    {
        bool isRising = frame % (2 * RisingFrames) < RisingFrames;
        var step = new Vector3(0, isRising ? MetresPerFrame : -MetresPerFrame, 0);
        var rotation = Quaternion.CreateFromYawPitchRoll(frame * YawRadiansPerFrame, PitchRadians, 0);
        foreach (var sceneObject in scene.Main.Objects)
        {
            bool isWall = sceneObject.Model.Parts[0].Mesh == Mesh.Quad;
            sceneObject.Position += step;
            sceneObject.Rotation = isWall ? Quaternion.Identity : rotation;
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

    private static Vector3 PointInView(Random random)
    {
        float tangentX = 2 * MaxTangent * random.NextSingle() - MaxTangent;
        float tangentY = 2 * MaxTangent * random.NextSingle() - MaxTangent;
        float depthMetres = NearMetres + (FarMetres - NearMetres) * random.NextSingle();
        return new Vector3(tangentX, tangentY, -1) * depthMetres;
    }
}
