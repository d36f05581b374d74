using System.Collections.Concurrent;

namespace Oriel.Files;

/// <summary>
/// The names that unfinished output has. They are known to the whole process, so that a signal which is about to kill
/// it can still remove them.
/// </summary>
internal static class Staging
{
    private static readonly ConcurrentDictionary<string, bool> Unfinished = [];
    private static volatile bool _isAbandoned;

    /// <summary>In the same folder, so that a rename puts it in place.</summary>
    public static string NameBeside(string final)
    {
        string staged = Path.Combine(Path.GetDirectoryName(final) ?? final, $".oriel-{Path.GetRandomFileName()}");
        Unfinished[staged] = true;
        return _isAbandoned ? throw new OperationCanceledException() : staged;
    }

    /// <summary>Removes the file or folder, unless it has been put in place.</summary>
    public static void Release(string staged)
    {
        Unfinished.TryRemove(staged, out _);
        try
        {
            if (Directory.Exists(staged))
            {
                Directory.Delete(staged, recursive: true);
            }
            else
            {
                File.Delete(staged);
            }
        }
        catch (Exception error) when (OutputFiles.IsFailedWrite(error))
        {
            // This follows a failure, whose own message must not be lost.
        }
    }

    public static void AbandonAll()
    {
        _isAbandoned = true;
        foreach (string staged in Unfinished.Keys)
        {
            Release(staged);
        }
    }
}
