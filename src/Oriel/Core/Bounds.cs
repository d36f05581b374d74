namespace Oriel;

/// <summary>An axis-aligned box.</summary>
internal readonly record struct Bounds(Vector3 Min, Vector3 Max)
{
    public static Bounds Empty => new(new Vector3(float.PositiveInfinity), new Vector3(float.NegativeInfinity));

    public bool IsEmpty => Min.X > Max.X;

    public Vector3 Centre => (Min + Max) / 2;

    public Vector3 HalfSize => (Max - Min) / 2;

    public Bounds Including(Vector3 point) => new(Vector3.Min(Min, point), Vector3.Max(Max, point));

    public Bounds Including(Bounds other) => new(Vector3.Min(Min, other.Min), Vector3.Max(Max, other.Max));

    public Bounds Transformed(in Matrix4x4 matrix)
    {
        Vector3 centre = Vector3.Transform(Centre, matrix);
        Vector3 half = HalfSize;
        var reach = (
            Vector4.Abs(matrix.X) * half.X + Vector4.Abs(matrix.Y) * half.Y + Vector4.Abs(matrix.Z) * half.Z
        ).AsVector3();
        return new Bounds(centre - reach, centre + reach);
    }

    /// <summary>Whether a ray meets it within <paramref name="reach"/> lengths of its direction.</summary>
    public bool Meets(Vector3 origin, Vector3 direction, float reach)
    {
        // A ray that lies in a face gives NaN on that axis, which these comparisons pass over.
        Vector3 toMin = (Min - origin) / direction;
        Vector3 toMax = (Max - origin) / direction;
        Vector3 enter = Vector3.Min(toMin, toMax);
        Vector3 leave = Vector3.Max(toMin, toMax);
        return float.MaxNumber(float.MaxNumber(enter.X, enter.Y), float.MaxNumber(enter.Z, 0))
            <= float.MinNumber(float.MinNumber(leave.X, leave.Y), float.MinNumber(leave.Z, reach)) * 1.000001f;
    }

    /// <summary>The greatest value that a plane's equation takes in the box.</summary>
    public float FarthestAlong(Vector4 plane) =>
        Vector3.Dot(plane.AsVector3(), Centre) + plane.W + Vector3.Dot(Vector3.Abs(plane.AsVector3()), HalfSize);
}
