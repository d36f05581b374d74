using System.Text.Json.Nodes;
using Microsoft.Extensions.Logging;

namespace Oriel.Files;

/// <summary>The converters for basic values, and the combinators that build others from them.</summary>
internal static class Converters
{
    private const float MinDirectionLengthSquared = 1e-24f;

    public static Converter<bool> Bool { get; } =
        new((json, _) => json.Bool(), (value, _) => value, _ => SchemaParts.OfType("boolean"));

    public static Converter<string> Text { get; } =
        new((json, _) => json.Text(), (text, _) => text, _ => SchemaParts.OfType("string"));

    public static Converter<Vector3> Vector { get; } = Triple(Number());

    /// <summary>A quaternion, as [x, y, z, w].</summary>
    public static Converter<Quaternion> Rotation { get; } =
        new(
            Read: (json, _) => json.Rotation(),
            Write: (rotation, _) => new JsonArray(rotation.X, rotation.Y, rotation.Z, rotation.W),
            Schema: RotationSchema
        );

    /// <summary>A vector of any length but zero.</summary>
    public static Converter<Vector3> Direction { get; } =
        new(Read: ReadDirection, Write: Vector.Write, Schema: definitions =>
            SchemaParts.NotZero(Vector.Schema(definitions), 3)
        );

    /// <summary>A colour, as linear [r, g, b] or as sRGB "#rrggbb".</summary>
    public static Converter<Vector3> Color { get; } = new((json, _) => json.Color(), WriteColor, ColorSchema);

    /// <summary>The path of another file. The file is loaded once, however often it is named.</summary>
    public static Converter<T> File<T>(Func<string, ILogger, T> load, Func<T, WriteContext, string> nameOf)
        where T : class =>
        new(
            Read: (json, context) => context.Load(json, path => load(path, context.Logger)),
            Write: (asset, context) => nameOf(asset, context),
            Schema: Text.Schema
        );

    public static Converter<double> Double(double min, double max) =>
        new(
            Read: (json, _) => json.Double(min, max),
            Write: (number, _) => number,
            Schema: _ => SchemaParts.Range("number", min, max)
        );

    /// <summary>A float in a range. JSON has no infinity, so that is written by leaving the key out.</summary>
    public static Converter<float> Number(double min = -Limits.Metres, double max = Limits.Metres) =>
        new(
            Read: (json, _) => json.Number(min, max),
            Write: (number, _) => float.IsFinite(number) ? number : null,
            Schema: _ => SchemaParts.Range("number", min, max)
        );

    public static Converter<float> Positive(double max = Limits.Metres) =>
        Number(JsonValue.MinPositive, max) with
        {
            Read = (json, _) => json.Positive(max),
        };

    public static Converter<int> Integer(int min, int max) =>
        new(
            Read: (json, _) => json.Integer(min, max),
            Write: (number, _) => number,
            Schema: _ => SchemaParts.Range("integer", min, max)
        );

    /// <summary>One of a list of words, converted to its index in the list.</summary>
    public static Converter<int> Choice(params string[] words) =>
        new(
            Read: (json, _) => json.Choice(words),
            Write: (index, _) => words[index],
            Schema: _ => new() { ["enum"] = SchemaParts.Strings(words) }
        );

    /// <summary>A value of an enum, by its name in kebab-case.</summary>
    public static Converter<T> Choice<T>()
        where T : struct, Enum
    {
        var values = Enum.GetValues<T>();
        return Choice(Spelling.WordsOf<T>()).As((index, _) => values[index], value => Array.IndexOf(values, value));
    }

    /// <summary>A list of exactly <paramref name="count"/> numbers.</summary>
    public static Converter<float[]> Numbers(int count, Converter<float> number) =>
        List(number, count, count) with
        {
            Read = (json, context) => json.Numbers(count, item => number.Read(item, context)),
        };

    public static Converter<Vector2> Pair(Converter<float> number) =>
        Numbers(2, number).As((numbers, _) => new Vector2(numbers), vector => [vector.X, vector.Y]);

    public static Converter<Vector3> Triple(Converter<float> number) =>
        Numbers(3, number).As((numbers, _) => new Vector3(numbers), vector => [vector.X, vector.Y, vector.Z]);

    /// <summary>A vector, as three numbers or as one number that stands for all three.</summary>
    public static Converter<Vector3> OneOrThree(Converter<float> number) =>
        Either(
            first: number.As((value, _) => new Vector3(value), vector => vector.X),
            readsAsFirst: json => json.IsNumber,
            writesAsFirst: vector => vector == new Vector3(vector.X),
            second: Triple(number)
        );

    /// <summary>A list of <paramref name="min"/> to <paramref name="max"/> entries.</summary>
    public static Converter<T[]> List<T>(Converter<T> item, int min = 0, int? max = null)
    {
        return new(Read, Write, Schema);

        T[] Read(JsonValue json, ReadContext context)
        {
            var entries = json.Items(max ?? int.MaxValue);
            if (entries.Count < min)
                throw json.Error($"there are {entries.Count} entries, and there must be at least {min}");

            return [.. entries.Select(entry => item.Read(entry, context))];
        }

        JsonArray Write(T[] values, WriteContext context) =>
            new([.. values.Select(value => item.Write(value, context))]);

        JsonObject Schema(JsonObject definitions)
        {
            var schema = new JsonObject { ["type"] = "array", ["items"] = item.Schema(definitions) };
            if (min > 0)
                schema["minItems"] = min;
            if (max is not null)
                schema["maxItems"] = max;
            return schema;
        }
    }

    /// <summary>A list in which a null entry is skipped with a warning.</summary>
    public static Converter<T[]> ListSkippingNulls<T>(Converter<T> item, int max)
    {
        var itemOrNull = item with
        {
            Schema = definitions => SchemaParts.AnyOf(item.Schema(definitions), SchemaParts.OfType("null")),
        };
        return List(itemOrNull, max: max) with { Read = Read };

        T[] Read(JsonValue list, ReadContext context)
        {
            List<T> values = [];
            foreach (var entry in list.Items(max))
            {
                if (entry.IsNull)
                {
                    context.Warn(entry, "the entry is null, and is skipped");
                }
                else
                {
                    values.Add(item.Read(entry, context));
                }
            }

            return [.. values];
        }
    }

    /// <summary>Adapts a converter to a nullable property. A key table leaves the key out while that is null.</summary>
    public static Converter<T?> Optional<T>(this Converter<T> converter)
        where T : struct => converter.As<T?>((value, _) => value, value => value!.Value);

    /// <summary>An object whose keys are names that the user chose.</summary>
    public static Converter<(string Name, T Value)[]> Map<T>(Converter<T> item)
    {
        return new(Read, Write, definitions => SchemaParts.MapOf(item.Schema(definitions)));

        (string, T)[] Read(JsonValue json, ReadContext context) =>
            [.. json.NamedMembers().Select(member => (member.Key, item.Read(member, context)))];

        JsonObject Write((string Name, T Value)[] members, WriteContext context) =>
            new(members.Select(member => KeyValuePair.Create(member.Name, item.Write(member.Value, context))));
    }

    /// <summary>A value with two notations. The predicates choose the first; otherwise the second is used.</summary>
    public static Converter<T> Either<T>(
        Converter<T> first,
        Predicate<JsonValue> readsAsFirst,
        Predicate<T> writesAsFirst,
        Converter<T> second
    ) =>
        new(
            Read: (json, context) => (readsAsFirst(json) ? first : second).Read(json, context),
            Write: (value, context) => (writesAsFirst(value) ? first : second).Write(value, context),
            Schema: definitions => SchemaParts.AnyOf(first.Schema(definitions), second.Schema(definitions))
        );

    private static JsonObject RotationSchema(JsonObject definitions)
    {
        return SchemaParts.Define(definitions, "rotation", Definition);

        JsonObject Definition() => SchemaParts.NotZero(Numbers(4, Number()).Schema(definitions), 4);
    }

    private static Vector3 ReadDirection(JsonValue json, ReadContext context)
    {
        var direction = Vector.Read(json, context);
        return direction.LengthSquared() > MinDirectionLengthSquared
            ? direction
            : throw json.Error("a direction cannot be zero");
    }

    /// <summary>Writes "#rrggbb" if that is exact, so a colour that was given in hexadecimal stays so.</summary>
    private static JsonNode? WriteColor(Vector3 color, WriteContext context)
    {
        uint rgb = (uint)((Srgb.Encode(color.X) << 16) | (Srgb.Encode(color.Y) << 8) | Srgb.Encode(color.Z));
        return Srgb.Decode(rgb) == color ? $"#{rgb:x6}" : Vector.Write(color, context);
    }

    private static JsonObject ColorSchema(JsonObject definitions)
    {
        return SchemaParts.Define(definitions, "color", Definition);

        JsonObject Definition() =>
            SchemaParts.AnyOf(Triple(Number(0, Limits.ColorValue)).Schema(definitions), SchemaParts.HexColor());
    }
}
