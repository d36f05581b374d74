using System.Text.Json.Nodes;

namespace Oriel.Tests;

public class BrokenGltfTests : TestBase
{
    private static readonly string Whole = Build(new GltfBuilder());

    [Theory]
    [InlineData("nodes.1.children", "[0]", "nodes[", "the node is its own ancestor")]
    [InlineData("nodes.2.children", "[1]", "nodes[1]", "two parents")]
    [InlineData("nodes.1.translation", "[1e999, 0, 0]", "nodes[1].translation[0]", "out of range")]
    [InlineData("nodes.1.translation", "[null, 0, 0]", "nodes[1].translation[0]", "expected a number")]
    [InlineData("nodes.1.scale", "[\"NaN\", 1, 1]", "nodes[1].scale[0]", "expected a number")]
    [InlineData("nodes.1.rotation", "[0, 0, 0, 0]", "nodes[1].rotation", "rotation of zero")]
    [InlineData("nodes.2.mesh", "7", "nodes[2].mesh", "there is no meshes[7]; the file has 1")]
    [InlineData("skins.0.joints", "[0]", "nodes[2].skin", "names joint 1, and this skin has 1")]
    [InlineData(
        "accessors.0.count",
        "400",
        "accessors[0]",
        "its 400 elements end at byte 4800, and its buffer view has 48"
    )]
    [InlineData("accessors.0.count", "3", "indices", "the index 3 is outside the 3 vertices")]
    [InlineData(
        "accessors.0",
        "{ \"count\": 9000000, \"type\": \"VEC3\", \"componentType\": 5126 }",
        "accessors[0]",
        "passes the limit of 8388608 vertices"
    )]
    [InlineData(
        "accessors.5",
        "{ \"count\": 2000000000, \"type\": \"SCALAR\", \"componentType\": 5126 }",
        "accessors[5]",
        "passes the limit of 1024 MB"
    )]
    [InlineData("accessors.0.type", "\"VEC2\"", "POSITION", "holds VEC2, and must hold VEC3")]
    [InlineData(
        "accessors.0.sparse",
        """{ "count": 1, "indices": { "bufferView": 0, "componentType": 5125 }, "values": { "bufferView": 0 } }""",
        "sparse.indices",
        "is outside the 4 elements"
    )]
    [InlineData("buffers.0.byteLength", "4000", "buffers[0]", "should have 4000 bytes, and has 48")]
    [InlineData("buffers.5.uri", "\"data:;base64,AAAAAAAAwH8=\"", "accessors[5]", "element 1 holds NaN")]
    [InlineData("buffers.5.uri", "\"data:;base64,AACAPwAAAAA=\"", "input", "times must rise")]
    [InlineData("buffers.0.uri", "\"gone.bin\"", "buffers[0].uri", "gone.bin\", and there is no such file")]
    [InlineData(
        "buffers.0.uri",
        "\"https://example.invalid/data.bin\"",
        "buffers[0].uri",
        "nothing is fetched from a network"
    )]
    [InlineData(
        "buffers.0.uri",
        "\"%5C%5Cexample.invalid%5Cdata.bin\"",
        "buffers[0].uri",
        "nothing is fetched from a network"
    )]
    [InlineData("images.0.uri", "\"//example.invalid/a.png\"", "images[0].uri", "nothing is fetched from a network")]
    [InlineData(
        "images.0.uri",
        "\"data:image/png;base64,"
            + "iVBORw0KGgoAAAANSUhEUgABAAIAAQACCAYAAAAluUHVAAAACUlEQVR4nGMAAAABAAFe/335AAAAAElFTkSuQmCC\"",
        "images[0]",
        "65538x65538, and the limit is"
    )]
    [InlineData(
        "extensionsRequired",
        "[\"KHR_draco_mesh_compression\"]",
        "extensionsRequired[0]",
        "needs \"KHR_draco_mesh_compression\", which Oriel lacks; decompress it with"
    )]
    [InlineData("asset.version", "\"1.0\"", "asset.version", "Oriel reads glTF 2")]
    [InlineData("nodes.1.extras", "{ \"portal\": true }", "nodes[1].extras", "needs \"size\"")]
    public void EachFaultIsOneErrorWithFilePlaceAndCause(string member, string value, string place, string cause)
    {
        var root = JsonNode.Parse(Whole);
        string[] steps = member.Split('.');
        var holder = steps[..^1]
            .Aggregate(root, (node, step) => int.TryParse(step, out int index) ? node[index] : node[step]);
        if (int.TryParse(steps[^1], out int last))
        {
            holder[last] = "?";
        }
        else
        {
            holder[steps[^1]] = "?";
        }
        string path = Write("broken.gltf", root.ToJsonString().Replace("\"?\"", value));
        string message = Assert.Throws<InputException>(() => Model.Load(path)).Message;
        Assert.StartsWith(path, message);
        Assert.Contains(place, message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void AnOptionalExtensionIsAWarning()
    {
        Model.Load(
            Write(
                "model.gltf",
                Whole.Insert(1, "\"extensionsUsed\": [\"KHR_materials_sheen\", \"KHR_materials_unlit\"],")
            ),
            Log
        );
        Assert.EndsWith("the optional extension \"KHR_materials_sheen\" is ignored", Assert.Single(Log.Lines));
    }

    [Fact]
    public void APortalsMeshMayHaveMorphTargetsAndItsExitAnotherLetterCase()
    {
        var root = JsonNode.Parse(Whole);
        root["nodes"][1]["name"] = "Far Side";
        root["nodes"][2]["extras"] = JsonNode.Parse("""{ "portal": true, "exit": "far side " }""");
        var model = Model.Load(Write("model.gltf", root.ToJsonString()));
        Assert.Equal(
            (6, "Far Side"),
            (
                Assert.Single(model.Portals).Portal.Surface.Mesh.Indices.Length,
                model.Nodes[model.Portals[0].ExitNode].Name
            )
        );
    }

    [Fact]
    public void AVeryDeepChainOfNodesLoads()
    {
        const int Depth = 100_000;
        var parents = Enumerable
            .Range(1, Depth)
            .Select(next => $$"""{ "children": [{{next}}], "translation": [1, 0, 0] },""");
        string chain = new GltfBuilder().With($$""" "nodes": [{{string.Concat(parents)}} {}] """);
        var model = Model.Load(Write("deep.gltf", chain));
        Assert.Equal(Depth, model.Rest.NodeToModel[^1].Translation.X);
    }

    [Fact]
    public void AnyDamageGivesAClearErrorOrAModelThatDrawsWithoutAValidationMessage()
    {
        string[] values =
        [
            "-1",
            "0",
            "1",
            "2",
            "3",
            "4",
            "0.5",
            "1e14",
            "-1e14",
            "65536",
            "2147483647",
            "null",
            "[]",
            "{}",
            "\"x\"",
            "true",
        ];
        var places = System.Text.RegularExpressions.Regex.Matches(Whole, "(?<=[:,[])-?[0-9.]+(?=[,}\\]])");
        var random = new Random(1);
        var scene = new Scene();
        int loaded = 0;
        for (int i = 0; i < 600; i++)
        {
            var place = places[random.Next(places.Count)];
            string path = Write(
                "damaged.gltf",
                Whole.Remove(place.Index, place.Length).Insert(place.Index, values[random.Next(values.Length)])
            );
            var error = Record.Exception(() =>
            {
                var thing = scene.Main.Add(Model.Load(path), new Vector3(0, 0, -4));
                thing.Animation = thing.Model.AnimationNames[0];
                loaded++;
            });
            Assert.True(error is null or InputException, $"{error}\n{File.ReadAllText(path)}");
        }

        Assert.InRange(loaded, 50, 500);
        Assert.Equal(2, RenderFrames(scene, Screen(16), 2).Count);
    }

    private static string Build(GltfBuilder gltf)
    {
        // The test cases refer to these accessors by their indices, so their order matters.
        int positions = gltf.Square();
        int joints = gltf.Accessor<byte>(
            "VEC4",
            GltfBuilder.UnsignedByte,
            [0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0]
        );
        int weights = gltf.Floats("VEC4", 1, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0);
        int indices = gltf.Accessor<byte>("SCALAR", GltfBuilder.UnsignedByte, [0, 1, 2, 2, 1, 3]);
        int morphOffsets = gltf.Square();
        int times = gltf.Floats("SCALAR", 0, 1);
        int scales = gltf.Floats("VEC3", 0, 0, 0, 1, 1, 1);
        return gltf.With(
            $$"""
            "scenes": [{ "nodes": [0, 2] }],
            "nodes": [{ "children": [1] }, { "translation": [0, 1, 0] }, { "mesh": 0, "skin": 0, "weights": [0.5] }],
            "skins": [{ "joints": [0, 1] }],
            "meshes": [{ "primitives": [{
              "attributes": { "POSITION": {{positions}}, "JOINTS_0": {{joints}}, "WEIGHTS_0": {{weights}} },
              "indices": {{indices}},
              "targets": [{ "POSITION": {{morphOffsets}} }],
              "material": 0,
              "mode": 4
            }] }],
            "materials": [{ "normalTexture": { "index": 0, "scale": 1 } }],
            "textures": [{ "source": 0 }],
            "images": [{ "uri": "{{GltfBuilder.Image(new Picture(3, 1))}}" }],
            "animations": [{
              "samplers": [{ "input": {{times}}, "output": {{scales}} }],
              "channels": [{ "sampler": 0, "target": { "node": 1, "path": "scale" } }]
            }]
            """
        );
    }
}
