namespace Oriel.Tests;

[Trait("Drivers", "All")]
public class CutOutTests : TestBase
{
    private readonly Scene _scene = PlainScene();

    public CutOutTests() => _scene.Main.Background = Background.Passthrough;

    /// <summary>Soft strands with a mean alpha far under the cutoff: plain mip maps would lose them all.</summary>
    [Theory]
    [InlineData(4, 0.5f)]
    [InlineData(4, 0.8f)]
    [InlineData(1, 0.5f)]
    public void HairCoversTheSameShareFromHalfAMetreToTen(int samples, float cutoff)
    {
        var (hair, kept) = Hair(cutoff);
        foreach (float metres in new[] { 0.5f, 1, 1.5f, 2, 3, 5, 10 })
        {
            _scene.Main.Objects.Clear();
            _scene.Main.Add(new Model(Card(metres), hair));
            Assert.Equal(kept, MeanAlpha(Render(_scene, settings: new RenderSettings { Samples = samples })), 0.03);
        }
    }

    [Fact]
    public void FarLayersOfHairAddUpAsNearOnesDo()
    {
        var (hair, kept) = Hair(0.5f);
        for (int i = 0; i < 3; i++)
        {
            _scene.Main.Add(new Model(Card(10 + i), hair));
        }
        Assert.Equal(1 - Math.Pow(1 - kept, 3), MeanAlpha(Render(_scene)), 0.03);
    }

    [Fact]
    public void AMagnifiedEdgeIsOnePixelWideAndLiesAtTheCutoff()
    {
        var ramp = new Picture(2, 1);
        ramp.SetLinear(0, 0, White, 0);
        ramp.SetLinear(1, 0, White, 1);
        var card = _scene.Main.Add(Quad(new Vector3(0, 0, -1), 6, 6, White));
        card.Rotation = Quaternion.CreateFromAxisAngle(Vector3.UnitZ, 0.2f);
        card.Material = Flat(White) with { ColorTexture = new Texture(ramp), AlphaMode = AlphaMode.Mask, Alpha = 0.9f };
        var picture = Render(_scene);

        // Alpha rises by 1 over 3 m, which are 144 pixels.
        foreach (var (x, y) in picture.All())
        {
            Assert.Equal(
                Math.Clamp(
                    (x - 47.5) * Math.Cos(0.2) + (47.5 - y) * Math.Sin(0.2) - (0.5 / 0.9 - 0.5) * 144 + 0.5,
                    0,
                    1
                ),
                picture.Alpha(x, y),
                0.3
            );
        }
        Assert.Equal(5, picture.All().Select(pixel => picture[pixel.X, pixel.Y][3]).Distinct().Count());
    }

    private static double MeanAlpha(Picture picture) => picture.All().Average(pixel => picture.Alpha(pixel.X, pixel.Y));

    /// <summary>It fills the view, with 96 texels to the metre.</summary>
    private static Mesh Card(float metres) =>
        new(
            [
                .. new Vector2[] { new(-1, -1), new(1, -1), new(1, 1), new(-1, 1) }.Select(corner => new Vertex(
                    new Vector3(corner, -1) * metres,
                    Vector3.UnitZ,
                    corner * metres
                )),
            ],
            [0, 1, 2, 0, 2, 3]
        );

    private static (Material Hair, double Kept) Hair(float cutoff)
    {
        var strands = new Picture(96, 96);
        foreach (var (x, y) in strands.All())
        {
            strands.SetLinear(x, y, White, MathF.Pow(float.SinPi((x + y / 8f) / 12), 6));
        }
        double kept = strands.All().Average(texel => strands.Alpha(texel.X, texel.Y) >= cutoff ? 1 : 0);
        return (
            Flat(White) with
            {
                ColorTexture = new Texture(strands),
                AlphaMode = AlphaMode.Mask,
                AlphaCutoff = cutoff,
            },
            kept
        );
    }
}
