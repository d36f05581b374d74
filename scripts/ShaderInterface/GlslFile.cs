using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;

namespace Oriel.ShaderInterface;

/// <summary>
/// One generated GLSL include: the declarations of the C# types whose <see cref="GlslAttribute"/> names it.
/// </summary>
internal sealed partial class GlslFile(string name, XmlDocs docs)
{
    private const int MaxColumns = 120;
    private const string Indent = "    ";

    private static readonly Dictionary<Type, string> BuiltInTypes = new()
    {
        [typeof(float)] = "float",
        [typeof(int)] = "int",
        [typeof(uint)] = "uint",
        [typeof(Vector2)] = "vec2",
        [typeof(Vector3)] = "vec3",
        [typeof(Vector4)] = "vec4",
        [typeof(Int2)] = "ivec2",
        [typeof(Int3)] = "ivec3",
        [typeof(Matrix4x4)] = "mat4",
    };

    private readonly StringBuilder _body = new();
    private readonly SortedSet<string> _includes = new(StringComparer.Ordinal);
    private readonly HashSet<Type> _declaredTypes = [];
    private readonly HashSet<int> _declaredSpecializationConstants = [];

    /// <summary>The library's types that have a GLSL twin.</summary>
    public static IEnumerable<Type> SharedTypes =>
        typeof(Scene).Assembly.GetTypes().Where(type => type.IsDefined(typeof(GlslAttribute)));

    /// <summary>The text of each include, by its file name.</summary>
    public static Dictionary<string, string> GenerateAll()
    {
        var docs = new XmlDocs(typeof(Scene).Assembly);
        return SharedTypes
            .GroupBy(type => AttributeOf(type).File)
            .ToDictionary(types => $"{types.Key}.glsl", types => new GlslFile(types.Key, docs).Generate(types));
    }

    /// <summary>A struct's fields, in the order in which they lie in memory.</summary>
    public static FieldInfo[] FieldsOf(Type type) =>
        [
            .. type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
                .OrderBy(field => field.MetadataToken),
        ];

    private string Generate(IEnumerable<Type> types)
    {
        // Enums come first, because a block's layout qualifiers may name their values.
        foreach (var type in types.OrderBy(type => !type.IsEnum).ThenBy(type => type.Name, StringComparer.Ordinal))
        {
            Declare(type);
        }

        string guard = $"GENERATED_{name.ToUpperInvariant()}_GLSL";
        string includes = string.Concat(_includes.Select(file => $"#include \"Generated/{file}.glsl\"\n"));
        return $"""
            // Generated from the C# types that are marked [Glsl("{name}")]. To change it, change those and run
            // scripts/compile-shaders.sh.
            // clang-format off
            #ifndef {guard}
            #define {guard}
            {includes}{_body}
            #endif

            """.ReplaceLineEndings("\n");
    }

    private void Declare(Type type)
    {
        var attribute = AttributeOf(type);
        if (attribute.File != name)
        {
            _includes.Add(attribute.File);
            return;
        }

        if (!_declaredTypes.Add(type))
            return;
        if (type.IsClass)
        {
            DeclareConstants(type);
        }
        else if (!type.IsEnum)
        {
            DeclareStruct(type, attribute);
        }
        else if (attribute.SpecializationConstant >= 0)
        {
            DeclareFeatures(type, attribute.SpecializationConstant);
        }
        else
        {
            DeclareEnum(type);
        }
    }

    private void DeclareConstants(Type type)
    {
        BeginDeclaration(type);
        foreach (var field in ConstantsOf(type))
        {
            WriteMember(
                field,
                $"const {BuiltInTypes[field.FieldType]} {UpperSnakeCase(field.Name)} = {LiteralOf(field)};"
            );
        }
    }

    private void DeclareEnum(Type type)
    {
        BeginDeclaration(type);
        foreach (var field in ConstantsOf(type))
        {
            WriteMember(field, $"const int {UpperSnakeCase(type.Name + field.Name)} = {LiteralOf(field)};");
        }
    }

    private void DeclareFeatures(Type type, int constantId)
    {
        const string FieldSuffix = "Field";

        string bits = $"FEATURES_{constantId}";
        if (_declaredSpecializationConstants.Add(constantId))
        {
            _body.Append(
                CultureInfo.InvariantCulture,
                $"\nlayout(constant_id = {constantId}) const uint {bits} = 0u;\n"
            );
        }

        BeginDeclaration(type);
        foreach (var field in ConstantsOf(type))
        {
            uint mask = (uint)(int)field.GetRawConstantValue()!;
            if (field.Name.EndsWith(FieldSuffix, StringComparison.Ordinal))
            {
                int shift = BitOperations.TrailingZeroCount(mask);
                string number = UpperSnakeCase(field.Name[..^FieldSuffix.Length]);
                WriteMember(field, $"const uint {number} = ({bits} >> {shift}) & 0x{mask >> shift:X}u;");
            }
            else if (mask != 0)
            {
                WriteMember(field, $"const bool {UpperSnakeCase(field.Name)} = ({bits} & 0x{mask:X}u) != 0u;");
            }
        }
    }

    private void DeclareStruct(Type type, GlslAttribute attribute)
    {
        var fields = FieldsOf(type);
        foreach (var field in fields)
        {
            var element = ElementOf(field.FieldType).Type;
            if (!BuiltInTypes.ContainsKey(element))
                Declare(element);
        }

        // A block's layout qualifiers may name the sets and bindings that many shaders share.
        if (attribute.Layout is not null)
            _includes.Add("bindings");

        BeginDeclaration(type);
        _body
            .Append(attribute.Layout is null ? "struct " : $"layout({attribute.Layout}) uniform ")
            .Append(type.Name)
            .Append(" {\n");
        foreach (var field in fields)
        {
            var (element, arraySuffix) = ElementOf(field.FieldType);
            string typeName = BuiltInTypes.GetValueOrDefault(element, element.Name);
            WriteMember(field, $"{typeName} {CamelCase(field.Name)}{arraySuffix};", Indent);
        }

        _body.Append(attribute.Instance is null ? "};\n" : $"}} {attribute.Instance};\n");
    }

    private void BeginDeclaration(Type type)
    {
        _body.Append('\n');
        WriteComment($"{type.Name}. {docs.SummaryOf(type)}".TrimEnd(), indent: "");
    }

    private void WriteMember(FieldInfo field, string declaration, string indent = "")
    {
        WriteComment(docs.SummaryOf(field), indent);
        _body.Append(indent).Append(declaration).Append('\n');
    }

    private void WriteComment(string text, string indent)
    {
        if (text.Length == 0)
            return;

        string line = $"{indent}//";
        foreach (string word in text.Split(' '))
        {
            if (line.Length + 1 + word.Length > MaxColumns)
            {
                _body.Append(line).Append('\n');
                line = $"{indent}//";
            }

            line += $" {word}";
        }

        _body.Append(line).Append('\n');
    }

    private static GlslAttribute AttributeOf(Type type) =>
        type.GetCustomAttribute<GlslAttribute>()
        ?? throw new InvalidOperationException(
            $"A shared struct has a field of type {type}, which is not marked [Glsl]."
        );

    private static IEnumerable<FieldInfo> ConstantsOf(Type type) =>
        type.GetFields(BindingFlags.Static | BindingFlags.Public).OrderBy(field => field.MetadataToken);

    /// <summary>An inline array's element type and its length in brackets. Any other type is its own element.</summary>
    private static (Type Type, string ArraySuffix) ElementOf(Type type) =>
        type.GetCustomAttribute<InlineArrayAttribute>() is { } array
            ? (FieldsOf(type)[0].FieldType, $"[{array.Length}]")
            : (type, "");

    private static string LiteralOf(FieldInfo constant) =>
        constant.GetRawConstantValue() switch
        {
            uint value => $"{value}u",
            int value => value.ToString(CultureInfo.InvariantCulture),
            float value when float.IsInteger(value) => value.ToString("F1", CultureInfo.InvariantCulture),
            float value => value.ToString("R", CultureInfo.InvariantCulture),
            var other => throw new InvalidOperationException($"{constant.Name} is {other}, which has no GLSL literal."),
        };

    private static string CamelCase(string name) => char.ToLowerInvariant(name[0]) + name[1..];

    private static string UpperSnakeCase(string name) => WordStart().Replace(name, "_").ToUpperInvariant();

    [GeneratedRegex("(?<=[a-z0-9])(?=[A-Z])")]
    private static partial Regex WordStart();
}
