namespace Oriel;

/// <summary>A picture and how it is sampled. It repeats and is filtered through mip maps.</summary>
public sealed partial class Texture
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
    TextureWrap WrapU = default,
    TextureWrap WrapV = default,
    bool NearestMagnified = false,
    bool NearestMinified = false,
    MipFilter Mips = default
);

internal enum TextureWrap : byte
{
    Repeat,
    Mirror,
    Clamp,
}

internal enum MipFilter : byte
{
    Linear,
    Nearest,
    None,
}
