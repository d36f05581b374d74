namespace Oriel.Gpu;

/// <summary>
/// The unused parts of a block of memory, in order. It takes the first that fits, and joins neighbours when they come
/// back.
/// </summary>
internal sealed class FreeRanges(ulong sizeBytes)
{
    private readonly List<(ulong Start, ulong End)> _ranges = [(0, sizeBytes)];

    public bool IsWhole => _ranges.Count == 1 && _ranges[0] == (0, sizeBytes);

    public bool TryTake(ulong size, ulong alignment, out ulong offset)
    {
        for (int i = 0; i < _ranges.Count; i++)
        {
            var (start, end) = _ranges[i];
            offset = (start + alignment - 1) / alignment * alignment;
            if (offset + size > end)
                continue;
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

    public void Give(ulong offset, ulong size)
    {
        int next = 0;
        while (next < _ranges.Count && _ranges[next].Start < offset)
        {
            next++;
        }
        ulong end = offset + size;
        if (next < _ranges.Count && _ranges[next].Start == end)
        {
            end = _ranges[next].End;
            _ranges.RemoveAt(next);
        }

        if (next > 0 && _ranges[next - 1].End == offset)
        {
            _ranges[next - 1] = (_ranges[next - 1].Start, end);
        }
        else
        {
            _ranges.Insert(next, (offset, end));
        }
    }
}
