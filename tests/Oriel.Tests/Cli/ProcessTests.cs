namespace Oriel.Tests;

/// <summary>What can only be seen from outside: missing drivers, native noise, and the runtime's own screen.</summary>
public class ProcessTests : TestBase
{
    private static readonly string[] Tool = Programs.Dotnet("Oriel.Cli");
    private static readonly string[] Monado = [Repository.File("scripts/monado.sh"), "run"];
    private static readonly (string, string)[] SmallHeadset =
    [
        ("QWERTY_ENABLE", "1"),
        ("XRT_COMPOSITOR_SCALE_PERCENTAGE", "50"),
        ("MONADO_SHARE", Repository.Root),
    ];

    [Fact]
    public void WithoutVulkanTheToolSaysWhatToInstall()
    {
        var result = Programs.Run(
            [.. Tool, "render", "demo", "-o", "out.png"],
            Scratch,
            ("VK_ICD_FILENAMES", InScratch("none.json")),
            ("VK_DRIVER_FILES", InScratch("none.json"))
        );
        Assert.Equal(1, result.Status);
        Assert.Contains(
            "apt install libvulkan1 mesa-vulkan-drivers",
            Assert.Single(result.Errors.TrimEnd().Split('\n'))
        );
    }

    [Fact]
    public void WithoutAHeadsetTheDemoIsAPictureWithAWhaleInTheWindow()
    {
        var result = Programs.Run(
            [.. Tool, "demo", "--size", "256x220"],
            Scratch,
            ("XR_RUNTIME_JSON", InScratch("none.json")),
            ("LC_ALL", "de_DE.UTF-8"),
            ("DISPLAY", ""),
            ("WAYLAND_DISPLAY", "")
        );
        Assert.Equal((0, ""), (result.Status, result.Errors));
        var picture = Picture.Load(InScratch("oriel-demo.png"));
        Assert.Equal(512, picture.Width);
        Assert.All([130, 256 + 130], x =>
            Assert.True(picture.At(x, 58) is [< 110, _, > 130, 255], string.Join(' ', picture.At(x, 58)))
        );
    }

    [Fact]
    public void TheSampleProviderMixesBothEyes()
    {
        Write(
            "scene.json",
            """
            {
              "grading": { "tonemap": "none" },
              "objects": [
                { "shape": "quad", "size": [0.2, 1], "position": [0, 0, -0.5], "material": { "unlit": true } }
              ]
            }
            """
        );
        var result = Programs.Run([.. Programs.Dotnet("CustomProvider"), "scene.json", "out.png"], Scratch);
        Assert.Equal((0, "", ""), result);
        var picture = Picture.Load(InScratch("out.png"));
        foreach (var (x, color) in new[] { (272, Green + Blue), (320, White), (368, Red) })
        {
            picture.Shows(x, 240, color);
        }
    }

    [Fact]
    [Trait("Runtime", "StartsMonado")]
    public void MonadosCompositorShowsTheDemoInBothEyes()
    {
        Programs.NeedMonado();
        var result = Programs.Run(
            [.. Monado, "--screenshot", "shot.png", "--", .. Tool, "demo", "--frames", "40"],
            Scratch,
            SmallHeadset
        );
        Assert.Equal((0, ""), (result.Status, result.Output));
        Assert.Equal(
            ["quad views", "passthrough", "environment depth"],
            result
                .Errors.TrimEnd()
                .Split('\n')
                .Select(line => line.Replace("oriel: The headset has no ", "").Split(',')[0])
        );
        var shot = Picture.Load(InScratch("shot.png"));
        foreach (var eye in shot.All().GroupBy(pixel => pixel.X / 320, pixel => shot.At(pixel.X, pixel.Y)))
        {
            Assert.InRange(eye.Count(color => color[2] > color[0] + 60), 800, 20000);
            Assert.InRange(eye.Count(color => color[0] > color[2] + 100), 200, 20000);
        }
    }

    [Theory]
    [InlineData("XR_RUNTIME_JSON=/none.json", "no OpenXR runtime is active", false)]
    [InlineData("XDG_RUNTIME_DIR=/none", "the OpenXR runtime does not answer", true)]
    [Trait("Runtime", "StartsMonado")]
    public void WithoutARuntimeRunGivesOneLineAndNoLoaderNoise(string variable, string message, bool monadoSpeaksFirst)
    {
        Programs.NeedMonado();
        var result = Programs.Run([.. Monado, "--", "env", variable, .. Tool, "run", "demo"], Scratch, SmallHeadset);
        Assert.Equal((1, ""), (result.Status, result.Output));
        Assert.DoesNotContain("OpenXR-Loader", result.Errors);
        string[] lines = result.Errors.TrimEnd().Split('\n');
        Assert.Contains(message, monadoSpeaksFirst ? lines[^1] : Assert.Single(lines));
    }

    [Fact]
    [Trait("Runtime", "StartsMonado")]
    public void ARuntimeThatDiesMidFrameGivesAClearMessageAndNoHang()
    {
        Programs.NeedMonado();

        // The tool's last line of start-up says that frames are about to begin.
        const string Script = """
            "$@" 2>errors &
            until grep -qs foveation errors; do sleep 0.1; done
            sleep 4
            kill -KILL "$MONADO_PID"
            wait $!
            """;
        var result = Programs.Run(
            [.. Monado, "--", "bash", "-c", Script, "bash", .. Tool, "run", "demo", "--foveation", "high"],
            Scratch,
            SmallHeadset
        );
        Assert.Contains("The headset has no foveation", File.ReadAllText(InScratch("errors")));
        Assert.Equal(1, result.Status);
        Assert.Matches(
            "^oriel: The OpenXR runtime was lost .* and has not come back",
            File.ReadAllLines(InScratch("errors"))[^1]
        );
    }

    [Fact]
    [Trait("Runtime", "StartsMonado")]
    public void TheHeadsetSampleDrawsOnMonado()
    {
        Programs.NeedMonado();
        var result = Programs.Run(
            [.. Monado, "--screenshot", InScratch("shot.png"), "--", "timeout", "8", .. Programs.Dotnet("OnHeadset")],
            Scratch,
            SmallHeadset
        );
        const int EndedByTimeout = 124;
        Assert.Equal(EndedByTimeout, result.Status);
        var shot = Picture.Load(InScratch("shot.png"));
        Assert.Contains(shot.All(), pixel => shot[pixel.X, pixel.Y][0] > shot[pixel.X, pixel.Y][2] + 60);
    }

    [Fact]
    [Trait("Runtime", "StartsMonado")]
    public void TheMirrorShowsBothOfTheHeadsetsEyes()
    {
        Programs.NeedMonado();
        string scene = Write(
            "ball.json",
            """
            {
              "grading": { "tonemap": "none" },
              "background": [0, 0, 1],
              "objects": [
                { "shape": "sphere", "position": [0, 1.6, -2], "material": { "color": [1, 0, 0], "unlit": true } }
              ]
            }
            """
        );
        using var desktop = new VirtualDesktop(Scratch);
        desktop.Start(
            [.. Monado, "--", "env", $"DISPLAY={desktop.Display}", .. Tool, "run", scene, "--mirror"],
            SmallHeadset
        );
        desktop.AwaitScreen("a ball in each eye", screen =>
            WindowTests.Is(screen, 330, 340, Red)
            && WindowTests.Is(screen, 950, 340, Red)
            && WindowTests.Is(screen, 640, 340, Blue)
        );
        desktop.Do("key Escape");
        desktop.AssertEndsWell();
    }
}
