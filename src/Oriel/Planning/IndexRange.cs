namespace Oriel.Planning;

/// <summary>
/// Consecutive entries of a list. Plans hold these in place of nested lists, so they allocate nothing.
/// </summary>
internal readonly record struct IndexRange(int First, int Count)
{
    /// <summary>One past the last entry.</summary>
    public int End => First + Count;

    public static IndexRange Between(int first, int end) => new(first, end - first);

    public bool Contains(int index) => index >= First && index < End;

    public ReadOnlySpan<T> Of<T>(ReadOnlySpan<T> list) => list.Slice(First, Count);
}
