using System.Collections.Immutable;
using Oriel.Viewer;

namespace Oriel.Tests;

/// <summary>The viewer's parts that need no window.</summary>
public class ViewerPartTests : TestBase
{
    private const string Busy = """
        {
          "camera": { "position": [0, 1.6, 0] }, "grading": { "lut": "swap.cube" }, "ambient": [0.1, 0.1, 0.1],
          "lights": [{ "type": "directional", "direction": [0.5, -0.3, -1], "intensity": 6, "shadows": true }],
          "objects": [
            { "shape": "box", "size": [9, 6, 0.1], "position": [0, 1, -3.3], "material": { "color": [0.8, 0.4, 0.2] } },
            { "shape": "sphere", "size": 0.8, "position": [-0.5, 1.7, -1.2],
              "opacity": 0.5, "transparency": "custom-depth" },
            { "shape": "sphere", "size": 0.8, "position": [0.6, 1, -2.95] }, { "shape": "box", "position": [0, 0, 9] }
          ],
          "portals": [
            { "size": [3, 2], "position": [0, 1.6, -2.9], "glass": 0.5 },
            { "size": [1, 1], "position": [1, 2, -2.5], "to": "a" },
            { "size": [1, 1], "position": [1, 2, -2], "to": "b" }
          ],
          "spaces": { "a": { "background": [1, 0, 0] }, "b": { "background": [0, 1, 0] } }
        }
        """;

    private const string SwapCube = "LUT_3D_SIZE 2\n0 0 0\n0 0 1\n0 1 0\n0 1 1\n1 0 0\n1 0 1\n1 1 0\n1 1 1\n";

    [Fact]
    public void EveryControlChangesTheFrameAndGivesItBackWhenItIsUndone()
    {
        Write("swap.cube", SwapCube);
        var room = new SimulatedRoom(new SimulatedSensor { Resolution = 48 });
        var content = new ViewerContent(
            Scene.Load(Write("busy.json", Busy)),
            room,
            new RenderSettings { ShadowMapPixels = 128 }
        );
        content.Scene.Occlusion.Mode = OcclusionMode.Hard;
        content.Scene.CustomDepth.BiasMetres = 0;
        var list = new ControlList(content, [1, 4]);
        var picture = default(Picture);
        using var display = new WindowDisplay(Device);
        string Draw(ImmutableDictionary<string, float> chosen)
        {
            room.DepthCamera.Forget();
            var setup = list.Apply(chosen, new FrameSetup { Settings = content.Settings, ShowsCamera = true });
            var options = Screen(48, true, room) with { Layout = setup.Layout };
            display.Draw(content.Scene, null, options, setup, timeSeconds: 1, ref picture);
            var eyeDraws = display.Stats.Passes.Where(pass => pass.Name == "eye").Sum(pass => pass.Draws);
            return $"{Convert.ToHexString(picture.Pixels)} {eyeDraws}";
        }

        string plain = Draw([]);
        var controls = list
            .Pages.SelectMany(page => page)
            .SelectMany(section =>
                section.Controls.Concat(section.Group?.Members.First(member => member.IsInAll).Controls ?? [])
            )
            .ToList();
        Assert.Equal(["off", "4x"], controls.Single(control => control.Label == "MSAA").Choices);
        foreach (var control in controls)
        {
            float value = OtherValueOf(control);
            var others = control.Label == "Constant" ? ImmutableDictionary<string, float>.Empty.Add("Gradient", 0) : [];
            Assert.True(Draw(others.Add(control.Key, value)) != Draw(others), $"{control.Key} changes nothing");
            Assert.True(Draw([]) == plain, $"{control.Key} is not undone");
        }
    }

    [Fact]
    public void TheWindowsPictureIsTheOffscreenCompositeInEveryFullDensityLayout()
    {
        var scene = PlainScene(OcclusionMode.Refined);
        scene.Camera.Pose = At(0, 1.6f, 0);
        scene.Main.Add(Box(new Vector3(0, 1.3f, -2), Vector3.One, Red)).Opacity = 0.4f;
        foreach (var layout in new[] { PassLayout.SinglePass, PassLayout.Quad })
        {
            var options = Screen(60, true, new SimulatedRoom(new SimulatedSensor { Resolution = 32 })) with
            {
                Layout = layout,
            };
            var picture = default(Picture);
            using var window = new WindowDisplay(Device);
            window.Draw(scene, null, options, new FrameSetup { Settings = new(), ShowsCamera = true }, 0, ref picture);
            using var offscreen = new OffscreenDisplay(options);
            using var renderer = new Renderer(offscreen);
            renderer.RenderFrame(scene);
            picture.Equal(offscreen.ReadPicture());
        }
    }

    [Fact]
    public void ASavedModelOrLutIsReadAgainAndTheViewerStaysWhereTheyAre()
    {
        Write("swap.cube", SwapCube);
        File.Copy(Repository.File("examples/models/arch.glb"), InScratch("thing.glb"));
        const string SceneFile = """
            { "grading": { "lut": "swap.cube" }, "objects": [{ "model": "thing.glb" }], "spaces": { "garden": {} } }
            """;
        using var host = Open(Write("scene.json", SceneFile));
        host.OpenEnvironment(Repository.File("tests/conformance/table/capture"));
        host.Content.Scene.Viewer.Space = host.Content.Scene.Spaces[1];
        host.Content.Scene.Viewer.Origin = At(1, 2, 3);
        Scene After(Action save)
        {
            save();
            Assert.True(SpinWait.SpinUntil(host.ReloadIfSaved, TimeSpan.FromSeconds(30)));
            return host.Content.Scene;
        }

        var first = host.Content.Scene;
        var recording = host.Content.Environment;
        var second = After(() =>
            File.Copy(Repository.File("examples/models/robot.glb"), InScratch("thing.glb"), overwrite: true)
        );
        Assert.NotEmpty(second.Main.Objects[0].Model.AnimationNames.Except(first.Main.Objects[0].Model.AnimationNames));
        Assert.Equal(("garden", At(1, 2, 3), 2), (second.Viewer.Space.Name, second.Viewer.Origin, host.HeadResets));
        Assert.Same(recording, host.Content.Environment);
        Assert.NotNull(recording.SenseDepth(default));
        Assert.Same(second, After(() => Write("swap.cube", "LUT_3D_SIZE 2\n")));
        Assert.Contains("swap.cube", host.Error);

        // A file that is named before it exists is watched too.
        Assert.Same(second, After(() => Write("scene.json", """{ "grading": { "lut": "new.cube" } }""")));
        Assert.NotSame(second, After(() => Write("new.cube", SwapCube)));
        Assert.Null(host.Error);
    }

    [Fact]
    public void ASavedShaderIsCompiledAgainAndABrokenOneLeavesTheLastGoodScene()
    {
        static string Painting(string color) =>
            $"void material(Fragment f, inout Surface s) {{\n    s.color = {color};\n}}";
        Assert.Equal(0, Oriel("shader", Write("paint.glsl", Painting("vec3(1.0, 0.0, 0.0)"))).Status);
        const string SceneFile = """
            {
              "grading": { "tonemap": "none" },
              "objects": [{
                "shape": "quad", "size": 9, "position": [0, 0, -1],
                "material": { "unlit": true, "shader": "paint.glsl" }
              }]
            }
            """;
        using var host = Open(Write("scene.json", SceneFile));
        byte[] Shown() => Render(host.Content.Scene, Screen(4))[2, 2].ToArray();
        byte[] After(string color)
        {
            Write("paint.glsl", Painting(color));
            Assert.True(SpinWait.SpinUntil(host.ReloadIfSaved, TimeSpan.FromSeconds(30)));
            return Shown();
        }

        Assert.Equal([255, 0, 0, 255], Shown());
        Assert.Equal([255, 0, 0, 255], After("grene"));
        Assert.Contains("paint.glsl: line 2", host.Error);
        Assert.Equal([0, 255, 0, 255], After("vec3(0, 1, 0)"));
        Assert.Null(host.Error);
    }

    [Fact]
    public void ADroppedFileIsTheSceneOrTheEnvironmentByWhatItIs()
    {
        using var host = Open(Write("first.json", "{}"));
        host.OpenDropped(Repository.File("tests/conformance/table/capture"));
        host.OpenDropped(Write("second.json", "{}"));
        Assert.Equal(
            ("second.json", "capture", 1),
            (host.GetStatus().Name, host.GetStatus().EnvironmentName, host.Playback.Count)
        );
        host.OpenDropped(Write("scan.json", """{ "Rooms": [] }"""));
        Assert.Equal(("second.json", "capture"), (host.GetStatus().Name, host.GetStatus().EnvironmentName));
        Assert.Contains("scan.json: this is a file", host.Error);
    }

    [Fact]
    public void ARecordingsPicturesAreNotWatched()
    {
        HashSet<string> seen = [];
        using (new Files.InputWatch(path => seen.Add(Path.GetFileName(path))))
        {
            Recordings.Open(Repository.File("tests/conformance/table/capture")).Dispose();
            Scene.Load(Repository.File("tests/conformance/table/scene.json"));
        }

        Assert.Equal(["scene.json"], seen);
    }

    [Fact]
    public void ARecordingPlaysAtItsOwnPaceAndStepsAndSeeks()
    {
        var frames = Enumerable
            .Range(0, 5)
            .Select(i => new RecordedFrame(
                new CameraFrame(10 + i * 0.1, FixedDepth.Ahead, null),
                _ => new Picture(i + 1, 1),
                null
            ))
            .ToList();
        using var recording = new Recording(1, 1, frames);
        using var playback = new Playback(recording);
        int After(Action move)
        {
            move();
            return playback.SenseColor(default, Eye.Left, default, 1, 1).Width - 1;
        }

        Assert.Equal(
            [0, 2, 1, 0, 4, 3],
            [
                After(() => playback.Advance(0.06)),
                After(() => playback.Advance(0.2)),
                After(() => playback.Advance(0.4)),
                After(() => playback.Step(-1)),
                After(() => playback.Step(-1)),
                After(() => playback.Seek(3)),
            ]
        );
        Assert.Equal(10.3, Assert.Single(playback.Track.Frames).TimeSeconds, 1e-9);
    }

    [Fact]
    public void AnOrbitKeepsItsCentreAndAWalkStaysLevel()
    {
        var navigator = new Navigator { Orbits = true };
        navigator.Reset(Pose.LookAt(new Vector3(0, 3, 4), default), orbitMetres: 5);
        navigator.Drag(new Vector2(300, -90));
        navigator.Scroll(2);
        Assert.InRange(navigator.Head.Transform(new Vector3(0, 0, -5 / (1.15f * 1.15f))).Length(), 0, 1e-4);

        navigator.Orbits = false;
        navigator.Reset(Pose.LookAt(default, new Vector3(1, -1, 0)), 1);
        navigator.Move(-Vector3.UnitZ, default, seconds: 1);
        Assert.InRange(Vector3.Distance(navigator.Head.Position, new Vector3(1.4f, 0, 0)), 0, 1e-4);
    }

    [Fact]
    public void AStillSimulatedCameraGivesThePictureThatANewOneWould()
    {
        var room = new SimulatedRoom();
        var view = new Viewpoint(At(0.1f, 1.6f, 0), FieldOfView.Symmetric(80, 1));
        foreach (var moment in new[] { 0, 0.9, 1.0, 3.1 }.Select(seconds => new Moment(0, seconds, view.Pose, null)))
        {
            room.SenseColor(moment, Eye.Left, view, 120, 120)
                .Equal(new SimulatedRoom().SenseColor(moment, Eye.Left, view, 120, 120));
        }
    }

    private static SceneHost Open(string scene) =>
        new(
            new ContentSource(scene, null, ["an example"], (name, world, recording, logger) =>
                new ViewerContent(
                    Scene.Load(name, logger),
                    world is null ? null : recording ?? Recordings.Open(world),
                    new()
                )
                {
                    OwnsEnvironment = true,
                }
            ),
            new Notices(null),
            0,
            [1, 4]
        );

    /// <summary>The far end of a slider, the last choice (or else the first), or the other state of a switch.</summary>
    private static float OtherValueOf(Control control)
    {
        if (control.Range is var (min, max, _))
        {
            bool isNearerMax = max - control.Initial < control.Initial - min;
            bool needsMin = control.Label.StartsWith("Gradient", StringComparison.Ordinal) || control.Label == "Range";
            return isNearerMax || needsMin ? min : max;
        }

        if (control.Choices is { } choices)
        {
            int last = choices.Length - 1;
            return control.Initial == last ? 0 : last;
        }

        return 1 - control.Initial.Value;
    }
}
