using Oriel.Displays;

namespace Oriel.Sensing;

/// <summary>
/// One reading of the depth sensor, with a depth image for one eye or for both. Its texels need to stay valid only for
/// the frame in which it is returned.
/// </summary>
/// <param name="Serial">
/// A number that changes whenever the reading is new. While it stays the same, the texels may be left out.
/// </param>
/// <param name="Left">The left or only depth image.</param>
/// <param name="Right">The right depth image. If it is null, the left one serves both eyes.</param>
public readonly record struct DepthFrame(long Serial, DepthView Left, DepthView? Right = null)
{
    /// <summary>
    /// The texels, if they are already on the GPU, in the image layout for shader reads. Each view names its array
    /// layer in <see cref="DepthView.Layer"/>. The default is null.
    /// </summary>
    public DeviceImage? Image { get; init; }

    /// <summary>Whether row 0 is the bottom of the view. The default is false.</summary>
    public bool BottomRowFirst { get; init; }

    internal int Count => Right is null ? 1 : 2;

    internal bool HasTexels => Image is not null || !Left.Values.IsEmpty;

    internal DepthView this[int index] => index > 0 && Right is { } right ? right : Left;
}
