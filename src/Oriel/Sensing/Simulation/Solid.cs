namespace Oriel.Sensing;

internal enum SolidKind
{
    Box,
    Ellipsoid,
    Capsule,
}

/// <summary>How a surface answers the depth sensor, and what pattern it has.</summary>
internal enum Finish
{
    Plain,
    Planks,
    Rug,
    Painting,
    Glowing,
    Dark,
    Glass,
}

/// <summary>
/// A real thing of the simulated room. A capsule's axis runs from its centre to ± <paramref name="HalfSize"/>;
/// <paramref name="Radius"/> is its thickness, or how far a box's edges are shaded as if round.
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
    public const float Miss = float.PositiveInfinity;

    public Bounds Bounds =>
        Vector3.Abs(HalfSize) + new Vector3(Kind == SolidKind.Capsule ? Radius : 0) is var reach
            ? new(Centre - reach, Centre + reach)
            : default;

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

    /// <summary>Where a ray enters and leaves a box. It misses if the first is not less than the second.</summary>
    public static (float Enter, float Leave) Slabs(Vector3 min, Vector3 max, Vector3 origin, Vector3 inverseDirection)
    {
        Vector3 a = (min - origin) * inverseDirection;
        Vector3 b = (max - origin) * inverseDirection;
        Vector3 near = Vector3.MinNative(a, b);
        Vector3 far = Vector3.MaxNative(a, b);
        return (
            float.MaxNative(near.X, float.MaxNative(near.Y, near.Z)),
            float.MinNative(far.X, float.MinNative(far.Y, far.Z))
        );
    }

    /// <summary>How far along a unit direction a ray first meets it.</summary>
    public float Hit(Vector3 origin, Vector3 direction, Vector3 inverseDirection)
    {
        origin -= Centre;
        if (Kind == SolidKind.Ellipsoid)
            return HitBall(origin / HalfSize, direction / HalfSize, 1);
        if (Kind == SolidKind.Box)
        {
            return
                Slabs(-HalfSize, HalfSize, origin, inverseDirection) is var (enter, leave) && enter < leave && enter > 0
                ? enter
                : Miss;
        }

        var perAxis = HalfSize / HalfSize.LengthSquared();
        float start = Vector3.Dot(origin, perAxis);
        float rate = Vector3.Dot(direction, perAxis);
        float side = HitBall(origin - HalfSize * start, direction - HalfSize * rate, Radius);
        if (MathF.Abs(start + side * rate) <= 1)
            return side;
        return MathF.Min(HitBall(origin - HalfSize, direction, Radius), HitBall(origin + HalfSize, direction, Radius));
    }

    public Vector3 NormalAt(Vector3 point)
    {
        point -= Centre;
        if (Kind == SolidKind.Ellipsoid)
            return Vector3.Normalize(point / (HalfSize * HalfSize));
        if (Kind == SolidKind.Capsule)
            return Vector3.Normalize(point - OnAxis(point));
        var core = Vector3.Max(HalfSize - new Vector3(Radius), HalfSize / 4);
        return Vector3.Normalize((point - Vector3.ClampNative(point, -core, core)) / (HalfSize - core));
    }

    /// <summary>From a point outside to the nearest point of the solid, or near enough for soft shadows.</summary>
    public Vector3 Towards(Vector3 point)
    {
        point -= Centre;
        if (Kind == SolidKind.Box)
            return Vector3.ClampNative(point, -HalfSize, HalfSize) - point;
        if (Kind == SolidKind.Ellipsoid)
            return point * (1 / float.MaxNative((point / HalfSize).Length(), 1) - 1);
        var toAxis = OnAxis(point) - point;
        return toAxis * (1 - Radius / float.MaxNative(toAxis.Length(), Radius));
    }

    private Vector3 OnAxis(Vector3 point) =>
        HalfSize * Math.Clamp(Vector3.Dot(point, HalfSize) / HalfSize.LengthSquared(), -1, 1);

    private static float HitBall(Vector3 origin, Vector3 direction, float radius)
    {
        float a = direction.LengthSquared();
        float b = Vector3.Dot(origin, direction);
        float discriminant = b * b - a * (origin.LengthSquared() - radius * radius);
        return discriminant > 0 && (-b - MathF.Sqrt(discriminant)) / a is > 0 and var distance ? distance : Miss;
    }
}
