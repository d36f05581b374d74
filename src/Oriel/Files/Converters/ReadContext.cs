using Microsoft.Extensions.Logging;

namespace Oriel.Files;

/// <summary>
/// What is kept while one file of ours is read: the scene that it makes, and the other files that it has named so far.
/// </summary>
internal sealed class ReadContext(ILogger logger)
{
    private const int MaxWarnings = 20;

    private readonly Dictionary<(Type Type, string Name, bool? Variant), object> _loaded = [];
    private int _warnings;

    public ILogger Logger => logger;

    public Scene Scene => field ??= new Scene();

    public SceneCounts Counts => field ??= new SceneCounts();

    /// <summary>
    /// A file is loaded once, by whatever paths it is named. <paramref name="variant"/> tells apart ways to read it.
    /// </summary>
    public T Load<T>(JsonValue name, Func<string, T> load, bool? variant = null)
        where T : class => Once(name.Text(), variant, () =>
        {
            string path = name.ExistingFile();
            return Once(Path.GetFullPath(path), variant, () => load(path));
        });

    public T Once<T>(string name, bool? variant, Func<T> make)
        where T : class =>
        (T)(
            _loaded.TryGetValue((typeof(T), name, variant), out object? known)
                ? known
                : _loaded[(typeof(T), name, variant)] = make()
        );

    public void Warn(JsonValue json, string text)
    {
        if (++_warnings <= MaxWarnings)
        {
            logger.Warn($"{json.File}: {json.Place}: {text}");
        }
        else if (_warnings == MaxWarnings + 1)
        {
            logger.Warn($"{json.File}: there are more warnings, which are not shown");
        }
    }
}
