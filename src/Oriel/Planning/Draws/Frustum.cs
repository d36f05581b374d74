namespace Oriel.Planning;

/// <summary>
/// The culling volume of a portal view: the union of each eye's frustum through its screen rectangle. It has no near or
/// far plane.
/// </summary>
internal readonly ref struct Frustum
{
    public const int MaxPlanes = ScreenRect.Sides * Limits.ViewsPerCullingPass;

    /// <summary>
    /// A margin that exceeds how far the shaders shift a portal's clip plane, at any likely distance.
    /// </summary>
    public const float ClipMarginMetres = 0.05f;

    private readonly ReadOnlySpan<Vector4> _planes;

    /// <param name="storage">Room for <see cref="MaxPlanes"/> planes.</param>
    /// <param name="view">The view whose screen rectangles bound the volume.</param>
    /// <param name="spaceToTracking">The placement of the space in which boxes will be tested.</param>
    /// <param name="trackingToPicture">Each eye's projection.</param>
    public Frustum(
        Span<Vector4> storage,
        scoped in PortalView view,
        scoped in Matrix4x4 spaceToTracking,
        scoped ReadOnlySpan<Matrix4x4> trackingToPicture
    )
    {
        int count = 0;
        for (int eye = 0; eye < Limits.ViewsPerCullingPass; eye++)
        {
            if (view.Rects[eye].IsEmpty)
                continue;
            view.Rects[eye].WriteSidePlanes(spaceToTracking * trackingToPicture[eye], storage[count..]);
            count += ScreenRect.Sides;
        }

        _planes = storage[..count];
    }

    /// <summary>Whether any eye may see some of a box. The test is conservative near the frustum's corners.</summary>
    public bool Intersects(in Bounds box)
    {
        for (int i = 0; i < _planes.Length; i += ScreenRect.Sides)
        {
            bool isSeenByThisEye =
                box.FarthestAlong(_planes[i]) >= 0
                && box.FarthestAlong(_planes[i + 1]) >= 0
                && box.FarthestAlong(_planes[i + 2]) >= 0
                && box.FarthestAlong(_planes[i + 3]) >= 0;
            if (isSeenByThisEye)
                return true;
        }

        return false;
    }
}
