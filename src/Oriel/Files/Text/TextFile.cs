using System.Globalization;
using System.Text;

namespace Oriel.Files;

/// <summary>
/// Decodes the text of every format, so that all of them accept what editors really save: any Unicode encoding, a
/// byte-order mark, and any line endings.
/// </summary>
internal static class TextFile
{
    /// <summary>
    /// The replacement character, which decoding leaves where a byte was not UTF-8. That is harmless in a comment, so
    /// only the code that reads a value objects to it.
    /// </summary>
    public const char Undecodable = '\uFFFD';

    public const string NotUnicode = "the text is not UTF-8 or UTF-16; save the file as UTF-8";

    /// <summary>The separator with which <c>string.Split</c> splits at white space.</summary>
    public const char[]? AnyWhiteSpace = null;

    private const char ByteOrderMark = '\uFEFF';
    private const char MinusSign = '\u2212';
    private const string InfinitySign = "\u221E";

    // A message shows only the two ends of a longer text.
    private const int MaxQuotedLength = 80;
    private const int QuotedEndLength = 38;

    private static ReadOnlySpan<byte> Utf8ByteOrderMark => "\uFEFF"u8;

    /// <summary>The bytes that may pad the end of a file: NUL, and the end-of-file mark of DOS.</summary>
    private static ReadOnlySpan<byte> Padding => "\0\x1A"u8;

    /// <summary>Reads a file as UTF-8, with \n for every line ending, and with no byte-order mark.</summary>
    public static ReadOnlyMemory<byte> Read(string path) => Normalise(InputFile.ReadBytes(path, Limits.TextFileBytes));

    /// <summary>
    /// Converts bytes as <see cref="Read"/> does. It works in place, so that a large file is in memory only once.
    /// </summary>
    public static ReadOnlyMemory<byte> Normalise(Memory<byte> bytes)
    {
        if (WideEncodingOf(bytes.Span) is { } encoding)
            bytes = Encoding.UTF8.GetBytes(encoding.GetString(bytes.Span));

        while (bytes.Span.StartsWith(Utf8ByteOrderMark))
        {
            bytes = bytes[Utf8ByteOrderMark.Length..];
        }

        bytes = bytes.TrimEnd(Padding);
        int length = UnifyLineEndings(bytes.Span);
        return bytes[..length];
    }

    /// <summary>Returns the lines that are not blank, trimmed, with their numbers.</summary>
    public static IEnumerable<(int Number, string Text)> Lines(string path)
    {
        var rest = Read(path);
        int number = 0;
        while (!rest.IsEmpty)
        {
            number++;
            int end = rest.Span.IndexOf((byte)'\n');
            int length = end >= 0 ? end + 1 : rest.Length;
            if (length > Limits.LineBytes)
                throw Error($"the line has {length} bytes, and the limit is {Limits.LineBytes}");
            if (number > Limits.Lines)
                throw Error($"here the file passes the limit of {Limits.Lines} lines");

            string text = Trim(Encoding.UTF8.GetString(rest.Span[..length]));
            if (text != "")
                yield return (number, text);
            rest = rest[length..];
        }

        InputException Error(string cause) => new(path, $"line {number}", cause);
    }

    /// <summary>Returns the lines that are neither blank nor # comments.</summary>
    public static IEnumerable<(int Number, string Text)> ContentLines(string path) =>
        Lines(path).Where(line => line.Text[0] != '#');

    /// <summary>
    /// Parses a number in any locale's notation. It has a field of its own, so a comma is a decimal comma.
    /// </summary>
    public static bool TryNumber(string text, out double number)
    {
        string invariant = text.Replace(',', '.').Replace(MinusSign, '-').Replace(InfinitySign, "Infinity");
        return double.TryParse(invariant, NumberStyles.Float, CultureInfo.InvariantCulture, out number);
    }

    /// <summary>Returns <see cref="Printable"/> text in double quotes.</summary>
    public static string Quote(string text) => $"\"{Printable(text)}\"";

    /// <summary>
    /// Makes a user's text fit for a message: on one line, of bounded length, and with nothing that a terminal would
    /// act on.
    /// </summary>
    public static string Printable(string text)
    {
        if (text.Length > MaxQuotedLength)
            text = $"{text[..QuotedEndLength]}...{text[^QuotedEndLength..]}";
        return PrintableText.Of(text);
    }

    /// <summary>
    /// Detects UTF-16 and UTF-32 by a byte-order mark, or by the zero bytes of a first character that is ASCII. Returns
    /// null for UTF-8.
    /// </summary>
    private static Encoding? WideEncodingOf(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [_, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [_, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, _, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    /// <summary>
    /// Replaces CR, CR LF and CR CR LF with LF, in place, and returns the new length. CR CR LF is what results when a
    /// file is converted to Windows line endings twice.
    /// </summary>
    private static int UnifyLineEndings(Span<byte> text)
    {
        int firstReturn = text.IndexOf((byte)'\r');
        if (firstReturn < 0)
            return text.Length;

        int length = firstReturn;
        for (int from = firstReturn; from < text.Length; from++)
        {
            if (text[from] != '\r')
            {
                text[length++] = text[from];
                continue;
            }

            var following = text[(from + 1)..];
            bool lineFeedFollows = following.StartsWith("\n"u8) || following.StartsWith("\r\n"u8);
            if (!lineFeedFollows)
                text[length++] = (byte)'\n';
        }

        return length;
    }

    /// <summary>
    /// Trims white space and byte-order marks, which joining two files leaves at the start of a line.
    /// </summary>
    private static string Trim(string line)
    {
        var text = line.AsSpan().Trim();
        while (text.StartsWith(ByteOrderMark) || text.EndsWith(ByteOrderMark))
        {
            text = text.Trim(ByteOrderMark).Trim();
        }

        return text.ToString();
    }
}
