namespace Oriel;

/// <summary>
/// A colour look-up table (LUT) for grading, as <c>Lut.Load</c> reads it: a 1D table for each channel, a 3D table, or a
/// 1D shaper followed by a 3D table.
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

    /// <summary>The direction of green in a PNG strip, as it was given to <c>Lut.Load</c>.</summary>
    internal bool? GreenUp { get; init; }

    /// <summary>The 1D table, if there is one.</summary>
    internal LutTable? Curves { get; }

    /// <summary>The 3D table, if there is one. Red varies fastest, then green, then blue.</summary>
    internal LutTable? Cube { get; }
}

/// <summary>
/// A 1D or 3D table with <paramref name="Size"/> entries along each axis, which are spread evenly over the inputs from
/// <paramref name="Min"/> to <paramref name="Max"/>.
/// </summary>
internal sealed record LutTable(int Size, Vector3 Min, Vector3 Max, Vector3[] Entries);
