namespace Oriel.Planning;

/// <summary>
/// A space as it appears through a chain of portals, moved into tracking coordinates. The eyes keep their own
/// projections there, so depth is the distance along the whole ray. A root view is an eye's own space.
/// </summary>
internal struct PortalView
{
    /// <summary>An item must reach farther than this beyond a portal to be seen through it.</summary>
    private const float ContactMetres = 1e-4f;

    /// <summary>The index of the space that it shows.</summary>
    public int Space;

    /// <summary>The space that the last portal stands in. For a root, it is the view's own.</summary>
    public int ParentSpace;

    /// <summary>How many portals lie in front of it, which is also its stencil value.</summary>
    public int Level;

    /// <summary>The index in the snapshot of the last of those portals, or -1 for a root.</summary>
    public int Portal;

    public Matrix4x4 SpaceToTracking;

    /// <summary>Whether an odd number of its portals are mirrors.</summary>
    public bool IsMirrored;

    /// <summary>
    /// The last portal's plane in tracking coordinates, positive beyond it. It clips all that the view draws.
    /// </summary>
    public Vector4 Entry;

    /// <summary>
    /// The first portal's plane. Only that portal stands in the real world, and so only it cuts real depth.
    /// </summary>
    public Vector4 CutPlane;

    public Cut Cut;

    /// <summary>A bit for each eye that it is drawn for.</summary>
    public int EyeMask;

    /// <summary>Where each eye sees it.</summary>
    public RectPerEye Rects;

    /// <summary>False if it is past the depth limit or the budget of views, and shows only its background.</summary>
    public bool HasContent;

    /// <summary>The views through its own portals.</summary>
    public IndexRange Children;

    /// <summary>
    /// Whether some of an item lies beyond the entry plane. An item that only touches the plane does not count: it is
    /// the wall that the portal hangs on, or the portal that leads back.
    /// </summary>
    public readonly bool IsBeyondEntry(in Item item, Bounds meshBounds) =>
        Level == 0 || meshBounds.FarthestAlong(Planes.ToLocal(Entry, item.Matrix * SpaceToTracking)) > ContactMetres;
}
