namespace Oriel.Tests;

[System.Diagnostics.CodeAnalysis.SuppressMessage(
    "Usage",
    "xUnit1031",
    Justification = "The task has finished, and a frame loop cannot await."
)]
public class StreamingTests : TestBase
{
    [Fact]
    public void AModelLoadsWhileFramesGoOnAppearsWholeAndGivesItsMemoryBack()
    {
        // 21 MB with its mip maps, and a colour for each row, so that a piece which went astray would show.
        var texture = new Picture(2048, 2048);
        for (int y = 0; y < texture.Height; y++)
        {
            System
                .Runtime.InteropServices.MemoryMarshal.Cast<byte, uint>(texture.Pixels)
                .Slice(y * 2048, 2048)
                .Fill(0xFF000000 | (uint)(y / 8) << 8);
        }
        var gltf = new GltfBuilder();
        string modelFile = gltf.With(
            $$"""
            "nodes": [{ "mesh": 0 }],
            "textures": [{ "source": 0, "sampler": 0 }],
            "samplers": [{ "minFilter": 9729 }],
            "images": [{ "uri": "{{GltfBuilder.Image(texture)}}" }],
            "meshes": [{ "primitives": [{
              "attributes": { "POSITION": {{gltf.Square()}}, "TEXCOORD_0": {{gltf.SquareUvs()}} },
              "mode": 5,
              "material": 0
            }] }],
            "materials": [{
              "pbrMetallicRoughness": { "baseColorTexture": { "index": 0 } },
              "extensions": { "KHR_materials_unlit": {} }
            }]
            """
        );
        string path = Write("large.gltf", modelFile);

        var scene = PlainScene();
        using var display = new OffscreenDisplay(Screen(32));
        using var renderer = new Renderer(display);
        long memory = 0;
        renderer.FrameCompleted += stats => memory = stats.GpuMemoryBytes;
        renderer.Run(scene, frames: 4);
        long before = memory;

        var loading = Model.LoadAsync(path);
        renderer.Run(scene, frame =>
        {
            if (loading.IsCompleted)
                frame.Stop();
        });
        scene.Main.Add(loading.Result, new Vector3(0, 0, -1));
        int framesWithMemory = 0;
        do
        {
            renderer.RenderFrame(scene);
            framesWithMemory += memory > before + (20 << 20) ? 1 : 0;
            Assert.True(framesWithMemory < 20);
        } while (display.ReadPicture()[16, 31][1] == 0);

        // At 4 MB a frame.
        Assert.InRange(framesWithMemory, 6, 8);
        var shown = display.ReadPicture();
        for (int y = 0; y < 32; y++)
        {
            Assert.Equal(8 * y + 4, shown[16, y][1], 1.0);
        }

        scene.Main.Objects[0].Enabled = false;
        renderer.Run(scene, frames: 150);
        Assert.InRange(memory - before, 21 << 20, 22 << 20);
        scene.Main.Objects.Clear();
        renderer.Run(scene, frames: 150);
        Assert.Equal(before, memory);
    }

    [Fact]
    public async Task ABrokenModelFailsItsTask() =>
        Assert.Contains(
            "no such file",
            (await Assert.ThrowsAsync<InputException>(() => Model.LoadAsync(InScratch("gone.glb")))).Message
        );
}
