using System.Runtime.CompilerServices;

namespace Oriel.Rendering;

/// <summary>
/// A tile of blue noise for dithering, made by Ulichney's void-and-cluster method (1993). Every threshold of it leaves
/// evenly spread dots. It is computed in integers, so it is the same on every machine.
/// </summary>
internal sealed class BlueNoise
{
    public const int SideLog2 = 6;
    public const int Side = 1 << SideLog2;

    private const int TexelCount = Side * Side;
    private const int BytesPerTexel = 4;

    /// <summary>A Gaussian with a standard deviation of 1.5 texels, from its middle outwards.</summary>
    private static readonly int[] Gaussian = [4096, 3280, 1684, 554, 117, 16, 1];

    // A pattern of dots, and at each texel the sum of the dots' Gaussians.
    private readonly bool[] _dots;
    private readonly int[] _energy;

    private BlueNoise(bool[] dots, int[] energy)
    {
        _dots = dots;
        _energy = energy;
    }

    /// <summary>
    /// Red is the noise. Green is the same tile transposed and shifted, which makes it independent of red.
    /// </summary>
    public static Lazy<MipChain> Texels { get; } = new(Generate);

    private static MipChain Generate()
    {
        const int GreenShiftX = 23;
        const int GreenShiftY = 41;

        int[] ranks = RankTexels();
        byte[] bytes = new byte[BytesPerTexel * TexelCount];
        for (int texel = 0; texel < TexelCount; texel++)
        {
            var (y, x) = Math.DivRem(texel, Side);
            bytes[BytesPerTexel * texel] = LevelOf(texel);
            bytes[BytesPerTexel * texel + 1] = LevelOf(TexelAt(y + GreenShiftX, x + GreenShiftY));
        }

        return new MipChain(TexelFormat.Linear8, Side, Side, [bytes]);

        byte LevelOf(int texel) => (byte)(ranks[texel] * 256 / TexelCount);
    }

    /// <summary>The order in which texels turn on as the threshold rises.</summary>
    private static int[] RankTexels()
    {
        const int SeedDots = TexelCount / 10;

        var growing = new BlueNoise(new bool[TexelCount], new int[TexelCount]);
        growing.Scatter(SeedDots);
        growing.Relax();
        var shrinking = new BlueNoise([.. growing._dots], [.. growing._energy]);

        int[] ranks = new int[TexelCount];
        for (int rank = SeedDots - 1; rank >= 0; rank--)
        {
            ranks[shrinking.RemoveTightestCluster()] = rank;
        }
        for (int rank = SeedDots; rank < TexelCount; rank++)
        {
            ranks[growing.FillLargestVoid()] = rank;
        }
        return ranks;
    }

    private static int TexelAt(int x, int y) => (y & (Side - 1)) * Side + (x & (Side - 1));

    /// <summary>Places dots at random, by the top 12 bits of a linear congruential generator.</summary>
    private void Scatter(int count)
    {
        uint state = 1;
        int placed = 0;
        while (placed < count)
        {
            int texel = (int)(state >> 20);
            state = state * 1664525 + 1013904223;
            if (_dots[texel])
                continue;
            Toggle(texel);
            placed++;
        }
    }

    /// <summary>
    /// Moves dots from the tightest cluster to the largest void, until one goes back where it came from.
    /// </summary>
    private void Relax()
    {
        bool hasMoved = true;
        while (hasMoved)
        {
            int from = RemoveTightestCluster();
            hasMoved = FillLargestVoid() != from;
        }
    }

    private int RemoveTightestCluster() => Toggle(FindExtreme(amongDots: true));

    private int FillLargestVoid() => Toggle(FindExtreme(amongDots: false));

    /// <summary>Finds the dot with the most energy, or the gap with the least.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindExtreme(bool amongDots)
    {
        bool[] dots = _dots;
        int[] energy = _energy;
        int sign = amongDots ? 1 : -1;
        int best = 0;
        int bestScore = int.MinValue;
        for (int texel = 0; texel < TexelCount; texel++)
        {
            if (sign * energy[texel] > bestScore && dots[texel] == amongDots)
            {
                best = texel;
                bestScore = sign * energy[texel];
            }
        }

        return best;
    }

    /// <summary>Adds or removes a dot, and returns its texel.</summary>
    private int Toggle(int texel)
    {
        _dots[texel] = !_dots[texel];
        int sign = _dots[texel] ? 1 : -1;
        int radius = Gaussian.Length - 1;
        var (row, column) = Math.DivRem(texel, Side);
        for (int y = -radius; y <= radius; y++)
        {
            for (int x = -radius; x <= radius; x++)
            {
                _energy[TexelAt(column + x, row + y)] += sign * Gaussian[Math.Abs(x)] * Gaussian[Math.Abs(y)];
            }
        }

        return texel;
    }
}
