using System.Runtime.CompilerServices;

namespace Oriel.Sensing;

/// <summary>Lets <c>foreach</c> visit the indices of a mask's set bits, lowest first, without allocating.</summary>
internal struct SetBits(uint mask)
{
    private uint _remaining = mask;

    public int Current { get; private set; }

    public readonly SetBits GetEnumerator() => this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        if (_remaining == 0)
            return false;

        Current = BitOperations.TrailingZeroCount(_remaining);

        // This clears the lowest set bit.
        _remaining &= _remaining - 1;
        return true;
    }
}
