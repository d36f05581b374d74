namespace Oriel.Planning;

/// <summary>
/// The steps of a portal view, in the order in which it takes them. docs/portals.md shows what each does to depth and
/// stencil.
/// </summary>
internal enum Step
{
    /// <summary>Behind a portal, first: the background, which also resets depth.</summary>
    ClearToBackground,

    /// <summary>
    /// The depth of the view's portals, so that the nearest wins where they cross and nothing behind them is shaded.
    /// </summary>
    PortalDepth,
    Opaque,

    /// <summary>In an eye's own space: the background, where nothing else was drawn.</summary>
    FillBackground,
    OpenPortal,

    /// <summary>In its place where portals have no depth, so that the first to be opened wins.</summary>
    OpenPortalWithoutDepth,
    Blended,

    /// <summary>Among the blended draws: the depth of all parts of a translucent object.</summary>
    NearestDepth,

    /// <summary>Straight after that: its colour, on the samples whose depth it set.</summary>
    NearestColor,
    ClosePortal,
}

/// <summary>
/// One draw call in a portal view. <paramref name="Instances"/> is a run of the plan's instances.
/// <paramref name="Child"/> is the view that it opens, closes or is blended over; or -1.
/// </summary>
internal readonly record struct PlannedDraw(Step Step, int View, IndexRange Instances, int Child = -1)
{
    /// <summary>Whether a blended draw also covers the view's finished portals.</summary>
    public bool OverPortals { get; init; }
}
