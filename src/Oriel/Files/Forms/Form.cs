using System.Text.Json.Nodes;
using Microsoft.Extensions.Logging;

namespace Oriel.Files;

/// <summary>The plain forms, and ways to combine them.</summary>
internal static class Form
{
    public static Form<bool> Flag { get; } =
        new((json, _) => json.Flag(), (flag, _) => flag, _ => new() { ["type"] = "boolean" });

    public static Form<string> Text { get; } =
        new((json, _) => json.Text(), (text, _) => text, _ => new() { ["type"] = "string" });

    public static Form<Vector3> Vector { get; } = Three(Number());

    public static Form<Quaternion> Rotation { get; } =
        new(
            (json, _) => json.Rotation(),
            (turn, _) => new JsonArray(turn.X, turn.Y, turn.Z, turn.W),
            definitions => Define(definitions, "rotation", () => NotZero(Several(4, Number()).Schema(definitions), 4))
        );

    public static Form<Vector3> Direction { get; } =
        Vector.As(
            (way, json) => way.LengthSquared() > 1e-24f ? way : throw json.Error("a direction cannot be zero"),
            way => way
        ) with
        {
            Schema = definitions => NotZero(Vector.Schema(definitions), 3),
        };

    /// <summary>One that was given as #rrggbb is written so again.</summary>
    public static Form<Vector3> Color { get; } =
        new(
            (json, _) => json.Color(),
            (color, writing) =>
                (uint)(Srgb.Encode(color.X) << 16 | Srgb.Encode(color.Y) << 8 | Srgb.Encode(color.Z)) is var rgb
                && Srgb.Decode(rgb) == color
                    ? $"#{rgb:x6}"
                    : Vector.Write(color, writing),
            definitions =>
                Define(definitions, "color", () =>
                    AnyOf(Three(Number(0, Limits.ColorValue)).Schema(definitions), HexColorSchema())
                )
        );

    /// <summary>The name of a file, from which a thing is loaded once however often it is named.</summary>
    public static Form<T> File<T>(Func<string, ILogger, T> load, Func<T, Writing, string> name)
        where T : class =>
        new(
            (json, reading) => reading.Load(json, path => load(path, reading.Logger)),
            (thing, writing) => name(thing, writing),
            Text.Schema
        );

    public static Form<double> Double(double min, double max) =>
        new((json, _) => json.Double(min, max), (number, _) => number, _ => Range("number", min, max));

    /// <summary>JSON has no infinity, so that is written by leaving the key out.</summary>
    public static Form<float> Number(double min = -Limits.Metres, double max = Limits.Metres) =>
        new(
            (json, _) => json.Number(min, max),
            (number, _) => float.IsFinite(number) ? number : null,
            _ => Range("number", min, max)
        );

    public static Form<float> Positive(double max = Limits.Metres) =>
        Number(JsonValue.MinPositive, max) with
        {
            Read = (json, _) => json.Positive(max),
        };

    public static Form<int> Whole(int min, int max) =>
        new((json, _) => json.Whole(min, max), (number, _) => number, _ => Range("integer", min, max));

    public static Form<int> Word(params string[] words) =>
        new(
            (json, _) => json.Choice(words),
            (index, _) => words[index],
            _ => new() { ["enum"] = new JsonArray([.. words.Select(word => (JsonNode)word)]) }
        );

    public static Form<T> Word<T>()
        where T : struct, Enum
    {
        var values = Enum.GetValues<T>();
        return Word(Spelling.WordsOf<T>()).As((index, _) => values[index], value => Array.IndexOf(values, value));
    }

    public static Form<float[]> Several(int count, Form<float> number) =>
        List(number, count, count) with
        {
            Read = (json, reading) => json.Numbers(count, item => number.Read(item, reading)),
        };

    public static Form<Vector2> Two(Form<float> number) =>
        Several(2, number).As((numbers, _) => new Vector2(numbers), two => [two.X, two.Y]);

    public static Form<Vector3> Three(Form<float> number) =>
        Several(3, number).As((numbers, _) => new Vector3(numbers), three => [three.X, three.Y, three.Z]);

    public static Form<Vector3> OneOrThree(Form<float> number) =>
        Either(
            number.As((one, _) => new Vector3(one), three => three.X),
            json => json.IsNumber,
            three => three == new Vector3(three.X),
            Three(number)
        );

    public static Form<T[]> List<T>(Form<T> item, int min = 0, int? max = null) =>
        new(
            (json, reading) =>
                json.Items(max ?? int.MaxValue) is var items && items.Count >= min
                    ? [.. items.Select(entry => item.Read(entry, reading))]
                    : throw json.Error($"there are {items.Count} entries, and there must be at least {min}"),
            (values, writing) => new JsonArray([.. values.Select(value => item.Write(value, writing))]),
            definitions =>
            {
                var schema = new JsonObject { ["type"] = "array", ["items"] = item.Schema(definitions) };
                if (min > 0)
                    schema["minItems"] = min;
                if (max is not null)
                    schema["maxItems"] = max;
                return schema;
            }
        );

    /// <summary>A list in which a null is skipped with a warning.</summary>
    public static Form<T[]> Entries<T>(Form<T> item, int max) =>
        List(
            item with
            {
                Schema = definitions => AnyOf(item.Schema(definitions), new() { ["type"] = "null" }),
            },
            max: max
        ) with
        {
            Read = (list, reading) =>
                [
                    .. list.Items(max)
                        .Where(entry => !IsSkipped(entry, reading))
                        .Select(entry => item.Read(entry, reading)),
                ],
        };

    /// <summary>For a setting that may be unset.</summary>
    public static Form<T?> OrUnset<T>(this Form<T> form)
        where T : struct => form.As<T?>((value, _) => value, value => value!.Value);

    /// <summary>An object whose keys are the user's own names.</summary>
    public static Form<(string Name, T Value)[]> Map<T>(Form<T> item) =>
        new(
            (json, reading) => [.. json.NamedMembers().Select(member => (member.Key, item.Read(member, reading)))],
            (members, writing) =>
                new JsonObject(
                    members.Select(member => KeyValuePair.Create(member.Name, item.Write(member.Value, writing)))
                ),
            definitions => new() { ["type"] = "object", ["additionalProperties"] = item.Schema(definitions) }
        );

    /// <summary>The first form for the text and the values that suit it, and else the second.</summary>
    public static Form<T> Either<T>(
        Form<T> first,
        Predicate<JsonValue> readsAsFirst,
        Predicate<T> writesAsFirst,
        Form<T> second
    ) =>
        new(
            (json, reading) => (readsAsFirst(json) ? first : second).Read(json, reading),
            (value, writing) => (writesAsFirst(value) ? first : second).Write(value, writing),
            definitions => AnyOf(first.Schema(definitions), second.Schema(definitions))
        );

    public static JsonObject HexColorSchema() =>
        new()
        {
            ["type"] = "string",
            ["pattern"] = "^#[0-9a-fA-F]{6}$",
            ["format"] = "color-hex",
        };

    public static JsonObject AnyOf(params JsonObject[] schemas) =>
        new()
        {
            ["anyOf"] = new JsonArray([
                .. schemas.SelectMany(schema =>
                    schema["anyOf"]?.AsArray().Select(choice => choice!.DeepClone()) ?? [schema]
                ),
            ]),
        };

    public static JsonObject Define(JsonObject definitions, string name, Func<JsonObject> schema)
    {
        if (!definitions.ContainsKey(name))
            definitions[name] = schema();
        return new() { ["$ref"] = $"#/definitions/{name}" };
    }

    private static bool IsSkipped(JsonValue entry, Reading reading)
    {
        if (entry.IsNull)
            reading.Warn(entry, "the entry is null, and is skipped");
        return entry.IsNull;
    }

    private static JsonObject Range(string type, double min, double max) =>
        new()
        {
            ["type"] = type,
            ["minimum"] = min,
            ["maximum"] = max,
        };

    private static JsonObject NotZero(JsonObject list, int count)
    {
        list["not"] = new JsonObject
        {
            ["const"] = new JsonArray([.. Enumerable.Range(0, count).Select(_ => (JsonNode)0)]),
        };
        return list;
    }
}
