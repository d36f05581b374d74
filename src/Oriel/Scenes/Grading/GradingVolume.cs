namespace Oriel;

/// <summary>
/// Settings that take over as the head comes into a region. A box or a sphere is 1 m across until it is scaled.
/// </summary>
/// <param name="shape">Its region.</param>
public sealed class GradingVolume(VolumeShape shape = VolumeShape.Global) : Placed
{
    /// <summary>Its region.</summary>
    public VolumeShape Shape { get; } = Require.Defined(shape, nameof(shape));

    /// <summary>It overrides only the settings that are not null.</summary>
    public Grading Grading { get; } = new();

    /// <summary>A higher one is applied later, and so wins. Among equals, the later in the list does.</summary>
    public int Priority { get; set; }

    /// <summary>How fully it applies inside its region: 1 unless set.</summary>
    public float Weight
    {
        get;
        set => field = Require.InRange(value, 0f, 1f);
    } = 1;

    /// <summary>It fades out over this distance outside its region.</summary>
    public float BlendMetres
    {
        get;
        set => field = Require.InRange(value, 0, Limits.Metres);
    }
}

/// <summary>The region of a <see cref="GradingVolume"/>.</summary>
public enum VolumeShape
{
    /// <summary>Everywhere.</summary>
    Global,

    /// <summary>A box whose sides are its scale.</summary>
    Box,

    /// <summary>A ball whose diameter is its scale's X.</summary>
    Sphere,
}
