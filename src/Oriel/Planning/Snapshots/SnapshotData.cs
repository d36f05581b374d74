namespace Oriel.Planning;

/// <summary>A run of entries in one of the snapshot's lists.</summary>
internal readonly record struct IndexRange(int First, int Count)
{
    public int End => First + Count;
}

internal readonly record struct SpaceData(
    Space Source,
    Background? Background,
    Vector3 Ambient,
    Panorama? Skylight,
    Fog? Fog,
    GradeSettings Grading,
    IndexRange Objects,
    IndexRange Lights,
    IndexRange Portals
);

/// <summary>
/// How a portal cuts the real world. What is behind it is tested at <paramref name="DistanceFraction"/> of the portal's
/// distance.
/// </summary>
internal readonly record struct Cut(float Strength, float DistanceFraction);

/// <summary>A portal as it stood. <c>Target</c> is the index of the space that it leads to, or -1.</summary>
internal readonly record struct PortalData(
    Portal Source,
    int Item,
    Matrix4x4 SpaceToSurface,
    Cut Cut,
    int Target,
    Pose EntryToExit,
    bool Mirror
)
{
    public bool Leads => Target >= 0;

    public bool IsRectangle => Source.Surface.Mesh == Mesh.Quad;

    /// <summary>Gives the distance in front of a flat portal.</summary>
    public Vector4 Plane
    {
        get
        {
            var plane = new Vector4(SpaceToSurface.M13, SpaceToSurface.M23, SpaceToSurface.M33, SpaceToSurface.M43);
            return plane / plane.AsVector3().Length();
        }
    }

    /// <summary>Puts what lies beyond the portal where it appears to be.</summary>
    public Matrix4x4 Unfold =>
        Mirror ? EntryToExit.Inverse.Matrix * Matrix4x4.CreateReflection(new Plane(Plane)) : EntryToExit.Inverse.Matrix;
}
