namespace Oriel.Files;

/// <summary>
/// Finds and reads users' files, and turns every way in which that fails into an <see cref="InputException"/>.
/// </summary>
internal static class InputFile
{
    private const int BytesPerMegabyte = 1 << 20;

    public static byte[] ReadBytes(string path, long maxBytes = Limits.BinaryFileBytes)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (EmbeddedFiles.Read(path) is { } embedded)
            return embedded;

        try
        {
            InputWatch.Report(path);
            long length = SizeOf(path);
            CheckSize(path, length, maxBytes);

            // A pipe or a device reports a size of 0 too, and reading it might never end.
            if (length == 0)
                throw new InputException(path, null, "the file is empty");

            return File.ReadAllBytes(path);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new InputException(path, null, "permission to read the file is denied", error);
        }
        catch (IOException error)
        {
            throw new InputException(path, null, $"the file cannot be read ({error.Message})", error);
        }
    }

    public static void CheckSize(string path, long bytes, long maxBytes)
    {
        if (bytes <= maxBytes)
            return;

        long megabytesRoundedUp = (bytes + BytesPerMegabyte - 1) / BytesPerMegabyte;
        long maxMegabytes = maxBytes / BytesPerMegabyte;
        throw new InputException(
            path,
            null,
            $"the file has {megabytesRoundedUp} MB, and the limit is {maxMegabytes} MB"
        );
    }

    /// <summary>
    /// Resolves a path that is written in <paramref name="referringFile"/>, as <see cref="Within"/> does.
    /// </summary>
    public static string Beside(string referringFile, string name)
    {
        string path = Within(Path.GetDirectoryName(referringFile) ?? "", name);
        InputWatch.Report(path);
        return path;
    }

    /// <summary>
    /// Resolves a path relative to a folder; the result need not exist. Files come from Windows and macOS too, so
    /// backslashes separate folders, and a name that exists only in another letter case is accepted if it is unique.
    /// </summary>
    public static string Within(string folder, string name)
    {
        name = name.Trim().Replace('\\', '/');
        string exact = Path.Combine(folder, name);
        if (EmbeddedFiles.Has(exact) || Path.Exists(exact))
            return exact;

        bool canSearch = !Path.IsPathRooted(name) && !name.Contains('\0');
        if (!canSearch)
            return exact;

        string found = folder;
        foreach (string part in name.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            if (FindIgnoringCase(found, part) is not { } next)
                return exact;
            found = next;
        }

        return found;
    }

    /// <summary>Returns the path of a folder's entry of that name, or null if none or several match.</summary>
    private static string? FindIgnoringCase(string folder, string name)
    {
        string exact = Path.Combine(folder, name);
        if (Path.Exists(exact))
            return exact;

        string searched = folder == "" ? "." : folder;
        if (!Directory.Exists(searched))
            return null;

        var includingHidden = new EnumerationOptions { AttributesToSkip = FileAttributes.None };
        var matches = Directory
            .EnumerateFileSystemEntries(searched, "*", includingHidden)
            .Select(entry => Path.GetFileName(entry))
            .Where(entry => Spelling.SameName(entry, name))
            .ToList();
        return matches.Count == 1 ? Path.Combine(folder, matches[0]) : null;
    }

    private static long SizeOf(string path)
    {
        if (Directory.Exists(path))
            throw new InputException(path, null, "this is a folder, and a file is needed");
        if (!File.Exists(path))
            throw new InputException(path, null, "there is no such file");

        var file = new FileInfo(path);
        var target = file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo;
        return (target ?? file).Length;
    }
}
