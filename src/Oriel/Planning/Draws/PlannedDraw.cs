namespace Oriel.Planning;

/// <summary>
/// What a draw is for. A portal view takes these steps in this order. docs/portals.md shows what each does to the depth
/// and stencil buffers.
/// </summary>
internal enum Step
{
    /// <summary>
    /// Fills the depth of the pixels that the lenses never show. The display gives this mesh, not the plan.
    /// </summary>
    HiddenArea,

    /// <summary>Starts a view behind a portal: draws its background, which also resets depth to infinity.</summary>
    ClearToBackground,

    /// <summary>
    /// Writes the depth of portals, so that the nearest wins where they cross and early-Z rejects what they hide.
    /// </summary>
    PortalDepth,

    Opaque,

    /// <summary>Draws the background of an eye's own space wherever nothing else was drawn.</summary>
    FillBackground,

    /// <summary>Increments the stencil where a portal is visible. The portal's own view is drawn next.</summary>
    OpenPortal,

    /// <summary>
    /// Replaces <see cref="OpenPortal"/> when portals write no depth, so the first to be opened wins.
    /// </summary>
    OpenPortalWithoutDepth,

    Blended,

    /// <summary>
    /// Among the blended draws, writes the depth of all parts of a <see cref="BlendMode.DepthThenBlend"/> object.
    /// </summary>
    NearestDepth,

    /// <summary>
    /// Follows <see cref="NearestDepth"/> at once, and blends the object onto the samples whose depth it set.
    /// </summary>
    NearestColor,

    /// <summary>Returns a portal's stencil to its parent's level, and marks it as finished.</summary>
    ClosePortal,
}

/// <summary>One draw call.</summary>
/// <param name="Step">What it is for.</param>
/// <param name="View">The portal view that it belongs to.</param>
/// <param name="Instances">A range of <see cref="DrawPlan.Instances"/>, which is empty for a background.</param>
/// <param name="Child">The portal view that it opens, closes or is blended over, or -1.</param>
internal readonly record struct PlannedDraw(Step Step, int View, IndexRange Instances = default, int Child = -1)
{
    /// <summary>Whether a blended draw also covers its view's finished portals.</summary>
    public bool CoversPortals { get; init; }
}

/// <summary>
/// Everything about a draw that can change its pipeline. A pass maps each variant to a pipeline, or skips it.
/// </summary>
/// <param name="Step">What the draw is for.</param>
/// <param name="Kind">The kind of object, portal surface or background that it draws.</param>
/// <param name="IsBehindPortal">False in an eye's own space.</param>
/// <param name="IsInMirror">Whether it is seen through an odd number of mirrors, which reverses its winding.</param>
internal readonly record struct DrawVariant(
    Step Step,
    DrawKind Kind,
    bool IsBehindPortal = false,
    bool IsInMirror = false
);
