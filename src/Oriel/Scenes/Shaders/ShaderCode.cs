namespace Oriel;

/// <summary>A <c>uniform</c> of a custom shader. A texture has no components.</summary>
internal readonly record struct ShaderParameter(
    string Name,
    int Components,
    Vector4 Default = default,
    bool IsLinear = false
)
{
    public static string List(ShaderParameter[] all) =>
        all.Length == 0
            ? "no parameters"
            : string.Join(", ", all.Select(each => $"{TypeOf(each.Components)} {each.Name}"));

    public static string TypeOf(int components) =>
        components switch
        {
            0 => "sampler2D",
            1 => "float",
            _ => $"vec{components}",
        };
}

/// <summary>
/// A compiled surface function. It holds nothing of the renderer's own shaders, into which it is linked when it is
/// drawn.
/// </summary>
internal sealed class ShaderCode(string path, ShaderParameter[] parameters, byte[] spirv)
{
    public const int MaxNumbers = 64;
    public const int MaxTextures = 4;

    public string FullPath { get; } = Path.GetFullPath(path);

    public ShaderParameter[] Numbers { get; } = Array.FindAll(parameters, parameter => parameter.Components > 0);

    public ShaderParameter[] Textures { get; } = Array.FindAll(parameters, parameter => parameter.Components == 0);

    public byte[] Spirv => spirv;

    /// <summary>Among the numbers, or among the textures.</summary>
    public int IndexOf(string name, int components)
    {
        ArgumentNullException.ThrowIfNull(name);
        var kind = components == 0 ? Textures : Numbers;
        for (int i = 0; i < kind.Length; i++)
        {
            if (kind[i].Name == name && kind[i].Components == components)
                return i;
        }

        throw new ArgumentException(
            $"{path} has no parameter {ShaderParameter.TypeOf(components)} {name}. It has {ShaderParameter.List(parameters)}.",
            nameof(name)
        );
    }
}
