namespace Oriel.Sensing;

/// <summary>
/// A point on the rim of a region without depth, and how far from a wall it may be and still count as on it.
/// </summary>
internal readonly record struct RimPoint(Vector3 Position, float ToleranceMetres);

/// <summary>
/// Fits an upright plane to points with RANSAC. Seen from above, the plane is a line on the floor plan.
/// </summary>
internal static class WallFit
{
    private const int RansacIterations = 48;

    // Two points that are closer than this give too unsure a direction.
    private const float MinBaselineMetres = 0.2f;

    /// <summary>
    /// The upright plane that at least half of the points lie on, as a pose whose +Z faces the sensor. It is null if
    /// there is no such plane.
    /// </summary>
    public static Pose? Find(List<RimPoint> rim, Vector3 sensor)
    {
        FittedLine best = default;
        for (int iteration = 0; iteration < RansacIterations; iteration++)
        {
            var first = PickPoint(rim, iteration, draw: 0);
            var along = PickPoint(rim, iteration, draw: 1) - first;
            if (along.Length() >= MinBaselineMetres)
            {
                var line = FitInliers(rim, first, Vector2.Normalize(new(along.Y, -along.X)));
                if (line.Inliers > best.Inliers)
                    best = line;
            }
        }

        if (2 * best.Inliers < rim.Count)
            return null;

        var (_, point, normal) = FitInliers(rim, best.Point, best.Normal);
        if (Vector2.Dot(OnFloorPlan(sensor) - point, normal) < 0)
            normal = -normal;

        var rotation = Quaternion.CreateFromAxisAngle(Vector3.UnitY, MathF.Atan2(normal.X, normal.Y));
        return new Pose(new Vector3(point.X, 0, point.Y), rotation);
    }

    private static Vector2 OnFloorPlan(Vector3 point) => new(point.X, point.Z);

    private static Vector2 PickPoint(List<RimPoint> rim, int iteration, int draw)
    {
        int index = (int)(Noise.White(iteration, draw, seed: 0) * rim.Count);
        return OnFloorPlan(rim[index].Position);
    }

    /// <summary>Counts the points that lie on a line, and fits a new line to them by total least squares.</summary>
    private static FittedLine FitInliers(List<RimPoint> rim, Vector2 through, Vector2 normal)
    {
        int inliers = 0;
        var sum = Vector2.Zero;
        var products = Vector3.Zero;
        foreach (var (position, tolerance) in rim)
        {
            var offset = OnFloorPlan(position) - through;
            if (MathF.Abs(Vector2.Dot(offset, normal)) < tolerance)
            {
                inliers++;
                sum += offset;
                products += new Vector3(offset * offset, offset.X * offset.Y);
            }
        }

        // The line runs along the principal axis of the covariance, which is stored as (xx, yy, xy).
        var mean = sum / inliers;
        var covariance = products / inliers - new Vector3(mean * mean, mean.X * mean.Y);
        var (sin, cos) = MathF.SinCos(MathF.Atan2(2 * covariance.Z, covariance.X - covariance.Y) / 2);
        return new FittedLine(inliers, through + mean, new Vector2(-sin, cos));
    }

    private readonly record struct FittedLine(int Inliers, Vector2 Point, Vector2 Normal);
}
