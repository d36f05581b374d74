namespace Oriel.Displays;

/// <summary>
/// An intermediate result to show in place of the final image. The depth views store 2 / (2 + metres) as a grey value.
/// </summary>
public enum DebugView
{
    /// <summary>The final image, with no debug view.</summary>
    None,

    /// <summary>The depth of the nearest opaque virtual surface, through any portals.</summary>
    Depth,

    /// <summary>The depth of the real world. Purple is unknown, and blue is beyond the trusted range.</summary>
    EnvironmentDepth,

    /// <summary>The portal mask of the environment depth map, which is green where there is a portal.</summary>
    PortalMask,

    /// <summary>The stencil buffer, with a colour for each portal view.</summary>
    Stencil,

    /// <summary>The outlines and creases that edge detection finds, in white on black.</summary>
    Edges,

    /// <summary>
    /// The screen-space shadow mask: white where every light arrives. The first three lights are red, green and blue.
    /// </summary>
    ShadowMask,

    /// <summary>The second depth buffer of <see cref="Transparency.CustomDepth"/>.</summary>
    CustomDepth,
}
