namespace Oriel.Tests;

/// <summary>The base of the tests of colour grading. It draws charts with a patch for each colour.</summary>
public abstract class GradingTest : TestBase
{
    /// <summary>Each stage at which grading can run.</summary>
    public static TheoryData<GradingPlace> Places =>
        [GradingPlace.Forward, GradingPlace.Subpass, GradingPlace.Separate];

    /// <summary>The scene whose grading a test sets.</summary>
    protected Scene Scene { get; } = PlainScene();

    /// <summary>Decodes an sRGB colour whose channels run from 0 to 1.</summary>
    protected static Vector3 Linear(Vector3 encoded) => new(Decode(encoded.X), Decode(encoded.Y), Decode(encoded.Z));

    /// <summary>Renders the scene, with grading at the given stage.</summary>
    protected Picture Draw(GradingPlace place, int side = 32, int samples = 4, IEnvironment real = null) =>
        Render(Scene, Screen(side, environment: real), new RenderSettings { Grading = place, Samples = samples });

    /// <summary>
    /// Replaces the scene's objects with a chart, and returns the RGB bytes that each colour comes out as.
    /// </summary>
    protected int[][] Chart(GradingPlace place, params Vector3[] colors)
    {
        const int PatchPixels = 4;

        // The patches make a square grid that fills the view, from -1 to 1 at a distance of one metre.
        int columns = (int)Math.Ceiling(Math.Sqrt(colors.Length));
        float patchMetres = 2f / columns;
        Scene.Main.Objects.Clear();
        foreach (var (i, color) in colors.Index())
        {
            var (row, column) = Math.DivRem(i, columns);
            var centre = new Vector3((column + 0.5f) * 2 / columns - 1, 1 - (row + 0.5f) * 2 / columns, -1);
            Scene.Main.Add(Quad(centre, patchMetres, patchMetres, color));
        }

        var picture = Draw(place, PatchPixels * columns);

        int[] ReadPatch(int i)
        {
            var (row, column) = Math.DivRem(i, columns);
            return picture.At(column * PatchPixels + 2, row * PatchPixels + 1)[..3];
        }

        return [.. Enumerable.Range(0, colors.Length).Select(ReadPatch)];
    }

    /// <summary>
    /// Asserts that grading turns each linear colour into the linear colour that a function gives for it.
    /// </summary>
    protected void AssertChart(GradingPlace place, Vector3[] colors, Func<Vector3, Vector3> expected, int tolerance = 2)
    {
        foreach (var (color, bytes) in colors.Zip(Chart(place, colors)))
        {
            int[] wanted = Pixels.Bytes(new Vector4(expected(color), 1))[..3];
            Assert.True(
                bytes.Zip(wanted).All(pair => Math.Abs(pair.First - pair.Second) <= tolerance),
                $"{color} is {Pixels.Format(bytes)}, and should be {Pixels.Format(wanted)}"
            );
        }
    }

    private static float Decode(float encoded) =>
        encoded <= 0.04045f ? encoded / 12.92f : MathF.Pow((encoded + 0.055f) / 1.055f, 2.4f);
}
