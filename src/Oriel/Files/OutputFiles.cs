namespace Oriel.Files;

/// <summary>Files that appear whole and together, or not at all. Each is written under another name until <see cref="Commit"/>.</summary>
internal sealed class OutputFiles : IDisposable
{
    private readonly List<(string Staged, string Final)> _files = [];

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

    public static OrielException Unwritable(string path, Exception error) => new(
        $"{path}: cannot be written: " + error switch
        {
            DirectoryNotFoundException or FileNotFoundException => "its folder does not exist, or takes no new files",
            UnauthorizedAccessException => "permission is denied",
            _ => error.Message.Split(" : ")[0].TrimEnd('.'),
        },
        error);

    public void Write(string path, Action<Stream> write)
    {
        try
        {
            if (Directory.Exists(path)) throw new IOException("it is a folder");

            // Renaming over a link would replace the link, and not the file that the user meant.
            string final = new FileInfo(path) is { LinkTarget: not null } link ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName : Path.GetFullPath(path);
            if (final.StartsWith("/dev/", StringComparison.Ordinal) && !final.StartsWith("/dev/shm/", StringComparison.Ordinal)) throw new IOException("it is a device, and a file is needed");
            string staged = Path.Combine(Path.GetDirectoryName(final)!, $".oriel-{Path.GetRandomFileName()}");
            using var stream = new FileStream(staged, FileMode.CreateNew, FileAccess.Write);
            _files.Add((staged, final));
            write(stream);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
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
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                throw Unwritable(final, error);
            }
        }

        _files.Clear();
    }

    public void Dispose()
    {
        foreach (var (staged, _) in _files)
        {
            if (File.Exists(staged)) File.Delete(staged);
        }
    }
}
