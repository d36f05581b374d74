using System.Security.Cryptography;
using Microsoft.Extensions.Logging.Abstractions;

namespace Oriel.Files;

/// <summary>
/// What is kept while one file of ours is written: its scene, the other files that it names, and those of them that are
/// yet to be made.
/// </summary>
internal sealed class WriteContext(string path, Scene? scene)
{
    private readonly Dictionary<object, string> _names = new(ReferenceEqualityComparer.Instance);

    public Scene? Scene => scene;

    /// <summary>The spaces that each object, light and portal stands in.</summary>
    public ILookup<object, Space> Homes =>
        field ??= (
            from space in scene?.Spaces ?? []
            from thing in space.Objects.Concat<object>(space.Lights).Concat(space.Portals)
            select (thing, space)
        ).ToLookup(pair => pair.thing, pair => pair.space);

    public Dictionary<string, byte[]> NewFiles { get; } = [];

    /// <summary>
    /// For checking the text. It knows the contents of the files that are named, so it loads nothing.
    /// </summary>
    public ReadContext CheckContext { get; } = new(NullLogger.Instance);

    public string Folder => Path.GetDirectoryName(Path.GetFullPath(path))!;

    public OrielException Refusal(string cause, Exception? inner = null) =>
        new($"{path}: cannot be saved: {cause}", inner);

    /// <summary>The name of the file that a thing was loaded from.</summary>
    public string NameOf<T>(T thing, string loadedFrom, bool? variant = null)
        where T : class
    {
        if (_names.TryGetValue(thing, out string? name))
            return name;
        name = Remember(thing, loadedFrom, variant);
        return File.Exists(InputFile.Within(Folder, name))
            ? name
            : throw Refusal(
                $"it needs {TextFile.Quote(loadedFrom)}, which is no longer there, or has a name that a scene file cannot hold"
            );
    }

    /// <summary>
    /// The name of a new file for a thing that was made in code. It comes from the contents, so no file that something
    /// else names is ever replaced. <paramref name="check"/> gets the bytes and the path, and throws if they could not
    /// be loaded.
    /// </summary>
    public string NameOf<T>(T thing, string extension, Action<Stream> write, Action<byte[], string> check)
        where T : class
    {
        if (_names.TryGetValue(thing, out string? name))
            return name;
        using var stream = new MemoryStream();
        write(stream);
        byte[] bytes = stream.ToArray();
        string file = Path.Combine(
            Folder,
            Path.GetFileNameWithoutExtension(path).Trim().Replace('\\', '-') + ".files",
            Convert.ToHexStringLower(SHA256.HashData(bytes), 0, 8) + extension
        );
        if (NewFiles.TryAdd(file, bytes))
            check(bytes, file);
        return Remember(thing, file, null);
    }

    private string Remember<T>(T thing, string file, bool? variant)
        where T : class
    {
        string name = _names[thing] = Path.GetRelativePath(Folder, file).Replace(Path.DirectorySeparatorChar, '/');
        CheckContext.Once(name, variant, () => thing);
        return name;
    }
}
