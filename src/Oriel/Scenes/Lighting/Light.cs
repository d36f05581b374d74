namespace Oriel;

/// <summary>
/// A directional, point or spot light, in the units of glTF's KHR_lights_punctual. It lights only the spaces that it is
/// added to.
/// </summary>
/// <param name="type">The kind of light.</param>
public sealed class Light(LightType type)
{
    /// <summary>The kind of light.</summary>
    public LightType Type { get; } = Require.Defined(type, nameof(type));

    /// <inheritdoc cref="Placed.Name"/>
    public string? Name { get; set; }

    /// <summary>The colour of the light, in linear RGB. The default is white.</summary>
    public Vector3 Color
    {
        get;
        set => field = Require.Color(value);
    } = Vector3.One;

    /// <summary>
    /// The intensity, in lux for a directional light and in candela for the others. The default is 1.
    /// </summary>
    public float Intensity
    {
        get;
        set => field = Require.InRange(value, 0, float.MaxValue);
    } = 1;

    /// <summary>The position of a point or spot light, in metres. The default is the origin.</summary>
    public Vector3 Position
    {
        get;
        set => field = Require.Finite(value);
    }

    /// <summary>
    /// The direction in which a directional or spot light shines. It is normalised when it is set. The default is -Z.
    /// </summary>
    public Vector3 Direction
    {
        get;
        set => field = Require.Direction(value);
    } = -Vector3.UnitZ;

    /// <summary>
    /// The distance at which a point or spot light has faded to nothing, in metres. The default is infinite. A light
    /// with a range costs nothing beyond it.
    /// </summary>
    public float RangeMetres
    {
        get;
        set => field = Require.Positive(value);
    } = float.PositiveInfinity;

    /// <summary>
    /// The angle from a spot light's axis at which it starts to fade, from 0 to 90 degrees. The default is 0.
    /// </summary>
    public float InnerConeDegrees
    {
        get;
        set => field = Require.InRange(value, 0f, 90f);
    }

    /// <summary>
    /// The angle from a spot light's axis at which it has faded to nothing, from 0 to 90 degrees. The default is 45.
    /// </summary>
    public float OuterConeDegrees
    {
        get;
        set => field = Require.InRange(value, 0f, 90f);
    } = 45;

    /// <summary>Whether the light casts shadows, through shadow maps. The default is false.</summary>
    public bool CastsShadows { get; set; }
}

/// <summary>The kinds of light.</summary>
public enum LightType
{
    /// <summary>The light has parallel rays, like the sun.</summary>
    Directional,

    /// <summary>The light shines from one point in all directions.</summary>
    Point,

    /// <summary>The light shines from one point in a cone.</summary>
    Spot,
}
