namespace Oriel.Planning;

/// <summary>
/// A space as it appears through a chain of portals, unfolded into tracking coordinates. There the eyes keep their own
/// projections, so depth is distance along the whole ray. A root is an eye's own space.
/// </summary>
internal struct PortalView
{
    /// <summary>A plane that keeps everything.</summary>
    public static readonly Vector4 NoPlane = Vector4.UnitW;

    public int Space;

    /// <summary>The space that the last portal stands in; for a root, its own.</summary>
    public int SpaceBefore;

    /// <summary>How many portals lie before it, which is also its stencil value.</summary>
    public int Level;

    /// <summary>The last of those portals, in the snapshot.</summary>
    public int Portal;
    public Matrix4x4 SpaceToTracking;
    public bool Mirrored;

    /// <summary>The last portal's plane in tracking coordinates, positive beyond it.</summary>
    public Vector4 Entry;

    /// <summary>The first portal's plane and cut. Only that one stands in the real world.</summary>
    public Vector4 CutPlane;
    public Cut Cut;

    /// <summary>A bit for each eye that it is drawn for.</summary>
    public int EyeMask;
    public Windows Windows;

    /// <summary>If false, it is past the depth limit or the budget, and shows only its background.</summary>
    public bool HasContent;
    public IndexRange Children;

    /// <summary>Takes a plane in tracking coordinates to those that the matrix starts from.</summary>
    public static Vector4 PlaneBefore(Vector4 plane, in Matrix4x4 toTracking) =>
        Vector4.Transform(plane, Matrix4x4.Transpose(toTracking));

    /// <summary>
    /// Whether some of an item lies beyond the entry. What only touches it does not count: that is the wall which the
    /// portal hangs on, or the portal's own twin.
    /// </summary>
    public readonly bool Reaches(in Item item, Bounds meshBounds) =>
        Level == 0 || meshBounds.FarthestAlong(PlaneBefore(Entry, item.Matrix * SpaceToTracking)) > 1e-4f;
}
