using System.Globalization;
using System.Text;

namespace Oriel.Files;

/// <summary>The one place where text is decoded, so that every format takes what editors really save.</summary>
internal static class TextFile
{
    /// <summary>
    /// Stands where a byte was not UTF-8. That is harmless in a comment, so it is for the reader of a value to object.
    /// </summary>
    public const char Undecodable = '\uFFFD';
    public const string NotUnicode = "the text is not UTF-8 or UTF-16; save the file as UTF-8";

    /// <summary>As UTF-8, with \n for every line ending, and no byte-order mark.</summary>
    public static ReadOnlyMemory<byte> Read(string path) => Normalise(InputFile.ReadBytes(path, Limits.TextFileBytes));

    /// <summary>The same for bytes at hand, which it overwrites: a large file is then in memory only once.</summary>
    public static ReadOnlyMemory<byte> Normalise(Memory<byte> bytes)
    {
        var encoding = bytes.Span switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [_, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [_, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, _, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };
        if (encoding is not null)
            bytes = Encoding.UTF8.GetBytes(encoding.GetString(bytes.Span));
        while (bytes.Span.StartsWith("\uFEFF"u8))
        {
            bytes = bytes["\uFEFF"u8.Length..];
        }
        bytes = bytes.TrimEnd("\0\x1A"u8);
        return bytes[..UnifyLineEndings(bytes.Span)];
    }

    /// <summary>The trimmed lines that are not blank, with their numbers.</summary>
    public static IEnumerable<(int Number, string Text)> Lines(string path)
    {
        var rest = Read(path);
        for (int number = 1; !rest.IsEmpty; number++)
        {
            int length = rest.Span.IndexOf((byte)'\n') is >= 0 and var end ? end + 1 : rest.Length;
            if (length > Limits.LineBytes)
            {
                throw new InputException(
                    path,
                    $"line {number}",
                    $"the line has {length} bytes, and the limit is {Limits.LineBytes}"
                );
            }
            if (number > Limits.Lines)
            {
                throw new InputException(
                    path,
                    $"line {number}",
                    $"here the file passes the limit of {Limits.Lines} lines"
                );
            }
            string text = Encoding.UTF8.GetString(rest.Span[..length]).Trim().Trim('\uFEFF');
            if (text != "")
                yield return (number, text);
            rest = rest[length..];
        }
    }

    /// <summary>Those that are not # comments.</summary>
    public static IEnumerable<(int Number, string Text)> ContentLines(string path) =>
        Lines(path).Where(line => line.Text[0] != '#');

    /// <summary>Reads a number in a field of its own, where a comma can only be a decimal comma.</summary>
    public static bool TryNumber(string text, out double number) =>
        double.TryParse(
            text.Replace(',', '.').Replace('\u2212', '-').Replace("\u221E", "Infinity"),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out number
        );

    /// <summary>
    /// Users' text for a message: on one line, of bounded length, and with nothing that a terminal would act on.
    /// </summary>
    public static string Quote(string text) =>
        $"\"{PrintableText.Of(text.Length > 80 ? $"{text[..38]}...{text[^38..]}" : text)}\"";

    /// <summary>Returns the new length. CR CR LF is what a second conversion to Windows' endings makes.</summary>
    private static int UnifyLineEndings(Span<byte> text)
    {
        int length = text.IndexOf((byte)'\r');
        if (length < 0)
            return text.Length;
        for (int from = length; from < text.Length; from++)
        {
            if (text[from] != '\r')
            {
                text[length++] = text[from];
            }
            else if (text[(from + 1)..] is not ([(byte)'\n', ..] or [(byte)'\r', (byte)'\n', ..]))
            {
                text[length++] = (byte)'\n';
            }
        }

        return length;
    }
}
