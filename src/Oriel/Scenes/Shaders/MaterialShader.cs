namespace Oriel;

/// <summary>
/// A GLSL surface function and the values of its parameters. Give it to a <see cref="Material"/>. Set parameters from
/// the app's thread at any time: setting a number allocates nothing.
/// </summary>
public sealed partial class MaterialShader
{
    private static readonly Texture White = MakeWhite();

    private readonly Vector4[] _values;

    internal MaterialShader(ShaderCode code)
    {
        Code = code;
        _values = [.. code.Numbers.Select(number => number.Default)];
        Textures =
            code.Textures.Length == 0
                ? null
                : [.. code.Textures.Select(texture => new ShaderTexture(White, texture.IsLinear))];
    }

    internal ShaderCode Code { get; }

    /// <summary>One for each of the code's numbers.</summary>
    internal ReadOnlySpan<Vector4> Values => _values;

    /// <summary>Replaced and never changed, since snapshots hold on to it.</summary>
    internal ShaderTexture[]? Textures { get; private set; }

    /// <summary>Sets a <c>float</c>.</summary>
    /// <exception cref="ArgumentException">The shader has no parameter of that name and type.</exception>
    public void Set(string name, float value) => Set(name, new Vector4(value, 0, 0, 0), 1);

    /// <summary>Sets a <c>vec2</c>.</summary>
    public void Set(string name, Vector2 value) => Set(name, new Vector4(value, 0, 0), 2);

    /// <summary>Sets a <c>vec3</c>.</summary>
    public void Set(string name, Vector3 value) => Set(name, new Vector4(value, 0), 3);

    /// <summary>Sets a <c>vec4</c>.</summary>
    public void Set(string name, Vector4 value) => Set(name, value, 4);

    /// <summary>Sets a <c>sampler2D</c>, which is white until then.</summary>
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
    /// The same function, with values of its own that start as these are now. The two share their pipelines.
    /// </summary>
    public MaterialShader Clone()
    {
        var clone = new MaterialShader(Code) { Textures = Textures };
        _values.CopyTo(clone._values, 0);
        return clone;
    }

    /// <summary>Null while it is as it started.</summary>
    internal Texture? TextureAt(int index) => Textures![index].Texture == White ? null : Textures[index].Texture;

    internal void Set(string name, Vector4 value, int components) =>
        _values[Code.IndexOf(name, components)] = Vector4.AllWhereAllBitsSet(Vector4.IsFinite(value))
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), "It must be finite.");

    private static Texture MakeWhite()
    {
        var picture = new Picture(1, 1);
        picture.Pixels.Fill(255);
        return new Texture(picture);
    }
}

internal readonly record struct ShaderTexture(Texture Texture, bool IsLinear);
