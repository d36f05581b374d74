using System.Globalization;
using System.Text;

namespace Oriel.Files;

/// <summary>The one place where text is decoded, so that every format takes what editors really save.</summary>
internal static class TextFile
{
    /// <summary>Stands where a byte was not UTF-8. That is harmless in a comment, so it is for the reader of a value to object.</summary>
    public const char Undecodable = '\uFFFD';
    public const string NotUnicode = "the text is not UTF-8 or UTF-16; save the file as UTF-8";

    /// <summary>With \n for every line ending, and no byte-order mark.</summary>
    public static string Read(string path) => Decode(InputFile.ReadBytes(path, Limits.TextFileBytes));

    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [_, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [_, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, _, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
        return encoding.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\0', '\x1A').Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n');
    }

    /// <summary>The trimmed lines that are neither blank nor # comments, with their numbers.</summary>
    public static IEnumerable<(int Number, string Text)> ContentLines(string text) => text.Split('\n')
        .Select((line, index) => (Number: index + 1, Text: line.Trim().Trim('\uFEFF')))
        .Where(line => line.Text.Length > 0 && line.Text[0] != '#');

    /// <summary>Reads a number in a field of its own, where a comma can only be a decimal comma.</summary>
    public static bool TryNumber(string text, out double number) => double.TryParse(
        text.Replace(',', '.').Replace('\u2212', '-').Replace("\u221E", "Infinity"), NumberStyles.Float, CultureInfo.InvariantCulture, out number);

    /// <summary>Users' text for a message: on one line, of bounded length, and with nothing that a terminal would act on.</summary>
    public static string Quote(string text) =>
        '"' + string.Concat(text.Take(80).Select(letter => char.IsControl(letter) ? $"\\u{(int)letter:x4}" : letter.ToString())) + (text.Length > 80 ? "...\"" : "\"");
}
