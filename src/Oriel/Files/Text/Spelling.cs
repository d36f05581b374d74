using System.Text.Json;

namespace Oriel.Files;

/// <summary>The words that users type, in files and on the command line.</summary>
internal static class Spelling
{
    /// <summary>The word for each of an enum's values, as in custom-depth.</summary>
    public static string[] WordsOf<T>()
        where T : struct, Enum => Array.ConvertAll(Enum.GetNames<T>(), JsonNamingPolicy.KebabCaseLower.ConvertName);

    /// <summary>The same, parted by bars as in the tool's help.</summary>
    public static string ChoicesOf<T>()
        where T : struct, Enum => string.Join('|', WordsOf<T>());

    /// <summary>In any letter case, and whatever spaces stand around the text.</summary>
    public static bool Same(string text, string word) =>
        text.AsSpan().Trim().Equals(word, StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// The same for two of the user's own names, whose accents macOS may have stored apart from their letters.
    /// </summary>
    public static bool SameName(string one, string other) => Same(Composed(one), Composed(other).Trim());

    /// <summary>
    /// Where that name stands, or else the only one that is the same but for case and spaces; otherwise -1.
    /// </summary>
    public static int IndexOfName(string name, IEnumerable<string?> names) =>
        names.Index().Where(known => known.Item == name).Take(1).ToList() is [var exact] ? exact.Index
        : names.Index().Where(known => known.Item is not null && SameName(known.Item, name)).Take(2).ToList()
            is [var alike]
            ? alike.Index
        : -1;

    /// <summary>Ends a message about an unknown word with the likeliest right one, or else with all of them.</summary>
    public static string Advice(string word, IReadOnlyCollection<string> known)
    {
        if (known.Count == 0)
            return "there are none";
        word = word.ToLowerInvariant();
        string? best =
            word.Length > 64
                ? null
                : known
                    .Where(candidate => candidate.Length <= 128)
                    .Take(1000)
                    .MinBy(candidate => Distance(word, candidate.ToLowerInvariant()));
        return
            best is not null
            && Distance(word, best.ToLowerInvariant()) <= Math.Max(1, Math.Max(word.Length, best.Length) * 2 / 5)
            ? $"did you mean {TextFile.Quote(best)}?"
            : $"the choices are {string.Join(", ", known.Take(24).Select(TextFile.Quote))}";
    }

    /// <summary>Normalize throws at what is not a character.</summary>
    private static string Composed(string text) => text.Any(letter => letter >= '\uD800') ? text : text.Normalize();

    /// <summary>Edits from one to the other, where swapping two neighbours is one edit.</summary>
    private static int Distance(string a, string b)
    {
        int[,] edits = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                edits[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1,
                            edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }

        return edits[a.Length, b.Length];
    }
}
