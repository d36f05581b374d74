using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Oriel.Rendering;

internal static class IdleCache
{
    // Two seconds on a headset: long enough that glass which slips out of view does not cost an allocation when it
    // returns.
    public const int MaxIdleFrames = 144;
}

/// <summary>Keeps GPU resources by key, and disposes those that no frame has asked for in a while.</summary>
internal sealed class IdleCache<TKey, TValue> : IDisposable
    where TKey : notnull
    where TValue : class, IDisposable
{
    private readonly Dictionary<TKey, (TValue Value, long LastFrame)> _entries = [];
    private long _frame;

    public bool TryGet(in TKey key, [MaybeNullWhen(false)] out TValue value)
    {
        ref var entry = ref CollectionsMarshal.GetValueRefOrNullRef(_entries, key);
        value = Unsafe.IsNullRef(ref entry) ? null : entry.Value;
        if (value is not null)
            entry.LastFrame = _frame;
        return value is not null;
    }

    public TValue Add(in TKey key, TValue value)
    {
        _entries.Add(key, (value, _frame));
        return value;
    }

    /// <summary>Adds the value, or disposes it if the key has one already.</summary>
    public void Offer(in TKey key, TValue value)
    {
        if (!_entries.TryAdd(key, (value, _frame)))
            value.Dispose();
    }

    public void EndFrame()
    {
        _frame++;
        foreach (var (key, entry) in _entries)
        {
            if (_frame - entry.LastFrame > IdleCache.MaxIdleFrames && _entries.Remove(key))
                entry.Value.Dispose();
        }
    }

    public void Dispose()
    {
        foreach (var entry in _entries.Values)
        {
            entry.Value.Dispose();
        }
        _entries.Clear();
    }
}
