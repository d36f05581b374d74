namespace Oriel;

/// <summary>How light becomes display colour. It applies to everything virtual, and never to passthrough.</summary>
public sealed class Grading
{
    internal Grading() { }

    /// <summary>The curve: Khronos PBR Neutral unless set.</summary>
    public Tonemap Tonemap { get; set; }

    /// <summary>Each stop doubles the light before the curve.</summary>
    public float ExposureStops { get; set => field = Require.InRange(value, -32f, 32f); }
}

/// <summary>Curves from scene light to display colour.</summary>
public enum Tonemap
{
    /// <summary>Khronos PBR Neutral, which keeps base colours as they are.</summary>
    Neutral,

    /// <summary>Stephen Hill's fit of the ACES reference rendering and sRGB output transforms.</summary>
    Aces,

    /// <summary>AgX, in its usual polynomial fit.</summary>
    Agx,

    /// <summary>A clamp.</summary>
    None,
}
