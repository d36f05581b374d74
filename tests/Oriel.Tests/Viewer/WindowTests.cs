using System.Text.Json.Nodes;

namespace Oriel.Tests;

/// <summary>The real window, at 800x600. Its menus take the top 24 pixels, and its panel the right 336.</summary>
[Trait("Runtime", "Desktop")]
public class WindowTests : TestBase
{
    private const string TwoDoors = """
        {
          "grading": { "tonemap": "none" }, "background": [0, 0, 1],
          "portals": [{ "size": [3, 3], "position": [0, 0, -6], "to": "cellar" },
                      { "size": [1, 1], "position": [0, 0, -1.5], "to": "garden" }],
          "spaces": { "cellar": { "background": [1, 0, 0] }, "garden": { "background": [0, 1, 0] } }
        }
        """;

    private static readonly string[] Tool = Programs.Dotnet("Oriel.Cli");

    [Fact]
    public void ItFlipsSwitchesWalksThroughAPortalResizesAndReloads()
    {
        string scene = Write("doors.json", TwoDoors);
        using var desktop = new VirtualDesktop(Scratch);
        desktop.Start([.. Tool, "view", scene, "--size", "800x600"]);
        void AwaitColors(string what, Vector3 middle, Vector3 around) =>
            desktop.AwaitScreen(what, screen => Is(screen, 220, 312, middle) && Is(screen, 30, 150, around));
        AwaitColors("the nearer door", Green, Blue);

        // Without depth between portals, the one that is listed first wins.
        desktop.Click(568, 46);
        desktop.Click(488, 324);
        AwaitColors("the fault", Red, Blue);
        desktop.Click(488, 324);
        AwaitColors("its cure", Green, Blue);

        // The right side of a split gets an exposure of -2 stops, typed into the slider.
        desktop.Do("key c");
        desktop.Click(755, 46);
        desktop.Do("keydown ctrl");
        desktop.Click(700, 200);
        desktop.Do("keyup ctrl key minus 2 Return");
        desktop.AwaitScreen("a split", screen => Is(screen, 200, 312, Green) && Is(screen, 260, 312, Green / 4));
        desktop.Drag(232, 200, 100, 200);
        desktop.AwaitScreen("its line to move", screen => Is(screen, 80, 312, Blue) && Is(screen, 200, 312, Green / 4));

        desktop.Do("key c keydown w");
        desktop.Await("the garden", () => desktop.Title == "doors.json, in garden - Oriel");
        desktop.Do("keyup w");
        AwaitColors("the garden all around", Green, Green);
        desktop.Do("key r");
        AwaitColors("the start", Green, Blue);
        desktop.Drag(100, 500, 200, 500);
        desktop.AwaitScreen("a turn to the right", screen => Is(screen, 220, 312, Blue) && Is(screen, 100, 312, Green));

        desktop.Do($"key r windowsize {desktop.Window} 1000 424");
        desktop.AwaitScreen("a wider picture", screen => Is(screen, 332, 224, Green) && Is(screen, 650, 224, Blue));
        desktop.Do("key F12");
        desktop.Await("a screenshot", () => File.Exists(InScratch("oriel-screenshot-0001.png")));
        Picture
            .Load(InScratch("oriel-screenshot-0001.png"))
            .Equal(Render(Scene.Load(scene), Screen() with { Size = new(664, 400) }));

        Write("doors.json", TwoDoors.Replace("[0, 0, 1]", "[1, 1, 1]"));
        desktop.AwaitScreen("the saved scene", screen => Is(screen, 650, 224, White) && !HasText(screen, 0xFF8F85));
        Write("doors.json", TwoDoors.Replace("\"cellar\" }", "\"celar\" }"));
        desktop.AwaitScreen("the error over the last good scene", screen =>
            Is(screen, 650, 224, White) && HasText(screen, 0xFF8F85)
        );
        Assert.Contains("doors.json: line 3", desktop.Errors);
        Write("doors.json", TwoDoors);
        desktop.AwaitScreen("the mended scene", screen => Is(screen, 650, 224, Blue) && !HasText(screen, 0xFF8F85));

        desktop.Do("key ctrl+q");
        desktop.AssertEndsWell();
    }

    [Fact]
    public void InTheSimulatedRoomItPlacesAPortalRecordsAndLowersItsScaleWhileMoving()
    {
        using var desktop = new VirtualDesktop(Scratch);
        desktop.Start([
            .. Tool,
            "view",
            Write("empty.json", "{}"),
            "--environment",
            "simulated",
            "--size",
            "800x600",
            "--stats",
            "stats.json",
        ]);
        desktop.AwaitScreen("the room", screen => screen[232, 100][0] > 100);

        // The wall is 3 m away, where a metre is 96 pixels. These corners are above the window.
        desktop.Do("key space p");
        desktop.Click(232 - 48, 312 - 101);
        desktop.Click(232 + 48, 312 - 84);
        desktop.Await("the portal's JSON", () =>
            desktop.Tool("xclip", "-o", "-selection", "clipboard").StartsWith('{')
        );
        string copied = desktop.Tool("xclip", "-o", "-selection", "clipboard");
        var scene = Scene.Load(Write("placed.json", $$"""{ "portals": [{{copied}}] }"""));
        var placed = Assert.Single(scene.Main.Portals);
        (Vector3 Local, Vector3 Expected)[] corners =
        [
            (new Vector3(-0.5f, 0.5f, 0), new Vector3(-0.5f, 2.652f, -3)),
            (new Vector3(0.5f, -0.5f, 0), new Vector3(0.5f, 2.475f, -3)),
        ];
        foreach (var (corner, expected) in corners)
        {
            Assert.InRange(
                Vector3.Distance(Vector3.Transform(corner, placed.Surface.ToPortal * placed.Matrix), expected),
                0,
                0.05
            );
        }

        desktop.Do("key F9 keydown Left");
        desktop.Await("some frames", () =>
            Directory.GetFiles(Scratch, "0002-0.png", SearchOption.AllDirectories).Length > 0
        );
        desktop.Do("key F9");
        desktop.Await("the capture", () => File.Exists(InScratch("oriel-capture-0001/capture.json")));
        if (Device.IsSoftware)
        {
            desktop.AwaitScreen("word of the lower scale", screen =>
                screen.All().Any(p => p is { X: < 464, Y: > 550 and < 600 } && IsText(screen, p.X, p.Y, 0x5FC4B8))
            );
        }
        desktop.Do("keyup Left key ctrl+q");
        desktop.AssertEndsWell();

        using var capture = Recordings.Open(InScratch("oriel-capture-0001"));
        Assert.Equal((464, 576), (capture.Track.Width, capture.Track.Height));
        Assert.NotEqual(capture.Track.Frames[0].Left.Pose, capture.Track.Frames[^1].Left.Pose);
        Assert.NotNull(capture.SenseDepth(default));
        long[] eyeBytes =
        [
            .. JsonNode
                .Parse(File.ReadAllText(InScratch("stats.json")))["frames"]
                .AsArray()
                .Select(frame => (long)frame["passes"].AsArray()[^1]["storedBytes"]),
        ];
        Assert.Equal(464 * 576 * 4, eyeBytes.Max());
        if (Device.IsSoftware)
            Assert.InRange(eyeBytes[^1], 1, eyeBytes.Max() / 2);
    }

    [Fact]
    public void WithADisplayAndNoHeadsetTheDemoIsAWindowThatEndsAfterItsFrames()
    {
        using var desktop = new VirtualDesktop(Scratch);
        var result = Programs.Run(
            [.. Tool, "demo", "--frames", "3", "--size", "400x200", "--stats", "stats.json"],
            Scratch,
            ("DISPLAY", desktop.Display),
            ("XR_RUNTIME_JSON", InScratch("none.json")),
            ("SDL_VIDEO_X11_SCALING_FACTOR", "2")
        );
        Assert.Equal((0, "stats.json"), (result.Status, Path.GetFileName(Assert.Single(Directory.GetFiles(Scratch)))));
        Assert.Equal(3, JsonNode.Parse(File.ReadAllText(InScratch("stats.json")))["frames"].AsArray().Count);
    }

    [Fact]
    public void TheRayCastSamplePutsItsBallOnTheTable()
    {
        using var desktop = new VirtualDesktop(Scratch);
        desktop.Start(Programs.Dotnet("RayCast"));
        desktop.AwaitScreen("the ball, just above the middle of the view", screen =>
            screen.At(472, 396) is [> 120, < 70, < 70, _] && screen.At(472, 440) is [_, > 70, _, _]
        );
        desktop.Do("key ctrl+q");
        desktop.AssertEndsWell();
    }

    [Theory]
    [InlineData("view demo")]
    [InlineData("run demo --mirror")]
    public void WithoutADisplayOneLinePointsToRender(string command)
    {
        var (status, _, errors) = Programs.Run(
            [.. Tool, .. command.Split(' ')],
            Scratch,
            ("DISPLAY", ""),
            ("WAYLAND_DISPLAY", "")
        );
        Assert.Equal(1, status);
        Assert.Contains(
            "there is no display. Without a desktop, `oriel render",
            Assert.Single(errors.Trim().Split('\n'))
        );
    }

    internal static bool Is(Picture screen, int x, int y, Vector3 color) =>
        screen.Error(x, y, Pixels.Bytes(new Vector4(color, 1))) <= 2;

    private static bool IsText(Picture screen, int x, int y, int rgb) =>
        screen.Error(x, y, [rgb >> 16, rgb >> 8 & 255, rgb & 255, 255]) <= 24;

    private static bool HasText(Picture screen, int rgb) =>
        screen.All().Count(p => p is { X: < 664, Y: < 120 } && IsText(screen, p.X, p.Y, rgb)) > 50;
}
