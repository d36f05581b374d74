namespace Oriel;

/// <summary>A picture and how it is sampled. It repeats and is filtered through mip maps.</summary>
/// <param name="picture">Its pixels.</param>
public sealed class Texture(Picture picture)
{
    internal Picture Picture { get; } = picture ?? throw new ArgumentNullException(nameof(picture));

    internal TextureWrap WrapU { get; init; }

    internal TextureWrap WrapV { get; init; }

    internal bool Nearest { get; init; }
}

internal enum TextureWrap { Repeat, Mirror, Clamp }
