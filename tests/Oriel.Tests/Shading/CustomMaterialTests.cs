using System.Text.RegularExpressions;

namespace Oriel.Tests;

/// <summary>
/// A custom material that computes what a built-in one is given must draw the same picture, whatever else the frame
/// does.
/// </summary>
public class CustomMaterialTests : TestBase
{
    private const string Copying = """
        uniform vec4 paint;
        uniform vec2 finish = vec2(0.3, 0.4);
        uniform float glow;
        void material(Fragment fragment, inout Surface surface) {
            surface.color = paint.rgb;
            surface.alpha = paint.a;
            surface.metallic = finish.x;
            surface.roughness = finish.y;
            surface.emissive = vec3(glow);
        }
        """;

    [Theory]
    [InlineData(AlphaMode.Opaque, Transparency.Masked, 0.6f, GradingPlace.Subpass, true)]
    [InlineData(AlphaMode.Blend, Transparency.Translucent, 0.8f, GradingPlace.Auto, false)]
    [InlineData(AlphaMode.Blend, Transparency.CustomDepth, 1, GradingPlace.Separate, true)]
    [InlineData(AlphaMode.Additive, Transparency.Blend, 1, GradingPlace.Forward, true)]
    [InlineData(AlphaMode.Mask, Transparency.Blend, 1, GradingPlace.Forward, false)]
    public void ItIsLitOccludedFadedGradedAndSeenThroughAPortalLikeABuiltInOne(
        AlphaMode mode,
        Transparency transparency,
        float opacity,
        GradingPlace place,
        bool edges
    )
    {
        var shader = Load(Copying);
        shader.Set("paint", new Vector4(0.9f, 0.4f, 0.1f, 0.7f));
        shader.Set("glow", 0.05f);
        var builtIn = new Material
        {
            Color = new(0.9f, 0.4f, 0.1f),
            Alpha = 0.7f,
            AlphaMode = mode,
            Metallic = 0.3f,
            Roughness = 0.4f,
            Emissive = new(0.05f),
        };
        using var room = new SimulatedRoom();
        byte[] Draw(Material material, IEnvironment environment)
        {
            var scene = new Scene
            {
                Camera = { Pose = At(0, 1.4f, 0) },
                Grading = { Tonemap = Tonemap.Agx, Saturation = 1.3f },
                Edges = edges,
            };
            var beyond = SpaceOf(scene, "beyond", Blue / 4);
            beyond.Grading.ExposureStops = 1;
            scene.Main.Add(new Portal(1.4f, 1.4f) { Position = new(-0.9f, 1.4f, -2), To = beyond });
            foreach (var (space, x) in new[] { (scene.Main, 1.2f), (beyond, -1.3f) })
            {
                space.Lights.Add(
                    new Light(LightType.Directional)
                    {
                        Direction = new(0.3f, -0.5f, -1),
                        Intensity = 3,
                        CastsShadows = true,
                    }
                );
                space.Add(new SceneObject(new Model(Mesh.Quad)) { Position = new(x, 1.4f, -4.5f), Scale = new(3) });
                space.Add(
                    new SceneObject(new Model(Mesh.Sphere, material))
                    {
                        Position = new(x, 1.4f, -3.3f),
                        Scale = new(1.5f),
                        Transparency = transparency,
                        Opacity = opacity,
                    }
                );
            }

            return Render(
                scene,
                Screen(64, stereo: true, environment),
                new RenderSettings { Grading = place, ShadowMapPixels = 256 }
            )
                .Pixels.ToArray();
        }

        byte[] expected = Draw(builtIn, room);
        Assert.InRange(
            Draw(new Material { AlphaMode = mode, Shader = shader }, room)
                .Zip(expected, (a, b) => Math.Abs(a - b))
                .Max(),
            0,
            1
        );
        Assert.InRange(
            Draw(new Material { AlphaMode = mode }, room)
                .Zip(expected)
                .Count(pair => Math.Abs(pair.First - pair.Second) > 8),
            200,
            int.MaxValue
        );
    }

    [Fact]
    public void AFragmentKnowsWhereAndWhenItIs()
    {
        var shader = Load(
            """
            uniform float which;
            void material(Fragment f, inout Surface s) {
                s.color = which == 0.0 ? abs(f.position) / 4.0
                    : which == 1.0 ? f.localPosition + 0.5
                    : which == 2.0 ? vec3(f.uv, f.timeSeconds / 10.0)
                    : vec3(abs(f.toEye.xz), f.isFront);
            }
            """
        );
        var scene = SheetOf(shader);
        using var display = new OffscreenDisplay(Screen(8));
        using var renderer = new Renderer(display) { StartTimeSeconds = 3, Settings = NoMsaa };

        // The centre of pixel (6, 1) of eight looks along (0.625, 0.625, -1), and the sheet is 8 m wide and 2 m away.
        float along = 1 / MathF.Sqrt(1 + 2 * 0.625f * 0.625f);
        Vector3[] colors =
        [
            new(0.3125f, 0.3125f, 0.5f),
            new(0.65625f, 0.65625f, 0.5f),
            new(0.65625f, 0.34375f, 0.303f),
            new(0.625f * along, along, 1),
        ];
        foreach (var (which, expected) in colors.Index())
        {
            shader.Set("which", which);
            renderer.RenderFrame(scene);
            AssertLinear(expected, display.ReadPicture(PictureKind.Virtual)[6, 1]);
        }
    }

    [Fact]
    public void ClonesHaveTheirOwnValuesAndTexturesAreDecodedAsDeclared()
    {
        var first = Load(
            """
            uniform sampler2D paint;
            layout(linear) uniform sampler2D data;
            uniform sampler2D unset;
            uniform vec3 tint = vec3(1);
            void material(Fragment f, inout Surface s) {
                s.color = tint * vec3(texture(paint, f.uv).r, texture(data, f.uv).r, texture(unset, f.uv).r);
            }
            """
        );
        var grey = new Picture(2, 2);
        grey.Pixels.Fill(128);
        first.Set("paint", new Texture(grey));
        first.Set("data", new Texture(grey));
        var second = first.Clone();
        second.Set("tint", new Vector3(0.5f));
        var scene = SheetOf(first);
        scene.Main.Add(
            new SceneObject(new Model(Mesh.Quad, new Material { Unlit = true, Shader = second }))
            {
                Position = new(1, 0, -1),
                Scale = new(2),
            }
        );

        var picture = Render(scene, Screen(8));
        AssertLinear(new(0.2159f, 0.502f, 1), picture[1, 4]);
        AssertLinear(new(0.108f, 0.251f, 0.5f), picture[6, 4]);
        Assert.Contains(
            "It has sampler2D paint, sampler2D data, sampler2D unset, vec3 tint",
            Assert.Throws<ArgumentException>(() => first.Set("tint", 1)).Message
        );
        Assert.Throws<ArgumentOutOfRangeException>(() => first.Set("tint", new Vector3(float.NaN)));
    }

    [Fact]
    public void AShadowFollowsAnAnimatedCutOutWithoutAllocating()
    {
        var shader = Load("uniform float left; void material(Fragment f, inout Surface s) { s.alpha = left; }");
        var scene = PlainScene();
        scene.Main.Lights.Add(
            new Light(LightType.Directional)
            {
                Direction = -Vector3.UnitZ,
                Intensity = 3,
                CastsShadows = true,
            }
        );
        scene.Main.Add(new SceneObject(new Model(Mesh.Quad)) { Position = new(0, 0, -2), Scale = new(8) });
        scene.Main.Add(
            new SceneObject(new Model(Mesh.Quad, new Material { AlphaMode = AlphaMode.Mask, Shader = shader }))
            {
                Position = new(0, 0, 1),
            }
        );
        using var device = FreshDevice();
        var frames = RenderFrames(
            scene,
            Screen(32) with
            {
                Device = device,
            },
            12,
            frame => shader.Set("left", frame.Index % 2),
            new RenderSettings { ShadowMapPixels = 256 }
        );
        Assert.All(frames, frame => Assert.Equal(frame.Stats.Index % 2 == 0, frame.Picture[16, 16][0] > 128));
        Assert.All(frames[1..], frame => Assert.Equal(0, frame.Stats.PipelineStalls));
        Assert.Equal(0, frames[^1].Stats.AllocatedBytes);
    }

    /// <summary>
    /// Between them, these lines hold every instruction that mixes ids with literals, which the linker must tell apart.
    /// </summary>
    [Fact]
    public void AllOfGlslSurvivesLinking()
    {
        var shader = Load(
            """
            #define HALF 0.5
            uniform sampler2D white;
            uniform float two = 2.;
            struct Pair { mediump vec2 a; int b[3]; };
            const float steps[3] = float[](0.125, 0.25, 0.375);
            float derived = two * 4.0;
            void split(Pair pair, out float first, inout uint count) {
                first = pair.a.yx.y;
                count += uint(pair.b[2]) << 1;
            }
            void material(Fragment f, inout Surface s) {
                float sum = 0.0, first;
                uint count = 1u;
                for (int i = 0; i < 9; i++) {
                    if (i == 1) continue;
                    switch (i) { case 0: case 2: sum += steps[i]; break; case 700: sum = 9.0; default: break; }
                }
                do split(Pair(vec2(HALF, 7), int[](0, 0, 3)), first, count); while (false);
                vec4 taps = textureLod(white, f.uv, 0.0)
                    * textureGrad(white, f.uv, dFdxFine(f.uv), fwidth(f.uv))
                    * textureOffset(white, f.uv, ivec2(1), 1.0)
                    * textureProj(white, vec3(1), 1.0)
                    * textureProjLod(white, vec3(1), 0.0)
                    * texelFetch(white, textureSize(white, 0) - 1, 0)
                    * textureGatherOffset(white, f.uv, ivec2(1), 2);
                mat2 turn = inverse(mat2(0, 2, -2, 0));
                s.color.zx = vec2(float(count) / derived, sum * first);
                s.color.y = length(turn * taps.xw) * length(taps.yz) / 2.0;
            }
            """
        );
        AssertLinear(new(0.25f, 0.5f, 0.875f), Render(SheetOf(shader), Screen(8))[4, 4]);
    }

    [Fact]
    public void NoNameOfTheRenderersIsTakenAndNoResultCanSpoilThePicture()
    {
        string ours = string.Concat(
            Directory
                .GetFiles(Repository.File("src/Oriel/Shaders"), "*.glsl", SearchOption.AllDirectories)
                .Select(File.ReadAllText)
        );
        var names = Regex
            .Matches(
                ours,
                @"^(?:const |struct )?(?:\w+ )?(?!oriel|material|Surface)(\w+)(?:\(.*\) \{| =| \{)",
                RegexOptions.Multiline
            )
            .Select(match => match.Groups[1].Value)
            .Distinct()
            .ToList();
        Assert.Contains("tonemap", names);
        const string Body = """
            void material(Fragment f, inout Surface s) {
                s.color = vec3(tonemap / view, 0.5, -1.0);
                s.normal = vec3(eye);
            }
            """;
        var declarations = names.Concat(["view", "pass", "eye", "distance"]).Select(name => $"float {name} = 0.0;\n");
        var shader = Load(string.Concat(declarations) + Body);
        AssertLinear(new(0, 0.5f, 0), Render(SheetOf(shader), Screen(8))[4, 4]);
    }

    [Fact]
    public void TheSampleHidesOnePlanetBehindTheSofaAndShowsAnotherThroughAPortal()
    {
        Assert.Equal((0, "", ""), Programs.Run(Programs.Dotnet("CustomMaterial"), Scratch));
        var picture = Picture.Load(InScratch("planets.png"));
        int RedOverBlue(int x, int y) => picture[x, y][0] - picture[x, y][2];

        // The wall would give about 20, the window's sky and the sea less than -50, and the teal sofa about -35.
        Assert.InRange(RedOverBlue(400, 205), 35, 255);
        Assert.InRange(RedOverBlue(276, 320), -255, -60);
        Assert.InRange(RedOverBlue(178, 350), -55, -15);
        picture.Shows(200, 130, Vector3.Zero);
    }

    private static Scene SheetOf(MaterialShader shader)
    {
        var scene = PlainScene();
        scene.Main.Add(
            new SceneObject(new Model(Mesh.Quad, new Material { Unlit = true, Shader = shader }))
            {
                Position = new(0, 0, -2),
                Scale = new(8),
            }
        );
        return scene;
    }

    private static void AssertLinear(Vector3 expected, ReadOnlySpan<byte> pixel)
    {
        for (int i = 0; i < 3; i++)
        {
            Assert.Equal(expected[i], Math.Pow((pixel[i] / 255.0 + 0.055) / 1.055, 2.4), 0.009);
        }
    }

    private MaterialShader Load(string glsl) => MaterialShader.Load(Write("custom.glsl", glsl));
}
