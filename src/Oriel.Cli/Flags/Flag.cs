using System.CommandLine;
using System.Globalization;
using Oriel.Files;

namespace Oriel.Cli;

/// <summary>
/// A command-line option that takes a value. It parses the value itself, so that every mistake gets the same kind of
/// message in any locale. Each method returns null if the option is not given.
/// </summary>
internal sealed class Flag : Option<string>
{
    /// <param name="name">The option, with its dashes.</param>
    /// <param name="syntax">
    /// What the help shows for its value. <see cref="Choice"/> takes its words from this, where bars separate them, and
    /// <see cref="Numbers"/> its count.
    /// </param>
    /// <param name="description">What the help says of it.</param>
    /// <param name="aliases">Other names for it.</param>
    public Flag(string name, string syntax, string description, params string[] aliases)
        : base(name, aliases)
    {
        HelpName = syntax;
        Description = description;
    }

    private string[] Words => HelpName!.Split('|');

    public string? Text(ParseResult parsed)
    {
        string? text = parsed.GetValue(this);
        return text == "" ? throw Expected("a value", text) : text;
    }

    /// <summary>Reads one of the words of the syntax, in any letter case, and returns its index among them.</summary>
    public int? Choice(ParseResult parsed)
    {
        if (Text(parsed) is not { } text)
            return null;

        int index = Array.FindIndex(Words, word => Spelling.Same(text, word));
        if (index < 0)
            throw new UsageException($"{Name}: unknown value {TextFile.Quote(text)}; {Spelling.Advice(text, Words)}");

        return index;
    }

    /// <summary>Reads a value of an enum, for an option whose syntax is <see cref="Spelling.ChoicesOf{T}"/>.</summary>
    public T? Choice<T>(ParseResult parsed)
        where T : struct, Enum => Choice(parsed) is { } index ? Enum.GetValues<T>()[index] : null;

    /// <summary>Reads one of the words of the syntax, and returns it as it is spelt there.</summary>
    public string? Word(ParseResult parsed) => Choice(parsed) is { } index ? Words[index] : null;

    public double? Number(ParseResult parsed, double min, double max)
    {
        if (Text(parsed) is not { } text)
            return null;

        double number = ParseOrNaN(text);
        if (number >= min && number <= max)
            return number;

        throw Expected(FormattableString.Invariant($"a number from {min} to {max}"), text);
    }

    public int? Integer(ParseResult parsed, int min, int max)
    {
        if (Text(parsed) is not { } text)
            return null;
        if (int.TryParse(text, CultureInfo.InvariantCulture, out int number) && number >= min && number <= max)
            return number;

        throw Expected($"a whole number from {min} to {max}", text);
    }

    /// <summary>
    /// Reads as many numbers as the syntax has names. <paramref name="condition"/> says in words what
    /// <paramref name="isValid"/> demands of them.
    /// </summary>
    public float[]? Numbers(ParseResult parsed, char[] separators, Func<float[], bool> isValid, string condition)
    {
        if (Text(parsed) is not { } text)
            return null;

        float[] numbers = Array.ConvertAll(text.Split(separators), part => (float)ParseOrNaN(part));
        bool hasRightCount = numbers.Length == HelpName!.Split(separators).Length;
        bool areInRange = numbers.All(number => MathF.Abs(number) <= Limits.Metres);
        if (hasRightCount && areInRange && isValid(numbers))
            return numbers;

        throw Expected($"{HelpName}, {condition}", text);
    }

    /// <summary>Parses a number. Other text becomes NaN, which is outside every range.</summary>
    private static double ParseOrNaN(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number
            : double.NaN;

    private UsageException Expected(string wanted, string found) =>
        new($"{Name}: expected {wanted}, but found {TextFile.Quote(found)}");
}
