using System.Drawing;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Oriel.Tests;

/// <summary>Draws the public sample models and the benchmark scenes beside three.js, from the same scene files.</summary>
[Trait("Runtime", "Chromium")]
public class PeerTests : TestBase
{
    private const int Side = 256;

    // The colours of these differ on purpose. Their outlines must still agree.
    private static readonly Dictionary<string, string> Departures = new()
    {
        ["MeshPrimitiveModes"] = "glTF leaves the size of points and the width of lines open, and asks for both to be unlit where they have no normals",
    };

    private static readonly Lazy<string> Folder = new(DrawWithPeer);

    [Fact]
    public void EverySampleModelLooksAsInThreeJsAtRestAndInMidAnimation()
    {
        string[] scenes = [.. Directory.GetFiles(Folder.Value, "model-*.json").Order()];
        Assert.True(scenes.Length >= 45);
        Assert.All(scenes, path =>
        {
            var (overlap, difference) = Compare(path);
            TestContext.Current.TestOutputHelper.WriteLine($"{Path.GetFileName(path)}: outlines {overlap:P1}, colours {difference:F2}");
            Assert.True(overlap >= 0.97, $"the outlines overlap by {overlap:P1}");
            Assert.True(difference <= 6 || Departures.Keys.Any(path.Contains), $"the colours differ by {difference:F1}");
        });
    }

    /// <summary>In "lamps" ours are a little brighter: three.js squares the window that KHR_lights_punctual gives for a light's range.</summary>
    [Theory]
    [InlineData("crowd")]
    [InlineData("lamps")]
    [InlineData("props")]
    [InlineData("still-life")]
    public void ABenchmarkSceneLooksAsInThreeJs(string name)
    {
        double difference = Compare(Path.Combine(Folder.Value, name + ".json")).Difference;
        TestContext.Current.TestOutputHelper.WriteLine($"{name}: colours {difference:F2}");
        Assert.InRange(difference, 0, 6);
    }

    /// <summary>Outlines by intersection over union of coverage, and colours over the pixels that both cover wholly.</summary>
    private (double Overlap, double Difference) Compare(string path)
    {
        using var display = new OffscreenDisplay(Screen() with { Size = new Size(Side, Side) });
        using var renderer = new Renderer(display) { StartTimeSeconds = 0.4 };
        renderer.RenderFrame(Scene.Load(path));
        Picture ours = display.ReadPicture(PictureKind.Virtual), theirs = Picture.Load(Path.ChangeExtension(path, ".png"));
        ours.Save(Path.ChangeExtension(path, ".oriel.png"));
        var pairs = ours.All().Select(pixel => (Ours: ours.At(pixel.X, pixel.Y), Theirs: theirs.At(pixel.X, pixel.Y))).ToList();
        return (
            (double)pairs.Sum(pair => Math.Min(pair.Ours[3], pair.Theirs[3])) / pairs.Sum(pair => Math.Max(pair.Ours[3], pair.Theirs[3])),
            pairs.Where(pair => pair.Ours[3] == 255 && pair.Theirs[3] == 255).Average(pair => Enumerable.Range(0, 3).Average(i => Math.Abs(pair.Ours[i] - pair.Theirs[i]))));
    }

    private static string DrawWithPeer()
    {
        string peer = Environment.GetEnvironmentVariable("ORIEL_PEER"), models = Repository.Data("gltf"), benchmarks = Repository.Data("../bench");
        Assert.SkipWhen(string.IsNullOrEmpty(peer), "./test sets up three.js");
        string folder = Directory.CreateDirectory(Repository.File("artifacts/test-results/three")).FullName;
        foreach (string file in Directory.GetFiles(models, "*.gl*", SearchOption.AllDirectories).Where(file => !file.Contains("Embedded"))) WriteScenes(file, folder);
        foreach (string file in Directory.GetFiles(benchmarks, "*.json"))
            File.WriteAllText(Path.Combine(folder, Path.GetFileName(file)), File.ReadAllText(file).Replace("\"../", $"\"{Path.GetFullPath(benchmarks)}/../"));
        var (status, _, errors) = Programs.Run([peer, .. Directory.GetFiles(folder, "*.json"), "--out", folder, "--size", $"{Side}x{Side}", "--time", "0.4"], folder);
        Assert.True(status == 0, errors);
        return folder;
    }

    private static void WriteScenes(string file, string folder)
    {
        var model = Model.Load(file);
        float scale = 1 / model.Bounds.HalfSize.Length();
        var centre = model.Bounds.Centre * -scale;

        // The middle one of many, since the first is often a pose that stands still.
        foreach (int? animation in model.Animations.Length == 0 ? [null] : new int?[] { null, model.Animations.Length / 2 })
        {
            var scene = JsonNode.Parse("""
                { "camera": { "position": [0.8, 0.6, 2], "lookAt": [0, 0, 0], "fovY": 50 }, "background": "passthrough", "ambient": [0.25, 0.25, 0.25],
                  "lights": [{ "type": "directional", "direction": [-0.3, -0.6, -0.7], "intensity": 2 }, { "type": "point", "position": [-2, 1, 2], "color": [1, 0.7, 0.4], "intensity": 8 }] }
                """);
            scene["objects"] = JsonSerializer.SerializeToNode(new[] { new { model = Path.GetFullPath(file), scale, position = new[] { centre.X, centre.Y, centre.Z }, animation } });
            if (animation is null) scene["objects"][0].AsObject().Remove("animation");
            File.WriteAllText(Path.Combine(folder, $"model-{Path.GetFileNameWithoutExtension(file)}{(animation is null ? "" : "-moving")}.json"), scene.ToJsonString());
        }
    }
}
