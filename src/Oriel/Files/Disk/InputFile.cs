namespace Oriel.Files;

/// <summary>
/// Finds and reads users' files, and turns every way in which that fails into an <see cref="InputException"/>.
/// </summary>
internal static class InputFile
{
    public static byte[] ReadBytes(string path, long maxBytes = Limits.BinaryFileBytes)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (EmbeddedFiles.Read(path) is { } embedded)
            return embedded;
        try
        {
            long length = SizeOf(InputWatch.Note(path));
            CheckSize(path, length, maxBytes);

            // A pipe or a device reports no size, and might never end.
            return length == 0 ? throw new InputException(path, null, "the file is empty") : File.ReadAllBytes(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                path,
                null,
                error is UnauthorizedAccessException
                    ? "permission to read the file is denied"
                    : $"the file cannot be read ({error.Message})",
                error
            );
        }
    }

    public static void CheckSize(string path, long bytes, long maxBytes)
    {
        if (bytes > maxBytes)
        {
            throw new InputException(
                path,
                null,
                $"the file has {(bytes + (1 << 20) - 1) >> 20} MB, and the limit is {maxBytes >> 20} MB"
            );
        }
    }

    /// <summary>
    /// The path that a name in a file stands for. Files come from Windows and macOS too, so backslashes separate
    /// folders, and a name that exists only in another letter case is taken if it is the only one.
    /// </summary>
    public static string Beside(string holder, string name) =>
        InputWatch.Note(Within(Path.GetDirectoryName(holder) ?? "", name));

    public static string Within(string folder, string name)
    {
        name = name.Trim().Replace('\\', '/');
        string exact = Path.Combine(folder, name);
        if (EmbeddedFiles.Has(exact) || Path.Exists(exact) || Path.IsPathRooted(name) || name.Contains('\0'))
            return exact;
        foreach (string part in name.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            string next = Path.Combine(folder, part);
            if (!Path.Exists(next) && (next = InOtherCase(folder, part)) == "")
                return exact;
            folder = next;
        }

        return folder;
    }

    private static string InOtherCase(string folder, string name)
    {
        string searched = folder == "" ? "." : folder;
        if (!Directory.Exists(searched))
            return "";
        string[] matches =
        [
            .. Directory
                .EnumerateFileSystemEntries(searched, "*", new EnumerationOptions { AttributesToSkip = 0 })
                .Select(entry => Path.GetFileName(entry))
                .Where(entry => Spelling.SameName(entry, name)),
        ];
        return matches.Length == 1 ? Path.Combine(folder, matches[0]) : "";
    }

    private static long SizeOf(string path)
    {
        if (Directory.Exists(path))
            throw new InputException(path, null, "this is a folder, and a file is needed");
        if (!File.Exists(path))
            throw new InputException(path, null, "there is no such file");
        var file = new FileInfo(path);
        return (file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file).Length;
    }
}
