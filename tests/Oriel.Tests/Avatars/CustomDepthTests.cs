namespace Oriel.Tests;

[Trait("Drivers", "All")]
public class CustomDepthTests : AvatarTest
{
    public CustomDepthTests() => Ball.Transparency = Transparency.CustomDepth;

    [Fact]
    public void TooLittleBiasBleedsTooMuchShowsTheInsideAndTheGradientTermMendsTheFirst()
    {
        (int Bleeding, int Inside) Count(float bias, float factor)
        {
            Scene.CustomDepth.BiasMetres = bias;
            Scene.CustomDepth.GradientFactor = factor;
            var picture = Render(Scene, Screen(192));
            return (
                Inner(picture).Count(pixel => picture.Alpha(pixel.X, pixel.Y) < 0.49),
                Inner(picture).Count(pixel => picture.Alpha(pixel.X, pixel.Y) > 0.51)
            );
        }

        var tight = Count(0.001f, 0);
        var loose = Count(0.01f, 0);
        var sloped = Count(0.001f, 1);
        Assert.True(
            tight is (> 1000, 0) && loose is (< 100, > 10000) && sloped.Bleeding < tight.Bleeding / 10,
            $"{tight} {loose} {sloped}"
        );
        Scene.CustomDepth.GradientLimitMetres = 0;
        Assert.Equal(tight, Count(0.001f, 1));
        Assert.Equal(["custom depth", "eye"], Stats.Passes.Select(pass => pass.Name).Distinct());
    }

    [Fact]
    public void ItsBufferCanBeShown()
    {
        Scene.Main.Add(Quad(new Vector3(0, 0, -0.2f), 1, 1, Blue));
        var shown = Render(Scene, settings: new RenderSettings { DebugView = DebugView.CustomDepth });
        Assert.Equal([(int)Math.Round(255 * 2 / 2.35), 0], [shown[48, 48][0], shown[1, 1][0]]);
    }
}
