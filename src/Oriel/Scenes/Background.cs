namespace Oriel;

/// <summary>
/// What a space shows where it has no object: passthrough, a colour or a panorama (skybox). A background is a surface
/// at infinity, so real objects hide it as they hide any other surface.
/// </summary>
public sealed class Background
{
    private Background(Vector4 color, Panorama? panorama = null)
    {
        Color = color;
        Panorama = panorama;
    }

    /// <summary>The background that shows the real world, by leaving the image transparent.</summary>
    public static Background Passthrough { get; } = new(Vector4.Zero);

    internal static Background Black { get; } = FromColor(Vector3.Zero);

    internal Vector4 Color { get; }

    internal Panorama? Panorama { get; }

    /// <summary>Makes a background of one colour, given in linear RGB.</summary>
    public static Background FromColor(Vector3 color) => new(new Vector4(Require.Color(color, nameof(color)), 1));

    /// <summary>Makes a background that shows a panorama, as a skybox does.</summary>
    public static Background FromPanorama(Panorama panorama) =>
        new(Vector4.One, panorama ?? throw new ArgumentNullException(nameof(panorama)));
}
