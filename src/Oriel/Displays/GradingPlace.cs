namespace Oriel.Displays;

/// <summary>The stage of a frame at which tonemapping and colour grading are applied.</summary>
public enum GradingPlace
{
    /// <summary>
    /// The renderer chooses <see cref="Forward"/> for a frame without blended draws, and <see cref="Subpass"/> for any
    /// other.
    /// </summary>
    Auto,

    /// <summary>
    /// Each material's fragment shader grades its own output. This needs no HDR attachment, but blending then happens
    /// after tonemapping, which is wrong for bright translucent objects.
    /// </summary>
    Forward,

    /// <summary>
    /// A second subpass of the main pass grades each MSAA sample. The HDR colour stays in tile memory.
    /// </summary>
    Subpass,

    /// <summary>
    /// A separate pass grades after the MSAA resolve. The HDR colour is stored and read again, and bright edges alias.
    /// </summary>
    Separate,
}
