using System.CommandLine;
using Oriel.Files;

namespace Oriel.Cli;

/// <summary>The command line is wrong.</summary>
internal sealed class UsageException(string message) : OrielException(message)
{
    public static UsageException Of(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        string help = command.Subcommands.Count > 0 ? "oriel --help" : $"oriel {command.Name} --help";
        string? stray = parsed
            .Tokens.Select(token => token.Value)
            .FirstOrDefault(word =>
                word.StartsWith("--", StringComparison.Ordinal) && command.Options.All(option => option.Name != word)
            );
        if (command.Subcommands.Count > 0 && parsed.UnmatchedTokens is [var first, ..])
        {
            return new(
                $"unknown command {TextFile.Quote(first)}; {Spelling.Advice(first, [.. command.Subcommands.Select(known => known.Name)])}"
            );
        }
        if (stray is not null)
        {
            return new(
                $"unknown option {TextFile.Quote(stray)}; {Spelling.Advice(stray, [.. command.Options.Select(known => known.Name)])}"
            );
        }
        return new($"{parsed.Errors[0].Message.TrimEnd('.')}; see `{help}`");
    }
}
