namespace Oriel.Tests;

public class CheckTests : TestBase
{
    [Theory]
    [InlineData("scene-version-1/scene.json", "a scene with 3 spaces, 5 objects, 2 lights, 3 portals")]
    [InlineData("scene-version-1/room.json", "a room scan with 3 planes, 1 window, 1 volume, 1 triangle")]
    [InlineData("scene-version-1/look.cube", "a LUT with a cube of 2 a side")]
    [InlineData("scene-version-1/strip.png", "a LUT with a cube of 2 a side")]
    [InlineData(
        "scene-version-1/stripes.glsl",
        "a material with float count, vec3 tint, vec2 shift, sampler2D pattern"
    )]
    [InlineData("scene-version-1/sky.hdr", "a Radiance picture of 8x2")]
    [InlineData("capture-version-1/far.png", "a picture of 2x2")]
    [InlineData("capture-version-1/capture.json", "a recording with 2 frames of 4x2 from two cameras")]
    [InlineData("foreign/everything.gltf", "a model with 8 triangles, 1 animation, 1 morph target, 1 light, 1 portal")]
    [InlineData("foreign/tum", "a recording with 2 frames of 4x2 from one camera")]
    [InlineData("foreign/quest-camera2", "a recording with 1 frame of 4x2 from one camera")]
    public void EachKindOfFileIsKnownAndSummedUp(string name, string contents)
    {
        using var locale = new OddLocale();
        string path = Repository.File($"tests/files/{name}");
        Assert.Equal(
            (0, $"{path}: {contents}"),
            Oriel("check", path) is var result ? (result.Status, result.Output.TrimEnd()) : default
        );
    }

    [Fact]
    public void WithoutAGpuEveryFileIsCheckedToItsLastFrame()
    {
        CaptureTests.Record(InScratch("walk"), 5);
        Write("walk/color/0004-1.png", File.ReadAllBytes(InScratch("walk/color/0004-1.png"))[..60]);
        Write("bad.json", """{ "edges": 1 }""");
        Write("good.json", "{}");
        var result = Programs.Run(
            [.. Programs.Dotnet("Oriel.Cli"), "check", "walk", "bad.json", "good.json"],
            Scratch,
            ("VK_ICD_FILENAMES", InScratch("none.json")),
            ("VK_DRIVER_FILES", InScratch("none.json"))
        );
        Assert.Equal((2, "good.json: a scene with 1 space\n"), (result.Status, result.Output));
        Assert.Equal(
            [
                "oriel: walk/color/0004-1.png: the picture is cut off",
                "oriel: bad.json: line 1, edges: expected true or false, but found 1",
                "oriel: 2 of 3 files have faults",
            ],
            result.Errors.TrimEnd().Split('\n')
        );
    }

    [Fact]
    public void TooManyGradesAreFoundBeforeAnyFrame()
    {
        string spaces = string.Join(
            ", ",
            Enumerable.Range(1, 16).Select(i => $$"""  "{{i}}": { "grading": { "hue": {{i}} } }""")
        );
        var result = Oriel("check", Write("scene.json", $$"""{ "spaces": { {{spaces}} } }"""));
        Assert.Equal(2, result.Status);
        Assert.Contains("17 different grades, and the limit is 16", result.Errors);
    }
}
