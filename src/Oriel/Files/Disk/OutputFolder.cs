namespace Oriel.Files;

/// <summary>
/// A new folder that appears whole, or not at all. It is written under another name until <see cref="Commit"/>.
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
        Guard(() =>
        {
            if (File.Exists(_final) || (Directory.Exists(_final) && Directory.EnumerateFileSystemEntries(_final).Any()))
                throw new IOException("it exists, and is not an empty folder");
            if (!Directory.Exists(Path.GetDirectoryName(_final)))
                throw new DirectoryNotFoundException();
            Directory.CreateDirectory(_staged);
        });
    }

    /// <summary>If one of the files fails, none of them is left.</summary>
    public void Write((string Name, Action<Stream> Write)[] files) =>
        Guard(() =>
        {
            try
            {
                foreach (var (name, write) in files)
                {
                    Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(_staged, name))!);
                    using var stream = File.Create(Path.Combine(_staged, name));
                    write(stream);
                }
            }
            catch
            {
                foreach (string path in files.Select(file => Path.Combine(_staged, file.Name)).Where(File.Exists))
                {
                    File.Delete(path);
                }
                throw;
            }
        });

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
