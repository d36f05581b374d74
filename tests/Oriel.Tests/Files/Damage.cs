using System.Text;
using System.Text.RegularExpressions;

namespace Oriel.Tests;

/// <summary>
/// Damages a file's bytes, or in text more often its numbers, strings and lines, since those get past the first checks.
/// </summary>
internal sealed partial class Damage(Random random)
{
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
        var places = OneOf([Number(), Number(), Number(), Value(), Value(), Member(), Line()]).Matches(text);
        if (places.Count == 0)
            return text;
        var place = OneOf(places);
        string replacement = random.Next(8) switch
        {
            0 or 1 => OneOf(places).Value,
            2 => OneOf(Values),
            _ when place.Value is [.., '\n' or ','] => OneOf([
                "",
                place.Value + place.Value,
                OneOf(places).Value + place.Value,
            ]),
            _ when place.Value is ['[', ..] => Number().Replace(place.Value, OneOf(Numbers)),
            _ when place.Value is ['"', .., '"'] => OneOf(places).Value,
            _ => OneOf(Numbers),
        };
        return text.Remove(place.Index, place.Length).Insert(place.Index, replacement);
    }

    private byte[] OfBytes(byte[] bytes)
    {
        int at = random.Next(bytes.Length);
        int length = Math.Min(random.Next(1, 17), bytes.Length - at);
        if (bytes.Length == 0)
            return bytes;
        switch (random.Next(8))
        {
            case 0:
                return bytes[..at];
            case 1:
                return [.. bytes[..at], .. bytes[(at + length)..]];
            case 2:
                return [.. bytes[..(at + length)], .. bytes[at..]];
            case 3:
                bytes[at] ^= (byte)(1 << random.Next(8));
                break;
            case 4:
                bytes[at] = OneOf<byte>([0, 1, 2, 127, 128, 255]);
                break;
            case 5:
                BitConverter.TryWriteBytes(
                    bytes.AsSpan(at & ~3),
                    OneOf([float.NaN, float.PositiveInfinity, float.MaxValue, -1, 1e14f, float.Epsilon])
                );
                break;
            default:
                random.NextBytes(bytes.AsSpan(at, Math.Min(length, 2)));
                break;
        }

        return bytes;
    }

    [GeneratedRegex(@"(?<![\w""#/+])-?\d[\d.]*")]
    private static partial Regex Number();

    [GeneratedRegex(@"""[^""\n]*""|\[[^][{}]*\]|\{[^{}]*\}|true|false")]
    private static partial Regex Value();

    [GeneratedRegex(@"""\w+"": ?(""[^""]*""|\[[^][]*\]|\{[^{}]*\}|[-\w.]+),")]
    private static partial Regex Member();

    [GeneratedRegex(@".*\n")]
    private static partial Regex Line();
}
