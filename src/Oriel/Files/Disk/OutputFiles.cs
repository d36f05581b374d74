namespace Oriel.Files;

/// <summary>
/// Files that appear whole and together, or not at all. Each is written under another name until <see cref="Commit"/>.
/// </summary>
internal sealed class OutputFiles : IDisposable
{
    private const int NoSpaceOnUnix = 28;
    private const int DiskFullOnWindows = unchecked((int)0x80070070);

    private readonly List<(string Staged, string Final)> _files = [];
    private readonly List<string> _newFolders = [];

    public static void WriteOne(string path, Action<Stream> write)
    {
        using var output = new OutputFiles();
        output.Write(path, write);
        output.Commit();
    }

    /// <summary>Fails now as writing would fail later, so that no long render is lost to a mistyped folder.</summary>
    public static void Probe(string path)
    {
        using var output = new OutputFiles();
        output.Write(path, _ => { });
    }

    /// <summary>
    /// .NET reports a bad name, and a file past the size that the system allows, as faults of an argument.
    /// </summary>
    public static bool IsFailedWrite(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentException;

    public static OrielException Unwritable(string path, Exception error) =>
        new(
            $"{path}: cannot be written: "
                + error switch
                {
                    DirectoryNotFoundException or FileNotFoundException =>
                        "its folder does not exist, or takes no new files",
                    UnauthorizedAccessException => "permission is denied",
                    ArgumentOutOfRangeException => "it would be larger than the system allows a file to be",
                    IOException { HResult: NoSpaceOnUnix or DiskFullOnWindows } => "the disk is full",
                    _ => error.Message.Split(" : ")[0].TrimEnd('.'),
                },
            error
        );

    /// <summary>If it has to be made, it is there to stay only after <see cref="Commit"/>.</summary>
    public void NeedFolder(string folder)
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
            if (Directory.Exists(path))
                throw new IOException("it is a folder");

            // Renaming over a link would replace the link, and not the file that the user meant.
            string final = new FileInfo(path) is { LinkTarget: not null } link
                ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName
                : Path.GetFullPath(path);
            if (
                final.StartsWith("/dev/", StringComparison.Ordinal)
                && !final.StartsWith("/dev/shm/", StringComparison.Ordinal)
            )
            {
                throw new IOException("it is a device, and a file is needed");
            }
            string staged = Staging.NameBeside(final);
            _files.Add((staged, final));
            using var stream = new FileStream(staged, FileMode.CreateNew, FileAccess.Write);
            write(stream);

            // A private file stays private when it is replaced.
            if (
                !OperatingSystem.IsWindows()
                && File.Exists(final)
                && File.GetUnixFileMode(final) is var mode
                && mode != File.GetUnixFileMode(staged)
            )
            {
                File.SetUnixFileMode(staged, mode);
            }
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
        foreach (
            string folder in _newFolders.Where(folder =>
                Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any()
            )
        )
        {
            Directory.Delete(folder);
        }
    }
}
