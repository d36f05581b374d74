namespace Oriel;

/// <summary>
/// A colour look-up table, as <c>Lut.Load</c> reads it: a curve for each channel, a cube, or the one and then the
/// other.
/// </summary>
public sealed partial class Lut
{
    internal Lut(LutTable? curves, LutTable? cube)
    {
        Curves = curves;
        Cube = cube;
    }

    /// <summary>The full path of its file.</summary>
    internal string LoadedFrom { get; init; } = "";

    /// <summary>What <c>Lut.Load</c> was told of a strip.</summary>
    internal bool? GreenUp { get; init; }

    internal LutTable? Curves { get; }

    /// <summary>Red varies fastest, then green, then blue.</summary>
    internal LutTable? Cube { get; }
}

/// <summary>
/// <paramref name="Size"/> entries along each axis, spread evenly over the inputs from <paramref name="Min"/> to
/// <paramref name="Max"/>.
/// </summary>
internal sealed record LutTable(int Size, Vector3 Min, Vector3 Max, Vector3[] Entries);
