using System.Runtime.InteropServices;

namespace Oriel.Planning;

/// <summary>A list of values with 64-bit sort keys. It keeps its storage, so sorting allocates nothing.</summary>
internal sealed class KeyedList<T>
{
    private readonly List<ulong> _keys = [];
    private readonly List<T> _values = [];

    public int Count => _keys.Count;

    public T this[int index] => _values[index];

    public ulong KeyAt(int index) => _keys[index];

    public void Add(ulong key, T value)
    {
        _keys.Add(key);
        _values.Add(value);
    }

    /// <summary>Sorts the entries from <paramref name="first"/> on by rising key, and returns their range.</summary>
    public IndexRange SortFrom(int first)
    {
        CollectionsMarshal.AsSpan(_keys)[first..].Sort(CollectionsMarshal.AsSpan(_values)[first..]);
        return IndexRange.Between(first, Count);
    }

    public void Truncate(int count)
    {
        CollectionsMarshal.SetCount(_keys, count);
        CollectionsMarshal.SetCount(_values, count);
    }
}
