namespace Oriel.Sensing;

/// <summary>
/// The settings of a <see cref="SimulatedRoom"/>'s depth sensor. The defaults are in the range that a Quest 3 is
/// reported to have.
/// </summary>
public sealed record SimulatedSensor
{
    /// <summary>The width and height of each eye's depth image, in texels. The default is 320.</summary>
    public int Resolution
    {
        get;
        init => field = Require.InRange(value, 4, Limits.DepthSidePixels);
    } = 320;

    /// <summary>The horizontal and vertical field of view, in degrees. The default is 100.</summary>
    public float FovDegrees
    {
        get;
        init => field = Require.InRange(value, 1f, 170f);
    } = 100;

    /// <summary>The number of new depth images in a second. The default is 30.</summary>
    public float RateHz
    {
        get;
        init => field = Require.InRange(value, 0.1f, 1000);
    } = 30;

    /// <summary>The latency: how old an image is when it arrives, in seconds. The default is 0.04.</summary>
    public float LagSeconds
    {
        get;
        init => field = Require.InRange(value, 0f, 1f);
    } = 0.04f;

    /// <summary>
    /// The standard deviation of depth at a distance of 1 m, in metres. It grows with the square of the distance, as a
    /// stereo sensor's does. The default is 0.002.
    /// </summary>
    public float NoiseMetres
    {
        get;
        init => field = Require.InRange(value, 0, 0.1f);
    } = 0.002f;

    /// <summary>The fraction of the image that is lost in small holes, from 0 to 1. The default is 0.002.</summary>
    public float Holes
    {
        get;
        init => field = Require.InRange(value, 0f, 1f);
    } = 0.002f;

    /// <summary>The random seed. The same seed gives the same noise and holes. The default is 0.</summary>
    public int Seed { get; init; }
}
