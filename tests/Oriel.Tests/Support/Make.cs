namespace Oriel.Tests;

/// <summary>Short ways to build test scenes.</summary>
internal static class Make
{
    public static readonly Vector3 Red = Vector3.UnitX;
    public static readonly Vector3 Green = Vector3.UnitY;
    public static readonly Vector3 Blue = Vector3.UnitZ;
    public static readonly Vector3 White = Vector3.One;
    public static readonly RenderSettings NoMsaa = new() { Samples = 1 };

    /// <summary>No tonemap and no bias, so that pixels can be worked out by hand.</summary>
    public static Scene PlainScene(OcclusionMode mode = OcclusionMode.Hard)
    {
        var scene = new Scene();
        scene.Grading.Tonemap = Tonemap.None;
        scene.Occlusion.Mode = mode;
        scene.Occlusion.Bias = 0;
        return scene;
    }

    public static Material Flat(Vector3 color) => new() { Color = color, Unlit = true };

    public static SceneObject Box(Vector3 position, Vector3 size, Vector3 color) =>
        new(new Model(Mesh.Box, Flat(color))) { Position = position, Scale = size };

    public static SceneObject Quad(Vector3 position, float width, float height, Vector3 color) =>
        new(new Model(Mesh.Quad, Flat(color))) { Position = position, Scale = new Vector3(width, height, 1) };

    /// <summary>Fills the view of an eye at the origin.</summary>
    public static SceneObject Sheet(float depthMetres, Vector3 color) =>
        Quad(new Vector3(0, 0, -depthMetres), 8 * depthMetres, 8 * depthMetres, color);

    public static Space SpaceOf(Scene scene, string name, Vector3 background)
    {
        var space = scene.AddSpace(name);
        space.Background = Background.FromColor(background);
        return space;
    }

    public static Quaternion Yaw(float degrees) =>
        Quaternion.CreateFromAxisAngle(Vector3.UnitY, float.DegreesToRadians(degrees));

    public static Pose At(float x, float y, float z, float yawDegrees = 0) =>
        new(new Vector3(x, y, z), Yaw(yawDegrees));

    public static Model ModelOf(params Vector3[] corners) =>
        new(new Mesh([.. corners.Select(corner => new Vertex(corner))], [.. Enumerable.Range(0, corners.Length)]));

    /// <summary>The eyes that an offscreen display gives a scene's camera, in a square picture.</summary>
    public static Viewpoint[] EyesOf(Scene scene, bool stereo)
    {
        float reach = MathF.Tan(scene.Camera.FovYDegrees * MathF.PI / 360);
        var (position, rotation) = scene.Camera.Pose;
        return
        [
            .. (stereo ? [-0.5f, 0.5f] : new[] { 0f }).Select(side => new Viewpoint(
                new Pose(
                    position + Vector3.Transform(Vector3.UnitX, rotation) * side * scene.Camera.IpdMetres,
                    rotation
                ),
                new FieldOfView(-reach, reach, reach, -reach)
            )),
        ];
    }

    public static float Next(this Random random, float least, float most) =>
        least + (most - least) * random.NextSingle();

    public static Vector3 NextVector(this Random random, float least, float most) =>
        new(random.Next(least, most), random.Next(least, most), random.Next(least, most));

    public static Quaternion NextTurn(this Random random, float mostRadians) =>
        Quaternion.CreateFromYawPitchRoll(
            random.Next(-mostRadians, mostRadians),
            random.Next(-mostRadians, mostRadians),
            random.Next(-mostRadians, mostRadians)
        );
}
