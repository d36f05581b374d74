namespace Oriel.Tests;

/// <summary>Short ways to build test scenes. Every test imports these statically. Colours are linear.</summary>
internal static class Make
{
    public static readonly Vector3 Red = Vector3.UnitX;
    public static readonly Vector3 Green = Vector3.UnitY;
    public static readonly Vector3 Blue = Vector3.UnitZ;
    public static readonly Vector3 White = Vector3.One;

    /// <summary>Settings with one sample for each pixel.</summary>
    public static readonly RenderSettings NoMsaa = new() { Samples = 1 };

    /// <summary>
    /// An empty scene with no tonemap and no occlusion bias, so that pixels can be worked out by hand.
    /// </summary>
    public static Scene PlainScene(OcclusionMode mode = OcclusionMode.Hard)
    {
        var scene = new Scene();
        scene.Grading.Tonemap = Tonemap.None;
        scene.Occlusion.Mode = mode;
        scene.Occlusion.Bias = 0;
        return scene;
    }

    /// <summary>An unlit material of one colour.</summary>
    public static Material Flat(Vector3 color) => new() { Color = color, Unlit = true };

    /// <summary>An unlit box with its centre at a position.</summary>
    public static SceneObject Box(Vector3 position, Vector3 size, Vector3 color) =>
        new(new Model(Mesh.Box, Flat(color))) { Position = position, Scale = size };

    /// <summary>An unlit rectangle that faces +Z, with its centre at a position.</summary>
    public static SceneObject Quad(Vector3 position, float width, float height, Vector3 color) =>
        new(new Model(Mesh.Quad, Flat(color))) { Position = position, Scale = new Vector3(width, height, 1) };

    /// <summary>An unlit quad that fills the view of an eye at the origin.</summary>
    public static SceneObject Sheet(float depthMetres, Vector3 color) =>
        Quad(new Vector3(0, 0, -depthMetres), 8 * depthMetres, 8 * depthMetres, color);

    /// <summary>Adds an empty space with a background colour to a scene.</summary>
    public static Space SpaceOf(Scene scene, string name, Vector3 background)
    {
        var space = scene.AddSpace(name);
        space.Background = Background.FromColor(background);
        return space;
    }

    /// <summary>A rotation about +Y. A positive angle turns to the left.</summary>
    public static Quaternion Yaw(float degrees) =>
        Quaternion.CreateFromAxisAngle(Vector3.UnitY, float.DegreesToRadians(degrees));

    /// <summary>An upright pose at a position in metres.</summary>
    public static Pose At(float x, float y, float z, float yawDegrees = 0) =>
        new(new Vector3(x, y, z), Yaw(yawDegrees));

    /// <summary>A model with the default material, given as three corners for each triangle.</summary>
    public static Model ModelOf(params Vector3[] corners) =>
        new(new Mesh([.. corners.Select(corner => new Vertex(corner))], [.. Enumerable.Range(0, corners.Length)]));

    /// <summary>The eyes that an offscreen display gives a scene's camera, in a square picture.</summary>
    public static Viewpoint[] EyesOf(Scene scene, bool stereo)
    {
        float tangent = MathF.Tan(scene.Camera.FovYDegrees * MathF.PI / 360);
        var field = new FieldOfView(-tangent, tangent, tangent, -tangent);
        var (position, rotation) = scene.Camera.Pose;
        var right = Vector3.Transform(Vector3.UnitX, rotation);

        Viewpoint EyeAt(float ipds) => new(new Pose(position + right * ipds * scene.Camera.IpdMetres, rotation), field);

        return stereo ? [EyeAt(-0.5f), EyeAt(0.5f)] : [EyeAt(0)];
    }

    /// <summary>A uniform random number in a range.</summary>
    public static float Next(this Random random, float min, float max) => min + (max - min) * random.NextSingle();

    /// <summary>A vector with each component uniform in a range.</summary>
    public static Vector3 NextVector(this Random random, float min, float max) =>
        new(random.Next(min, max), random.Next(min, max), random.Next(min, max));

    /// <summary>A rotation whose yaw, pitch and roll are each uniform up to an angle, in either direction.</summary>
    public static Quaternion NextTurn(this Random random, float maxRadians) =>
        Quaternion.CreateFromYawPitchRoll(
            random.Next(-maxRadians, maxRadians),
            random.Next(-maxRadians, maxRadians),
            random.Next(-maxRadians, maxRadians)
        );
}
