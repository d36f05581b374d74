namespace Oriel.Tests;

/// <summary>A floor at y = 0, seen from above, and a plate of 2 m by 1 m that hangs 1 m over it.</summary>
public class ShadowTests : TestBase
{
    private static readonly RenderSettings Small = new() { ShadowMapPixels = 1024 };
    private static readonly Quaternion Level = Quaternion.CreateFromAxisAngle(Vector3.UnitX, -MathF.PI / 2);

    private readonly Scene _scene = PlainScene();
    private readonly SceneObject _floor;
    private readonly SceneObject _plate;

    public ShadowTests()
    {
        _floor = _scene.Main.Add(
            new SceneObject(new Model(Mesh.Quad, new Material { Roughness = 1 }))
            {
                Rotation = Level,
                Scale = new Vector3(12),
            }
        );
        _plate = _scene.Main.Add(
            new SceneObject(_floor.Model)
            {
                Position = Vector3.UnitY,
                Rotation = Level,
                Scale = new Vector3(2, 1, 1),
            }
        );

        // Below the plate, so that only the floor is in view: 8 m of it.
        _scene.Camera.Pose = new Pose(new Vector3(0, 0.9f, 0), Level);
        _scene.Camera.FovYDegrees = 2 * float.RadiansToDegrees(MathF.Atan(4 / 0.9f));
    }

    public static MatrixTheoryData<string, ShadowMode> Lights =>
        new(["sun", "spot", "wide spot", "point"], [ShadowMode.Forward, ShadowMode.Mask]);

    [Theory]
    [MemberData(nameof(Lights))]
    public void AShadowFallsWhereRaysSayAndNowhereElse(string kind, ShadowMode mode)
    {
        Light Lamp() =>
            new(kind == "point" ? LightType.Point : LightType.Spot)
            {
                Position = new Vector3(-0.9f, 2.2f, 0.6f),
                Direction = new Vector3(0.3f, -1, -0.1f),
                InnerConeDegrees = 45,
                OuterConeDegrees = kind == "spot" ? 55 : 80,
                Intensity = 12,
                CastsShadows = true,
            };

        var light = _scene.Main.Add(kind == "sun" ? Sun() : Lamp());
        Picture shadowed = Render(_scene, settings: Small with { Shadows = mode });
        Picture bare = Render(_scene, settings: Small with { Shadows = ShadowMode.Off });
        AssertShadow(shadowed, bare, point =>
            OverPlate(point, kind == "sun" ? -light.Direction : light.Position - point)
        );
    }

    [Fact]
    public void CurvedAndSlopingSurfacesHaveNoAcne()
    {
        _plate.Enabled = false;
        var sun = _scene.Main.Add(Sun());
        foreach (float height in new[] { 1, 0.4f, 0.1f })
        {
            sun.Direction = new Vector3(0.7f, -height, 0.45f);
            sun.Intensity = 2 / height;
            foreach (var mode in new[] { ShadowMode.Forward, ShadowMode.Mask })
            {
                Assert.Equal(
                    0,
                    Render(_scene, settings: Small with { Shadows = mode })
                        .CountDifferent(Render(_scene, settings: Small with { Shadows = ShadowMode.Off }), 1)
                );
            }
        }

        _floor.Position = -90 * Vector3.UnitY;
        sun.Direction = new Vector3(0.7f, -0.5f, 0.45f);
        sun.Intensity = 3;
        _scene.Camera.FovYDegrees = 60;
        _scene.Main.Add(new Model(Mesh.Sphere), -0.2f * Vector3.UnitY);
        Picture shadowed = Render(_scene);
        Picture bare = Render(_scene, settings: new RenderSettings { Shadows = ShadowMode.Off });
        Assert.DoesNotContain(bare.All(), pixel =>
            bare[pixel.X, pixel.Y][0] > 100 && shadowed.Error(pixel.X, pixel.Y, bare.At(pixel.X, pixel.Y)) > 2
        );
    }

    [Fact]
    public void ALargeWorldHasCascadesThatStayStillAsTheHeadMovesAndAreDrawnOnlyWhenItHasGoneFar()
    {
        const float StepMetres = 8f / 96;
        _floor.Scale = new Vector3(600);
        _scene.Main.Add(Sun());
        var frames = RenderFrames(
            _scene,
            Screen(),
            20,
            frame => _scene.Camera.Pose = new Pose(new Vector3(frame.Index * StepMetres, 0.9f, 0), Level),
            Small
        );

        // Each step is one pixel, so the picture only slides.
        foreach (var (index, (picture, _)) in frames.Index())
        {
            Assert.DoesNotContain(picture.All(), pixel =>
                pixel.X is > 24 and < 70
                && Shade(picture, pixel.X, pixel.Y) - Shade(frames[0].Picture, pixel.X + index, pixel.Y)
                    is < -0.03
                        or > 0.03
            );
        }
        int[] drawn = [.. frames.Select(frame => frame.Stats.Passes.Count(pass => pass.Name == "shadow map"))];
        Assert.Equal((3, 1), (drawn[0], drawn[1..].Sum()));

        // 20 m from the head, the second cascade has it.
        _scene.Camera.Pose = Pose.LookAt(new Vector3(20, 6, -20), new Vector3(0.8f, 0, -0.5f));
        _scene.Camera.FovYDegrees = 2;
        Assert.Equal(
            (0, true),
            (
                Render(_scene, Screen(33), Small)[16, 16][0],
                Render(_scene, Screen(33), Small with { Shadows = ShadowMode.Off })[16, 16][0] > 100
            )
        );

        static double Shade(Picture picture, int x, int y) =>
            Pixels.Decode(picture[x, y][0]) / Pixels.Decode(picture[x, 5][0]);
    }

    [Fact]
    public void AMapIsDrawnAgainOnlyWhenSomethingInItChanges()
    {
        var sun = _scene.Main.Add(Sun());
        _scene.Main.Add(
            new Light(LightType.Spot)
            {
                Position = new Vector3(5, 1, 5),
                Direction = -Vector3.UnitY,
                CastsShadows = true,
            }
        );
        Action[] changes =
        [
            () => { },
            () => _scene.Camera.Pose = At(3, 1, 2, 100),
            () => _plate.Position += Vector3.UnitX / 100,
            () => sun.Intensity = 1,
            () => sun.Direction = new Vector3(0, -1, 1),
            () => _plate.Opacity = 0.5f,
            () => { },
            () => _floor.Position -= Vector3.UnitY / 100,
        ];
        var frames = RenderFrames(
            _scene,
            Screen(16),
            changes.Length,
            frame => changes[frame.Index](),
            new RenderSettings { ShadowMapPixels = 128 }
        );
        Assert.Equal(
            [2, 0, 1, 0, 1, 1, 0, 2],
            frames.Select(frame => frame.Stats.Passes.Count(pass => pass.Name == "shadow map"))
        );
        Assert.All(frames, frame => Assert.Equal(1, frame.Stats.EyePasses));
    }

    [Theory]
    [InlineData(ShadowMode.Forward)]
    [InlineData(ShadowMode.Mask)]
    public void EachSpaceHasItsOwnShadowsAlsoThroughAPortal(ShadowMode mode)
    {
        var other = SpaceOf(_scene, "other", default);
        var sun = _scene.Main.Add(Sun());
        other.Add(sun);
        other.Add(_floor);
        var second = other.Add(
            new SceneObject(_floor.Model)
            {
                Position = new Vector3(-3, 1, 2),
                Rotation = Level,
                Scale = _plate.Scale,
            }
        );
        _scene.Main.Add(
            new Portal(9, 9)
            {
                Position = new Vector3(0, 0.3f, 4.5f),
                Rotation = Level,
                To = other,
            }
        );
        Picture shadowed = Render(_scene, settings: Small with { Shadows = mode });
        Picture bare = Render(_scene, settings: Small with { Shadows = ShadowMode.Off });
        AssertShadow(
            shadowed,
            bare,
            point => OverPlate(point.Z > 0 ? point - second.Position + Vector3.UnitY : point, -sun.Direction),
            point => MathF.Abs(point.Z) > 0.1f
        );
    }

    [Fact]
    public void SkinnedAndCutOutMeshesCastTheirTrueShapes()
    {
        var halves = new Picture(64, 1);
        for (int x = 0; x < 64; x++)
        {
            halves.SetLinear(x, 0, White, x < 32 ? 1 : 0);
        }
        var gltf = new GltfBuilder();
        _plate.Enabled = false;
        var sun = _scene.Main.Add(Sun());
        string cardFile = gltf.With(
            $$"""
            "nodes": [{ "name": "bone" }, { "mesh": 0, "skin": 0 }],
            "skins": [{ "joints": [0] }],
            "meshes": [{ "primitives": [{ "mode": 5, "material": 0, "attributes": {
              "POSITION": {{gltf.Square()}},
              "TEXCOORD_0": {{gltf.SquareUvs()}},
              "JOINTS_0": {{gltf.Accessor("VEC4", GltfBuilder.UnsignedByte, new byte[16])}},
              "WEIGHTS_0": {{gltf.Floats("VEC4", [.. Enumerable.Repeat(0.25f, 16)])}}
            } }] }],
            "materials": [{ "alphaMode": "MASK", "pbrMetallicRoughness": { "baseColorTexture": { "index": 0 } } }],
            "textures": [{ "source": 0, "sampler": 0 }],
            "samplers": [{ "wrapS": 33071 }],
            "images": [{ "uri": "{{GltfBuilder.Image(halves)}}" }]
            """
        );
        var card = _scene.Main.Add(Model.Load(Write("card.gltf", cardFile)));
        card.Joint("bone").Rotation = Level;
        card.Joint("bone").Scale = new Vector3(2, 0.5f, 1);
        var shadowed = RenderFrames(
            _scene,
            Screen(),
            2,
            frame => card.Joint("bone").Position = new Vector3(frame.Index, 1, 0),
            Small
        )[1].Picture;
        AssertShadow(shadowed, Render(_scene, settings: Small with { Shadows = ShadowMode.Off }), point =>
            OverPlate(point, -sun.Direction)
        );
    }

    [Fact]
    public void PastTheLimitOfLayersTheLastLightsCastNoneAndItIsSaidOnce()
    {
        for (int i = 0; i < 17; i++)
        {
            _scene.Main.Add(Sun()).Intensity = i == 16 ? 2 : 0;
        }
        var frames = RenderFrames(_scene, Screen(16), 2, settings: new RenderSettings { ShadowMapPixels = 128 });
        Assert.DoesNotContain(frames[1].Picture.All(), pixel => frames[1].Picture[pixel.X, pixel.Y][0] < 100);
        Assert.Contains("limit of 16 layers", Assert.Single(Log.Lines));
    }

    private static Light Sun() =>
        new(LightType.Directional)
        {
            Direction = new Vector3(0.8f, -1, -0.5f),
            Intensity = 3,
            CastsShadows = true,
        };

    /// <summary>How far within the plate's edge the ray from a point of the floor passes.</summary>
    private static float OverPlate(Vector3 point, Vector3 toLight) =>
        MathF.Min(1 - MathF.Abs(point.X + toLight.X / toLight.Y), 0.5f - MathF.Abs(point.Z + toLight.Z / toLight.Y));

    private static void AssertShadow(
        Picture shadowed,
        Picture bare,
        Func<Vector3, float> within,
        Func<Vector3, bool> judged = null
    )
    {
        int dark = 0;
        foreach (var (x, y) in shadowed.All())
        {
            var point = new Vector3(x - 47.5f, 0, y - 47.5f) / 12;
            if (MathF.Abs(within(point)) < 0.1f || judged?.Invoke(point) == false)
                continue;
            Assert.True(
                Math.Abs(shadowed[x, y][0] - (within(point) > 0 ? 0 : bare[x, y][0])) <= 1,
                $"({x}, {y}) is {shadowed[x, y][0]}, {within(point)} m inside the shadow"
            );
            dark += within(point) > 0 && bare[x, y][0] > 60 ? 1 : 0;
        }

        Assert.True(dark > 100, $"only {dark} pixels are in shadow");
    }
}
