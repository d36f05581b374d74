namespace Oriel;

/// <summary>
/// A custom shader for a <see cref="Material"/>: a GLSL surface function and the values of its parameters (uniforms).
/// Parameters can be set from the app's thread at any time, and setting a number or a vector allocates nothing.
/// </summary>
public sealed partial class MaterialShader
{
    private static readonly Texture White = MakeWhite();

    private readonly Vector4[] _values;

    internal MaterialShader(ShaderCode code)
    {
        Code = code;
        _values = [.. code.Numbers.Select(number => number.Default)];
        if (code.Textures.Length > 0)
            Textures = [.. code.Textures.Select(texture => new ShaderTexture(White, texture.IsLinear))];
    }

    internal ShaderCode Code { get; }

    /// <summary>The value of each entry in <see cref="ShaderCode.Numbers"/>.</summary>
    internal ReadOnlySpan<Vector4> Values => _values;

    /// <summary>
    /// The textures, or null if the shader has none. The array is copied on write, since snapshots hold on to it.
    /// </summary>
    internal ShaderTexture[]? Textures { get; private set; }

    /// <summary>Sets a <c>float</c> parameter.</summary>
    /// <exception cref="ArgumentException">The shader has no parameter of that name and type.</exception>
    public void Set(string name, float value) => Set(name, new Vector4(value, 0, 0, 0), components: 1);

    /// <summary>Sets a <c>vec2</c> parameter.</summary>
    /// <exception cref="ArgumentException">The shader has no parameter of that name and type.</exception>
    public void Set(string name, Vector2 value) => Set(name, new Vector4(value, 0, 0), components: 2);

    /// <summary>Sets a <c>vec3</c> parameter.</summary>
    /// <exception cref="ArgumentException">The shader has no parameter of that name and type.</exception>
    public void Set(string name, Vector3 value) => Set(name, new Vector4(value, 0), components: 3);

    /// <summary>Sets a <c>vec4</c> parameter.</summary>
    /// <exception cref="ArgumentException">The shader has no parameter of that name and type.</exception>
    public void Set(string name, Vector4 value) => Set(name, value, components: 4);

    /// <summary>Sets a <c>sampler2D</c> parameter. One that has not been set is white.</summary>
    /// <exception cref="ArgumentException">The shader has no parameter of that name and type.</exception>
    public void Set(string name, Texture texture)
    {
        ArgumentNullException.ThrowIfNull(texture);
        int index = Code.IndexOf(name, components: 0);
        if (Textures![index].Texture == texture)
            return;

        Textures = [.. Textures];
        Textures[index] = Textures[index] with { Texture = texture };
    }

    /// <summary>
    /// Makes a copy whose parameters start with these values and can be set separately. The two share their GPU
    /// pipelines.
    /// </summary>
    public MaterialShader Clone()
    {
        var clone = new MaterialShader(Code) { Textures = Textures };
        _values.CopyTo(clone._values, 0);
        return clone;
    }

    /// <summary>The texture of one parameter, or null if it has not been set.</summary>
    internal Texture? TextureAt(int index) => Textures![index].Texture == White ? null : Textures[index].Texture;

    internal void Set(string name, Vector4 value, int components)
    {
        int index = Code.IndexOf(name, components);
        if (!Vector4.AllWhereAllBitsSet(Vector4.IsFinite(value)))
            throw new ArgumentOutOfRangeException(nameof(value), "It must be finite.");
        _values[index] = value;
    }

    private static Texture MakeWhite()
    {
        var picture = new Picture(1, 1);
        picture.Pixels.Fill(255);
        return new Texture(picture);
    }
}

internal readonly record struct ShaderTexture(Texture Texture, bool IsLinear);
