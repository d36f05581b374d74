using Microsoft.Extensions.Logging;

namespace Oriel.Files;

/// <summary>
/// The state of reading one file: the scene that is being built, the other files that it has named so far, and its
/// warnings.
/// </summary>
internal sealed class ReadContext(ILogger logger)
{
    private const int MaxWarnings = 20;

    private readonly Dictionary<(Type Type, string Name, bool? Variant), object> _cache = [];
    private int _warningCount;

    public ILogger Logger => logger;

    public Scene Scene => field ??= new Scene();

    public SceneCounts Counts => field ??= new SceneCounts();

    /// <summary>
    /// Loads the file that a JSON string names. A file is loaded once, by whatever paths it is named.
    /// <paramref name="variant"/> tells apart different ways to read the same file.
    /// </summary>
    public T Load<T>(JsonValue name, Func<string, T> load, bool? variant = null)
        where T : class
    {
        // The cache is asked by the name as written first, which saves a search of the disk for a repeated name.
        return GetOrAdd(name.Text(), variant, LoadByFullPath);

        T LoadByFullPath()
        {
            string path = name.ExistingFile();
            return GetOrAdd(Path.GetFullPath(path), variant, () => load(path));
        }
    }

    /// <summary>Returns the value that is cached under a name, and makes it if there is none yet.</summary>
    public T GetOrAdd<T>(string name, bool? variant, Func<T> make)
        where T : class
    {
        var key = (typeof(T), name, variant);
        if (!_cache.TryGetValue(key, out object? value))
        {
            value = make();
            _cache[key] = value;
        }

        return (T)value;
    }

    public void Warn(JsonValue json, string text)
    {
        _warningCount++;
        if (_warningCount <= MaxWarnings)
        {
            logger.Warn($"{json.File}: {json.Place}: {text}");
        }
        else if (_warningCount == MaxWarnings + 1)
        {
            logger.Warn($"{json.File}: there are more warnings, which are not shown");
        }
    }
}
