namespace Oriel.Tests;

/// <summary>Draws charts of colours, a patch of 4x4 pixels each.</summary>
public abstract class GradingTest : TestBase
{
    public static TheoryData<GradingPlace> Places =>
        [GradingPlace.Forward, GradingPlace.Subpass, GradingPlace.Separate];

    protected Scene Scene { get; } = PlainScene();

    protected static Vector3 Linear(Vector3 encoded) => new(Decode(encoded.X), Decode(encoded.Y), Decode(encoded.Z));

    protected Picture Draw(GradingPlace place, int side = 32, int samples = 4, IEnvironment real = null) =>
        Render(Scene, Screen(side, environment: real), new RenderSettings { Grading = place, Samples = samples });

    /// <summary>The bytes that each colour comes out as.</summary>
    protected int[][] Chart(GradingPlace place, params Vector3[] colors)
    {
        int side = (int)Math.Ceiling(Math.Sqrt(colors.Length));
        Scene.Main.Objects.Clear();
        foreach (var (i, color) in colors.Index())
        {
            Scene.Main.Add(
                Quad(
                    new Vector3((i % side + 0.5f) * 2 / side - 1, 1 - (i / side + 0.5f) * 2 / side, -1),
                    2f / side,
                    2f / side,
                    color
                )
            );
        }
        var picture = Draw(place, 4 * side);
        return [.. colors.Select((_, i) => picture.At(i % side * 4 + 2, i / side * 4 + 1)[..3])];
    }

    protected void AssertChart(GradingPlace place, Vector3[] colors, Func<Vector3, Vector3> expected, int tolerance = 2)
    {
        foreach (var (color, bytes) in colors.Zip(Chart(place, colors)))
        {
            int[] wanted = Pixels.Bytes(new Vector4(expected(color), 1))[..3];
            Assert.True(
                bytes.Zip(wanted).All(pair => Math.Abs(pair.First - pair.Second) <= tolerance),
                $"{color} is [{string.Join(", ", bytes)}], and should be [{string.Join(", ", wanted)}]"
            );
        }
    }

    private static float Decode(float encoded) =>
        encoded <= 0.04045f ? encoded / 12.92f : MathF.Pow((encoded + 0.055f) / 1.055f, 2.4f);
}
