using System.Globalization;
using Oriel.Files;
using Oriel.Planning;

namespace Oriel.Tests;

/// <summary>
/// Damaged copies of tests/files must be refused with one line, or give something that can be used.
/// ORIEL_FUZZ_ROUNDS and ORIEL_FUZZ_SEED make a longer run, or another.
/// </summary>
public class FuzzTests : TestBase
{
    // No sample has more than a few kilobytes, but within the limits it can ask for zeros or instances.
    private const long MostAllocatedBytes = 600L << 20;

    private static int Rounds => Setting("ORIEL_FUZZ_ROUNDS", 250);

    private static int Seed => Setting("ORIEL_FUZZ_SEED", 1);

    [Theory]
    [InlineData("scene-version-1", "scene.json", "scene.json")]
    [InlineData("scene-version-1", "look.cube", "look.cube")]
    [InlineData("scene-version-1", "sky.hdr", "sky.hdr")]
    [InlineData("scene-version-1", "strip.png", "strip.png")]
    [InlineData("scene-version-1", "stripes.glsl", "stripes.*")]
    [InlineData("scene-version-1", "room.json", "room.json")]
    [InlineData("foreign", "entities.json", "entities.json")]
    [InlineData("foreign", "everything.gltf", "everything.gltf")]
    [InlineData("foreign", "everything.gltf", "everything.bin")]
    [InlineData("foreign", "triangle.glb", "triangle.glb")]
    [InlineData("capture-version-1", "", "*")]
    [InlineData("capture-version-1", "", "capture.json")]
    [InlineData("foreign/tum", "", "*.txt")]
    [InlineData("foreign/quest-utility-kit", "", "*")]
    [InlineData("foreign/quest-camera2", "", "*")]
    public async Task NoDamageCrashesHangsOrRunsAway(string folder, string opened, string damaged)
    {
        CopyToScratch($"tests/files/{folder}");
        OutputFiles.WriteOne(InScratch("triangle.glb"), stream =>
            GlbWriter.Write(stream, ModelOf(Red, Green, Blue).Parts[0].Mesh)
        );
        string[] victims =
        [
            .. Directory
                .GetFiles(Scratch, damaged, SearchOption.AllDirectories)
                .Where(file => damaged != "*" || !file.EndsWith(".glb", StringComparison.Ordinal))
                .Order(StringComparer.Ordinal),
        ];
        Use(InScratch(opened));

        var damage = new Damage(new Random(Seed));
        int refused = 0;
        var stop = TestContext.Current.CancellationToken;
        for (int round = 0; round < Rounds; round++)
        {
            string victim = victims[round % victims.Length];
            byte[] whole = File.ReadAllBytes(victim);
            byte[] bytes = damage.Of(whole);
            File.WriteAllBytes(victim, bytes);
            long before = GC.GetTotalAllocatedBytes();
            var error = await Record.ExceptionAsync(() =>
                Task.Run(() => Use(InScratch(opened)), stop).WaitAsync(TimeSpan.FromMinutes(1), stop)
            );
            long allocated = GC.GetTotalAllocatedBytes() - before;
            bool isCrash = error is not (null or InputException);
            bool isUnreadable = error is not null && (error.Message.Length > 1000 || error.Message.Any(char.IsControl));
            if (isCrash || isUnreadable || allocated > MostAllocatedBytes)
            {
                string kept = Path.Combine(Path.GetTempPath(), $"oriel-fuzz-{Seed}-{round}-{Path.GetFileName(victim)}");
                File.WriteAllBytes(kept, bytes);
                Assert.Fail($"{kept} allocated {allocated >> 20} MB, and gave {error}");
            }

            refused += error is null ? 0 : 1;
            File.WriteAllBytes(victim, whole);
        }

        Assert.InRange(refused, Rounds / 20, Rounds - 1);
    }

    private static int Setting(string name, int usual) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : usual;

    private static void Use(string path)
    {
        if (Directory.Exists(path))
        {
            Play(path);
        }
        else if (Path.GetExtension(path) is ".cube" or ".png")
        {
            Assert.All(Lut.Load(path) is var lut ? (lut.Cube ?? lut.Curves).Entries : [], entry =>
                Assert.True(Require.IsFinite(entry))
            );
        }
        else if (Path.GetExtension(path) is ".hdr")
        {
            Assert.True(
                Texture.Load(path).Source is not RadiancePicture picture || picture.Texels.All(Require.IsFinite)
            );
        }
        else if (Path.GetExtension(path) is ".glsl")
        {
            ShaderFile.Read(path, findCompiler: () => null);
        }
        else if (Path.GetExtension(path) is ".gltf" or ".glb")
        {
            Animate(Model.Load(path));
        }
        else if (Path.GetFileName(path) is "scene.json")
        {
            PlanAndSave(Scene.Load(path), Path.ChangeExtension(path, ".saved"));
        }
        else
        {
            StandIn(Room.Load(path));
        }
    }

    private static void Play(string folder)
    {
        using var recording = Recordings.Open(folder);
        foreach (var (index, frame) in recording.Track.Frames.Index())
        {
            var moment = new Moment { Frame = index };
            Assert.True(
                double.IsFinite(frame.TimeSeconds) && IsUsable(frame.Left) && IsUsable(frame.Right ?? frame.Left),
                $"{frame}"
            );
            if (recording.SenseDepth(moment) is { } depth)
            {
                Assert.All([depth[0], depth[1]], view =>
                    Assert.True(IsUsable(view.Viewpoint) && view.Values.Length == view.Width * view.Height, $"{view}")
                );
            }
            recording.SenseColor(moment, Eye.Left, default, 0, 0);
            recording.SenseColor(moment, Eye.Right, default, 0, 0);
        }

        static bool IsUsable(Viewpoint view) => view.Pose.IsValid && view.Field.IsValid;
    }

    private static void Animate(Model model)
    {
        var scene = new Scene();
        var destinations = model.Portals.Select(portal => portal.To).Distinct();
        foreach (string name in destinations.Where(name => name is not (null or "" or "main")))
        {
            scene.AddSpace(name);
        }
        scene.Main.Add(model).Animation = model.AnimationNames is [var first, ..] ? first : null;
        Snapshot.Of(scene, 0.3);
    }

    private static void PlanAndSave(Scene scene, string path)
    {
        Snapshot.Of(scene, 0.3);
        try
        {
            scene.Save(path);
        }
        catch (OrielException error)
            when (System.Text.RegularExpressions.Regex.IsMatch(error.Message, @"\.(size|scale)\S*: \S+ is out of range")
            )
        {
            // A size and a scale can multiply to more than either may be.
            return;
        }

        string text = File.ReadAllText(path);
        Scene.Load(path).Save(path);
        Assert.Equal(text, File.ReadAllText(path));
    }

    private static void StandIn(Room room)
    {
        Snapshot.Of(new Scene { Room = room }, 0);
        using var simulated = SimulatedRoom.Of(room, new SimulatedSensor { Resolution = 4 });
        Assert.True(simulated.Start.IsValid);
        simulated.SenseDepth(new Moment(0, 0, simulated.Start, null));
    }
}
