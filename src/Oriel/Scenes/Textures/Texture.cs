namespace Oriel;

/// <summary>
/// An image for a material, with its sampler settings. By default it repeats, and is filtered through mipmaps.
/// </summary>
public sealed partial class Texture
{
    /// <summary>Makes a texture from a picture. The picture is read once, when the texture is first drawn.</summary>
    public Texture(Picture picture) => Source = picture ?? throw new ArgumentNullException(nameof(picture));

    internal Texture(RadiancePicture picture) => Source = picture;

    /// <summary>A <see cref="Picture"/> or a <see cref="RadiancePicture"/>.</summary>
    internal object Source { get; }

    /// <summary>The full path of its file, or null if it was made in code.</summary>
    internal string? LoadedFrom { get; set; }

    internal Sampling Sampling { get; init; }

    /// <summary>The index of the UV set. Null means 0 for a material's own maps, and 1 for a light map.</summary>
    internal int? UvSet { get; init; }

    internal Matrix3x2 UvTransform { get; init; } = Matrix3x2.Identity;

    /// <summary>A normal map's scale, an occlusion map's strength, or a light map's intensity.</summary>
    internal float Strength { get; init; } = 1;
}

/// <summary>A sampler's wrap modes and filters. The default repeats, with trilinear filtering.</summary>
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
