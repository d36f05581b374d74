namespace Oriel.Tests;

/// <summary>
/// A red ball 30 cm across with a green one 2 mm inside it, in one model, half a metre before the eye.
/// </summary>
public abstract class AvatarTest : TestBase
{
    protected AvatarTest()
    {
        Scene.Camera.FovYDegrees = 40;
        Scene.Main.Background = Background.Passthrough;
        Ball = Scene.Main.Add(Nested(Flat(Red), Flat(Green)), new Vector3(0, 0, -0.5f));
        Ball.Opacity = 0.5f;
    }

    protected Scene Scene { get; } = PlainScene();

    protected SceneObject Ball { get; }

    /// <summary>The inner one comes first, as a careless exporter might have it.</summary>
    protected static Model Nested(Material outer, Material inner)
    {
        static ModelNode Sized(float metres) => ModelNode.Root with { Matrix = Matrix4x4.CreateScale(metres) };
        return new Model(
            [Sized(0.296f), Sized(0.3f)],
            [new ModelPart(0, Mesh.Sphere, inner), new ModelPart(1, Mesh.Sphere, outer)],
            [],
            []
        );
    }

    /// <summary>
    /// The pixels of a square picture whose every sample lies on the ball, which is 0.864 of its half side in radius.
    /// </summary>
    protected static List<(int X, int Y)> Inner(Picture picture) =>
        [
            .. picture
                .All()
                .Where(pixel =>
                    float.Hypot(pixel.X + 0.5f - picture.Height / 2f, pixel.Y + 0.5f - picture.Height / 2f)
                    < 0.858f * picture.Height / 2 - 0.6f
                ),
        ];

    /// <summary>Premultiplied and linear.</summary>
    protected static Vector4 Mean(Picture picture, IEnumerable<(int X, int Y)> pixels)
    {
        var colors = pixels.Select(pixel => picture.GetLinear(pixel.X, pixel.Y)).ToList();
        return colors.Aggregate(Vector4.Zero, (sum, color) => sum + (color with { W = 1 }) * color.W) / colors.Count;
    }

    protected static IEnumerable<(int X, int Y)> Around(int x, int y, int reach = 8) =>
        from down in Enumerable.Range(-reach, 2 * reach)
        from right in Enumerable.Range(-reach, 2 * reach)
        select (x + right, y + down);

    protected static void Near(Vector4 expected, Vector4 actual, float tolerance = 0.025f) =>
        Assert.True(
            Vector4.LessThanAll(Vector4.Abs(expected - actual), new Vector4(tolerance)),
            $"{actual} should be {expected}"
        );
}
