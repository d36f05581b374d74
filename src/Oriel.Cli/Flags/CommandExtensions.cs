using System.CommandLine;

namespace Oriel.Cli;

internal static class CommandExtensions
{
    /// <summary>Adds options, in the order in which the help lists them.</summary>
    public static void AddOptions(this Command command, params ReadOnlySpan<Option> options)
    {
        foreach (var option in options)
        {
            command.Add(option);
        }
    }
}
