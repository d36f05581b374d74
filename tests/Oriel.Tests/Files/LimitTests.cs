using System.Globalization;

namespace Oriel.Tests;

/// <summary>The limits of docs/limits.md, in a process whose heap is what .NET takes under a cap of 2 GB.</summary>
public class LimitTests : TestBase
{
    private static readonly (string, string) CappedHeap = ("DOTNET_GCHeapHardLimit", "0x60000000");

    [Fact]
    public void EachFilePastALimitIsRefusedWithTheLimitThatTheDocsState()
    {
        Write("dots.gltf", new GltfBuilder().With($$"""  "nodes": [{{Many("{}", 99_999)}}, { "name": "a" }] """));
        Write("many.gltf", Instances(1000));
        Write("flat.gltf", Instances(500_001));
        Write("tum/groundtruth.txt", "0 0 0 0 0 0 0 1");
        new Picture(1, 1).Save(InScratch("tum/c.png"));
        Write("tum/rgb.txt", string.Concat(Enumerable.Repeat("0 c.png\n", 200_001)));
        const string SharedLight = """
            { "type": "spot", "spaces": ["main", "0", "1", "2", "3", "4", "5", "6", "7", "8", "9"] }
            """;
        string sharedLights = $$"""{ "spaces": { {{Spaces(10)}} }, "lights": [{{Many(SharedLight, 9091)}}] }""";
        string posedModels = Many("""{ "model": "dots.gltf", "joints": { "a": {} } }""", 20);
        (string Path, string Limit)[] files =
        [
            (Sparse("big.json", (256 << 20) + 1), "256 MB"),
            (Sparse("big.glb", (1 << 30) + 1), "1024 MB"),
            (Write("deep.json", new string('[', 33)), "32"),
            (Write("values.json", $"[{Many("0", 32_000_000)}]"), "32000000"),
            (Write("keys.json", $"{{{Many("\"a\":0", 16_385)}}}"), "16384"),
            (Write("name.json", $$"""{ "room": "{{new string('a', 65_537)}}" }"""), "65536"),
            (Write("line.cube", new string('1', 65_537)), "65536"),
            (Write("lines.cube", new string('\n', 4_000_001)), "4000000"),
            (Write("side.cube", "LUT_3D_SIZE 66"), "65"),
            (Write("wide.hdr", "#?RADIANCE\n\n-Y 1 +X 16385\n"), "16384"),
            (Write("objects.json", $$"""{ "objects": [{{Many("{}", 1_000_001)}}] }"""), "1000000"),
            (Write("lights.json", $$"""{ "lights": [{{Many("{}", 100_001)}}] }"""), "100000"),
            (Write("portals.json", $$"""{ "portals": [{{Many("{}", 100_001)}}] }"""), "100000"),
            (Write("volumes.json", $$"""{ "volumes": [{{Many("{}", 10_001)}}] }"""), "10000"),
            (Write("spaces.json", $$"""{ "spaces": { {{Spaces(4096)}} } }"""), "4096"),
            (Write("shared.json", sharedLights), "100000"),
            (Write("meshes.json", $$"""{ "objects": [{{Many("""{ "model": "many.gltf" }""", 2001)}}] }"""), "2000000"),
            (Write("posed.json", $$"""{ "objects": [{{posedModels}}] }"""), "2000000"),
            (Write("outline.json", """{ "portals": [{ "model": "flat.gltf" }] }"""), "1000000"),
            (Write("joints.gltf", Skinned(65_537)), "65536"),
            (Write("capture.json", $$"""{ "frames": [{{Many("{}", 200_001)}}] }"""), "200000"),
            (InScratch("tum"), "200000"),
            (Write("room.json", $$"""{ "spatialEntities": [{{Many("{}", 4097)}}] }"""), "4096"),
        ];

        var result = Programs.Run(
            [.. Programs.Dotnet("Oriel.Cli"), "check", .. files.Select(file => file.Path)],
            Scratch,
            CappedHeap
        );
        string[] lines = [.. result.Errors.TrimEnd().Split('\n').Where(line => !line.Contains("warning:"))];
        Assert.True(
            (result.Status, result.Output, lines.Length) == (2, "", files.Length + 1),
            result.Output + result.Errors
        );
        string page = File.ReadAllText(Repository.File("docs/limits.md")).Replace(",", "");
        Assert.All(files.Zip(lines), pair =>
        {
            Assert.StartsWith($"oriel: {pair.First.Path}", pair.Second);
            Assert.Matches($@"(limit (is|of)|more than|from 2 to) {pair.First.Limit}\b", pair.Second);
            Assert.Matches($@"\b{pair.First.Limit}\b", page);
        });
    }

    [Fact]
    public void ALargeSceneAndALongCaptureAreWellWithinThem()
    {
        const string Shot = """
            { "file": "c.png", "intrinsics": [1, 1, 0, 0], "position": [0.1, 1.6, 0.3], "rotation": [0, 0, 0, 1] }
            """;
        const string Box = """{ "shape": "box", "position": [1, 2, 3], "material": { "color": "#ff8000" } }""";
        string scene = Write(
            "scene.json",
            $$"""
            {
              "objects": [{{Many(Box, 100_000)}}],
              "lights": [{{Many("""{ "type": "point", "range": 2 }""", 10_000)}}],
              "portals": [{{Many("""{ "size": [1, 2], "to": "999" }""", 10_000)}}],
              "spaces": { {{Spaces(1000)}} }
            }
            """
        );
        var result = Programs.Run([.. Programs.Dotnet("Oriel.Cli"), "check", scene], Scratch, CappedHeap);
        Assert.Equal(
            (0, $"{scene}: a scene with 1001 spaces, 100000 objects, 10000 lights, 10000 portals\n", ""),
            result
        );

        new Picture(1, 1).Save(InScratch("c.png"));
        using var capture = Recordings.Open(
            Write(
                "capture.json",
                $$"""{ "frames": [{{Many($$"""{ "color": [{{Shot}}], "depth": [{{Shot}}] }""", 20_000)}}] }"""
            )
        );
        Assert.Equal(20_000, capture.Track.Frames.Count);
    }

    private static string Many(string item, int count) =>
        new System.Text.StringBuilder().Insert(0, item + ",", count - 1).Append(item).ToString();

    private static string Spaces(int count) =>
        string.Join(
            ", ",
            Enumerable.Range(0, count).Select(i => string.Create(CultureInfo.InvariantCulture, $"\"{i}\": {{}}"))
        );

    private static string Instances(int count)
    {
        var gltf = new GltfBuilder();
        return gltf.With(
            $$"""
            "meshes": [{ "primitives": [{ "attributes": { "POSITION": {{gltf.Square()}} }, "mode": 5 }] }],
            "nodes": [{ "mesh": 0, "extensions": { "EXT_mesh_gpu_instancing": {
              "attributes": { "TRANSLATION": {{gltf.Floats("VEC3", new float[3 * count])}} }
            } } }]
            """
        );
    }

    private static string Skinned(int joints)
    {
        var gltf = new GltfBuilder();
        return gltf.With(
            $$"""
            "meshes": [{ "primitives": [{ "attributes": {
              "POSITION": {{gltf.Square()}},
              "JOINTS_0": {{gltf.Accessor("VEC4", GltfBuilder.UnsignedByte, new byte[16])}},
              "WEIGHTS_0": {{gltf.Floats("VEC4", new float[16])}}
            } }] }],
            "nodes": [{ "mesh": 0, "skin": 0 }], "skins": [{ "joints": [{{Many("0", joints)}}] }]
            """
        );
    }

    private string Sparse(string name, long bytes)
    {
        using var file = File.Create(InScratch(name));
        file.SetLength(bytes);
        return file.Name;
    }
}
