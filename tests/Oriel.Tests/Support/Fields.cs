using System.Collections;
using System.Reflection;

namespace Oriel.Tests;

/// <summary>
/// Lists every field that a scene reaches, private ones too, so that two can be compared with no help from the code
/// that saves them.
/// </summary>
internal sealed class Fields
{
    // Counters and caches, and the paths of files, since their contents are compared.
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

    public static List<string> Of(Scene scene) => Walk(scene)._lines;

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
            items.Cast<object>().Index().ToList().ForEach(item => Add($"{path}[{item.Index}]", item.Item));
        }
        else if (!_seen.TryAdd(value, path) && value is Scene or Space or Placed or Light or Model)
        {
            _lines.Add($"{path} = {_seen[value]}");
        }
        else
        {
            AddFields(path, value);
        }
    }

    private void AddFields(string path, object value)
    {
        for (var type = value.GetType(); type is not null; type = type.BaseType)
        {
            foreach (
                var field in type.GetFields(
                    BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly
                )
            )
            {
                if (!Ignored.Any(name => field.Name.StartsWith(name, StringComparison.Ordinal)))
                    Add($"{path}.{field.Name.Replace("k__BackingField", "")}", field.GetValue(value));
            }
        }
    }
}
