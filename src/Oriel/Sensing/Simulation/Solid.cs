namespace Oriel.Sensing;

internal enum SolidKind
{
    Box,
    Ellipsoid,
    Capsule,
}

/// <summary>A surface's pattern, and how the depth sensor sees it.</summary>
internal enum Finish
{
    Plain,
    Planks,
    Rug,
    Painting,
    Glowing,

    /// <summary>The surface reflects too little light to have depth.</summary>
    Dark,

    /// <summary>The camera sees the outdoors, and the sensor gets only blotches of depth.</summary>
    Glass,
}

/// <summary>
/// An analytic shape in the simulated room. A capsule's axis runs from its centre to ± <paramref name="HalfSize"/>.
/// <paramref name="Radius"/> is a capsule's radius, or the radius with which a box's edges are shaded as if round.
/// </summary>
internal readonly record struct Solid(
    SolidKind Kind,
    Vector3 Centre,
    Vector3 HalfSize,
    float Radius,
    Vector3 Color,
    Finish Finish = Finish.Plain
)
{
    /// <summary>The distance for a ray that hits nothing.</summary>
    public const float Miss = float.PositiveInfinity;

    public Bounds Bounds
    {
        get
        {
            var extent = Vector3.Abs(HalfSize) + new Vector3(Kind == SolidKind.Capsule ? Radius : 0);
            return new Bounds(Centre - extent, Centre + extent);
        }
    }

    public static Solid Box(
        Vector3 min,
        Vector3 max,
        uint color,
        float rounding = 0.008f,
        Finish finish = Finish.Plain
    ) => new(SolidKind.Box, (min + max) / 2, Vector3.Abs(max - min) / 2, rounding, Srgb.Decode(color), finish);

    public static Solid Ellipsoid(Vector3 centre, Vector3 radii, uint color, Finish finish = Finish.Plain) =>
        new(SolidKind.Ellipsoid, centre, radii, 0, Srgb.Decode(color), finish);

    public static Solid Capsule(Vector3 from, Vector3 to, float radius, uint color) =>
        new(SolidKind.Capsule, (from + to) / 2, (to - from) / 2, radius, Srgb.Decode(color));

    /// <summary>
    /// The slab test: the distances at which a ray enters and leaves a box. It misses unless the first is less than the
    /// second.
    /// </summary>
    public static (float Enter, float Leave) Slabs(Vector3 min, Vector3 max, Vector3 origin, Vector3 inverseDirection)
    {
        Vector3 a = (min - origin) * inverseDirection;
        Vector3 b = (max - origin) * inverseDirection;
        Vector3 near = Vector3.MinNative(a, b);
        Vector3 far = Vector3.MaxNative(a, b);
        float enter = float.MaxNative(near.X, float.MaxNative(near.Y, near.Z));
        float leave = float.MinNative(far.X, float.MinNative(far.Y, far.Z));
        return (enter, leave);
    }

    /// <summary>The distance along a unit direction at which a ray enters the solid, or <see cref="Miss"/>.</summary>
    public float Hit(Vector3 origin, Vector3 direction, Vector3 inverseDirection)
    {
        origin -= Centre;
        if (Kind == SolidKind.Ellipsoid)
            return HitSphere(origin / HalfSize, direction / HalfSize, radius: 1);

        if (Kind == SolidKind.Box)
        {
            var (enter, leave) = Slabs(-HalfSize, HalfSize, origin, inverseDirection);
            return enter < leave && enter > 0 ? enter : Miss;
        }

        // A capsule's side is a cylinder, which is a sphere once the ray's part along the axis is taken away.
        // Positions along the axis run from -1 to 1.
        var toAxial = HalfSize / HalfSize.LengthSquared();
        float axialStart = Vector3.Dot(origin, toAxial);
        float axialRate = Vector3.Dot(direction, toAxial);
        float toSide = HitSphere(origin - HalfSize * axialStart, direction - HalfSize * axialRate, Radius);
        if (MathF.Abs(axialStart + toSide * axialRate) <= 1)
            return toSide;

        float toUpperCap = HitSphere(origin - HalfSize, direction, Radius);
        float toLowerCap = HitSphere(origin + HalfSize, direction, Radius);
        return MathF.Min(toUpperCap, toLowerCap);
    }

    public Vector3 NormalAt(Vector3 point)
    {
        point -= Centre;
        if (Kind == SolidKind.Ellipsoid)
            return Vector3.Normalize(point / (HalfSize * HalfSize));
        if (Kind == SolidKind.Capsule)
            return Vector3.Normalize(point - NearestOnAxis(point));

        // A box's normal points away from a smaller box inside it, which makes its edges look round.
        var core = Vector3.Max(HalfSize - new Vector3(Radius), HalfSize / 4);
        return Vector3.Normalize((point - Vector3.ClampNative(point, -core, core)) / (HalfSize - core));
    }

    /// <summary>
    /// The vector from a point outside to the nearest point of the solid. For an ellipsoid it is an approximation,
    /// which is good enough for ambient occlusion.
    /// </summary>
    public Vector3 Towards(Vector3 point)
    {
        point -= Centre;
        if (Kind == SolidKind.Box)
            return Vector3.ClampNative(point, -HalfSize, HalfSize) - point;
        if (Kind == SolidKind.Ellipsoid)
            return point * (1 / float.MaxNative((point / HalfSize).Length(), 1) - 1);

        var toAxis = NearestOnAxis(point) - point;
        return toAxis * (1 - Radius / float.MaxNative(toAxis.Length(), Radius));
    }

    private Vector3 NearestOnAxis(Vector3 point) =>
        HalfSize * Math.Clamp(Vector3.Dot(point, HalfSize) / HalfSize.LengthSquared(), -1, 1);

    /// <summary>
    /// Where a ray enters a sphere about the origin, in lengths of its direction, or <see cref="Miss"/>.
    /// </summary>
    private static float HitSphere(Vector3 origin, Vector3 direction, float radius)
    {
        float a = direction.LengthSquared();
        float halfB = Vector3.Dot(origin, direction);
        float c = origin.LengthSquared() - radius * radius;
        float discriminant = halfB * halfB - a * c;
        if (discriminant <= 0)
            return Miss;

        float distance = (-halfB - MathF.Sqrt(discriminant)) / a;
        return distance > 0 ? distance : Miss;
    }
}
