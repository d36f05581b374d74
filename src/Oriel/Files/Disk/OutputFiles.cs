namespace Oriel.Files;

/// <summary>
/// Writes a set of files atomically: they appear whole and together, or not at all. Each is written under a temporary
/// name, and <see cref="Commit"/> renames them. Disposing without a commit removes them.
/// </summary>
internal sealed class OutputFiles : IDisposable
{
    private const int NoSpaceOnUnix = 28; // ENOSPC
    private const int DiskFullOnWindows = unchecked((int)0x80070070); // ERROR_DISK_FULL, as an HRESULT

    private readonly List<(string Staged, string Final)> _files = [];
    private readonly List<string> _newFolders = [];

    public static void WriteOne(string path, Action<Stream> write)
    {
        using var output = new OutputFiles();
        output.Write(path, write);
        output.Commit();
    }

    /// <summary>Checks early that a file can be written, so that no long render is lost to a mistyped folder.</summary>
    public static void Probe(string path)
    {
        using var output = new OutputFiles();
        output.Write(path, _ => { });
    }

    /// <summary>
    /// Whether an exception is a failure of the file system. .NET reports a bad name, and a file past the size that the
    /// system allows, as an <see cref="ArgumentException"/>.
    /// </summary>
    public static bool IsFailedWrite(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentException;

    public static OrielException Unwritable(string path, Exception error)
    {
        string cause = error switch
        {
            DirectoryNotFoundException or FileNotFoundException => "its folder does not exist, or takes no new files",
            UnauthorizedAccessException => "permission is denied",
            ArgumentOutOfRangeException => "it would be larger than the system allows a file to be",
            IOException { HResult: NoSpaceOnUnix or DiskFullOnWindows } => "the disk is full",

            // After " : ", .NET adds the path, which is the temporary one.
            _ => error.Message.Split(" : ")[0].TrimEnd('.'),
        };
        return new OrielException($"{path}: cannot be written: {cause}", error);
    }

    /// <summary>Creates a folder if it is missing. Without a <see cref="Commit"/>, it is removed again.</summary>
    public void EnsureFolder(string folder)
    {
        try
        {
            if (!Directory.Exists(folder))
                _newFolders.Add(Directory.CreateDirectory(folder).FullName);
        }
        catch (Exception error) when (IsFailedWrite(error))
        {
            throw Unwritable(folder, error);
        }
    }

    public void Write(string path, Action<Stream> write)
    {
        try
        {
            string final = ResolveDestination(path);
            string staged = Staging.NameBeside(final);
            _files.Add((staged, final));

            using var stream = new FileStream(staged, FileMode.CreateNew, FileAccess.Write);
            write(stream);
            CopyPermissions(from: final, to: staged);
        }
        catch (Exception error) when (IsFailedWrite(error))
        {
            throw Unwritable(path, error);
        }
    }

    public void Commit()
    {
        foreach (var (staged, final) in _files)
        {
            try
            {
                File.Move(staged, final, overwrite: true);
                Staging.Release(staged);
            }
            catch (Exception error) when (IsFailedWrite(error))
            {
                throw Unwritable(final, error);
            }
        }

        _files.Clear();
        _newFolders.Clear();
    }

    public void Dispose()
    {
        foreach (var (staged, _) in _files)
        {
            Staging.Release(staged);
        }

        foreach (string folder in _newFolders)
        {
            if (Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
                Directory.Delete(folder);
        }
    }

    /// <summary>Returns the full path that a staged file will be renamed to.</summary>
    private static string ResolveDestination(string path)
    {
        if (Directory.Exists(path))
            throw new IOException("it is a folder");

        // Renaming over a link would replace the link, and not the file that the user meant.
        var file = new FileInfo(path);
        string final = file.LinkTarget is null
            ? Path.GetFullPath(path)
            : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;

        bool isDevice =
            final.StartsWith("/dev/", StringComparison.Ordinal)
            && !final.StartsWith("/dev/shm/", StringComparison.Ordinal);
        if (isDevice)
            throw new IOException("it is a device, and a file is needed");

        return final;
    }

    /// <summary>Copies the Unix mode of a file that will be replaced, so that a private file stays private.</summary>
    private static void CopyPermissions(string from, string to)
    {
        if (OperatingSystem.IsWindows() || !File.Exists(from))
            return;

        var mode = File.GetUnixFileMode(from);
        if (mode != File.GetUnixFileMode(to))
            File.SetUnixFileMode(to, mode);
    }
}
