namespace Oriel.Planning;

/// <summary>What any eye can see through its window of a portal view.</summary>
internal readonly ref struct Frustum
{
    public const int MaxPlanes = 4 * Limits.ViewsPerCullingPass;

    /// <summary>More than the shaders move a clip plane, at any distance that a portal is likely to have.</summary>
    public const float SlackMetres = 0.05f;

    private readonly ReadOnlySpan<Vector4> _planes;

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
            if (view.Windows[eye].IsEmpty)
                continue;
            view.Windows[eye].Sides(spaceToTracking * trackingToPicture[eye], storage[count..]);
            count += 4;
        }

        _planes = storage[..count];
    }

    public bool Touches(in Bounds box)
    {
        for (int i = 0; i < _planes.Length; i += 4)
        {
            if (
                box.FarthestAlong(_planes[i]) >= 0
                && box.FarthestAlong(_planes[i + 1]) >= 0
                && box.FarthestAlong(_planes[i + 2]) >= 0
                && box.FarthestAlong(_planes[i + 3]) >= 0
            )
            {
                return true;
            }
        }

        return false;
    }
}
