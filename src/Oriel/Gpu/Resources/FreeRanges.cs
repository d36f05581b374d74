namespace Oriel.Gpu;

/// <summary>
/// The free list of one block of memory, sorted by offset. Allocation is first-fit, and a range that is freed is merged
/// with its free neighbours.
/// </summary>
internal sealed class FreeRanges(ulong sizeBytes)
{
    private readonly List<(ulong Start, ulong End)> _ranges = [(0, sizeBytes)];

    public bool IsAllFree => _ranges.Count == 1 && _ranges[0] == (0, sizeBytes);

    public bool TryAllocate(ulong size, ulong alignment, out ulong offset)
    {
        for (int i = 0; i < _ranges.Count; i++)
        {
            var (start, end) = _ranges[i];
            offset = (start + alignment - 1) / alignment * alignment;
            if (offset + size > end)
                continue;

            // What is left after the allocation, and the alignment padding before it, both stay free.
            _ranges.RemoveAt(i);
            if (offset + size < end)
                _ranges.Insert(i, (offset + size, end));
            if (start < offset)
                _ranges.Insert(i, (start, offset));
            return true;
        }

        offset = 0;
        return false;
    }

    public void Free(ulong offset, ulong size)
    {
        int next = 0;
        while (next < _ranges.Count && _ranges[next].Start < offset)
        {
            next++;
        }

        ulong end = offset + size;
        bool touchesNext = next < _ranges.Count && _ranges[next].Start == end;
        if (touchesNext)
        {
            end = _ranges[next].End;
            _ranges.RemoveAt(next);
        }

        bool touchesPrevious = next > 0 && _ranges[next - 1].End == offset;
        if (touchesPrevious)
        {
            _ranges[next - 1] = (_ranges[next - 1].Start, end);
        }
        else
        {
            _ranges.Insert(next, (offset, end));
        }
    }
}
