using System.Collections;
using System.Reflection;

namespace Oriel.Tests;

/// <summary>
/// Lists every field that a scene reaches, private ones too, so that two can be compared with no help from the code
/// that saves them.
/// </summary>
internal sealed class Fields
{
    private const BindingFlags OwnInstanceFields =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    // Counters and caches are left out. So are the paths of files, because their contents are compared.
    private static readonly string[] Ignored =
    [
        "<Teleports>",
        "<Prefiltered>",
        "<Tree>",
        "_portalSurface",
        "<LoadedFrom>",
        "<path>",
    ];

    private readonly Dictionary<object, string> _seen = new(ReferenceEqualityComparer.Instance);
    private readonly List<string> _lines = [];

    /// <summary>One line of the form "path = value" for each field that a scene reaches.</summary>
    public static List<string> Of(Scene scene) => Walk(scene)._lines;

    /// <summary>Every object that a scene reaches, apart from plain values, meshes and collections.</summary>
    public static IEnumerable<object> Within(Scene scene) => Walk(scene)._seen.Keys;

    private static Fields Walk(Scene scene)
    {
        var fields = new Fields();
        fields.Add("scene", scene);
        return fields;
    }

    private void Add(string path, object value)
    {
        if (value is null or string or Enum || value.GetType().IsPrimitive)
        {
            // Negative zero is listed as zero.
            _lines.Add(value is 0f ? $"{path} = 0" : $"{path} = {value}");
        }
        else if (value is Mesh mesh)
        {
            _lines.Add($"{path} = {mesh.Indices.Length} indices within {mesh.Bounds.Min} {mesh.Bounds.Max}");
        }
        else if (value is byte[] bytes)
        {
            _lines.Add($"{path} = {Convert.ToHexString(bytes)}");
        }
        else if (value is IEnumerable items)
        {
            foreach (var (index, item) in items.Cast<object>().Index())
            {
                Add($"{path}[{index}]", item);
            }
        }
        else
        {
            // An object whose identity matters is listed once, and after that by the path that first led to it.
            bool isRepeat = !_seen.TryAdd(value, path);
            if (isRepeat && value is Scene or Space or Placed or Light or Model)
            {
                _lines.Add($"{path} = {_seen[value]}");
            }
            else
            {
                AddFields(path, value);
            }
        }
    }

    private void AddFields(string path, object value)
    {
        for (var type = value.GetType(); type is not null; type = type.BaseType)
        {
            foreach (var field in type.GetFields(OwnInstanceFields))
            {
                if (!Ignored.Any(name => field.Name.StartsWith(name, StringComparison.Ordinal)))
                    Add($"{path}.{field.Name.Replace("k__BackingField", "")}", field.GetValue(value));
            }
        }
    }
}
