using System.Drawing;

namespace Oriel.Bench;

/// <summary>The benchmark's command line.</summary>
internal sealed class Arguments
{
    public const string Usage = "bench/run [TABLE...] [--size WxH] [--scene FILE]... [--print]";

    /// <summary>The tables that were named.</summary>
    public List<string> Tables { get; } = [];

    /// <summary>The full paths of the scenes to compare with three.js, in place of the usual ones.</summary>
    public List<string> Scenes { get; } = [];

    /// <summary>Each eye's size, in pixels. The default is half of a Quest 3's on each side.</summary>
    public Size EyeSize { get; private set; } = new(840, 880);

    /// <summary>Whether the results go into the docs. Every option turns this off.</summary>
    public bool WritesDocs { get; private set; } = true;

    /// <summary>Returns null if a word is neither one of <paramref name="tableNames"/> nor a valid option.</summary>
    public static Arguments? Parse(string[] words, string[] tableNames)
    {
        var arguments = new Arguments();
        var rest = new Queue<string>(words);
        while (rest.TryDequeue(out string? word))
        {
            if (tableNames.Contains(word))
            {
                arguments.Tables.Add(word);
                continue;
            }

            arguments.WritesDocs = false;
            switch (word)
            {
                case "--size" when rest.TryDequeue(out string? text) && ParseSize(text) is { } size:
                    arguments.EyeSize = size;
                    break;
                case "--scene" when rest.TryDequeue(out string? path):
                    arguments.Scenes.Add(FullPathOf(path));
                    break;
                case "--print":
                    break;
                default:
                    return null;
            }
        }

        return arguments;
    }

    private static Size? ParseSize(string text)
    {
        string[] sides = text.Split('x');
        if (sides.Length != 2 || !int.TryParse(sides[0], out int width) || !int.TryParse(sides[1], out int height))
            return null;
        return width > 0 && height > 0 ? new Size(width, height) : null;
    }

    /// <summary>Paths are relative to where <c>bench/run</c> was called, before it moved to the repository.</summary>
    private static string FullPathOf(string path)
    {
        string callersFolder = Environment.GetEnvironmentVariable("ORIEL_CALLED_FROM") ?? Environment.CurrentDirectory;
        return Path.GetFullPath(path, callersFolder);
    }
}
