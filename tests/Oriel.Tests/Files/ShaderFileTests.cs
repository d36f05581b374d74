using System.Text;
using System.Text.RegularExpressions;
using Oriel.Files;

namespace Oriel.Tests;

public class ShaderFileTests : TestBase
{
    private const string Function = "void material(Fragment f, inout Surface s) {";
    private const string Good =
        "uniform vec3 tint = vec3(0.25, 0.5, 1e0); // café\n" + Function + "\n s.color = tint;\n}\n";

    [Theory]
    [InlineData(
        "/* two\nlines */ uniform\nfloat a;\n" + Function + "\n s.color = vec3(b);\n}",
        "line 5: 'b': undeclared identifier"
    )]
    [InlineData(Function + "\n s.color = 1.0\n}", "line 2: 'assign'")]
    [InlineData("\n" + Function + "\n s.alpha = view.grade;\n}", "line 3: 'view': undeclared")]
    [InlineData(Function + "\n", "line 2: syntax error")]
    [InlineData("float f;", "it must define void material")]
    [InlineData("void material(inout Surface s) {}", "a function has no body")]
    [InlineData("\nuniform mat4 m;\n" + Function + "}", "line 2: a parameter is one float")]
    [InlineData("uniform float a, b;\n" + Function + "}", "line 1: a parameter is one float")]
    [InlineData("uniform vec2 a = vec2(1, 2, 3);\n" + Function + "}", "line 1: the default of a must be a vec2")]
    [InlineData("uniform float a = 0,5;\n" + Function + "}", "line 1: the default of a must be a float")]
    [InlineData(
        "uniform sampler2D a;uniform sampler2D b;uniform sampler2D c;uniform sampler2D d;\nuniform sampler2D e;"
            + Function
            + "}",
        "line 2: the limit is 4 textures"
    )]
    [InlineData(Function + "\n discard;\n}", "line 2: discard is not allowed")]
    [InlineData("#include \"other.glsl\"\n" + Function + "}", "line 1: #include is not allowed")]
    [InlineData(Function + "s.alpha = gl_FragCoord.x;}", "line 1: gl_FragCoord is not allowed")]
    [InlineData(Function + "}\n/* and", "line 2: this comment never ends")]
    [InlineData(Function + "s.alpha = 1 − 2;}", "line 1: \"−\" is not a character of GLSL")]
    [InlineData(Function + "float 🌍;}", "line 1: \"🌍\" is not a character of GLSL")]
    [InlineData(Function + "\u200B}", "line 1: \"\\u200b\" is not a character of GLSL")]
    [InlineData(Function + "double d = s.alpha;}", "may lack, such as double")]
    [InlineData(Function + "float a[1000][1000]; a[0][0] = 1.0;}", "over 4096 elements")]
    [InlineData(Function + "material(f, s);}", "Recursion")]
    public void AFaultIsToldAtTheUsersOwnLine(string glsl, string message)
    {
        string path = Write("bad.glsl", glsl);
        var (status, _, errors) = Oriel("shader", Write("good.glsl", Good), path);
        Assert.StartsWith($"oriel: {path}: ", errors);
        Assert.Contains(message, errors);
        Assert.Equal((2, 1), (status, errors.Count(letter => letter == '\n')));
        Assert.Empty(Directory.GetFiles(Scratch, "*.compiled"));
    }

    [Fact]
    public void TheCompiledFileServesWithoutACompilerUntilTheCodeChanges()
    {
        string path = Write("paint.glsl", Good);
        string Refusal() => Assert.Throws<InputException>(() => ShaderFile.Read(path, () => null)).Message;
        Assert.Contains("it is not compiled; install glslang", Refusal());
        Assert.Equal((0, $"{InScratch("paint.compiled")}: vec3 tint\n", ""), Oriel("shader", path));

        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1 })
        {
            File.WriteAllText(path, Good.Replace("\n", "  \r\n").Replace("café", "thé"), encoding);
            Assert.Equal(new Vector4(0.25f, 0.5f, 1, 0), ShaderFile.Read(path, () => null).Numbers.Single().Default);
        }

        File.WriteAllText(path, Good.Replace("= tint", "= tint.zyx"));
        Assert.Contains("paint.compiled is out of date", Refusal());
        Assert.Single(ShaderFile.Read(path).Numbers);

        File.WriteAllText(path, Good);
        byte[] compiled = File.ReadAllBytes(InScratch("paint.compiled"));
        compiled[^40] ^= 1;
        Write("paint.compiled", compiled);
        Assert.Contains("or damaged", Refusal());
    }

    [Fact]
    public void TheManualsMaterialCompilesAndTheExamplesIsUpToDate()
    {
        Assert.Equal(
            ["glow", "perMetre"],
            ShaderFile.Read(Write("stripes.glsl", ManualsGlsl(0))).Numbers.Select(number => number.Name)
        );
        Assert.NotEmpty(ShaderFile.Read(Repository.File("examples/shaders/planet.glsl"), () => null).Spirv);
    }

    [Theory]
    [InlineData("300 es\nprecision highp float;")]
    [InlineData("330")]
    public void TheManualsEndingCompilesForAnotherEngine(string version)
    {
        string ending = Regex.Replace(ManualsGlsl(1), "#include \"(.*)\"", match =>
            File.ReadAllText(Repository.File($"src/Oriel/Shaders/Portable/{match.Groups[1]}"))
        );
        string path = Write(
            "other.frag",
            $$"""
            #version {{version}}
            {{ending}}
            out vec4 color;
            void main() { color = finish(vec3(1.0), 1.0, gl_FragCoord.xyz); }
            """
        );
        Assert.Equal((0, "", ""), Programs.Run([Glslang.Find(), "--quiet", path], Scratch));
    }

    [Fact]
    public void ASceneFileSetsParametersAndSavesThem()
    {
        Write("paint.glsl", "uniform sampler2D map; uniform float a = 3; uniform vec2 b;" + Good);
        new Picture(2, 2).Save(InScratch("map.png"));
        string FileOf(string parameters) =>
            Write(
                "scene.json",
                $$"""
                { "objects": [
                  { "shape": "box", "material": { "shader": "paint.glsl", "parameters": { {{parameters}} } } },
                  { "shape": "quad", "material": { "parameters": { {{parameters}} }, "shader": "paint.glsl" } }
                ] }
                """
            );
        Scene.Load(FileOf(""" "tint": "#ff0000", "b": [1, -2], "map": "map.png" """)).Save(InScratch("saved.json"));
        var saved = Scene.Load(InScratch("saved.json"));
        var materials = saved.Main.Objects.Select(thing => thing.Material ?? thing.Model.Parts[0].Material);
        var shader = Assert.Single(materials.Select(material => material.Shader).Distinct());
        Assert.Equal([new(3, 0, 0, 0), new(1, -2, 0, 0), new(1, 0, 0, 0)], shader.Values.ToArray());
        Assert.Equal(2, ((Picture)shader.TextureAt(0).Source).Width);

        Assert.Contains(
            "parameters.tnit: the shader has no such parameter; did you mean \"tint\"?",
            Assert.Throws<InputException>(() => Scene.Load(FileOf("\"tnit\": 1"))).Message
        );
        Assert.Contains("parameters.b", Assert.Throws<InputException>(() => Scene.Load(FileOf("\"b\": 1"))).Message);
    }

    [Fact]
    public void SeededDamageEndsInAResultOrAnInputError()
    {
        var random = new Random(5);
        string[] pieces =
        [
            "uniform ",
            "layout(linear) ",
            "sampler2D ",
            "vec4 ",
            "= ",
            "(",
            ")",
            ";",
            "/*",
            "*/",
            "//",
            "\n",
            "1e99",
            ",",
            "#",
            "\0",
            "float(",
        ];
        int refused = 0;
        for (int i = 0; i < 1000; i++)
        {
            string text = Good;
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                text = text.Remove(random.Next(text.Length - 2), random.Next(3))
                    .Insert(random.Next(44), pieces[random.Next(pieces.Length)]);
            }
            if (Record.Exception(() => new ShaderSource(Write("damaged.glsl", text))) is { } error)
                refused += Assert.IsType<InputException>(error).File.Length > 0 ? 1 : 0;
        }

        Assert.InRange(refused, 100, 999);
    }

    private static string ManualsGlsl(int index) =>
        Regex
            .Matches(
                File.ReadAllText(Repository.File("docs/custom-materials.md")),
                "```glsl\n(.*?)```",
                RegexOptions.Singleline
            )[index]
            .Groups[1]
            .Value;
}
