using System.Runtime.InteropServices;

namespace Oriel.Tests;

public class GltfTests : TestBase
{
    // A square from -1 to 1 as a strip, its UVs, and two keys that move it 2 m along X in a second.
    private static readonly float[] Floats =
    [
        -1,
        -1,
        0,
        1,
        -1,
        0,
        -1,
        1,
        0,
        1,
        1,
        0,
        0,
        1,
        1,
        1,
        0,
        0,
        1,
        0,
        0,
        1,
        0,
        0,
        0,
        2,
        0,
        0,
    ];

    private const string Square = """
        {
          "asset": { "version": "2.0" },
          "extensionsUsed": ["KHR_materials_unlit"],
          "scene": 0,
          "scenes": [{ "nodes": [0] }],
          "nodes": [{ "translation": [0, 0, -4], "children": [1] }, { "mesh": 0 }],
          "meshes": [{ "primitives": [
            { "attributes": { "POSITION": 0, "TEXCOORD_0": 1 }, "mode": 5, "material": 0 }
          ] }],
          "materials": [{
            "pbrMetallicRoughness": { "baseColorFactor": [1, 1, 0.5, 1], "baseColorTexture": { "index": 0 } },
            "extensions": { "KHR_materials_unlit": {} }
          }],
          "textures": [{ "source": 0, "sampler": 0 }],
          "samplers": [{ "magFilter": 9728 }],
          "images": [{ "uri": "my%20picture.png" }],
          "animations": [{
            "name": "Slide",
            "samplers": [{ "input": 2, "output": 3 }],
            "channels": [{ "sampler": 0, "target": { "node": 1, "path": "translation" } }]
          }],
          "buffers": [{ "uri": "data.bin", "byteLength": 112 }],
          "bufferViews": [
            { "buffer": 0, "byteLength": 48 },
            { "buffer": 0, "byteOffset": 48, "byteLength": 32 },
            { "buffer": 0, "byteOffset": 80, "byteLength": 32 }
          ],
          "accessors": [
            { "bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3",
              "min": [-1, -1, 0], "max": [1, 1, 0] },
            { "bufferView": 1, "componentType": 5126, "count": 4, "type": "VEC2" },
            { "bufferView": 2, "componentType": 5126, "count": 2, "type": "SCALAR", "min": [0], "max": [1] },
            { "bufferView": 2, "byteOffset": 8, "componentType": 5126, "count": 2, "type": "VEC3" }
          ]
        }
        """;

    public GltfTests()
    {
        Write("data.bin", MemoryMarshal.AsBytes<float>(Floats).ToArray());
        var picture = new Picture(2, 2);
        foreach (var (index, color) in new[] { Red, Green, Blue, White }.Index())
        {
            picture.SetLinear(index % 2, index / 2, color);
        }
        picture.Save(InScratch("my picture.png"));
    }

    [Fact]
    public void ATexturedModelIsPlacedByItsNodesAndMovedByItsAnimation()
    {
        var scene = PlainScene();
        scene.Main.Add(Model.Load(Write("square.gltf", Square))).Animation = "Slide";
        var frames = RenderFrames(scene, Screen() with { FramesPerSecond = 2 }, 3);
        foreach (var (frame, shift) in new[] { (0, 0), (1, 12), (2, 0) })
        {
            var picture = frames[frame].Picture;
            picture.Shows(42 + shift, 42, Red);
            picture.Shows(54 + shift, 42, Green);
            picture.Shows(42 + shift, 54, Blue / 2);
            picture.Shows(33 + shift, 48, Vector3.Zero);
        }
    }

    [Fact]
    public void EveryCutOfAGlbAPngOrAJpegIsAClearError()
    {
        byte[] glb = File.ReadAllBytes(Repository.File("examples/models/arch.glb"));
        byte[] png = File.ReadAllBytes(InScratch("my picture.png"));
        using var jpeg = new MemoryStream();
        using (var image = SixLabors.ImageSharp.Image.Load(png))
        {
            image.Save(jpeg, new SixLabors.ImageSharp.Formats.Jpeg.JpegEncoder());
        }
        for (int length = 0; length < glb.Length; length += 97)
        {
            Assert.Throws<InputException>(() => Model.Load(Write("cut.glb", glb[..length])));
        }
        foreach (byte[] whole in new[] { png, jpeg.ToArray() })
        {
            Assert.Equal(2, Picture.Load(Write("whole", whole)).Width);
            for (int length = 0; length < whole.Length; length += 5)
            {
                Assert.Throws<InputException>(() => Picture.Load(Write("cut", whole[..length])));
            }
        }
    }

    [Fact]
    public void APictureThatClaimsAHugeSizeIsRefusedBeforeItIsDecoded()
    {
        byte[] png = File.ReadAllBytes(InScratch("my picture.png"));
        png[17] = 1;
        png[21] = 1;
        uint crc = ~png[12..29]
            .Aggregate(uint.MaxValue, (sum, next) =>
                Enumerable.Range(0, 8).Aggregate(sum ^ next, (bits, _) => bits >> 1 ^ (bits & 1) * 0xEDB88320)
            );
        System.Buffers.Binary.BinaryPrimitives.WriteUInt32BigEndian(png.AsSpan(29), crc);
        Assert.Contains(
            "65538x65538, and the limit is",
            Assert.Throws<InputException>(() => Picture.Load(Write("huge.png", png))).Message
        );
    }

    [Theory]
    [InlineData("Step", 0.25f, 1)]
    [InlineData("Linear", 0.25f, 1.5f)]
    [InlineData("Linear", 9, 3)]
    [InlineData("Cubic", 0.5f, 2 + 0.125f * 4 - 0.125f * 8)]
    public void KeyframesInterpolateAsGltfSays(string mode, float share, float expected)
    {
        // Two seconds from 1 to 3. The cubic leaves with a slope of 2 and arrives with one of 4.
        float[] values = mode == "Cubic" ? [0, 1, 2, 4, 3, 0] : [1, 3];
        var curve = new Keyframes(
            [1, 3],
            [.. values.Select(value => new Vector4(value))],
            Enum.Parse<Interpolation>(mode)
        );
        Assert.Equal(expected, curve.Sample(1 + 2 * share).X, 1e-6);
    }
}
