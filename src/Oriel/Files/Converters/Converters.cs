using System.Text.Json.Nodes;
using Microsoft.Extensions.Logging;

namespace Oriel.Files;

/// <summary>The plain forms, and ways to combine them.</summary>
internal static class Converters
{
    public static Converter<bool> Flag { get; } =
        new((json, _) => json.Flag(), (flag, _) => flag, _ => new() { ["type"] = "boolean" });

    public static Converter<string> Text { get; } =
        new((json, _) => json.Text(), (text, _) => text, _ => new() { ["type"] = "string" });

    public static Converter<Vector3> Vector { get; } = Three(Number());

    public static Converter<Quaternion> Rotation { get; } =
        new(
            (json, _) => json.Rotation(),
            (turn, _) => new JsonArray(turn.X, turn.Y, turn.Z, turn.W),
            definitions => Define(definitions, "rotation", () => NotZero(Several(4, Number()).Schema(definitions), 4))
        );

    public static Converter<Vector3> Direction { get; } =
        Vector.As(
            (way, json) => way.LengthSquared() > 1e-24f ? way : throw json.Error("a direction cannot be zero"),
            way => way
        ) with
        {
            Schema = definitions => NotZero(Vector.Schema(definitions), 3),
        };

    /// <summary>One that was given as #rrggbb is written so again.</summary>
    public static Converter<Vector3> Color { get; } =
        new(
            (json, _) => json.Color(),
            (color, context) =>
                (uint)(Srgb.Encode(color.X) << 16 | Srgb.Encode(color.Y) << 8 | Srgb.Encode(color.Z)) is var rgb
                && Srgb.Decode(rgb) == color
                    ? $"#{rgb:x6}"
                    : Vector.Write(color, context),
            definitions =>
                Define(definitions, "color", () =>
                    AnyOf(Three(Number(0, Limits.ColorValue)).Schema(definitions), HexColorSchema())
                )
        );

    /// <summary>The name of a file, from which a thing is loaded once however often it is named.</summary>
    public static Converter<T> File<T>(Func<string, ILogger, T> load, Func<T, WriteContext, string> name)
        where T : class =>
        new(
            (json, context) => context.Load(json, path => load(path, context.Logger)),
            (thing, context) => name(thing, context),
            Text.Schema
        );

    public static Converter<double> Double(double min, double max) =>
        new((json, _) => json.Double(min, max), (number, _) => number, _ => Range("number", min, max));

    /// <summary>JSON has no infinity, so that is written by leaving the key out.</summary>
    public static Converter<float> Number(double min = -Limits.Metres, double max = Limits.Metres) =>
        new(
            (json, _) => json.Number(min, max),
            (number, _) => float.IsFinite(number) ? number : null,
            _ => Range("number", min, max)
        );

    public static Converter<float> Positive(double max = Limits.Metres) =>
        Number(JsonValue.MinPositive, max) with
        {
            Read = (json, _) => json.Positive(max),
        };

    public static Converter<int> Whole(int min, int max) =>
        new((json, _) => json.Whole(min, max), (number, _) => number, _ => Range("integer", min, max));

    public static Converter<int> Word(params string[] words) =>
        new(
            (json, _) => json.Choice(words),
            (index, _) => words[index],
            _ => new() { ["enum"] = new JsonArray([.. words.Select(word => (JsonNode)word)]) }
        );

    public static Converter<T> Word<T>()
        where T : struct, Enum
    {
        var values = Enum.GetValues<T>();
        return Word(Spelling.WordsOf<T>()).As((index, _) => values[index], value => Array.IndexOf(values, value));
    }

    public static Converter<float[]> Several(int count, Converter<float> number) =>
        List(number, count, count) with
        {
            Read = (json, context) => json.Numbers(count, item => number.Read(item, context)),
        };

    public static Converter<Vector2> Two(Converter<float> number) =>
        Several(2, number).As((numbers, _) => new Vector2(numbers), two => [two.X, two.Y]);

    public static Converter<Vector3> Three(Converter<float> number) =>
        Several(3, number).As((numbers, _) => new Vector3(numbers), three => [three.X, three.Y, three.Z]);

    public static Converter<Vector3> OneOrThree(Converter<float> number) =>
        Either(
            number.As((one, _) => new Vector3(one), three => three.X),
            json => json.IsNumber,
            three => three == new Vector3(three.X),
            Three(number)
        );

    public static Converter<T[]> List<T>(Converter<T> item, int min = 0, int? max = null) =>
        new(
            (json, context) =>
                json.Items(max ?? int.MaxValue) is var items && items.Count >= min
                    ? [.. items.Select(entry => item.Read(entry, context))]
                    : throw json.Error($"there are {items.Count} entries, and there must be at least {min}"),
            (values, context) => new JsonArray([.. values.Select(value => item.Write(value, context))]),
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
    public static Converter<T[]> Entries<T>(Converter<T> item, int max) =>
        List(
            item with
            {
                Schema = definitions => AnyOf(item.Schema(definitions), new() { ["type"] = "null" }),
            },
            max: max
        ) with
        {
            Read = (list, context) =>
                [
                    .. list.Items(max)
                        .Where(entry => !IsSkipped(entry, context))
                        .Select(entry => item.Read(entry, context)),
                ],
        };

    /// <summary>For a setting that may be unset.</summary>
    public static Converter<T?> OrUnset<T>(this Converter<T> converter)
        where T : struct => converter.As<T?>((value, _) => value, value => value!.Value);

    /// <summary>An object whose keys are the user's own names.</summary>
    public static Converter<(string Name, T Value)[]> Map<T>(Converter<T> item) =>
        new(
            (json, context) => [.. json.NamedMembers().Select(member => (member.Key, item.Read(member, context)))],
            (members, context) =>
                new JsonObject(
                    members.Select(member => KeyValuePair.Create(member.Name, item.Write(member.Value, context)))
                ),
            definitions => new() { ["type"] = "object", ["additionalProperties"] = item.Schema(definitions) }
        );

    /// <summary>The first form for the text and the values that suit it, and else the second.</summary>
    public static Converter<T> Either<T>(
        Converter<T> first,
        Predicate<JsonValue> readsAsFirst,
        Predicate<T> writesAsFirst,
        Converter<T> second
    ) =>
        new(
            (json, context) => (readsAsFirst(json) ? first : second).Read(json, context),
            (value, context) => (writesAsFirst(value) ? first : second).Write(value, context),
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

    private static bool IsSkipped(JsonValue entry, ReadContext context)
    {
        if (entry.IsNull)
            context.Warn(entry, "the entry is null, and is skipped");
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
