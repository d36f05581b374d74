using System.Text;
using System.Text.RegularExpressions;

namespace Oriel.Tests;

/// <summary>
/// The fuzzer's mutator. It damages a file's bytes, or in text more often its numbers, strings and lines, because such
/// damage gets past a reader's first checks.
/// </summary>
internal sealed partial class Damage(Random random)
{
    /// <summary>
    /// Numbers at the limits of types and formats, some that are malformed, and glTF's component types.
    /// </summary>
    private static readonly string[] Numbers =
    [
        "0",
        "-0",
        "1",
        "-1",
        "2",
        "3",
        "4",
        "7",
        "0.5",
        "1e-6",
        "1e-7",
        "1e-30",
        "1e-320",
        "255",
        "256",
        "4096",
        "8192",
        "65535",
        "65536",
        "999999",
        "1e6",
        "-1e6",
        "16777216",
        "2147483647",
        "2147483648",
        "-2147483649",
        "1e15",
        "1e18",
        "3.4e38",
        "1e39",
        "1e999",
        "NaN",
        "Infinity",
        "1,5",
        "5121",
        "5123",
        "5125",
        "5126",
    ];

    /// <summary>JSON values of the wrong type, and strings that make bad names and paths.</summary>
    private static readonly string[] Values =
    [
        "null",
        "true",
        "[]",
        "{}",
        "[[]]",
        "[null]",
        "\"\"",
        "\" \"",
        "\".\"",
        "\"..\"",
        "\"/\"",
        "\"\\u0000\"",
        "\"\\ud800\"",
        "\"\\uffff.\\ufffe\"",
        "\"\\n\"",
        "\"%\"",
        "\"data:\"",
        $"\"{new string('a', 300)}.a\"",
    ];

    /// <summary>A damaged copy of a file. After each change, there is a 40% chance of another.</summary>
    public byte[] Of(byte[] bytes)
    {
        do
        {
            bool asText = bytes.Length > 0 && Ascii.IsValid(bytes) && random.Next(5) > 0;
            bytes = asText ? Encoding.ASCII.GetBytes(OfText(Encoding.ASCII.GetString(bytes))) : OfBytes([.. bytes]);
        } while (random.Next(5) < 2);
        return bytes;
    }

    private T OneOf<T>(IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    private string OfText(string text)
    {
        // A pattern that is listed more often is chosen more often.
        var pattern = OneOf([Number(), Number(), Number(), Value(), Value(), Member(), Line()]);
        var places = pattern.Matches(text);
        if (places.Count == 0)
            return text;

        var place = OneOf(places);
        string replacement = random.Next(8) switch
        {
            0 or 1 => OneOf(places).Value,
            2 => OneOf(Values),
            _ => OfSameKind(place.Value, places),
        };
        return text.Remove(place.Index, place.Length).Insert(place.Index, replacement);
    }

    /// <summary>A replacement that keeps the syntax around it valid.</summary>
    private string OfSameKind(string original, MatchCollection places) =>
        original switch
        {
            // A line or a member is dropped, doubled, or has another put before it.
            [.., '\n' or ','] => OneOf(["", original + original, OneOf(places).Value + original]),
            ['[', ..] => Number().Replace(original, OneOf(Numbers)),
            ['"', .., '"'] => OneOf(places).Value,
            _ => OneOf(Numbers),
        };

    private byte[] OfBytes(byte[] bytes)
    {
        int at = random.Next(bytes.Length);
        int length = Math.Min(random.Next(1, 17), bytes.Length - at);
        if (bytes.Length == 0)
            return bytes;

        switch (random.Next(8))
        {
            case 0: // Cut the file short.
                return bytes[..at];
            case 1: // Drop a range.
                return [.. bytes[..at], .. bytes[(at + length)..]];
            case 2: // Repeat a range.
                return [.. bytes[..(at + length)], .. bytes[at..]];
            case 3: // Flip a bit.
                bytes[at] ^= (byte)(1 << random.Next(8));
                break;
            case 4: // Set a byte to an extreme.
                bytes[at] = OneOf<byte>([0, 1, 2, 127, 128, 255]);
                break;
            case 5: // Set an aligned float to an extreme.
                float extreme = OneOf([float.NaN, float.PositiveInfinity, float.MaxValue, -1, 1e14f, float.Epsilon]);
                BitConverter.TryWriteBytes(bytes.AsSpan(at - at % sizeof(float)), extreme);
                break;
            default: // Scramble one or two bytes.
                random.NextBytes(bytes.AsSpan(at, Math.Min(length, 2)));
                break;
        }

        return bytes;
    }

    /// <summary>Matches a number that is not part of a name, a colour or base64 data.</summary>
    [GeneratedRegex(@"(?<![\w""#/+])-?\d[\d.]*")]
    private static partial Regex Number();

    /// <summary>Matches a JSON string or Boolean, or an array or object with little nested in it.</summary>
    [GeneratedRegex(@"""[^""\n]*""|\[[^][{}]*\]|\{[^{}]*\}|true|false")]
    private static partial Regex Value();

    /// <summary>Matches a JSON key with its value and the comma after it.</summary>
    [GeneratedRegex(@"""\w+"": ?(""[^""]*""|\[[^][]*\]|\{[^{}]*\}|[-\w.]+),")]
    private static partial Regex Member();

    /// <summary>Matches a line with its line break.</summary>
    [GeneratedRegex(@".*\n")]
    private static partial Regex Line();
}
