using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Oriel.Gpu;

/// <summary>The fixed index of each kind of attachment in <see cref="PassDescription.Attachments"/>.</summary>
internal static class AttachmentSlot
{
    /// <summary>The number of slots for colour attachments, and also for their resolve attachments.</summary>
    public const int MaxColors = 4;

    /// <summary>The first colour attachment.</summary>
    public const int Color = 0;

    /// <summary>The first resolve attachment. Slot <c>Color + n</c> resolves into slot <c>Resolve + n</c>.</summary>
    public const int Resolve = Color + MaxColors;

    /// <summary>The depth-stencil attachment.</summary>
    public const int Depth = Resolve + MaxColors;

    /// <summary>The attachment that sample 0 of the depth is resolved into.</summary>
    public const int DepthResolve = Depth + 1;

    /// <summary>
    /// The one colour output of a second subpass, which reads the first colour attachment as an input attachment. A
    /// pass has that subpass only if this slot is used.
    /// </summary>
    public const int Graded = DepthResolve + 1;

    /// <summary>The fragment density map.</summary>
    public const int DensityMap = Graded + 1;

    public const int Count = DensityMap + 1;
}

/// <summary>
/// An inline array with a value for each <see cref="AttachmentSlot"/>. It has value equality, so it can be a dictionary
/// key.
/// </summary>
[InlineArray(AttachmentSlot.Count)]
internal struct PerAttachment<T> : IEquatable<PerAttachment<T>>
    where T : IEquatable<T>
{
    [SuppressMessage("Style", "IDE0051", Justification = "The runtime repeats this field for each element.")]
    private T _first;

    public readonly bool Equals(PerAttachment<T> other) => ((ReadOnlySpan<T>)this).SequenceEqual(other);

    public override readonly bool Equals(object? obj) => obj is PerAttachment<T> other && Equals(other);

    public override readonly int GetHashCode()
    {
        var hash = new HashCode();
        foreach (var value in this)
        {
            hash.Add(value);
        }
        return hash.ToHashCode();
    }
}
