namespace Oriel;

/// <summary>
/// A <c>uniform</c> of a custom shader. <c>Components</c> is 1 to 4 for a float or a vector, and 0 for a texture.
/// </summary>
internal readonly record struct ShaderParameter(
    string Name,
    int Components,
    Vector4 Default = default,
    bool IsLinear = false
)
{
    /// <summary>Lists parameters with their GLSL types, for a message.</summary>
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
/// A surface function, compiled to SPIR-V. It holds nothing of the renderer's own shaders, into which it is linked when
/// it is drawn.
/// </summary>
internal sealed class ShaderCode(string path, ShaderParameter[] parameters, byte[] spirv)
{
    public const int MaxNumbers = 64;
    public const int MaxTextures = 4;

    // Compiled materials hold these two numbers, so they can never change.
    public const int DescriptorSet = 1;
    public const int FirstTextureBinding = 7;

    public string FullPath { get; } = Path.GetFullPath(path);

    /// <summary>The float and vector parameters.</summary>
    public ShaderParameter[] Numbers { get; } = Array.FindAll(parameters, parameter => parameter.Components > 0);

    public ShaderParameter[] Textures { get; } = Array.FindAll(parameters, parameter => parameter.Components == 0);

    public byte[] Spirv => spirv;

    /// <summary>
    /// Finds a parameter's index in <see cref="Numbers"/>, or in <see cref="Textures"/> if it has no components.
    /// </summary>
    public int IndexOf(string name, int components)
    {
        ArgumentNullException.ThrowIfNull(name);
        var candidates = components == 0 ? Textures : Numbers;
        for (int i = 0; i < candidates.Length; i++)
        {
            if (candidates[i].Name == name && candidates[i].Components == components)
                return i;
        }

        string wanted = $"{ShaderParameter.TypeOf(components)} {name}";
        throw new ArgumentException(
            $"{path} has no parameter {wanted}. It has {ShaderParameter.List(parameters)}.",
            nameof(name)
        );
    }
}
