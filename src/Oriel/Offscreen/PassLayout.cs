namespace Oriel.Displays;

/// <summary>
/// How the eyes' images are divided among render passes. All the passes of a layout share one culling pass.
/// </summary>
public enum PassLayout
{
    /// <summary>One multiview pass draws both eyes.</summary>
    SinglePass,

    /// <summary>Each eye has its own pass.</summary>
    TwoPass,

    /// <summary>
    /// Each eye is split into an inner and an outer view at full pixel density, and each of the four views has its own
    /// pass. It is meant for wide fields of view.
    /// </summary>
    Quad,

    /// <summary>The views are those of <see cref="Quad"/>, and one multiview pass draws the two inner ones.</summary>
    SinglePassWide,

    /// <summary>
    /// One texture has the whole field of view at half pixel density, and another has its middle at full density.
    /// </summary>
    Foveated,

    /// <summary>The views are those of <see cref="Foveated"/>, side by side in one texture.</summary>
    FoveatedPacked,
}
