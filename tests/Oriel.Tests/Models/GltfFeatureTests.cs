using SixLabors.ImageSharp.Formats.Webp;

namespace Oriel.Tests;

/// <summary>What the public sample models leave out.</summary>
public class GltfFeatureTests : TestBase
{
    private const string Unlit = """ "extensions": { "KHR_materials_unlit": {} } """;

    private readonly GltfBuilder _gltf = new();
    private readonly Scene _scene = PlainScene();

    [Fact]
    public void InstancesOfAQuantisedMeshStandWhereTheirAttributesSay()
    {
        const int SignedByte = 5120;
        const int SignedShort = 5122;
        short[] quaternions = [0, 0, 0, 32767, 0, 0, 23170, 23170];
        sbyte[] corners = [-128, -127, 0, 127, -127, 0, -127, 127, 0, 127, 127, 0];
        var picture = Show(
            $$"""
            "nodes": [{ "mesh": 0, "scale": [2, 2, 1], "extensions": { "EXT_mesh_gpu_instancing": { "attributes": {
              "TRANSLATION": {{_gltf.Floats("VEC3", -1, 0, 0, 1, 1, 0)}},
              "SCALE": {{_gltf.Floats("VEC3", 0.25f, 0.25f, 1, 0.5f, 0.1f, 1)}},
              "ROTATION": {{_gltf.Accessor("VEC4", SignedShort, quaternions, normalized: true)}}
            } } } }],
            "meshes": [{ "primitives": [{
              "attributes": { "POSITION": {{_gltf.Accessor("VEC3", SignedByte, corners, normalized: true)}} },
              "mode": 5,
              "material": 0
            }] }],
            "materials": [{ {{Unlit}} }]
            """
        );
        picture.Shows(24, 48, White);
        picture.Shows(29, 53, White);
        picture.Shows(31, 48, Vector3.Zero);
        picture.Shows(72, 14, White);
        picture.Shows(72, 34, White);
        picture.Shows(76, 24, Vector3.Zero);
        Assert.Equal(2, Stats.Draws); // both instances, and the background
    }

    [Fact]
    public void AWebPTextureIsPreferredToItsFallback()
    {
        using (
            var green = new SixLabors.ImageSharp.Image<SixLabors.ImageSharp.PixelFormats.Rgba32>(2, 2, new(0, 255, 0))
        )
        using (var file = File.Create(InScratch("grün 図.webp")))
        {
            green.Save(file, new WebpEncoder { FileFormat = WebpFileFormatType.Lossless });
        }
        var picture = Show(
            $$"""
            "nodes": [{ "mesh": 0 }],
            "meshes": [{ "primitives": [
              { "attributes": { "POSITION": {{_gltf.Square()}} }, "mode": 5, "material": 0 }
            ] }],
            "materials": [{ "pbrMetallicRoughness": { "baseColorTexture": { "index": 0 } }, {{Unlit}} }],
            "textures": [{ "source": 0, "extensions": { "EXT_texture_webp": { "source": 1 } } }],
            "images": [{ "uri": "absent.png" }, { "uri": "gr%C3%BCn 図.webp" }]
            """
        );
        picture.ShowsInMiddle(Green);
    }

    [Fact]
    public void EachMapHasItsOwnUvSetTransformAndStrength()
    {
        var halves = new Picture(2, 1);
        halves.SetLinear(0, 0, Red);
        halves.SetLinear(1, 0, Green);
        var picture = Show(
            $$"""
            "nodes": [{ "mesh": 0, "scale": [4, 4, 1] }],
            "textures": [{ "source": 0, "sampler": 0 }],
            "samplers": [{ "magFilter": 9728 }],
            "images": [{ "uri": "{{GltfBuilder.Image(halves)}}" }],
            "meshes": [{ "primitives": [{ "mode": 5, "material": 0, "attributes": {
              "POSITION": {{_gltf.Square()}},
              "TEXCOORD_0": {{_gltf.SquareUvs()}},
              "TEXCOORD_2": {{_gltf.Floats("VEC2", 1, 0, 1, 1, 0, 0, 0, 1)}}
            } }] }],
            "materials": [{
              "pbrMetallicRoughness": { "metallicFactor": 0 },
              "occlusionTexture": { "index": 0, "texCoord": 2, "strength": 0.75 },
              "emissiveFactor": [0.1, 0.1, 0.1],
              "emissiveTexture": { "index": 0, "extensions": { "KHR_texture_transform": { "offset": [0.5, 0] } } },
              "extensions": { "KHR_materials_emissive_strength": { "emissiveStrength": 5 } }
            }]
            """,
            ambient: 0.4f
        );
        picture.Shows(24, 24, 0.4f * White + Green / 2);
        picture.Shows(72, 24, 0.4f * White + Red / 2);
        picture.Shows(24, 72, 0.1f * White + Green / 2);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ALightMapOnTheSecondUvSetReplacesDiffuseAmbientLight(bool inTheModel)
    {
        var baked = new Picture(1, 2);
        baked.SetLinear(0, 0, Red / 4);
        baked.SetLinear(0, 1, Blue / 4);
        baked.Save(InScratch("baked.png"));
        string lightMap = inTheModel ? """, "extensions": { "MOZ_lightmap": { "index": 0, "intensity": 2 } }""" : "";
        string modelFile = _gltf.With(
            $$"""
            "nodes": [{ "mesh": 0 }], "textures": [{ "source": 0 }], "images": [{ "uri": "baked.png" }],
            "meshes": [{ "primitives": [{ "mode": 5, "material": 0, "attributes": {
              "POSITION": {{_gltf.Square()}},
              "TEXCOORD_0": {{_gltf.Floats("VEC2", [.. Enumerable.Repeat(0.25f, 8)])}},
              "TEXCOORD_1": {{_gltf.Floats("VEC2", [.. Enumerable.Repeat(0.75f, 8)])}}
            } }] }],
            "materials": [{ "pbrMetallicRoughness": { "metallicFactor": 0, "roughnessFactor": 0 }{{lightMap}} }]
            """
        );
        Write("model.gltf", modelFile);

        string objectLightMap = inTheModel ? "" : """, "lightMap": "baked.png" """;
        string sceneFile = $$"""
            {
              "grading": { "tonemap": "none" },
              "ambient": [0, 1, 0],
              "objects": [{ "model": "model.gltf", "position": [0, 0, -4]{{objectLightMap}} }]
            }
            """;
        var scene = Scene.Load(Write("scene.json", sceneFile));

        // A smooth dielectric reflects 4% of the ambient light head on, and its base gets the rest of the baked light.
        Render(scene).ShowsInMiddle(0.04f * Green + 0.96f * Blue / (inTheModel ? 2 : 4));
    }

    [Fact]
    public void AModelsLightFollowsItsNodeAndKeepsItsRangeUnderScale()
    {
        _scene.Main.Add(Sheet(6, White)).Material = new Material();
        var own = Show(
            """
            "extensions": { "KHR_lights_punctual": { "lights": [{
              "type": "spot", "intensity": 9, "range": 4, "color": [1, 0.5, 0],
              "spot": { "innerConeAngle": 0.2, "outerConeAngle": 0.6 }
            }] } },
            "nodes": [
              { "scale": [2, 2, 2], "children": [1] },
              { "translation": [0.5, 0, 0], "rotation": [0, 0.258819, 0, 0.9659258],
                "extensions": { "KHR_lights_punctual": { "light": 0 } } }
            ]
            """
        );
        _scene.Main.Objects.RemoveAt(1);
        _scene.Main.Add(
            new Light(LightType.Spot)
            {
                Position = new Vector3(1, 0, -4),
                Direction = Vector3.Transform(-Vector3.UnitZ, Yaw(30)),
                Color = new Vector3(1, 0.5f, 0),
                Intensity = 9,
                RangeMetres = 4,
                InnerConeDegrees = float.RadiansToDegrees(0.2f),
                OuterConeDegrees = float.RadiansToDegrees(0.6f),
            }
        );
        Assert.True(own[48, 48][0] > 150);
        Assert.Equal(0, own.CountDifferent(Render(_scene), 1));
    }

    [Theory]
    [InlineData("""{ "portal": true, "to": "garden", "someTool": 3 }""", 0)]
    [InlineData("""{ "portal": 1, "to": "garden", "mirror": 0, "exit": "Far end" }""", 1)]
    [InlineData("""{ "portal": { "to": "garden", "size": [2, 2], "strength": 0.5 } }""", 0)]
    [InlineData("""{ "portal": "True", "mirror": true }""", 2)]
    [InlineData("""{ "portal": 0 }""", 3)]
    public void ANodesCustomPropertiesMakeItAPortalThatMovesWithItsObject(string extras, int expected)
    {
        var garden = SpaceOf(_scene, "garden", Green);
        garden.Add(Quad(new Vector3(50, 0, -9), 20, 20, Blue));
        _scene.Main.Add(Quad(new Vector3(0, 0, 3), 40, 40, Red));
        Show(
                $$"""
                "nodes": [{ "mesh": 0, "extras": {{extras}} }, { "name": "Far end", "translation": [50, 0, 0] }],
                "meshes": [{ "primitives": [
                  { "attributes": { "POSITION": {{_gltf.Square()}} }, "mode": 5, "material": 0 }
                ] }],
                "materials": [{ {{Unlit}} }]
                """
            )
            .ShowsInMiddle(new[] { Green, Blue, Red, White }[expected]);
        _scene.Main.Objects[1].Position += 2 * Vector3.UnitX;
        var moved = Render(_scene);
        moved.ShowsInMiddle(default);
        moved.Shows(72, 48, new[] { Green, Blue, Red, White }[expected]);
    }

    [Fact]
    public void AModelsPortalToASpaceThatIsNotThereIsAClearError()
    {
        Write(
            "model.gltf",
            _gltf.With(""" "nodes": [{ "extras": { "portal": true, "size": [1, 1], "to": "gardn" } }] """)
        );
        string scene = Write(
            "scene.json",
            """{ "objects": [{ "model": "model.gltf" }], "spaces": { "garden": {} } }"""
        );
        Assert.Contains(
            "leads to \"gardn\", and the scene has no such space; did you mean \"garden\"?",
            Assert.Throws<InputException>(() => Scene.Load(scene)).Message
        );
        var (status, _, errors) = Oriel(
            "render",
            InScratch("model.gltf"),
            "-o",
            InScratch("out.png"),
            "--size",
            "16x16"
        );
        Assert.Equal((0, true), (status, errors.Contains("\"gardn\", which is empty here")));
    }

    [Fact]
    public void GeneratedTangentsAreThoseThatAMikkTSpaceExporterWrote()
    {
        // Blender wrote this model's tangents, and its texture is mirrored in both directions.
        var mesh = Model
            .Load(Repository.Data("gltf/khronos/NormalTangentMirrorTest/glTF-Binary/NormalTangentMirrorTest.glb"))
            .Parts[0]
            .Mesh;
        var (made, sources) = Tangents.Generate(mesh.Vertices, [.. mesh.Indices], secondUv: false);
        Assert.Equal([-1, 1], made.Select(vertex => vertex.Tangent.W).Distinct().Order());
        Assert.All(made.Zip(sources), pair =>
            Assert.True(Vector4.Distance(pair.First.Tangent, mesh.Vertices[pair.Second].Tangent) < 0.02f)
        );
    }

    private Picture Show(string members, float ambient = 0)
    {
        _scene.Main.Ambient = new Vector3(ambient);
        _scene.Main.Add(Model.Load(Write("model.gltf", _gltf.With(members))), new Vector3(0, 0, -4));
        return Render(_scene);
    }
}
