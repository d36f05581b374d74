namespace Oriel;

/// <summary>
/// An environment map: an equirectangular image whose centre lies along -Z. Use it as a <see cref="Background"/>, as a
/// space's <see cref="Space.Skylight"/>, or as both. Copies that are made with a <c>with</c> expression share their
/// pixels.
/// </summary>
public sealed partial record Panorama
{
    private static readonly Sampling AroundTheHorizon = new(WrapV: TextureWrap.Clamp);

    /// <summary>
    /// Makes a panorama from an 8-bit picture. <c>Panorama.Load</c> also reads .hdr files, which give far better
    /// lighting.
    /// </summary>
    public Panorama(Picture picture)
    {
        Texture = new Texture(picture) { Sampling = AroundTheHorizon };
        Prefiltered = new(() => Skylight.Prefilter(ToLinear(picture)));
    }

    internal Panorama(RadiancePicture picture)
    {
        Texture = new Texture(picture) { Sampling = AroundTheHorizon };
        Prefiltered = new(() => Skylight.Prefilter(picture));
    }

    /// <summary>The factor that multiplies the panorama's light. The default is 1.</summary>
    public float Intensity
    {
        get;
        init => field = Require.InRange(value, 0, 1e6f);
    } = 1;

    /// <summary>The rotation about +Y in degrees, anticlockwise as seen from above. The default is 0.</summary>
    public float YawDegrees
    {
        get;
        init => field = Require.InRange(value, -1e6f, 1e6f);
    }

    internal Texture Texture { get; }

    /// <summary>The prefiltered cube map for image-based lighting.</summary>
    internal Lazy<MipChain> Prefiltered { get; }

    /// <summary>The values that shaders need: the cosine of the yaw, its sine, and the intensity.</summary>
    internal Vector3 YawAndIntensity => new(float.CosPi(YawDegrees / 180), float.SinPi(YawDegrees / 180), Intensity);

    private static RadiancePicture ToLinear(Picture picture) =>
        RadiancePicture.Of(picture.Width, picture.Height, (x, y) => picture.GetLinear(x, y).AsVector3());
}
