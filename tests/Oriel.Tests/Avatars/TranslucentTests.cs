namespace Oriel.Tests;

[Trait("Drivers", "All")]
public class TranslucentTests : AvatarTest
{
    public TranslucentTests() => Ball.Transparency = Transparency.Translucent;

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void EveryInnerPixelIsTheExactBlendOfTheNearestSurfaceWithNoSeam(int samples)
    {
        var settings = new RenderSettings { Samples = samples };
        var picture = Render(Scene, Screen(192), settings);
        Assert.DoesNotContain(picture.All(), pixel => picture[pixel.X, pixel.Y][1] > 0);
        foreach (var (x, y) in Inner(picture))
        {
            picture.Shows(x, y, Red, 0.5f, tolerance: 1);
        }
        Assert.Equal(1, Stats.EyePasses);

        // Before a light of 50, a sixty-fourth of the exposure keeps the sum in range: one sample without the ball
        // would show.
        Scene.Main.Add(Sheet(2, 50 * Blue));
        Scene.Grading.ExposureStops = -6;
        Ball.Material = Flat(64 * Red);
        picture = Render(Scene, Screen(192), settings);
        foreach (var (x, y) in Inner(picture))
        {
            picture.Shows(x, y, (Red + Blue * 50 / 64) / 2, tolerance: 1);
        }
    }

    [Fact]
    public void TwoSurfacesInTheVerySamePlaceAreBlendedOnce()
    {
        Scene.Main.Objects[0] = new SceneObject(
            new Model([ModelNode.Root], [new(0, Mesh.Box, Flat(Red)), new(0, Mesh.Box, Flat(Red))], [], [])
        )
        {
            Position = -Vector3.UnitZ,
            Opacity = 0.5f,
            Transparency = Transparency.Translucent,
        };
        Render(Scene).ShowsEverywhere(Red, 0.5f);
    }

    [Fact]
    public void TheSameBallsInPlainBlendingShowTheirInsides()
    {
        Ball.Transparency = Transparency.Blend;
        Assert.Equal(0.75, Render(Scene).Alpha(48, 48), 0.01);
    }

    [Fact]
    public void TwoAvatarsShowThroughEachOtherInEitherOrder()
    {
        var far = Scene.Main.Add(
            new SceneObject(Nested(Flat(Blue), Flat(Green)))
            {
                Position = new Vector3(0, 0, -1),
                Opacity = 0.5f,
                Transparency = Transparency.Translucent,
            }
        );
        var picture = Render(Scene);
        picture.ShowsInMiddle((Red * 0.5f + Blue * 0.25f) / 0.75f, 0.75f);
        Scene.Main.Objects.Remove(far);
        Scene.Main.Objects.Insert(0, far);
        Render(Scene).Equal(picture);
    }

    [Fact]
    public void WhatHasFadedToNothingDoesNotHideTheRestOfItsObject()
    {
        // The eye is nearer than the fade to the front of the ball, and looks on to the inside of its back.
        Ball.Material = Flat(Red) with { DoubleSided = true };
        Ball.Fade = new Fade { Near = new FadeRange(0.4f, 0.5f) };
        Render(Scene).ShowsInMiddle(Red, 0.5f);
    }
}
