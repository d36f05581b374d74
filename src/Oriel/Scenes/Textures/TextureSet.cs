namespace Oriel;

/// <summary>
/// The textures of a draw, in the order of their bindings. Draws that have the same set can be instanced together.
/// </summary>
internal readonly record struct TextureSet(
    Texture? Color,
    Texture? MetallicRoughness = null,
    Texture? Normal = null,
    Texture? AmbientOcclusion = null,
    Texture? Emissive = null,
    Texture? Light = null
)
{
    /// <summary>The built-in maps. A custom shader's follow them.</summary>
    public const int Count = 6;
    public const int EmissiveSlot = 4;
    public const int LightSlot = 5;

    /// <summary>
    /// For a cut-out, the least alpha of the colour texture that is kept; else 0. Its mip maps then hold the share that
    /// is kept.
    /// </summary>
    public float Cutoff { get; init; }

    /// <summary>A custom shader's. Nothing changes the array.</summary>
    public ShaderTexture[]? Custom { get; init; }

    public int Slots => Count + (Custom?.Length ?? 0);

    public bool IsEmpty =>
        (Color ?? MetallicRoughness ?? Normal ?? AmbientOcclusion ?? Emissive ?? Light) is null && Custom is null;

    public MapFeatures Features
    {
        get
        {
            if (IsEmpty)
                return MapFeatures.None;
            var features = PacksOcclusion ? MapFeatures.PackedOcclusion : MapFeatures.None;
            for (int slot = 0; slot < Count; slot++)
            {
                if (this[slot] is not { } texture)
                    continue;
                features |= (MapFeatures)((int)MapFeatures.Color << slot);
                if (!texture.UvTransform.IsIdentity || UvSetOf(slot) != (slot == LightSlot ? 1 : 0))
                    features |= MapFeatures.MappedUvs;
            }

            return features;
        }
    }

    private bool PacksOcclusion =>
        AmbientOcclusion is { } one
        && MetallicRoughness is { } other
        && (one.Source, one.Sampling, one.UvSet ?? 0, one.UvTransform)
            == (other.Source, other.Sampling, other.UvSet ?? 0, other.UvTransform);

    public Texture? this[int slot] =>
        slot switch
        {
            0 => Color,
            1 => MetallicRoughness,
            2 => Normal,
            3 => AmbientOcclusion,
            EmissiveSlot => Emissive,
            LightSlot => Light,
            _ => Custom![slot - Count].Texture,
        };

    public bool IsSrgb(int slot) =>
        slot < Count ? slot is 0 or EmissiveSlot or LightSlot : !Custom![slot - Count].IsLinear;

    public int UvSetOf(int slot) => this[slot]?.UvSet ?? (slot == LightSlot ? 1 : 0);
}

/// <summary>
/// These are bits of frame.glsl's SURFACE. Each built-in map has one, in the order of their bindings.
/// </summary>
[Flags]
internal enum MapFeatures
{
    None = 0,

    /// <summary>Some map is transformed, or lies on another UV set than is usual for it.</summary>
    MappedUvs = 0x8000,
    Color = 0x10000,
    Normal = 0x40000,

    /// <summary>One look-up gives ambient occlusion, roughness and metal, as glTF exporters arrange.</summary>
    PackedOcclusion = 0x400000,
}
