namespace Oriel;

/// <summary>A light, in the units of KHR_lights_punctual. It reaches only the spaces that it is added to.</summary>
/// <param name="type">Its kind.</param>
public sealed class Light(LightType type)
{
    /// <summary>Its kind.</summary>
    public LightType Type { get; } = Require.Defined(type, nameof(type));

    /// <inheritdoc cref="Placed.Name"/>
    public string? Name { get; set; }

    /// <summary>Linear: white unless set.</summary>
    public Vector3 Color
    {
        get;
        set => field = Require.Color(value);
    } = Vector3.One;

    /// <summary>Lux for a directional light, candela for the others: 1 unless set.</summary>
    public float Intensity
    {
        get;
        set => field = Require.InRange(value, 0, float.MaxValue);
    } = 1;

    /// <summary>Where a point or spot light is.</summary>
    public Vector3 Position
    {
        get;
        set => field = Require.Finite(value);
    }

    /// <summary>The way that a directional or spot light's rays travel: -Z unless set. Normalised when set.</summary>
    public Vector3 Direction
    {
        get;
        set => field = Require.Direction(value);
    } = -Vector3.UnitZ;

    /// <summary>
    /// Where a point or spot light has faded to nothing: infinite unless set. A light with a range costs nothing beyond
    /// it.
    /// </summary>
    public float RangeMetres
    {
        get;
        set => field = Require.Positive(value);
    } = float.PositiveInfinity;

    /// <summary>The angle from a spot light's axis at which it starts to fade.</summary>
    public float InnerConeDegrees
    {
        get;
        set => field = Require.InRange(value, 0f, 90f);
    }

    /// <summary>The angle from a spot light's axis at which it ends: 45 unless set.</summary>
    public float OuterConeDegrees
    {
        get;
        set => field = Require.InRange(value, 0f, 90f);
    } = 45;

    /// <summary>False unless set.</summary>
    public bool CastsShadows { get; set; }
}

/// <summary>The kinds of light.</summary>
public enum LightType
{
    /// <summary>Parallel rays, like the sun's.</summary>
    Directional,

    /// <summary>From one place, in all directions.</summary>
    Point,

    /// <summary>From one place, in a cone.</summary>
    Spot,
}
