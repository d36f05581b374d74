using System.Runtime.CompilerServices;

namespace Oriel.Rendering;

/// <summary>
/// A tile of blue noise, by Ulichney's void-and-cluster method: every threshold of it leaves evenly spread dots. It is
/// made in whole numbers, so it is the same on every machine.
/// </summary>
internal static class BlueNoise
{
    public const int Side = 64;
    private const int Count = Side * Side;
    private const int Reach = 6;

    // A Gaussian with a deviation of 1.5 texels, from its middle outwards.
    private static readonly int[] Bell = [4096, 3280, 1684, 554, 117, 16, 1];

    /// <summary>Red is the noise. Green is the same turned and shifted, which makes it independent.</summary>
    public static Lazy<MipChain> Texels { get; } =
        new(() =>
        {
            int[] ranks = Rank();
            byte[] texels = new byte[4 * Count];
            for (int i = 0; i < Count; i++)
            {
                texels[4 * i] = Level(i);
                texels[4 * i + 1] = Level(Wrapped(i / Side + 23, i % Side + 41));
            }
            return new MipChain(TexelFormat.Linear8, Side, Side, [texels]);

            byte Level(int texel) => (byte)(ranks[texel] * 256 / Count);
        });

    /// <summary>The order in which texels turn on.</summary>
    private static int[] Rank()
    {
        // A tenth of the texels, scattered, and then each moved from the tightest cluster to the widest void until none
        // moves.
        var dots = new bool[Count];
        var energy = new int[Count];
        var ranks = new int[Count];
        int first = 0;
        for (uint state = 1; first < Count / 10; state = state * 1664525 + 1013904223)
        {
            if (dots[state >> 20])
                continue;
            Toggle(dots, energy, (int)(state >> 20));
            first++;
        }

        for (int from = 0, to = 1; from != to; )
        {
            Toggle(dots, energy, from = Extreme(dots, energy, amongDots: true));
            Toggle(dots, energy, to = Extreme(dots, energy, amongDots: false));
        }

        var fewer = (bool[])dots.Clone();
        var fewerEnergy = (int[])energy.Clone();
        for (int rank = first - 1; rank >= 0; rank--)
        {
            ranks[Toggle(fewer, fewerEnergy, Extreme(fewer, fewerEnergy, amongDots: true))] = rank;
        }
        for (int rank = first; rank < Count; rank++)
        {
            ranks[Toggle(dots, energy, Extreme(dots, energy, amongDots: false))] = rank;
        }
        return ranks;
    }

    /// <summary>The dot with the most energy, or the gap with the least.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Extreme(bool[] dots, int[] energy, bool amongDots)
    {
        int best = 0;
        int max = int.MinValue;
        int sign = amongDots ? 1 : -1;
        for (int i = 0; i < Count; i++)
        {
            if (sign * energy[i] > max && dots[i] == amongDots)
            {
                best = i;
                max = sign * energy[i];
            }
        }

        return best;
    }

    private static int Toggle(bool[] dots, int[] energy, int texel)
    {
        int sign = (dots[texel] ^= true) ? 1 : -1;
        for (int y = -Reach; y <= Reach; y++)
        {
            for (int x = -Reach; x <= Reach; x++)
            {
                energy[Wrapped(texel + x, texel / Side + y)] += sign * Bell[Math.Abs(x)] * Bell[Math.Abs(y)];
            }
        }

        return texel;
    }

    private static int Wrapped(int x, int y) => (y & Side - 1) * Side + (x & Side - 1);
}
