using System.Text.Json;

namespace Oriel.Tests;

public class CommandLineTests : TestBase
{
    private static readonly string Window = Repository.File("tests/conformance/window");

    [Fact]
    public void RenderWritesTheCapturesViewsSideBySideAndItsStatistics()
    {
        var result = Oriel(
            "render",
            $"{Window}/scene.json",
            "--environment",
            $"{Window}/capture",
            "--show",
            "virtual",
            "--occlusion",
            "HARD",
            "-o",
            InScratch("out.png"),
            "--stats",
            InScratch("stats.json")
        );
        Assert.Equal(0, result.Status);
        Assert.Contains("warning", result.Errors);
        Assert.InRange(
            Picture.Load(InScratch("out.png")).CountDifferent(Picture.Load($"{Window}/expected.png"), tolerance: 4),
            0,
            1280 * 640 / 50
        );

        var stats = JsonDocument.Parse(File.ReadAllText(InScratch("stats.json"))).RootElement;
        var frame = Assert.Single(stats.GetProperty("frames").EnumerateArray());
        Assert.Equal(Device.Name, stats.GetProperty("device").GetString());
        Assert.All(["frameMs", "cpuMs", "gpuMs", "draws", "eyePasses", "cullingPasses", "allocatedBytes"], key =>
            Assert.True(frame.GetProperty(key).GetDouble() > 0, key)
        );
        Assert.Equal(
            (0, 2 * 4 * (640 * 640 + 320 * 320)),
            (frame.GetProperty("loadedBytes").GetInt32(), frame.GetProperty("storedBytes").GetInt32())
        );
        Assert.Equal(
            ["environment depth", "eye"],
            frame.GetProperty("passes").EnumerateArray().Select(pass => pass.GetProperty("name").GetString()).Distinct()
        );
    }

    [Fact]
    public void SeveralFramesAreNumberedAndTimeMovesThem()
    {
        string[] common = ["render", "demo", "--size", "64x48", "--environment", "none"];
        Assert.Equal(0, Oriel([.. common, "--frames", "3", "--fps", "2", "-o", InScratch("a.png")]).Status);
        Assert.Equal(0, Oriel([.. common, "--time", "1", "--split", "4", "-o", InScratch("b.png")]).Status);
        Assert.Equal(
            ["a-0000.png", "a-0001.png", "a-0002.png", "b-far.png", "b-near.png", "b.png"],
            Directory.GetFileSystemEntries(Scratch).Select(Path.GetFileName).Order(StringComparer.Ordinal)
        );
        Assert.InRange(
            Picture.Load(InScratch("a-0002.png")).CountDifferent(Picture.Load(InScratch("b.png")), tolerance: 3),
            0,
            10
        );
        Assert.InRange(
            Picture.Load(InScratch("a-0000.png")).CountDifferent(Picture.Load(InScratch("b.png")), tolerance: 3),
            30,
            64 * 48
        );
    }

    [Fact]
    public void AModelAloneIsFramedAndLit()
    {
        Assert.Equal(
            0,
            Oriel(
                "render",
                Repository.File("examples/models/whale.glb"),
                "--size",
                "64x64",
                "-o",
                InScratch("out.png")
            ).Status
        );
        var picture = Picture.Load(InScratch("out.png"));
        var lit = picture.All().Where(pixel => picture[pixel.X, pixel.Y][2] > 40).ToList();
        Assert.InRange(lit.Count, 300, 3000);
        Assert.DoesNotContain(lit, pixel => pixel.X is 0 or 63 || pixel.Y is 0 or 63);
    }

    [Fact]
    public void ProfileAndDoctorSayWhatTheyFind()
    {
        var profile = Oriel("profile", "portal-cube", "--size", "32x32", "--frames", "3");
        Assert.Equal((0, ""), (profile.Status, profile.Errors));
        Assert.All(["screen effects", "stored MB", "screen-effect: through an intermediate"], text =>
            Assert.Contains(text, profile.Output)
        );
        var doctor = Oriel("doctor");
        Assert.Equal(0, doctor.Status);
        Assert.All([Device.Name, "multiview", "OpenXR: ", "GLSL compiler: /"], text =>
            Assert.Contains(text, doctor.Output)
        );
    }

    [Fact]
    public void WithoutADriverTheDoctorFailsButStillSaysWhatElseIsMissing()
    {
        var (status, output, errors) = Programs.Run(
            [.. Programs.Dotnet("Oriel.Cli"), "doctor"],
            Scratch,
            ("VK_DRIVER_FILES", InScratch("none.json")),
            ("PATH", Scratch),
            ("VULKAN_SDK", "")
        );
        Assert.Equal(1, status);
        Assert.Contains("no Vulkan driver", errors);
        Assert.All(["OpenXR: ", "apt install glslang-tools"], text => Assert.Contains(text, output));
    }

    [Theory]
    [InlineData(2, "there is no such file", "gone.json")]
    [InlineData(2, "did you mean \"portal-cube\"?", "portal-cub")]
    [InlineData(2, "cut off", "cut.json")]
    [InlineData(2, "out of range", "range.json")]
    [InlineData(2, "rotation of zero", "zero.json")]
    [InlineData(2, "format version 9", "newer.json")]
    [InlineData(2, "format version 9", "good.json --environment newer")]
    [InlineData(2, "there is no such folder", "good.json --environment gone/")]
    [InlineData(2, "this is no recording", "good.json --environment ./")]
    [InlineData(
        2,
        "16-bit grey PNG, and this one is 8-bit",
        "good.json --color photo.png --depth photo.png --intrinsics 9,9,4,4"
    )]
    [InlineData(2, "--intrinsics is missing", "good.json --color photo.png --depth photo.png")]
    [InlineData(2, "expected fx,fy,cx,cy", "good.json --color photo.png --depth photo.png --intrinsics 0,9,4")]
    [InlineData(2, "0002-1.png: the picture is cut off", "good.json --environment broken/")]
    [InlineData(2, "--size: expected WxH", "good.json --size 0x10")]
    [InlineData(2, "--size: expected WxH", "good.json --size 99999x10")]
    [InlineData(2, "--frames: expected a whole number", "good.json --frames 0")]
    [InlineData(2, "--fps: expected a number", "good.json --fps NaN")]
    [InlineData(2, "this device has no 3x", "good.json --msaa 3")]
    [InlineData(2, "did you mean \"soft\"?", "good.json --occlusion sfot")]
    [InlineData(2, "did you mean \"--layout\"?", "good.json --layuot quad")]
    [InlineData(2, "must end in .png", "good.json -o photo.jpg")]
    [InlineData(1, "cannot be written", "good.json -o gone/out.png")]
    [InlineData(1, "cannot be written", "good.json --stats gone/stats.json")]
    public void BadInputGivesOneMessageItsStatusAndNoFile(int status, string message, string arguments)
    {
        Write("good.json", "{}");
        Write("cut.json", """{ "objects": [""");
        Write("range.json", """{ "occlusion": { "bias": 7 } }""");
        Write("zero.json", """{ "camera": { "rotation": [0, 0, 0, 0] } }""");
        Write(
            "newer.json",
            Write("newer/capture.json", """{ "version": 9 }""") is var capture ? File.ReadAllText(capture) : ""
        );
        new Picture(8, 8).Save(InScratch("photo.png"));
        CaptureTests.Record(InScratch("broken"), 3);
        Write("broken/color/0002-1.png", File.ReadAllBytes(InScratch("broken/color/0002-1.png"))[..99]);
        Write("out.png", "what was here before");
        string[] before = Directory.GetFileSystemEntries(Scratch);

        var words = arguments
            .Split(' ')
            .Select(word => word.Contains('.') || word.Contains('/') || word == "newer" ? InScratch(word) : word);
        var result = Oriel([
            "render",
            .. words,
            .. arguments.Contains("-o ") ? [] : new[] { "-o", InScratch("out.png") },
        ]);
        Assert.Equal(status, result.Status);
        Assert.Contains(message, Assert.Single(result.Errors.TrimEnd().Split('\n')));
        Assert.Equal(before, Directory.GetFileSystemEntries(Scratch));
        Assert.Equal("what was here before", File.ReadAllText(InScratch("out.png")));
    }

    [Theory]
    [InlineData("rendr", "did you mean \"render\"?")]
    [InlineData("render demo", "--output")]
    [InlineData("render", "oriel render --help")]
    public void AnIncompleteCommandIsBadUsage(string arguments, string message)
    {
        var result = Oriel(arguments.Split(' '));
        Assert.Equal(2, result.Status);
        Assert.Contains(message, result.Errors);
    }

    [Fact]
    public void AnInterruptedRenderLeavesNoFiles()
    {
        using var errors = new StringWriter();
        Assert.Equal(
            1,
            Cli.Program.Run(
                ["render", "demo", "--size", "8x8", "--frames", "99", "-o", InScratch("out.png")],
                new Cli.Terminal(errors, errors, new CancellationToken(true))
            )
        );
        Assert.Empty(Directory.GetFileSystemEntries(Scratch));
    }
}
