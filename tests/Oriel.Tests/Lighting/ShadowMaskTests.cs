namespace Oriel.Tests;

[Trait("Drivers", "All")]
public class ShadowMaskTests : TestBase
{
    private static readonly RenderSettings Forward = new() { ShadowMapPixels = 512 };
    private static readonly RenderSettings Mask = Forward with { Shadows = ShadowMode.Mask };

    [Theory]
    [InlineData(1, 4)]
    [InlineData(2, 1)]
    public void MaskAndForwardAgreeAwayFromEdgesWithMoreLightsThanTheMaskHolds(int seed, int samples)
    {
        var scene = Clutter(seed, lights: 5, intensity: 0.7f);
        scene.Camera.Pose = Pose.LookAt(new Vector3(0, 1.5f, -0.5f), new Vector3(0, -1.5f, -4));
        scene.Camera.FovYDegrees = 60;
        var screen = Screen(128, stereo: true);
        Picture forward = Render(scene, screen, Forward with { Samples = samples });
        Picture mask = Render(scene, screen, Mask with { Samples = samples });
        Assert.Equal(
            ["depth prepass", "shadow mask", "eye"],
            Stats.Passes.Select(pass => pass.Name).Where(name => name != "shadow map").Distinct()
        );

        // An edge, of a shadow or of a thing, is where a neighbour differs.
        var even = forward
            .All()
            .Where(pixel =>
                pixel is { X: > 0 and < 255, Y: > 0 and < 127 }
                && Enumerable
                    .Range(0, 9)
                    .All(i =>
                        forward.Error(pixel.X + i % 3 - 1, pixel.Y + i / 3 - 1, forward.At(pixel.X, pixel.Y)) <= 2
                    )
            )
            .ToList();
        var bare = Render(scene, screen, Forward with { Samples = samples, Shadows = ShadowMode.Off });
        Assert.InRange(
            even.Count(pixel => bare.Error(pixel.X, pixel.Y, forward.At(pixel.X, pixel.Y)) > 10),
            500,
            int.MaxValue
        );
        Assert.DoesNotContain(even, pixel => mask.Error(pixel.X, pixel.Y, forward.At(pixel.X, pixel.Y)) > 3);
    }

    /// <summary>A prepass that touched the stencil, or lost a portal's depth, would sort these wrongly.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void PortalsAndCutOutsLookTheSameWithThePrepassAndWithout(int seed)
    {
        var scene = Clutter(seed, lights: 1, intensity: 0);
        var screen = Screen(96, stereo: true, FixedDepth.Wall(9));

        // A driver may take a pixel's centroid after the depth test, which moves the shading of an edge a little.
        Assert.Equal(0, Render(scene, screen, Mask).CountDifferent(Render(scene, screen, Forward), 3));
    }

    [Fact]
    public void ASampleOfAnotherSurfaceThanTheMasksTakesItsOwnShadow()
    {
        // A lit green bar crosses a red wall that lies wholly in the shadow of a sheet beside the view.
        var scene = PlainScene();
        scene.Main.Add(
            new Light(LightType.Directional)
            {
                Direction = new Vector3(2, 0, -1),
                Intensity = 5,
                CastsShadows = true,
            }
        );
        scene.Main.Add(Quad(new Vector3(0, 0, -4), 4, 4, White)).Material = new Material
        {
            Color = Red,
            Metallic = 1,
            Roughness = 1,
        };
        scene.Main.Add(Quad(new Vector3(-6, 0, -1), 4.5f, 4.5f, White));
        var bar = scene.Main.Add(Quad(new Vector3(0, 0, -1), 0.1f, 0.8f, White));
        bar.Rotation = Quaternion.CreateFromAxisAngle(Vector3.UnitZ, 0.3f);
        bar.Material = new Material
        {
            Color = Green,
            Metallic = 1,
            Roughness = 1,
        };
        var picture = Render(scene, settings: Mask);
        Assert.True(picture[48, 48][1] > 100);
        Assert.Equal(0, picture.CountDifferent(Render(scene, settings: Forward), 1));

        var shown = Render(scene, settings: Forward with { DebugView = DebugView.ShadowMask });
        foreach (var (x, color) in new[] { (48, White), (64, default), (90, White) })
        {
            shown.Shows(x, 48, color);
        }
    }

    private static Scene Clutter(int seed, int lights, float intensity)
    {
        var random = new Random(seed);
        var scene = PlainScene();
        var other = SpaceOf(scene, "other", Blue);
        var holes = new Picture(8, 8);
        foreach (var (x, y) in holes.All())
        {
            holes.SetLinear(x, y, White, random.Next(2));
        }
        foreach (var space in scene.Spaces)
        {
            space.Ambient = White / 5;
            space.Add(Box(new Vector3(0, -2, -4), new Vector3(9, 1, 7), White)).Material = new Material
            {
                Roughness = 1,
            };
            for (int i = 0; i < 8; i++)
            {
                var position = random.NextVector(-1, 1) * new Vector3(2.5f, 0.8f, 1.5f) - 4 * Vector3.UnitZ;
                var size = random.NextVector(0.4f, 1.2f);
                var box = space.Add(Box(position, size, White));
                box.Rotation = random.NextTurn(3);
                box.Material = new Material
                {
                    Color = random.NextVector(0.3f, 1),
                    Roughness = 1,
                    ColorTexture = i == 0 ? new Texture(holes) : null,
                    AlphaMode = i == 0 ? AlphaMode.Mask : default,
                };
                box.Opacity = i == 1 ? 0.5f : 1;
            }

            for (int i = 0; i < lights; i++)
            {
                space.Add(
                    new Light(LightType.Directional)
                    {
                        Direction = random.NextVector(-0.4f, 0.4f) - Vector3.UnitY,
                        Intensity = intensity,
                        CastsShadows = true,
                    }
                );
            }
            space.Add(
                new Portal(1.5f, 2)
                {
                    Position = new Vector3(random.Next(-2f, 2f), 0, -4),
                    Rotation = Yaw(random.Next(-30f, 30f)),
                    To = other,
                    Exit = At(0, 0, -1),
                }
            );
        }

        return scene;
    }
}
