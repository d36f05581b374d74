namespace Oriel;

/// <summary>A picture and how it is sampled. It repeats and is filtered through mip maps.</summary>
public sealed class Texture
{
    /// <summary>A texture of that picture.</summary>
    public Texture(Picture picture) => Source = picture ?? throw new ArgumentNullException(nameof(picture));

    internal Texture(RadiancePicture picture) => Source = picture;

    /// <summary>A <see cref="Picture"/> or a <see cref="RadiancePicture"/>.</summary>
    internal object Source { get; }

    /// <summary>The full path of its file, or null if it was made in code.</summary>
    internal string? LoadedFrom { get; set; }

    internal Sampling Sampling { get; init; }

    /// <summary>If null, the first for a material's own maps, and the second for a light map.</summary>
    internal int? UvSet { get; init; }

    internal Matrix3x2 UvTransform { get; init; } = Matrix3x2.Identity;

    /// <summary>A normal map's scale, an occlusion map's strength, or a light map's intensity.</summary>
    internal float Strength { get; init; } = 1;
}

/// <summary>The default repeats, and is linear within mip maps and between them.</summary>
internal readonly record struct Sampling(
    TextureWrap WrapU = default, TextureWrap WrapV = default, bool NearestMagnified = false, bool NearestMinified = false, MipFilter Mips = default);

internal enum TextureWrap : byte { Repeat, Mirror, Clamp }

internal enum MipFilter : byte { Linear, Nearest, None }

/// <summary>The textures of a draw, in the order of their bindings. Draws that have the same set can be instanced together.</summary>
internal readonly record struct TextureSet(
    Texture? Color, Texture? MetallicRoughness = null, Texture? Normal = null, Texture? AmbientOcclusion = null, Texture? Emissive = null, Texture? Light = null)
{
    public const int Count = 6, NormalSlot = 2, EmissiveSlot = 4, LightSlot = 5;

    /// <summary>For a cut-out, the least alpha of the colour texture that is kept; else 0. Its mip maps then hold the share that is kept.</summary>
    public float Cutoff { get; init; }

    /// <summary>A bit for each texture that is present.</summary>
    public int Presence => Bit(Color, 0) | Bit(MetallicRoughness, 1) | Bit(Normal, 2) | Bit(AmbientOcclusion, 3) | Bit(Emissive, 4) | Bit(Light, 5);

    /// <summary>Whether any of them is transformed, or lies on another UV set than is usual for it.</summary>
    public bool IsMapped
    {
        get
        {
            for (int slot = 0; slot < Count; slot++)
            {
                if (this[slot] is { } texture && (!texture.UvTransform.IsIdentity || UvSetOf(slot) != (slot == LightSlot ? 1 : 0))) return true;
            }

            return false;
        }
    }

    /// <summary>Whether one look-up gives ambient occlusion, roughness and metal, as glTF exporters arrange.</summary>
    public bool PacksOcclusion => AmbientOcclusion is { } one && MetallicRoughness is { } other
        && (one.Source, one.Sampling, one.UvSet ?? 0, one.UvTransform) == (other.Source, other.Sampling, other.UvSet ?? 0, other.UvTransform);

    public Texture? this[int slot] => slot switch { 0 => Color, 1 => MetallicRoughness, NormalSlot => Normal, 3 => AmbientOcclusion, EmissiveSlot => Emissive, _ => Light };

    public int UvSetOf(int slot) => this[slot]?.UvSet ?? (slot == LightSlot ? 1 : 0);

    private static int Bit(Texture? texture, int slot) => texture is null ? 0 : 1 << slot;
}
