using System.Security.Cryptography;
using Microsoft.Extensions.Logging.Abstractions;

namespace Oriel.Files;

/// <summary>
/// The state of writing one file: its scene, the names by which it refers to other files, and those of the files that
/// have yet to be created.
/// </summary>
internal sealed class WriteContext(string path, Scene? scene)
{
    /// <summary>How much of the SHA-256 of its contents goes into the name of a new file.</summary>
    private const int NameHashBytes = 8;

    private readonly Dictionary<object, string> _names = new(ReferenceEqualityComparer.Instance);

    public Scene? Scene => scene;

    /// <summary>The spaces that hold each object, light and portal.</summary>
    public ILookup<object, Space> SpacesOf => field ??= FindSpacesOfItems();

    /// <summary>The contents of the files that must be written along with this one, by path.</summary>
    public Dictionary<string, byte[]> NewFiles { get; } = [];

    /// <summary>
    /// The context for reading the written text back as a check. Every asset that was named is in its cache, so it
    /// loads nothing.
    /// </summary>
    public ReadContext CheckContext { get; } = new(NullLogger.Instance);

    public string Folder => Path.GetDirectoryName(Path.GetFullPath(path))!;

    public OrielException Error(string cause, Exception? inner = null) =>
        new($"{path}: cannot be saved: {cause}", inner);

    /// <summary>Returns the relative path of the file that an asset was loaded from.</summary>
    public string NameOfLoadedFile<T>(T asset, string loadedFrom, bool? variant = null)
        where T : class
    {
        if (_names.TryGetValue(asset, out string? name))
            return name;

        name = Register(asset, loadedFrom, variant);
        if (!File.Exists(InputFile.Within(Folder, name)))
        {
            throw Error(
                $"it needs {TextFile.Quote(loadedFrom)}, which is no longer there, "
                    + "or has a name that a scene file cannot hold"
            );
        }

        return name;
    }

    /// <summary>
    /// Adds a file to <see cref="NewFiles"/> for an asset that was made in code, and returns its relative path. The
    /// name is a hash of the contents, so a file that another scene names is never replaced by a different one.
    /// <paramref name="check"/> gets the bytes and the path, and throws if they could not be loaded.
    /// </summary>
    public string NameOfNewFile<T>(T asset, string extension, Action<Stream> write, Action<byte[], string> check)
        where T : class
    {
        if (_names.TryGetValue(asset, out string? name))
            return name;

        using var stream = new MemoryStream();
        write(stream);
        byte[] bytes = stream.ToArray();

        string assetFolder = Path.GetFileNameWithoutExtension(path).Trim().Replace('\\', '-') + ".files";
        string hash = Convert.ToHexStringLower(SHA256.HashData(bytes), 0, NameHashBytes);
        string file = Path.Combine(Folder, assetFolder, hash + extension);
        if (NewFiles.TryAdd(file, bytes))
            check(bytes, file);

        return Register(asset, file, variant: null);
    }

    private string Register<T>(T asset, string file, bool? variant)
        where T : class
    {
        string name = Path.GetRelativePath(Folder, file).Replace(Path.DirectorySeparatorChar, '/');
        _names[asset] = name;
        CheckContext.GetOrAdd(name, variant, () => asset);
        return name;
    }

    private ILookup<object, Space> FindSpacesOfItems()
    {
        var pairs =
            from space in scene?.Spaces ?? []
            from item in space.Objects.Concat<object>(space.Lights).Concat(space.Portals)
            select (item, space);
        return pairs.ToLookup(pair => pair.item, pair => pair.space);
    }
}
