namespace Oriel.Tests;

/// <summary>
/// The base of the tests of avatar transparency. Its scene has a red ball 30 cm across with a green one 2 mm inside it,
/// in one model, half a metre in front of the eye. Any green in a picture is an inner surface that shows.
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

    /// <summary>The ball over passthrough, seen with a field of 40 degrees.</summary>
    protected Scene Scene { get; } = PlainScene();

    /// <summary>The two nested balls, at half opacity.</summary>
    protected SceneObject Ball { get; }

    /// <summary>A model of two nested balls. The inner one comes first, as a careless exporter might have it.</summary>
    protected static Model Nested(Material outer, Material inner)
    {
        static ModelNode Sized(float metres) => ModelNode.Root with { Matrix = Matrix4x4.CreateScale(metres) };

        ModelNode[] nodes = [Sized(0.296f), Sized(0.3f)];
        ModelPart[] parts = [new(0, Mesh.Sphere, inner), new(1, Mesh.Sphere, outer)];
        return new Model(nodes, parts, [], []);
    }

    /// <summary>The pixels of a square picture whose every sample lies on the ball.</summary>
    protected static List<(int X, int Y)> Inner(Picture picture)
    {
        // The ball's radius is 0.864 of the picture's half side. The margins keep clear of its outline.
        float centre = picture.Height / 2f;
        float radiusPixels = 0.858f * picture.Height / 2 - 0.6f;
        return
        [
            .. picture
                .All()
                .Where(pixel => float.Hypot(pixel.X + 0.5f - centre, pixel.Y + 0.5f - centre) < radiusPixels),
        ];
    }

    /// <summary>The mean premultiplied linear colour of some pixels.</summary>
    protected static Vector4 Mean(Picture picture, IEnumerable<(int X, int Y)> pixels)
    {
        var colors = pixels.Select(pixel => picture.GetLinear(pixel.X, pixel.Y)).ToList();
        return colors.Aggregate(Vector4.Zero, (sum, color) => sum + (color with { W = 1 }) * color.W) / colors.Count;
    }

    /// <summary>The pixels of a square around a point, which is twice <paramref name="reach"/> wide.</summary>
    protected static IEnumerable<(int X, int Y)> Around(int x, int y, int reach = 8) =>
        from down in Enumerable.Range(-reach, 2 * reach)
        from right in Enumerable.Range(-reach, 2 * reach)
        select (x + right, y + down);

    /// <summary>Asserts that two colours differ by less than a tolerance in every channel.</summary>
    protected static void Near(Vector4 expected, Vector4 actual, float tolerance = 0.025f) =>
        Assert.True(
            Vector4.LessThanAll(Vector4.Abs(expected - actual), new Vector4(tolerance)),
            $"{actual} should be {expected}"
        );
}
