namespace Oriel;

/// <summary>An axis-aligned bounding box (AABB).</summary>
internal readonly record struct Bounds(Vector3 Min, Vector3 Max)
{
    // Lengthens a ray's interval by a few float roundings, so that a ray that grazes the box is not missed.
    private const float RayTolerance = 1.000001f;

    /// <summary>The box that contains nothing. Including a point in it gives exactly that point.</summary>
    public static Bounds Empty => new(new Vector3(float.PositiveInfinity), new Vector3(float.NegativeInfinity));

    public bool IsEmpty => Min.X > Max.X;

    public Vector3 Centre => (Min + Max) / 2;

    public Vector3 HalfSize => (Max - Min) / 2;

    public Bounds Including(Vector3 point) => new(Vector3.Min(Min, point), Vector3.Max(Max, point));

    public Bounds Including(Bounds other) => new(Vector3.Min(Min, other.Min), Vector3.Max(Max, other.Max));

    /// <summary>Returns the axis-aligned box around this one after an affine transform.</summary>
    public Bounds Transformed(in Matrix4x4 matrix)
    {
        Vector3 centre = Vector3.Transform(Centre, matrix);
        Vector3 half = HalfSize;

        // Each half-axis of the box adds its absolute extent along each new axis (Arvo, Graphics Gems, 1990).
        Vector4 extents =
            Vector4.Abs(matrix.X) * half.X + Vector4.Abs(matrix.Y) * half.Y + Vector4.Abs(matrix.Z) * half.Z;
        Vector3 newHalf = extents.AsVector3();
        return new Bounds(centre - newHalf, centre + newHalf);
    }

    /// <summary>
    /// Whether the ray <c>origin + t * direction</c> hits the box for some t from 0 to <paramref name="reach"/>. This
    /// is the slab test.
    /// </summary>
    public bool IntersectsRay(Vector3 origin, Vector3 direction, float reach)
    {
        Vector3 toMin = (Min - origin) / direction;
        Vector3 toMax = (Max - origin) / direction;
        Vector3 enter = Vector3.Min(toMin, toMax);
        Vector3 leave = Vector3.Max(toMin, toMax);

        // A ray that lies in the plane of a face gives NaN on that axis. MaxNumber and MinNumber ignore a NaN.
        float lastEntry = float.MaxNumber(float.MaxNumber(enter.X, enter.Y), float.MaxNumber(enter.Z, 0));
        float firstExit = float.MinNumber(float.MinNumber(leave.X, leave.Y), float.MinNumber(leave.Z, reach));
        return lastEntry <= firstExit * RayTolerance;
    }

    /// <summary>
    /// Returns the greatest value of a plane's equation over the box. If it is negative, the box is wholly behind the
    /// plane.
    /// </summary>
    public float FarthestAlong(Vector4 plane)
    {
        Vector3 normal = plane.AsVector3();
        float atCentre = Vector3.Dot(normal, Centre) + plane.W;
        return atCentre + Vector3.Dot(Vector3.Abs(normal), HalfSize);
    }
}
