namespace Oriel;

/// <summary>
/// A region whose colour grading takes over as the head enters it, like a post-processing volume. A box or a sphere is
/// 1 m across until it is scaled.
/// </summary>
/// <param name="shape">The shape of the region.</param>
public sealed class GradingVolume(VolumeShape shape = VolumeShape.Global) : Placed
{
    /// <summary>The shape of the region.</summary>
    public VolumeShape Shape { get; } = Require.Defined(shape, nameof(shape));

    /// <summary>The volume's settings. Only those that are not null override the scene's.</summary>
    public Grading Grading { get; } = new();

    /// <summary>
    /// The order among overlapping volumes. A higher priority is applied later, and so wins; among equals, the later in
    /// the list wins. The default is 0.
    /// </summary>
    public int Priority { get; set; }

    /// <summary>How fully the volume applies inside its region, from 0 to 1. The default is 1.</summary>
    public float Weight
    {
        get;
        set => field = Require.InRange(value, 0f, 1f);
    } = 1;

    /// <summary>The distance outside the region over which the volume fades out, in metres. The default is 0.</summary>
    public float BlendMetres
    {
        get;
        set => field = Require.InRange(value, 0, Limits.Metres);
    }
}

/// <summary>The shapes of a <see cref="GradingVolume"/>.</summary>
public enum VolumeShape
{
    /// <summary>The volume applies everywhere.</summary>
    Global,

    /// <summary>The volume is a box whose side lengths are its scale.</summary>
    Box,

    /// <summary>The volume is a sphere whose diameter is the X of its scale.</summary>
    Sphere,
}
