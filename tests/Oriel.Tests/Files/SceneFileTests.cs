using System.Text;

namespace Oriel.Tests;

public class SceneFileTests : TestBase
{
    private const string Sample = """
        // A comment with an é in it.
        {
          "camera": { "position": [0, 1.5, 0], "lookAt": [1, 1.5, 0], "fovY": 60, },
          "occlusion": { "bias": 0.03, "range": 5 }, "grading": { "tonemap": "aces", "exposure": -1 },
          "objects": [
            { "shape": "sphere", "size": 0.5, "scale": [1, 2, 1], "material": { "color": "#ff8000", "unlit": true },
              "occluded": false, "spaces": ["main", "garden"] },
            null,
          ],
          "portals": [{ "size": [1, 2], "rotation": [0, 2, 0, 0], "to": "garden", "exit": { "position": [1, 2, 3] },
            "bypass": "always", "strength": 0.5 }],
          "spaces": { "garden": { "background": "passthrough", "lights": [] } }
        }
        """;

    [Theory]
    [InlineData("utf-8", false, false)]
    [InlineData("utf-8", true, true)]
    [InlineData("utf-16", true, false)]
    [InlineData("utf-16BE", false, true)]
    [InlineData("utf-32", true, false)]
    [InlineData("latin1", false, false)]
    public void AFileReadsTheSameHoweverItWasSaved(string encodingName, bool marked, bool upperCase)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        string text = Sample.Replace("\n", marked ? "\r\n" : "\r");
        if (upperCase)
            text = text.ToUpperInvariant().Replace("TRUE", "true").Replace("FALSE", "false").Replace("NULL", "null");
        byte[] byteOrderMark = marked ? encoding.GetPreamble() : [];
        var scene = Scene.Load(Write("scene.json", [.. byteOrderMark, .. encoding.GetBytes(text)]), Log);

        var ball = Assert.Single(scene.Main.Objects);
        var portal = Assert.Single(scene.Main.Portals);
        var garden = scene.Spaces[1];
        Assert.Equal(1, Vector3.Transform(-Vector3.UnitZ, scene.Camera.Pose.Rotation).X, 1e-6);
        Assert.Equal(
            (60, 0.03f, 5, Tonemap.Aces, -1),
            (
                scene.Camera.FovYDegrees,
                scene.Occlusion.Bias,
                scene.Occlusion.RangeMetres,
                scene.Grading.Tonemap,
                scene.Grading.ExposureStops
            )
        );
        Assert.Equal((new Vector3(0.5f, 1, 0.5f), false, true), (ball.Scale, ball.Occluded, ball.Material.Unlit));
        Assert.Equal(Pixels.Decode(128), ball.Material.Color.Y, 1e-6);
        Assert.Same(ball, Assert.Single(garden.Objects));
        Assert.Equal(
            (garden, At(1, 2, 3), new Quaternion(0, 1, 0, 0), PortalBypass.Always, 0.5f),
            (portal.To, portal.Exit, portal.Rotation, portal.Bypass, portal.Strength)
        );
        Assert.Equal(
            (null, Vector3.Zero, Background.Passthrough),
            (scene.Main.Ambient, garden.Ambient, garden.Background)
        );
        Assert.Contains(
            "line 8, objects[1]: the entry is null",
            Assert.Single(Log.Lines),
            StringComparison.OrdinalIgnoreCase
        );
    }

    [Theory]
    [InlineData(
        "{ \"objects\": [{\n\"shape\": \"box\",\n\"postion\": [0, 0, 0] }] }",
        "line 3, objects[0].postion: unknown key \"postion\"; did you mean \"position\"?"
    )]
    [InlineData(
        """{ "objects": [{ "shape": "box", "material": { "colour": [1, 0, 0] } }] }""",
        "did you mean \"color\"?"
    )]
    [InlineData("""{ "objects": [{ "shape": "cube" }] }""", "unknown value \"cube\"")]
    [InlineData(
        """{ "objects": [{ "shape": "box", "rotation": [0, 0, 0, 0] }] }""",
        "objects[0].rotation: a rotation of zero"
    )]
    [InlineData(
        """{ "objects": [{ "shape": "box", "position": [0, 1] }] }""",
        "expected a list of 3 numbers, but found a list of 2"
    )]
    [InlineData(
        """{ "objects": [{ "shape": "box", "position": [0, 1e99, 0] }] }""",
        "position[1]: 1E+99 is out of range"
    )]
    [InlineData(
        """{ "objects": [{ "shape": "box", "size": [1, -1, 1] }] }""",
        "size[1]: -1 is out of range; it must be more than 0"
    )]
    [InlineData("""{ "objects": [{ "shape": "box", "opacity": "0,5" }] }""", "expected a number, but found \"0,5\"")]
    [InlineData("""{ "objects": [{ "model": "gone.glb" }] }""", "objects[0].model: there is no file")]
    [InlineData("""{ "objects": [{}] }""", "needs \"model\" or \"shape\"")]
    [InlineData(
        """{ "portals": [{ "size": [1, 1], "strength": 1.5 }] }""",
        "strength: 1.5 is out of range; it must be from 0 to 1"
    )]
    [InlineData(
        """{ "portals": [{ "size": [1, 1], "to": "gardn" }], "spaces": { "garden": {} } }""",
        "there is no space \"gardn\"; did you mean \"garden\"?"
    )]
    [InlineData(
        """{ "portals": [{ "model": "MODELS/robot.glb", "mirror": true }] }""",
        "portals[0].model: the mesh is not flat"
    )]
    [InlineData("""{ "objects": [{ "model": "MODELS/robot.glb", "animation": "Idel" }] }""", "did you mean \"Idle\"?")]
    [InlineData("""{ "maxPortalDepth": 33 }""", "maxPortalDepth: 33 is out of range; it must be from 0 to 32")]
    [InlineData("""{ "version": 2, "future": true }""", "format version 2, and this Oriel reads up to version 1")]
    [InlineData("""{ "ambient": [1, 1, 1], "Ambient": [0, 0, 0] }""", "\"ambient\" is given twice")]
    [InlineData("""{ "lights": [{ "type": "spot", "direction": [0, 0, 0] }] }""", "a direction cannot be zero")]
    [InlineData("""{ "camera": { "lookAt": [0, 0, 0] } }""", "gives no direction")]
    [InlineData("""{ "spaces": { "main": {} } }""", "is the top level")]
    [InlineData("""{ "\u001b[2J": 1 }""", "unknown key \"\\u001b[2J\"")]
    [InlineData("""{ "objects": [{ "shape": "bo""", "may be cut off")]
    [InlineData("{ \"ambient\": [1, 1, 1]\n  \"lights\": [] }", "line 2, column 3: this is not valid JSON")]
    [InlineData("[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[", "nest more than 32 deep")]
    [InlineData("[]", "expected an object")]
    [InlineData("// nothing", "cut off")]
    [InlineData(" \n", "the file is empty")]
    public void AMistakeGetsItsFilePlaceAndCause(string text, string message)
    {
        string path = Write("scene.json", text.Replace("MODELS", Repository.File("examples/models")));
        var error = Assert.Throws<InputException>(() => Scene.Load(path));
        Assert.StartsWith(path + ": ", error.Message);
        Assert.Contains(message, error.Message);
    }

    [Fact]
    public void ANameInALegacyCodePageIsRefusedAndNotGuessed() =>
        Assert.Contains(
            "save the file as UTF-8",
            Assert
                .Throws<InputException>(() =>
                    Scene.Load(Write("scene.json", Encoding.Latin1.GetBytes("""{ "spaces": { "café": {} } }""")))
                )
                .Message
        );

    [Fact]
    public void AMessageThatShortensALongNameCanStillBeWrittenToALog()
    {
        string name = $"a{string.Concat(Enumerable.Repeat("🌍", 50))}a";
        File.WriteAllText(
            InScratch("log.txt"),
            Assert.Throws<InputException>(() => Scene.Load(Write("scene.json", $$"""{ "{{name}}": 1 }"""))).Message
        );
        Assert.Contains("unknown key \"a🌍", File.ReadAllText(InScratch("log.txt")));
    }

    [Fact]
    public void ASpaceWithNeitherLightsNorAmbientGetsAStudioLight()
    {
        int Brightness(string keys) =>
            Render(
                Scene.Load(
                    Write("scene.json", $$"""{ {{keys}} "objects": [{ "shape": "sphere", "position": [0, 0, -1] }] }""")
                )
            )[48, 48][0];
        Assert.InRange(Brightness(""), 150, 250);
        Assert.Equal(0, Brightness("\"lights\": [],"));
    }

    [Fact]
    public void EveryCutOfASceneFileIsAClearError()
    {
        for (int length = 0; length < Sample.Length; length += 3)
        {
            Assert.Throws<InputException>(() => Scene.Load(Write("scene.json", Sample[..length])));
        }
    }
}
