namespace Oriel;

/// <summary>
/// Light from every direction, as an equirectangular picture whose middle lies along -Z: a background, a space's
/// <see cref="Space.Skylight"/>, or both. Copies that are made with <c>with</c> share their pixels.
/// </summary>
public sealed partial record Panorama
{
    private static readonly Sampling AroundTheHorizon = new(WrapV: TextureWrap.Clamp);

    /// <summary>
    /// From an 8-bit picture. <c>Panorama.Load</c> also reads .hdr files, which light things far better.
    /// </summary>
    public Panorama(Picture picture)
    {
        Texture = new Texture(picture) { Sampling = AroundTheHorizon };
        Blurred = new(() =>
            Skylight.Prefilter(
                RadiancePicture.Of(picture.Width, picture.Height, (x, y) => picture.GetLinear(x, y).AsVector3())
            )
        );
    }

    internal Panorama(RadiancePicture picture)
    {
        Texture = new Texture(picture) { Sampling = AroundTheHorizon };
        Blurred = new(() => Skylight.Prefilter(picture));
    }

    /// <summary>Multiplies its light: 1 unless set.</summary>
    public float Intensity
    {
        get;
        init => field = Require.InRange(value, 0, 1e6f);
    } = 1;

    /// <summary>Turns it about +Y, anticlockwise as seen from above.</summary>
    public float YawDegrees
    {
        get;
        init => field = Require.InRange(value, -1e6f, 1e6f);
    }

    internal Texture Texture { get; }

    /// <summary>The cube map that lights things.</summary>
    internal Lazy<MipChain> Blurred { get; }

    /// <summary>The cosine and the sine of its yaw, and its intensity.</summary>
    internal Vector3 Placement => new(float.CosPi(YawDegrees / 180), float.SinPi(YawDegrees / 180), Intensity);
}
