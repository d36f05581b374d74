namespace Oriel.Tests;

/// <summary>The files that the manual's samples name, with what those samples ask of them.</summary>
internal static class SampleFiles
{
    public static void Write(string folder)
    {
        var gltf = new GltfBuilder();
        int times = gltf.Floats("SCALAR", 0, 1);
        int translations = gltf.Floats("VEC3", 0, 0, 0, 0, 1, 0);
        string channel = $$"""
            "samplers": [{ "input": {{times}}, "output": {{translations}} }],
            "channels": [{ "sampler": 0, "target": { "node": 0, "path": "translation" } }]
            """;
        string model = gltf.With(
            $$"""
            "scenes": [{ "nodes": [0, 1] }], "nodes": [{ "name": "head", "mesh": 0 }, { "name": "wrist" }],
            "meshes": [{
              "primitives": [{
                "mode": 5,
                "attributes": { "POSITION": {{gltf.Square()}} },
                "targets": [{ "POSITION": {{gltf.Square()}} }]
              }],
              "extras": { "targetNames": ["smile"] }
            }],
            "animations": [{ "name": "Walk", {{channel}} }, { "name": "Run", {{channel}} }]
            """
        );
        foreach (string name in new[] { "fox.glb", "right.glb" })
        {
            File.WriteAllText(Path.Combine(folder, name), model);
        }
        File.WriteAllBytes(
            Path.Combine(folder, "sunset.hdr"),
            [.. "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 2\n"u8, 200, 100, 50, 129, 50, 100, 200, 128]
        );
        Directory.CreateSymbolicLink(Path.Combine(folder, "examples"), Repository.File("examples"));
    }
}
