using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Oriel.Rendering;

internal static class IdleCache
{
    /// <summary>
    /// Two seconds at 72 Hz, so that glass which slips out of view costs no allocation when it returns.
    /// </summary>
    public const int MaxIdleFrames = 144;
}

/// <summary>Keeps GPU resources by key, and disposes those that no frame has asked for in a while.</summary>
internal sealed class IdleCache<TKey, TValue> : IDisposable
    where TKey : notnull
    where TValue : class, IDisposable
{
    private readonly Dictionary<TKey, (TValue Value, long LastFrame)> _entries = [];
    private long _frame;

    /// <summary>Looks a resource up, which also counts as a use of it.</summary>
    public bool TryGet(in TKey key, [MaybeNullWhen(false)] out TValue value)
    {
        ref var entry = ref CollectionsMarshal.GetValueRefOrNullRef(_entries, key);
        if (Unsafe.IsNullRef(ref entry))
        {
            value = null;
            return false;
        }

        entry.LastFrame = _frame;
        value = entry.Value;
        return true;
    }

    /// <summary>Keeps a resource from expiring. Returns whether there is one.</summary>
    public bool Touch(in TKey key) => TryGet(key, out _);

    public TValue Add(in TKey key, TValue value)
    {
        _entries.Add(key, (value, _frame));
        return value;
    }

    /// <summary>Adds a resource, or disposes it if the key has one already.</summary>
    public void AddOrDispose(in TKey key, TValue value)
    {
        if (!_entries.TryAdd(key, (value, _frame)))
            value.Dispose();
    }

    /// <summary>Counts a frame, and disposes what has been idle for too long.</summary>
    public void EndFrame()
    {
        _frame++;
        foreach (var (key, entry) in _entries)
        {
            if (_frame - entry.LastFrame <= IdleCache.MaxIdleFrames)
                continue;
            _entries.Remove(key);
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
