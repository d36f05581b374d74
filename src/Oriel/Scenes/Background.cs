namespace Oriel;

/// <summary>
/// What a ray shows when it meets nothing in a space. It is a surface at infinity, and real things hide it like any
/// other.
/// </summary>
public sealed class Background
{
    private Background(Vector4 color, Panorama? panorama = null)
    {
        Color = color;
        Panorama = panorama;
    }

    /// <summary>The real world: the picture is left transparent.</summary>
    public static Background Passthrough { get; } = new(Vector4.Zero);

    internal static Background Black { get; } = FromColor(Vector3.Zero);

    internal Vector4 Color { get; }

    internal Panorama? Panorama { get; }

    /// <summary>One linear colour.</summary>
    public static Background FromColor(Vector3 color) => new(new Vector4(Require.Color(color, nameof(color)), 1));

    /// <summary>A picture all around.</summary>
    public static Background FromPanorama(Panorama panorama) =>
        new(Vector4.One, panorama ?? throw new ArgumentNullException(nameof(panorama)));
}
