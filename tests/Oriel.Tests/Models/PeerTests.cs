using System.Drawing;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Oriel.Tests;

/// <summary>
/// Draws the public sample models and the benchmark scenes beside three.js, from the same scene files. We differ on
/// purpose in one thing: KHR_materials_transmission is optional, so glTF lets us ignore it, and three.js is told to do
/// the same.
/// </summary>
[Trait("Runtime", "Chromium")]
public class PeerTests : TestBase
{
    private const int Side = 384;

    private static readonly Lazy<string> Folder = new(DrawWithPeer);

    [Fact]
    public void EverySampleModelLooksAsInThreeJsAtRestAndInMidAnimation()
    {
        string[] scenes = [.. Directory.GetFiles(Folder.Value, "model-*.json").Order()];
        Assert.True(scenes.Length >= 49);
        Assert.All(scenes, path =>
        {
            var (overlap, difference) = Compare(path);
            TestContext.Current.TestOutputHelper.WriteLine(
                $"{Path.GetFileName(path)}: outlines {overlap:P1}, colours {difference:F2}"
            );
            Assert.True(overlap >= 0.97, $"the outlines overlap by {overlap:P1}");
            Assert.True(difference <= 6, $"the colours differ by {difference:F1}");
        });
    }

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

    /// <summary>
    /// Outlines by intersection over union of coverage, and colours over the pixels that both cover wholly.
    /// </summary>
    private static (double Overlap, double Difference) Compare(string path)
    {
        using var display = new OffscreenDisplay(Screen() with { Size = new Size(Side, Side) });
        using var renderer = new Renderer(display) { StartTimeSeconds = 0.4 };
        renderer.RenderFrame(Scene.Load(path));
        Picture ours = display.ReadPicture(PictureKind.Virtual);
        Picture theirs = Picture.Load(Path.ChangeExtension(path, ".png"));
        ours.Save(Path.ChangeExtension(path, ".oriel.png"));
        var pairs = ours
            .Pixels.ToArray()
            .Chunk(4)
            .Zip(theirs.Pixels.ToArray().Chunk(4), (a, b) => (Ours: a, Theirs: b))
            .ToList();
        return (
            (double)pairs.Sum(pair => Math.Min(pair.Ours[3], pair.Theirs[3]))
                / pairs.Sum(pair => Math.Max(pair.Ours[3], pair.Theirs[3])),
            pairs
                .Where(pair => pair.Ours[3] == 255 && pair.Theirs[3] == 255)
                .Average(pair => Enumerable.Range(0, 3).Average(i => Math.Abs(pair.Ours[i] - pair.Theirs[i])))
        );
    }

    private static string DrawWithPeer()
    {
        string peer = Environment.GetEnvironmentVariable("ORIEL_PEER");
        string models = Repository.Data("gltf");
        string benchmarks = Repository.Data("../bench");
        Assert.SkipWhen(string.IsNullOrEmpty(peer), "./test --platforms sets up three.js");
        string folder = Directory.CreateDirectory(Repository.File("artifacts/test-results/three")).FullName;
        string[] files = Directory.GetFiles(models, "*.gl*", SearchOption.AllDirectories);
        foreach (string file in files.Where(file => !file.Contains("Embedded")))
        {
            WriteScenes(file, folder);
        }
        foreach (string panorama in Directory.GetFiles(Path.Combine(models, "hdr"), "*.hdr"))
        {
            foreach (string name in new[] { "MetalRoughSpheresNoTextures", "WaterBottle" })
            {
                var scene = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, $"model-{name}.json")));
                scene["ambient"] = Path.GetFullPath(panorama);
                scene["lights"] = new JsonArray();
                File.WriteAllText(
                    Path.Combine(folder, $"model-{name}-{Path.GetFileNameWithoutExtension(panorama)}.json"),
                    scene.ToJsonString()
                );
            }
        }

        foreach (string file in Directory.GetFiles(benchmarks, "*.json"))
        {
            File.WriteAllText(
                Path.Combine(folder, Path.GetFileName(file)),
                File.ReadAllText(file).Replace("\"../", $"\"{Path.GetFullPath(benchmarks)}/../")
            );
        }
        var (status, _, errors) = Programs.Run(
            [
                peer,
                .. Directory.GetFiles(folder, "*.json"),
                "--out",
                folder,
                "--size",
                $"{Side}x{Side}",
                "--time",
                "0.4",
            ],
            folder
        );
        Assert.True(status == 0, errors);
        return folder;
    }

    private static void WriteScenes(string file, string folder)
    {
        var model = Model.Load(file);
        float scale = 1 / model.Bounds.HalfSize.Length();
        var centre = model.Bounds.Centre * -scale;

        // Every animation is drawn, or of very many, every eighth. Null is the rest pose.
        int count = model.Animations.Length;
        var animations = Enumerable.Range(0, count).Where(index => count < 10 || index % 8 == 0);
        foreach (int? animation in animations.Cast<int?>().Append(null))
        {
            var scene = JsonNode.Parse(
                """
                {
                  "camera": { "position": [0.8, 0.6, 2], "lookAt": [0, 0, 0], "fovY": 50 },
                  "background": "passthrough",
                  "ambient": [0.25, 0.25, 0.25],
                  "lights": [
                    { "type": "directional", "direction": [-0.3, -0.6, -0.7], "intensity": 2 },
                    { "type": "point", "position": [-2, 1, 2], "color": [1, 0.7, 0.4], "intensity": 8 }
                  ]
                }
                """
            );
            scene["objects"] = JsonSerializer.SerializeToNode(
                new[]
                {
                    new
                    {
                        model = Path.GetFullPath(file),
                        scale,
                        position = new[] { centre.X, centre.Y, centre.Z },
                        animation,
                    },
                }
            );
            if (animation is null)
                scene["objects"][0].AsObject().Remove("animation");
            File.WriteAllText(
                Path.Combine(
                    folder,
                    $"model-{Path.GetFileNameWithoutExtension(file)}{(animation is null ? "" : $"-{animation}")}.json"
                ),
                scene.ToJsonString()
            );
        }
    }
}
