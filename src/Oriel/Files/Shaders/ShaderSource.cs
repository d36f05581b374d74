using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Oriel.Files;

/// <summary>
/// Turns the GLSL of a custom material into a complete fragment shader, and collects its parameters. Every line keeps
/// its number, so that the compiler's errors point into the user's file.
/// </summary>
internal sealed partial class ShaderSource
{
    public const string FunctionSignature = "void material(Fragment fragment, inout Surface surface)";

    private const char NoBreakSpace = '\u00A0';

    // The counterpart of custom.glsl, which the linker joins to it by these names. It comes first, so that nothing
    // which the user declares can change it. Compiled materials were made from this exact text, so keep it as it is; it
    // is in pieces only to fit the width of this file.
    private const string Prelude =
        "#version 450\n"
        + "struct Fragment { vec3 position; vec3 localPosition; vec3 toEye; vec2 uv; "
        + "float timeSeconds; bool isFront; };\n"
        + "struct Surface { vec3 color; float alpha; vec3 normal; float metallic; float roughness; "
        + "float ambientOcclusion; vec3 emissive; };\n"
        + "vec3 orielPosition, orielLocalPosition, orielToEye, orielColor, orielNormal, orielEmissive;\n"
        + "vec2 orielUv;\n"
        + "float orielTimeSeconds, orielAlpha, orielMetallic, orielRoughness, orielAmbientOcclusion;\n"
        + "bool orielIsFront;\n"
        + "vec4 orielParameter(int index) { return vec4(0.0); }\n"
        + "void material(Fragment fragment, inout Surface surface);\n"
        + "void main() {\n"
        + "    Surface surface = Surface(orielColor, orielAlpha, orielNormal, orielMetallic, orielRoughness, "
        + "orielAmbientOcclusion, orielEmissive);\n"
        + "    material(Fragment(orielPosition, orielLocalPosition, orielToEye, orielUv, orielTimeSeconds, "
        + "orielIsFront), surface);\n"
        + "    orielColor = surface.color;\n"
        + "    orielAlpha = surface.alpha;\n"
        + "    orielNormal = surface.normal;\n"
        + "    orielMetallic = surface.metallic;\n"
        + "    orielRoughness = surface.roughness;\n"
        + "    orielAmbientOcclusion = surface.ambientOcclusion;\n"
        + "    orielEmissive = surface.emissive;\n"
        + "}\n"
        + "#line 1\n";

    private readonly List<ShaderParameter> _parameters = [];

    public ShaderSource(string path)
    {
        Path = path;
        Text = ReadWithoutComments(path);

        var forbidden = Forbidden().Match(Text);
        if (forbidden.Success)
            throw ErrorAt(forbidden, WhyForbidden(forbidden.Value));
        if (!MaterialFunction().IsMatch(Text))
            throw new InputException(path, null, $"it must define {FunctionSignature}");

        CompilerInput = Prelude + UniformStatement().Replace(Text, RewriteUniform) + "\n";
    }

    public string Path { get; }

    /// <summary>
    /// The source without comments or trailing spaces. A compiled file holds the hash of this, so those can change
    /// without a new compilation.
    /// </summary>
    public string Text { get; }

    /// <summary>The complete shader.</summary>
    public string CompilerInput { get; }

    public ShaderParameter[] Parameters => [.. _parameters];

    private static string ReadWithoutComments(string path)
    {
        var utf8 = TextFile.Normalise(InputFile.ReadBytes(path, Limits.ShaderBytes));
        string text = Encoding.UTF8.GetString(utf8.Span).Replace(NoBreakSpace, ' ');
        text = Comment().Replace(text, comment => " " + LineEndsOf(comment));
        return TrailingSpace().Replace(text, "\n").TrimEnd();
    }

    private static string WhyForbidden(string word) =>
        word switch
        {
            "discard" => "discard is not allowed; set surface.alpha, and give the material the alpha mode mask",
            "main" => $"main is the renderer's; write {FunctionSignature}",
            ['#', ..] => $"{word} is not allowed in a material",
            ['g', 'l', '_', ..] => $"{word} is not allowed; what a material can know is in its Fragment",
            ['o', 'r', 'i', 'e', 'l', ..] => "names that start with oriel are reserved",
            "/*" => "this comment never ends",
            [TextFile.Undecodable] => TextFile.NotUnicode,
            _ => $"{TextFile.Quote(word)} is not a character of GLSL",
        };

    /// <summary>
    /// Returns the line breaks within a match, which its replacement must keep for the line numbers' sake.
    /// </summary>
    private static string LineEndsOf(Match match) => new('\n', match.ValueSpan.Count('\n'));

    /// <summary>
    /// Records a uniform as a parameter, and returns the GLSL that replaces it: a sampler with a binding, or a global
    /// that is initialised from <c>orielParameter</c>.
    /// </summary>
    private string RewriteUniform(Match statement)
    {
        var declaration = UniformDeclaration().Match(statement.Value);
        if (!declaration.Success)
        {
            throw ErrorAt(
                statement,
                "a parameter is one float, vec2, vec3, vec4 or sampler2D, "
                    + "as in: uniform vec3 tint = vec3(1.0, 0.5, 0.0);"
            );
        }

        string type = declaration.Groups["type"].Value;
        string name = declaration.Groups["name"].Value;
        bool isLinear = declaration.Groups["linear"].Success;
        int components = ComponentsOf(type);
        bool isTexture = components == 0;

        // Textures and numbers are each numbered from 0.
        int textureCount = _parameters.Count(parameter => parameter.Components == 0);
        int index = isTexture ? textureCount : _parameters.Count - textureCount;
        int max = isTexture ? ShaderCode.MaxTextures : ShaderCode.MaxNumbers;
        if (index == max)
            throw ErrorAt(statement, $"the limit is {max} {(isTexture ? "textures" : "parameters")}");
        if (isLinear && !isTexture)
            throw ErrorAt(statement, "layout(linear) is for a sampler2D");

        var defaultValue = Vector4.Zero;
        var initialiser = declaration.Groups["value"];
        if (initialiser.Success && !TryParseLiteral(initialiser.Value.Trim(), type, out defaultValue))
            throw ErrorAt(statement, $"the default of {name} must be a {type} of plain numbers");

        _parameters.Add(new ShaderParameter(name, components, defaultValue, isLinear));

        string layout = $"set = {ShaderCode.DescriptorSet}, binding = {ShaderCode.FirstTextureBinding + index}";
        string replacement = isTexture
            ? $"layout({layout}) uniform sampler2D {name};"
            : $"{type} {name} = orielParameter({index}).{"xyzw"[..components]};";
        return replacement + LineEndsOf(statement);
    }

    private static int ComponentsOf(string type) =>
        type switch
        {
            "float" => 1,
            "vec2" => 2,
            "vec3" => 3,
            "vec4" => 4,
            _ => 0,
        };

    /// <summary>Parses a default such as <c>0.5</c>, <c>vec3(1.0)</c> or <c>vec2(0.0, 1.0f)</c>.</summary>
    private static bool TryParseLiteral(string text, string type, out Vector4 value)
    {
        value = Vector4.Zero;
        int components = ComponentsOf(type);
        if (components == 0)
            return false;

        // Only a float may go without its constructor.
        string? arguments = ConstructorArguments(text, type);
        if (arguments is null && components > 1)
            return false;

        string[] numbers = (arguments ?? text).Split(',', StringSplitOptions.TrimEntries);
        bool isOneForAll = numbers.Length == 1;
        if (!isOneForAll && numbers.Length != components)
            return false;

        for (int i = 0; i < components; i++)
        {
            string digits = numbers[isOneForAll ? 0 : i].TrimEnd('f', 'F');
            bool isNumber = float.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out float number);
            if (!isNumber || !float.IsFinite(number))
                return false;
            value[i] = number;
        }

        return true;
    }

    /// <summary>
    /// Returns what stands in the brackets of <c>type(...)</c>, or null if the text is something else.
    /// </summary>
    private static string? ConstructorArguments(string text, string type)
    {
        if (!text.StartsWith(type, StringComparison.Ordinal))
            return null;

        return text[type.Length..].TrimStart() is ['(', .. var arguments, ')'] ? arguments : null;
    }

    private InputException ErrorAt(Match place, string cause)
    {
        int line = Text.AsSpan(0, place.Index).Count('\n') + 1;
        return new InputException(Path, $"line {line}", cause);
    }

    [GeneratedRegex(@"//[^\n]*|/\*[\s\S]*?\*/", RegexOptions.NonBacktracking)]
    private static partial Regex Comment();

    [GeneratedRegex(@"[ \t]+\n", RegexOptions.NonBacktracking)]
    private static partial Regex TrailingSpace();

    [GeneratedRegex(
        @"\b(discard|main|gl_\w+|oriel\w*)\b" // A reserved name.
            + @"|#[ \t]*(version|extension|include|line)\b" // A directive.
            + @"|/\*" // A comment with no end.
            + @"|[^\t\n -~][\uDC00-\uDFFF]?" // A character that is not printable ASCII, with its low surrogate.
    )]
    private static partial Regex Forbidden();

    [GeneratedRegex(@"\bmaterial\s*\(")]
    private static partial Regex MaterialFunction();

    [GeneratedRegex(@"\b(layout|uniform)\b[^;]*;?")]
    private static partial Regex UniformStatement();

    [GeneratedRegex(
        @"^(?<linear>layout\s*\(\s*linear\s*\)\s*)?"
            + @"uniform\s+((lowp|mediump|highp)\s+)?"
            + @"(?<type>float|vec[234]|sampler2D)\s+(?<name>[A-Za-z_]\w*)\s*"
            + @"(=(?<value>[^;]*))?;$"
    )]
    private static partial Regex UniformDeclaration();
}
