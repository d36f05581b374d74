using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Oriel.Files;

/// <summary>A user's GLSL, made into a whole shader whose lines are still the user's.</summary>
internal sealed partial class ShaderSource
{
    private const int FirstTextureBinding = TextureSet.Count + 1;

    // The other side of Shaders/custom.glsl. It comes first, so that nothing which the user declares can change it.
    private const string Prelude = """
        #version 450
        struct Fragment { vec3 position; vec3 localPosition; vec3 toEye; vec2 uv; float timeSeconds; bool isFront; };
        struct Surface { vec3 color; float alpha; vec3 normal; float metallic; float roughness; float ambientOcclusion; vec3 emissive; };
        vec3 orielPosition, orielLocalPosition, orielToEye, orielColor, orielNormal, orielEmissive;
        vec2 orielUv;
        float orielTimeSeconds, orielAlpha, orielMetallic, orielRoughness, orielAmbientOcclusion;
        bool orielIsFront;
        vec4 orielParameter(int index) { return vec4(0.0); }
        void material(Fragment fragment, inout Surface surface);
        void main() {
            Surface surface = Surface(orielColor, orielAlpha, orielNormal, orielMetallic, orielRoughness, orielAmbientOcclusion, orielEmissive);
            material(Fragment(orielPosition, orielLocalPosition, orielToEye, orielUv, orielTimeSeconds, orielIsFront), surface);
            orielColor = surface.color;
            orielAlpha = surface.alpha;
            orielNormal = surface.normal;
            orielMetallic = surface.metallic;
            orielRoughness = surface.roughness;
            orielAmbientOcclusion = surface.ambientOcclusion;
            orielEmissive = surface.emissive;
        }
        #line 1

        """;

    private readonly List<ShaderParameter> _parameters = [];

    public ShaderSource(string path)
    {
        Path = path;
        string text = Encoding
            .UTF8.GetString(TextFile.Normalise(InputFile.ReadBytes(path, Limits.ShaderBytes)).Span)
            .Replace('\u00A0', ' ');
        Text = TrailingSpace().Replace(Comment().Replace(text, comment => " " + LineEndsOf(comment)), "\n").TrimEnd();
        if (Refused().Match(Text) is { Success: true } refused)
            throw Fault(refused, WhyRefused(refused.Value));
        if (!Function().IsMatch(Text))
        {
            throw new InputException(
                path,
                null,
                "it must define void material(Fragment fragment, inout Surface surface)"
            );
        }
        Whole = Prelude + Uniform().Replace(Text, Declare) + "\n";
    }

    public string Path { get; }

    /// <summary>Without comments or trailing spaces, which so can change without compiling again.</summary>
    public string Text { get; }

    /// <summary>What the compiler gets.</summary>
    public string Whole { get; }

    public ShaderParameter[] Parameters => [.. _parameters];

    private static string WhyRefused(string word) =>
        word switch
        {
            "discard" => "discard is not allowed; set surface.alpha, and give the material the alpha mode mask",
            "main" => "main is the renderer's; write void material(Fragment fragment, inout Surface surface)",
            ['#', ..] => $"{word} is not allowed in a material",
            ['g', 'l', '_', ..] => $"{word} is not allowed; what a material can know is in its Fragment",
            ['o', 'r', 'i', 'e', 'l', ..] => "names that start with oriel are reserved",
            ['/', '*'] => "this comment never ends",
            [TextFile.Undecodable] => TextFile.NotUnicode,
            _ => $"{TextFile.Quote(word)} is not a character of GLSL",
        };

    private static string LineEndsOf(Match match) => new('\n', match.ValueSpan.Count('\n'));

    private string Declare(Match statement)
    {
        var parts = Declaration().Match(statement.Value);
        if (!parts.Success)
        {
            throw Fault(
                statement,
                "a parameter is one float, vec2, vec3, vec4 or sampler2D, as in: uniform vec3 tint = vec3(1.0, 0.5, 0.0);"
            );
        }
        string type = parts.Groups["type"].Value;
        string name = parts.Groups["name"].Value;
        int components = type switch
        {
            "sampler2D" => 0,
            "float" => 1,
            _ => type[^1] - '0',
        };
        int index = _parameters.Count(other => other.Components == 0 == (components == 0));
        int max = components == 0 ? ShaderCode.MaxTextures : ShaderCode.MaxNumbers;
        if (index == max)
            throw Fault(statement, $"the limit is {max} {(components == 0 ? "textures" : "parameters")}");
        if (components > 0 && parts.Groups["linear"].Success)
            throw Fault(statement, "layout(linear) is for a sampler2D");
        var value = parts.Groups["value"] is { Success: true } given
            ? Literal(given.Value.Trim(), type, components)
            : Vector4.Zero;
        _parameters.Add(
            new ShaderParameter(
                name,
                components,
                value ?? throw Fault(statement, $"the default of {name} must be a {type} of plain numbers"),
                parts.Groups["linear"].Success
            )
        );
        return LineEndsOf(statement)
            .Insert(
                0,
                components == 0
                    ? $"layout(set = 1, binding = {FirstTextureBinding + index}) uniform sampler2D {name};"
                    : $"{type} {name} = orielParameter({index}).{"xyzw"[..components]};"
            );
    }

    private static Vector4? Literal(string text, string type, int components)
    {
        if (
            text.StartsWith(type, StringComparison.Ordinal)
            && text[type.Length..].TrimStart() is ['(', .. var inner, ')']
        )
        {
            text = inner;
        }
        else if (components != 1)
        {
            return null;
        }
        string[] numbers = text.Split(',', StringSplitOptions.TrimEntries);
        if (components == 0 || (numbers.Length != 1 && numbers.Length != components))
            return null;
        Vector4 value = default;
        for (int i = 0; i < components; i++)
        {
            if (
                !float.TryParse(
                    numbers[i % numbers.Length].TrimEnd('f', 'F'),
                    NumberStyles.Float,
                    CultureInfo.InvariantCulture,
                    out float number
                ) || !float.IsFinite(number)
            )
            {
                return null;
            }
            value[i] = number;
        }

        return value;
    }

    private InputException Fault(Match place, string cause) =>
        new(Path, $"line {Text.AsSpan(0, place.Index).Count('\n') + 1}", cause);

    [GeneratedRegex(@"//[^\n]*|/\*[\s\S]*?\*/", RegexOptions.NonBacktracking)]
    private static partial Regex Comment();

    [GeneratedRegex(@"[ \t]+\n", RegexOptions.NonBacktracking)]
    private static partial Regex TrailingSpace();

    [GeneratedRegex(
        @"\b(discard|main|gl_\w+|oriel\w*)\b|#[ \t]*(version|extension|include|line)\b|/\*|[^\t\n -~][\uDC00-\uDFFF]?"
    )]
    private static partial Regex Refused();

    [GeneratedRegex(@"\bmaterial\s*\(")]
    private static partial Regex Function();

    [GeneratedRegex(@"\b(layout|uniform)\b[^;]*;?")]
    private static partial Regex Uniform();

    [GeneratedRegex(
        @"^(?<linear>layout\s*\(\s*linear\s*\)\s*)?uniform\s+((lowp|mediump|highp)\s+)?(?<type>float|vec[234]|sampler2D)\s+(?<name>[A-Za-z_]\w*)\s*(=(?<value>[^;]*))?;$"
    )]
    private static partial Regex Declaration();
}
