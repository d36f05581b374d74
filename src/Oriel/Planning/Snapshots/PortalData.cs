namespace Oriel.Planning;

/// <summary>
/// How a portal cuts the real world: how it keeps the wall or glass where it stands from hiding anything.
/// </summary>
/// <param name="Strength">From 0 for ordinary occlusion to 1 for a full cut.</param>
/// <param name="DistanceFraction">
/// What lies behind the portal is compared with real depth as if it were at this fraction of the portal's distance.
/// </param>
internal readonly record struct Cut(float Strength, float DistanceFraction)
{
    public static Cut Of(Portal portal) =>
        new(portal.Strength, portal.Bypass == PortalBypass.Always ? 0 : 1 - portal.Margin);
}

/// <summary>A portal in a snapshot.</summary>
internal readonly record struct PortalData
{
    /// <summary>
    /// The scene's portal, for reporting crossings. The render thread reads only its immutable surface.
    /// </summary>
    public required Portal Source { get; init; }

    /// <summary>The index of its surface's item.</summary>
    public required int Item { get; init; }

    /// <summary>Into the surface's own coordinates, where a flat portal lies in the plane z = 0 and faces +Z.</summary>
    public required Matrix4x4 SpaceToSurface { get; init; }

    public required Cut Cut { get; init; }

    /// <summary>The index of the space that it leads to, or -1 if it only cuts the real world.</summary>
    public required int Target { get; init; }

    /// <summary>The rigid transform that takes a ray from this side of the portal into the target space.</summary>
    public required Pose EntryToExit { get; init; }

    public required bool IsMirror { get; init; }

    public bool Leads => Target >= 0;

    public bool IsRectangle => Source.Surface.Mesh == Mesh.Quad;

    /// <summary>The plane of a flat portal, which gives the distance in front of it.</summary>
    public Vector4 Plane
    {
        get
        {
            var plane = new Vector4(SpaceToSurface.M13, SpaceToSurface.M23, SpaceToSurface.M33, SpaceToSurface.M43);
            return plane / plane.AsVector3().Length();
        }
    }

    /// <summary>
    /// Moves the target space to where it appears to be, behind the portal in the portal's own space.
    /// </summary>
    public Matrix4x4 TargetToSpace =>
        IsMirror
            ? EntryToExit.Inverse.Matrix * Matrix4x4.CreateReflection(new Plane(Plane))
            : EntryToExit.Inverse.Matrix;
}
