using System.Reflection;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Oriel.ShaderInterface;

/// <summary>
/// The summaries of an assembly's types and fields, as plain text, from the XML file that is built beside it.
/// </summary>
internal sealed partial class XmlDocs(Assembly assembly)
{
    private readonly Dictionary<string, XElement?> _summaries = XDocument
        .Load(Path.ChangeExtension(assembly.Location, ".xml"))
        .Descendants("member")
        .DistinctBy(member => (string)member.Attribute("name")!)
        .ToDictionary(member => (string)member.Attribute("name")!, member => member.Element("summary"));

    /// <summary>The summary on one line. It is empty if there is none.</summary>
    public string SummaryOf(MemberInfo member)
    {
        string id = member is Type type ? $"T:{type.FullName}" : $"F:{member.DeclaringType!.FullName}.{member.Name}";
        var nodes = _summaries.GetValueOrDefault(id)?.Nodes() ?? [];
        return WhiteSpace().Replace(string.Concat(nodes.Select(TextOf)), " ").Trim();
    }

    private static string TextOf(XNode node) =>
        node switch
        {
            XElement element when element.Attribute("cref") is { } reference => reference.Value.Split('.')[^1],
            XElement element => element.Value,
            XText text => text.Value,
            _ => "",
        };

    [GeneratedRegex(@"\s+")]
    private static partial Regex WhiteSpace();
}
