using System.CommandLine;
using System.Globalization;
using Oriel.Files;

namespace Oriel.Cli;

/// <summary>
/// An option that takes a value. It reads that value itself, so that every mistake gets the same kind of message in any
/// locale.
/// </summary>
internal sealed class Flag : Option<string>
{
    public Flag(string name, string value, string description, params string[] aliases)
        : base(name, aliases)
    {
        HelpName = value;
        Description = description;
    }

    public string? Text(ParseResult parsed) =>
        parsed.GetValue(this) is "" ? throw Error("", "a value") : parsed.GetValue(this);

    /// <summary>Its place among the words of the help text, which are parted by bars.</summary>
    public int? Choice(ParseResult parsed)
    {
        if (Text(parsed) is not { } text)
            return null;
        string[] words = HelpName!.Split('|');
        int index = Array.FindIndex(words, word => word.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase));
        return index >= 0
            ? index
            : throw new UsageException($"{Name}: unknown value {TextFile.Quote(text)}; {Spelling.Advice(text, words)}");
    }

    public double? Number(ParseResult parsed, double min, double max) =>
        Text(parsed) is not { } text ? null
        : TryParse(text, out double number) && number >= min && number <= max ? number
        : throw Error(text, string.Create(CultureInfo.InvariantCulture, $"a number from {min} to {max}"));

    public int? Whole(ParseResult parsed, int min, int max) =>
        Text(parsed) is not { } text ? null
        : int.TryParse(text, CultureInfo.InvariantCulture, out int number) && number >= min && number <= max ? number
        : throw Error(text, $"a whole number from {min} to {max}");

    /// <summary>As many numbers as the help text has names.</summary>
    public float[]? Numbers(ParseResult parsed, char[] separators, Func<float[], bool> isValid, string condition)
    {
        if (Text(parsed) is not { } text)
            return null;
        float[] numbers =
        [
            .. text.Split(separators).Select(part => TryParse(part, out double number) ? (float)number : float.NaN),
        ];
        return
            numbers.Length == HelpName!.Split(separators).Length
            && numbers.All(number => MathF.Abs(number) <= Limits.Metres)
            && isValid(numbers)
            ? numbers
            : throw Error(text, $"{HelpName}, {condition}");
    }

    private static bool TryParse(string text, out double number) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number);

    private UsageException Error(string text, string wanted) =>
        new($"{Name}: expected {wanted}, but found {TextFile.Quote(text)}");
}
