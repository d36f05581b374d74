using System.Text.Json;

namespace Oriel.Files;

/// <summary>
/// Matches the words and names that users type, in files and on the command line, and suggests corrections.
/// </summary>
internal static class Spelling
{
    // These bound the time that a suggestion takes, and the length of a message.
    private const int MaxWordLength = 64;
    private const int MaxCandidateLength = 128;
    private const int MaxCandidates = 1000;
    private const int MaxListedChoices = 24;

    /// <summary>How many edits a suggestion may need, in percent of the length of the longer word.</summary>
    private const int MaxEditPercent = 40;

    /// <summary>Returns the kebab-case word for each value of an enum, such as custom-depth.</summary>
    public static string[] WordsOf<T>()
        where T : struct, Enum => Array.ConvertAll(Enum.GetNames<T>(), JsonNamingPolicy.KebabCaseLower.ConvertName);

    /// <summary>Returns the words of an enum separated by bars, as the tool's help shows them.</summary>
    public static string ChoicesOf<T>()
        where T : struct, Enum => string.Join('|', WordsOf<T>());

    /// <summary>Compares text with a keyword, ignoring letter case and white space around the text.</summary>
    public static bool Same(string text, string word) =>
        text.AsSpan().Trim().Equals(word, StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// Compares two of the user's own names, ignoring letter case, surrounding white space and Unicode normalisation:
    /// macOS may store an accent apart from its letter.
    /// </summary>
    public static bool SameName(string one, string other) => Same(Normalised(one), Normalised(other).Trim());

    /// <summary>
    /// Returns the index of the first exact match. Failing that, it returns the index of the only name that matches by
    /// <see cref="SameName"/>, or -1 if there are none or several.
    /// </summary>
    public static int IndexOfName(string name, IEnumerable<string?> names)
    {
        foreach (var (index, known) in names.Index())
        {
            if (known == name)
                return index;
        }

        int match = -1;
        foreach (var (index, known) in names.Index())
        {
            if (known is null || !SameName(known, name))
                continue;
            if (match >= 0)
                return -1;
            match = index;
        }

        return match;
    }

    /// <summary>
    /// Returns the end of a message about an unknown word: the likeliest right word, or else the choices.
    /// </summary>
    public static string Advice(string word, IReadOnlyCollection<string> known)
    {
        if (known.Count == 0)
            return "there are none";
        if (Suggest(word.ToLowerInvariant(), known) is { } suggestion)
            return $"did you mean {TextFile.Quote(suggestion)}?";

        return $"the choices are {string.Join(", ", known.Take(MaxListedChoices).Select(TextFile.Quote))}";
    }

    /// <summary>Returns the known word that is nearest to a lower-case one, or null if none is near.</summary>
    private static string? Suggest(string word, IEnumerable<string> known)
    {
        if (word.Length > MaxWordLength)
            return null;

        string? best = known
            .Where(candidate => candidate.Length <= MaxCandidateLength)
            .Take(MaxCandidates)
            .MinBy(candidate => EditDistance(word, candidate.ToLowerInvariant()));
        if (best is null)
            return null;

        int maxEdits = Math.Max(1, Math.Max(word.Length, best.Length) * MaxEditPercent / 100);
        return EditDistance(word, best.ToLowerInvariant()) <= maxEdits ? best : null;
    }

    private static string Normalised(string text)
    {
        // Normalize throws at a lone surrogate or a non-character, and none of those is below this.
        const char FirstSurrogate = '\uD800';
        return text.Any(character => character >= FirstSurrogate) ? text : text.Normalize();
    }

    /// <summary>
    /// Returns the optimal string alignment distance: the Levenshtein distance, with a swap of two neighbours counted
    /// as one edit.
    /// </summary>
    private static int EditDistance(string a, string b)
    {
        // edits[i, j] is the distance from the first i characters of a to the first j of b.
        int[,] edits = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                int byInsertionOrDeletion = Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1;
                int bySubstitution = edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(byInsertionOrDeletion, bySubstitution);

                bool isSwap = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                if (isSwap)
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }

        return edits[a.Length, b.Length];
    }
}
