namespace Oriel.Files;

/// <summary>
/// Writes a new folder atomically: it appears whole, or not at all. It is written under a temporary name, and
/// <see cref="Commit"/> renames it. Disposing without a commit removes it.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private readonly string _final;
    private readonly string _staged;
    private bool _isClosed;

    public OutputFolder(string path)
    {
        _final = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        _staged = Staging.NameBeside(_final);
        Guard(CreateStagedFolder);
    }

    /// <summary>Writes files, by paths relative to the folder. If one of them fails, none of them is left.</summary>
    public void Write(IReadOnlyList<(string Name, Action<Stream> Write)> files) => Guard(() => WriteAllOrNone(files));

    public void Commit() =>
        Guard(() =>
        {
            if (Directory.Exists(_final))
                Directory.Delete(_final);
            Directory.Move(_staged, _final);
            _isClosed = true;
        });

    public void Dispose()
    {
        _isClosed = true;
        Staging.Release(_staged);
    }

    private void CreateStagedFolder()
    {
        bool isFullFolder = Directory.Exists(_final) && Directory.EnumerateFileSystemEntries(_final).Any();
        if (File.Exists(_final) || isFullFolder)
            throw new IOException("it exists, and is not an empty folder");
        if (!Directory.Exists(Path.GetDirectoryName(_final)))
            throw new DirectoryNotFoundException();

        Directory.CreateDirectory(_staged);
    }

    private void WriteAllOrNone(IReadOnlyList<(string Name, Action<Stream> Write)> files)
    {
        try
        {
            foreach (var (name, write) in files)
            {
                string path = Path.Combine(_staged, name);
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                using var stream = File.Create(path);
                write(stream);
            }
        }
        catch
        {
            foreach (var (name, _) in files)
            {
                string path = Path.Combine(_staged, name);
                if (File.Exists(path))
                    File.Delete(path);
            }

            throw;
        }
    }

    /// <summary>Runs a step, and turns a failure of the file system into an <see cref="OrielException"/>.</summary>
    private void Guard(Action write)
    {
        if (_isClosed)
            throw new ObjectDisposedException(_final, "The folder has been completed or thrown away.");

        try
        {
            write();
        }
        catch (Exception error) when (OutputFiles.IsFailedWrite(error))
        {
            throw OutputFiles.Unwritable(_final, error);
        }
    }
}
