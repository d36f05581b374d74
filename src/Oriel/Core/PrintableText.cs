using System.Globalization;
using System.Text;

namespace Oriel;

/// <summary>Makes users' text safe to put in a message, so that a terminal shows it and does not act on it.</summary>
internal static class PrintableText
{
    /// <summary>
    /// Spells out control and invisible characters as escapes. Half a surrogate pair, which a log file could not
    /// encode, becomes U+FFFD.
    /// </summary>
    public static string Of(string text) => string.Concat(text.EnumerateRunes().Select(Escape));

    private static string Escape(Rune rune) =>
        Rune.GetUnicodeCategory(rune) is UnicodeCategory.Control or UnicodeCategory.Format
            ? $"\\u{rune.Value:x4}"
            : rune.ToString();
}
