namespace Oriel.Sensing;

/// <summary>
/// The depth sensor of the simulated room. Its defaults are in the range that a Quest 3 is reported to have.
/// </summary>
public sealed record SimulatedSensor
{
    /// <summary>Texels along each side of an eye's image: 320 unless set.</summary>
    public int Resolution
    {
        get;
        init => field = Require.InRange(value, 4, Limits.DepthSidePixels);
    } = 320;

    /// <summary>Across each side: 100 unless set.</summary>
    public float FovDegrees
    {
        get;
        init => field = Require.InRange(value, 1f, 170f);
    } = 100;

    /// <summary>New images a second: 30 unless set.</summary>
    public float RateHz
    {
        get;
        init => field = Require.InRange(value, 0.1f, 1000);
    } = 30;

    /// <summary>How old an image is when it arrives: 0.04 unless set.</summary>
    public float LagSeconds
    {
        get;
        init => field = Require.InRange(value, 0f, 1f);
    } = 0.04f;

    /// <summary>
    /// The deviation of depth at 1 m: 0.002 unless set. It grows with the square of the distance, as stereo's does.
    /// </summary>
    public float NoiseMetres
    {
        get;
        init => field = Require.InRange(value, 0, 0.1f);
    } = 0.002f;

    /// <summary>The share of the image that is lost in small holes: 0.002 unless set.</summary>
    public float Holes
    {
        get;
        init => field = Require.InRange(value, 0f, 1f);
    } = 0.002f;

    /// <summary>The same seed gives the same noise and holes.</summary>
    public int Seed { get; init; }
}
