namespace Oriel;

/// <summary>
/// Even fog. Of the light that travels d metres through it, exp(-density d) arrives, and its colour makes up the rest.
/// It leaves the background alone.
/// </summary>
public sealed record Fog
{
    /// <summary>Linear: a light grey unless set.</summary>
    public Vector3 Color
    {
        get;
        init => field = Require.Color(value);
    } = new(0.5f);

    /// <summary>0.05 unless set, which takes half the light in 14 m.</summary>
    public float DensityPerMetre
    {
        get;
        init => field = Require.InRange(value, 0f, 1000f);
    } = 0.05f;
}
