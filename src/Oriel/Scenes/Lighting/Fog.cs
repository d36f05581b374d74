namespace Oriel;

/// <summary>
/// Uniform exponential fog. Of the light that travels d metres through it, the fraction exp(-density × d) arrives, and
/// the fog's colour makes up the rest. It does not affect the background.
/// </summary>
public sealed record Fog
{
    /// <summary>The colour of the fog, in linear RGB. The default is a light grey, 0.5 in each channel.</summary>
    public Vector3 Color
    {
        get;
        init => field = Require.Color(value);
    } = new(0.5f);

    /// <summary>
    /// The density (extinction coefficient), per metre. The default is 0.05, which takes half the light in 14 m.
    /// </summary>
    public float DensityPerMetre
    {
        get;
        init => field = Require.InRange(value, 0f, 1000f);
    } = 0.05f;
}
