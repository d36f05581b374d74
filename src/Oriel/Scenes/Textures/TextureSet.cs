namespace Oriel;

/// <summary>The textures of a draw. Draws that have the same set can be instanced together.</summary>
internal readonly record struct TextureSet(
    Texture? Color,
    Texture? MetallicRoughness = null,
    Texture? Normal = null,
    Texture? AmbientOcclusion = null,
    Texture? Emissive = null,
    Texture? Light = null
)
{
    // The slots of the built-in maps, which are also their bindings. A custom material's textures follow them.
    public const int ColorSlot = 0;
    public const int MetallicRoughnessSlot = 1;
    public const int NormalSlot = 2;
    public const int AmbientOcclusionSlot = 3;
    public const int EmissiveSlot = 4;
    public const int LightSlot = 5;

    /// <summary>The number of built-in maps.</summary>
    public const int Count = 6;

    /// <summary>
    /// For a cut-out, the least alpha of the colour texture that is kept, and otherwise 0. The texture's mip levels
    /// then hold the fraction of texels that is kept, so that it does not thin out with distance.
    /// </summary>
    public float Cutoff { get; init; }

    /// <summary>A custom material's textures. Nothing changes the array.</summary>
    public ShaderTexture[]? Custom { get; init; }

    /// <summary>The number of slots, with those of a custom material.</summary>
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
                features |= (MapFeatures)((int)MapFeatures.ColorMap << slot);
                if (!texture.UvTransform.IsIdentity || UvSetOf(slot) != DefaultUvSetOf(slot))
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

    /// <summary>The texture in a slot, or null if there is none.</summary>
    public Texture? this[int slot] =>
        slot switch
        {
            ColorSlot => Color,
            MetallicRoughnessSlot => MetallicRoughness,
            NormalSlot => Normal,
            AmbientOcclusionSlot => AmbientOcclusion,
            EmissiveSlot => Emissive,
            LightSlot => Light,
            _ => slot < Slots ? Custom![slot - Count].Texture : null,
        };

    public bool IsSrgb(int slot) =>
        slot < Count ? slot is ColorSlot or EmissiveSlot or LightSlot : !Custom![slot - Count].IsLinear;

    public int UvSetOf(int slot) => this[slot]?.UvSet ?? DefaultUvSetOf(slot);

    private static int DefaultUvSetOf(int slot) => slot == LightSlot ? 1 : 0;
}

/// <summary>The parts of the surface shader that a material's textures switch on.</summary>
[Flags]
[Glsl("features", SpecializationConstant = 0)]
internal enum MapFeatures
{
    None = 0,

    /// <summary>Some map has a UV transform, or lies on another UV set than is usual for it.</summary>
    MappedUvs = 1 << 15,
    ColorMap = 1 << 16,
    MetallicRoughnessMap = ColorMap << TextureSet.MetallicRoughnessSlot,
    NormalMap = ColorMap << TextureSet.NormalSlot,
    AmbientOcclusionMap = ColorMap << TextureSet.AmbientOcclusionSlot,
    EmissiveMap = ColorMap << TextureSet.EmissiveSlot,
    LightMap = ColorMap << TextureSet.LightSlot,
    AnyMap = ColorMap | MetallicRoughnessMap | NormalMap | AmbientOcclusionMap | EmissiveMap | LightMap,

    /// <summary>One texture holds ambient occlusion, roughness and metalness, as glTF exporters arrange.</summary>
    PackedOcclusion = 1 << 22,
}
