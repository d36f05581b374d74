using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using Oriel.Files;

namespace Oriel.Tests;

/// <summary>The schemas, as JsonSchema.Net understands them, against the readers.</summary>
public class SchemaTests : TestBase
{
    private static readonly JsonDocumentOptions Lenient = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
    };
    private static readonly Dictionary<string, JsonNode> Texts = new[] { "scene", "capture" }.ToDictionary(
        format => format,
        format => JsonNode.Parse(Oriel("schema", format).Output)
    );
    private static readonly Dictionary<string, JsonSchema> Schemas = Texts.ToDictionary(
        pair => pair.Key,
        pair => JsonSchema.FromText(pair.Value.ToJsonString())
    );

    [Theory]
    [InlineData("scene", "scene-file.md grading.md")]
    [InlineData("capture", "environments.md")]
    public void TheSchemaIsValidAndCommittedAndEachKeyIsDescribedDocumentedAndKept(string format, string pages)
    {
        Assert.True(IsValid(MetaSchemas.Draft7, Texts[format]));
        Assert.True(
            JsonNode.DeepEquals(Texts[format], Parse(Repository.File($"docs/schemas/oriel-{format}.schema.json"))),
            "run scripts/write-schemas.sh"
        );
        string manual = string.Concat(
            pages.Split(' ').Select(page => File.ReadAllText(Repository.File($"docs/{page}")))
        );
        var used = Directory
            .GetFiles(Repository.File($"tests/files/{format}-version-1"), "*.json")
            .Select(Parse)
            .Where(file => file["version"] is not null)
            .SelectMany(file => Places(file, Texts[format], Texts[format]))
            .Select(place => place.Schema)
            .ToHashSet();
        var keys = Texts[format]
            ["definitions"]
            .AsObject()
            .Select(definition => definition.Value)
            .Append(Texts[format])
            .SelectMany(holder => holder["properties"]?.AsObject() ?? []);
        Assert.All(keys, key =>
        {
            Assert.EndsWith(".", (string)key.Value["description"]);
            Assert.True(
                manual.Contains($"`{key.Key}`") || manual.Contains($"\"{key.Key}\""),
                $"docs/{pages} does not have {key.Key}"
            );
            Assert.True(used.Contains(key.Value), $"no file of version 1 has {key.Value.GetPath()}");
        });
    }

    [Fact]
    public void EverySceneAndCaptureInTheProjectIsValid()
    {
        string[] conformance = Directory.GetFiles(
            Repository.File("tests/conformance"),
            "*.json",
            SearchOption.AllDirectories
        );
        string written = Path.Combine(CaptureTests.Record(InScratch("walk"), 2), "capture.json");
        string[] files =
        [
            .. Directory.GetFiles(Repository.File("examples"), "*.json"),
            .. conformance,
            FormatVersionTests.SceneOne,
            FormatVersionTests.CaptureOne,
            written,
        ];
        Assert.All(files, file =>
            Assert.True(
                IsValid(Schemas[Path.GetFileName(file) == "capture.json" ? "capture" : "scene"], Parse(file)),
                file
            )
        );
        Assert.True(JsonNode.DeepEquals(Texts["capture"], Parse(InScratch($"walk/{Parse(written)["$schema"]}"))));
    }

    /// <summary>
    /// Each value of the file with every key is replaced by others, among them the ends of its range and just beyond.
    /// </summary>
    [Theory]
    [InlineData("scene")]
    [InlineData("capture")]
    public void TheSchemaAndTheReaderTakeTheSameValues(string format)
    {
        // What holds between keys, or between files, is beyond a schema.
        const string Beyond =
            "no file|no space|no animation|animation: .* out of range|no such space|innerCone: .* out of range"
            + "|a curve needs|fx and fy|update Oriel|cameras here|size: expected|is earlier|a volume with a size"
            + "|parameters\\.";
        string path = Repository.File($"tests/files/{format}-version-1/{format}.json");
        var root = Parse(path);
        int refused = 0;
        var known = new ReadContext(Log);
        object Read(Files.JsonValue json) =>
            format == "scene"
                ? SceneFile.Format.Read(json, new ReadContext(Log))
                : CaptureIndex.Format.Read(json, known);

        var places = Places(root, Texts[format], Texts[format]).Skip(1).DistinctBy(place => place.Schema).ToList();
        foreach (var (node, schema) in places)
        {
            foreach (var value in Trials(schema, Texts[format]))
            {
                Swap(node, value);
                var json = JsonFile.Parse(path, JsonSerializer.SerializeToUtf8Bytes(root));
                string error = Record.Exception(() => Read(json))?.Message;
                bool isValid = IsValid(Schemas[format], root);
                Assert.True(
                    isValid == error is null
                        || (isValid && System.Text.RegularExpressions.Regex.IsMatch(error, Beyond)),
                    $"{value.GetPath()} = {value.ToJsonString()}: {error ?? "only the schema refuses it"}"
                );
                refused += isValid ? 0 : 1;
                Swap(value, node);
            }
        }

        Assert.True(refused > (format == "scene" ? 300 : 30), $"{refused}");
    }

    [Theory]
    [InlineData("""{ "objects": [{ "shape": "box", "postion": [0, 0, 0] }] }""")]
    [InlineData("""{ "objects": [{ "shape": "box", "model": "a.glb" }] }""")]
    [InlineData("""{ "objects": [{}] }""")]
    [InlineData("""{ "lights": [{}] }""")]
    [InlineData("""{ "portals": [{ "to": "main" }] }""")]
    [InlineData("""{ "camera": { "lookAt": [0, 0, 1], "rotation": [0, 0, 0, 1] } }""")]
    [InlineData("""{ "camera": { "rotation": [0, 0, 0, 0] } }""")]
    [InlineData("""{ "spaces": { "a": { "camera": {} } } }""")]
    [InlineData("""{ "background": "#12345" }""")]
    public void BothRefuseAWrongShape(string text)
    {
        Assert.False(IsValid(Schemas["scene"], JsonNode.Parse(text)));
        Assert.Throws<InputException>(() => Scene.Load(Write("scene.json", text)));
    }

    [Fact]
    public void WritingOutEveryDefaultChangesNothing()
    {
        const string Bare = """
            {
              "viewer": {}, "occlusion": {}, "customDepth": {}, "windows": {}, "fog": {},
              "volumes": [{ "grading": {} }],
              "lights": [{ "type": "spot" }],
              "objects": [{ "shape": "box", "material": {}, "fade": {} }],
              "portals": [{ "size": [1, 1], "exit": {} }]
            }
            """;
        var full = JsonNode.Parse(Bare);
        foreach (var (node, schema) in Places(full, Texts["scene"], Texts["scene"]).ToList())
        {
            var properties = Forms(schema, Texts["scene"]).SelectMany(form => form["properties"]?.AsObject() ?? []);
            foreach (var (key, property) in properties)
            {
                if (property["default"] is { } usual && key is not ("speed" or "loop"))
                    node[key] ??= usual.DeepClone();
            }
        }

        Assert.Equal(
            ("auto", 6, 0.5, 4),
            (
                (string)full["occlusion"]["mode"],
                (int)full["occlusion"]["range"],
                (double)full["objects"][0]["material"]["roughness"],
                (int)full["maxPortalDepth"]
            )
        );
        Assert.Equal(
            Fields.Of(Scene.Load(Write("bare.json", Bare))),
            Fields.Of(Scene.Load(Write("full.json", full.ToJsonString())))
        );
    }

    [Fact]
    public void ANewSceneIsValidByTheSchemaBesideItAndIsNeverOverwritten()
    {
        var made = Oriel("new", InScratch("art/first"));
        Assert.Equal(0, made.Status);
        Assert.Contains($"`oriel view {InScratch("art/first.json")}`", made.Output);
        var scene = Parse(InScratch("art/first.json"));
        Assert.True(JsonNode.DeepEquals(Texts["scene"], Parse(InScratch($"art/{scene["$schema"]}"))));
        Assert.True(IsValid(Schemas["scene"], scene));
        var picture = Render(Scene.Load(InScratch("art/first.json"), Log));
        Assert.True(picture.At(48, 28) is [> 200, > 120, < 190, 255], "the desert's sky is not in the door");

        Write("art/first.json", "mine");
        var again = Oriel("new", InScratch("art/first.json"));
        Assert.Equal((2, "mine"), (again.Status, File.ReadAllText(InScratch("art/first.json"))));
        Assert.Contains("exists already", again.Errors);
    }

    private static JsonNode Parse(string path) => JsonNode.Parse(File.ReadAllText(path), null, Lenient);

    private static bool IsValid(JsonSchema schema, JsonNode value) =>
        schema.Evaluate(JsonSerializer.SerializeToElement(value)).IsValid;

    private static void Swap(JsonNode old, JsonNode value)
    {
        if (old.Parent is JsonArray list)
        {
            list[old.GetElementIndex()] = value;
        }
        else
        {
            old.Parent[old.GetPropertyName()] = value;
        }
    }

    /// <summary>A schema, and all that it refers to or offers as a choice.</summary>
    private static IEnumerable<JsonNode> Forms(JsonNode schema, JsonNode root) =>
        schema["$ref"] is { } name
            ? Forms(root["definitions"][((string)name).Split('/')[^1]], root)
            : ((schema["anyOf"] ?? schema["allOf"])?.AsArray() ?? [])
                .SelectMany(form => Forms(form, root))
                .Prepend(schema);

    /// <summary>A value and all within it, each with its part of the schema.</summary>
    private static IEnumerable<(JsonNode Node, JsonNode Schema)> Places(JsonNode node, JsonNode schema, JsonNode root)
    {
        var forms = Forms(schema, root).ToList();
        IEnumerable<(JsonNode Node, JsonNode Schema)> children = node switch
        {
            JsonObject members => members.Select(member =>
                (
                    member.Value,
                    forms
                        .Select(form => form["properties"]?[member.Key] ?? form["additionalProperties"] as JsonObject)
                        .First(form => form is not null)
                )
            ),
            JsonArray items => items.Select(item =>
                (item, forms.Select(form => form["items"]).First(form => form is not null))
            ),
            _ => [],
        };
        return children
            .Where(child => child.Node is not null)
            .SelectMany(child => Places(child.Node, child.Schema, root))
            .Prepend((node, schema));
    }

    private static IEnumerable<JsonNode> Trials(JsonNode schema, JsonNode root)
    {
        foreach (string text in new[] { "true", "\"odd\"", "[1, 1, 1, 1, 1]" })
        {
            yield return JsonNode.Parse(text);
        }
        foreach (var form in Forms(schema, root))
        {
            foreach (var word in form["enum"]?.AsArray() ?? [])
            {
                yield return word.DeepClone();
            }
            if (form["minimum"] is null)
                continue;
            double min = (double)form["minimum"];
            double max = (double)form["maximum"];
            double belowMin = min - 0.01 - Math.Abs(min) / 100;
            foreach (double number in new[] { min, max, belowMin, max * 1.01, min + 0.5 })
            {
                yield return number;
            }
        }
    }
}
