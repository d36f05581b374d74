using System.Collections.Concurrent;

namespace Oriel.Files;

/// <summary>
/// Hands out the temporary names of unfinished output. They are recorded for the whole process, so that the handler of
/// a signal which is about to kill it can still remove them.
/// </summary>
internal static class Staging
{
    private static readonly ConcurrentDictionary<string, bool> Unfinished = [];
    private static volatile bool _isAbandoned;

    /// <summary>Returns a temporary name in the same folder as the final one, so that the rename is atomic.</summary>
    public static string NameBeside(string final)
    {
        string staged = Path.Combine(Path.GetDirectoryName(final) ?? final, $".oriel-{Path.GetRandomFileName()}");
        Unfinished[staged] = true;

        // The flag is read after the name is recorded, so either AbandonAll sees the name or this sees the flag.
        if (_isAbandoned)
            throw new OperationCanceledException();

        return staged;
    }

    /// <summary>Forgets a temporary name, and removes its file or folder unless that has been renamed.</summary>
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
            // Cleaning up follows another failure, whose message must not be replaced by this one.
        }
    }

    /// <summary>Removes all unfinished output, and refuses to start any more.</summary>
    public static void AbandonAll()
    {
        _isAbandoned = true;
        foreach (string staged in Unfinished.Keys)
        {
            Release(staged);
        }
    }
}
