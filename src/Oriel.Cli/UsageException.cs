using System.CommandLine;
using Oriel.Files;

namespace Oriel.Cli;

/// <summary>An error in the command line. The tool exits as it does for bad input.</summary>
internal sealed class UsageException(string message) : OrielException(message)
{
    /// <summary>
    /// Makes one message of the parser's errors, with a suggestion if a command or an option is misspelt.
    /// </summary>
    public static UsageException FromParseErrors(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        bool isRoot = command.Subcommands.Count > 0;
        if (isRoot && parsed.UnmatchedTokens is [var first, ..])
            return Unknown("command", first, [.. command.Subcommands.Select(known => known.Name)]);

        string[] options = [.. command.Options.Select(known => known.Name)];
        foreach (var token in parsed.Tokens)
        {
            if (token.Value.StartsWith("--", StringComparison.Ordinal) && !options.Contains(token.Value))
                return Unknown("option", token.Value, options);
        }

        string help = isRoot ? "oriel --help" : $"oriel {command.Name} --help";
        return new($"{parsed.Errors[0].Message.TrimEnd('.')}; see `{help}`");
    }

    /// <summary>
    /// Makes the error for a word that is none of those known. <paramref name="kind"/> says what it was to be.
    /// </summary>
    public static UsageException Unknown(string kind, string word, string[] known) =>
        new($"unknown {kind} {TextFile.Quote(word)}; {Spelling.Advice(word, known)}");
}
