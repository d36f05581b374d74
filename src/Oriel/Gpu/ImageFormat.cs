namespace Oriel.Displays;

/// <summary>
/// The texel format of a <see cref="DeviceImage"/>. Each value equals the <c>VkFormat</c> of the same meaning. In every
/// colour format, the colour is linear light with premultiplied alpha, before any sRGB encoding.
/// </summary>
public enum ImageFormat
{
    /// <summary>RGBA with 8 bits a channel, stored linearly (UNORM). Dark gradients show banding.</summary>
    Rgba8Linear = 37,

    /// <summary>RGBA with 8 bits a channel, which the GPU encodes as sRGB.</summary>
    Rgba8Srgb = 43,

    /// <summary>The same as <see cref="Rgba8Linear"/>, in BGRA order.</summary>
    Bgra8Linear = 44,

    /// <summary>The same as <see cref="Rgba8Srgb"/>, in BGRA order.</summary>
    Bgra8Srgb = 50,

    /// <summary>RGBA with a 16-bit float for each channel, stored linearly.</summary>
    Rgba16Float = 97,

    /// <summary>16-bit depth: the format in which a headset supplies environment depth.</summary>
    Depth16 = 124,

    /// <summary>32-bit float depth with 8-bit stencil: the format in which the renderer writes virtual depth.</summary>
    Depth32Stencil8 = 130,
}
