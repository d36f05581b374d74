using System.Runtime.InteropServices;

namespace Oriel.Planning;

/// <summary>Values with sort keys, in storage that is kept from frame to frame.</summary>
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

    /// <summary>Sorts the entries from <paramref name="first"/> on, and returns them.</summary>
    public IndexRange SortFrom(int first)
    {
        CollectionsMarshal.AsSpan(_keys)[first..].Sort(CollectionsMarshal.AsSpan(_values)[first..]);
        return new IndexRange(first, Count - first);
    }

    public void Truncate(int count)
    {
        CollectionsMarshal.SetCount(_keys, count);
        CollectionsMarshal.SetCount(_values, count);
    }
}
