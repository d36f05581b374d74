namespace Oriel.Sensing;

/// <summary>
/// Casts rays against a depth image by screen-space ray marching, and fits a plane at the hit. It works in (x, y, q),
/// where x and y are in texels and q is inverse depth, because rays stay straight there and planes stay flat.
/// </summary>
internal static class DepthRays
{
    private const float NearMetres = 0.05f;
    private const float MaxRayMetres = 1000;
    private const int MaxHoleRadiusTexels = 2;

    // Two readings of one plane differ in q by less than this.
    private const float NoisePerMetre = 0.008f;

    // On the steepest surface, q changes by this fraction from one texel to the next.
    private const float MaxRelativeSlope = 0.06f;

    // A ray's hit on the fitted plane may be this fraction of the depth away from the texel that it met.
    private const float MaxRelativeCorrection = 0.1f;

    // The weight that pulls a fit towards its guess (Tikhonov regularisation).
    private const float Regularisation = 1e-3f;

    public static SurfaceHit? Cast(DepthCopy depth, Vector3 origin, Vector3 direction)
    {
        if (depth.Serial == 0)
            return null;

        var from = Vector3.Transform(origin, depth.TrackingToTexels);
        var along = Vector3.TransformNormal(direction, depth.TrackingToTexels);
        if (ClipToView(from, along, depth.View) is not (float enter, float leave))
            return null;

        // Each step covers at most one texel. Z holds q, which falls as the ray goes away from the sensor.
        var first = Project(from + along * enter);
        var span = Project(from + along * leave) - first;
        int steps = 1 + (int)MathF.Max(MathF.Abs(span.X), MathF.Abs(span.Y));
        float previousSurface = 0;
        for (int step = 0; step < steps; step++)
        {
            var start = first + span * step / steps;
            var end = first + span * (step + 1) / steps;
            var (x, y) = SkipSmallHole(depth, (int)((start.X + end.X) / 2), (int)((start.Y + end.Y) / 2));
            float surface = depth[x, y];

            // A crossing between two texels counts only within one surface. Otherwise the ray has passed behind an
            // edge.
            bool crossesWithinTexel = (start.Z > surface) != (end.Z > surface);
            bool crossesBetweenTexels = start.Z > previousSurface && start.Z <= surface;
            bool isSameSurface = MathF.Abs(surface - previousSurface) < NeighbourTolerance(surface);
            if (surface > 0 && (crossesWithinTexel || (crossesBetweenTexels && isSameSurface)))
                return RefineHit(depth, x, y, origin, direction);

            previousSurface = surface;
        }

        return null;
    }

    /// <summary>Takes (x z, y z, z) to (x, y, q).</summary>
    private static Vector3 Project(Vector3 point) => new Vector3(point.X, point.Y, 1) / point.Z;

    /// <summary>The most by which q differs between neighbouring texels of one surface.</summary>
    private static float NeighbourTolerance(float q) => NoisePerMetre + MaxRelativeSlope * q;

    /// <summary>The distances at which a ray enters and leaves the sensor's frustum, or null if it misses.</summary>
    private static (float Enter, float Leave)? ClipToView(Vector3 from, Vector3 along, in DepthView view)
    {
        // The near, left, top, right and bottom planes, which are positive on the inside.
        ReadOnlySpan<Vector4> planes =
        [
            new(0, 0, 1, -NearMetres),
            Vector4.UnitX,
            Vector4.UnitY,
            new(-1, 0, view.Width, 0),
            new(0, -1, view.Height, 0),
        ];

        float enter = 0;
        float leave = MaxRayMetres;
        foreach (var plane in planes)
        {
            float inside = Vector4.Dot(plane, new Vector4(from, 1));
            float approach = Vector3.Dot(plane.AsVector3(), along);
            if (approach > 0)
            {
                enter = MathF.Max(enter, -inside / approach);
            }
            else if (approach < 0)
            {
                leave = MathF.Min(leave, -inside / approach);
            }
            else if (inside < 0)
            {
                return null;
            }
        }

        return enter < leave ? (enter, leave) : null;
    }

    /// <summary>
    /// For a texel in a small hole, returns one on the hole's rim. Any other texel is returned as it is.
    /// </summary>
    private static (int X, int Y) SkipSmallHole(DepthCopy depth, int x, int y)
    {
        if (depth[x, y] != 0)
            return (x, y);

        for (int radius = 1; radius <= MaxHoleRadiusTexels; radius++)
        {
            if (depth[x - radius, y] > 0 && depth[x + MaxHoleRadiusTexels, y] > 0)
                return (x - radius, y);
            if (depth[x, y - radius] > 0 && depth[x, y + MaxHoleRadiusTexels] > 0)
                return (x, y - radius);
        }

        return (x, y);
    }

    /// <summary>Fits a plane around the texel that the ray met, and intersects the ray with it.</summary>
    private static SurfaceHit RefineHit(DepthCopy depth, int x, int y, Vector3 origin, Vector3 direction)
    {
        // The first fit takes whatever could be this surface. Each wider one keeps only what lies on the previous
        // plane.
        float q = depth[x, y];
        var fit = FitPlane(depth, x, y, guess: new Vector3(0, 0, q), radiusTexels: 1, NeighbourTolerance(q));
        fit = FitPlane(depth, x, y, fit.Coefficients, radiusTexels: 3, NoisePerMetre);
        fit = FitPlane(depth, x, y, fit.Coefficients, radiusTexels: 5, NoisePerMetre);

        // q = a dx + b dy + c, multiplied through by z, is a plane in (x z, y z, z, 1).
        float a = fit.Coefficients.X;
        float b = fit.Coefficients.Y;
        float c = fit.Coefficients.Z;
        var inTexels = new Vector4(a, b, c - a * (x + 0.5f) - b * (y + 0.5f), -1);
        var inTracking = -Vector4.Transform(inTexels, Matrix4x4.Transpose(depth.TrackingToTexels));
        var plane = Plane.Normalize(new Plane(inTracking));

        // A ray that grazes the plane can meet it anywhere, and then the texel itself is the better answer.
        float toTexel = Vector3.Dot(depth.PointAt(x, y, q) - origin, direction);
        float toPlane = -Plane.DotCoordinate(plane, origin) / Vector3.Dot(plane.Normal, direction);
        float distance = MathF.Abs(toPlane - toTexel) < MaxRelativeCorrection / q ? toPlane : toTexel;
        return new SurfaceHit(origin + direction * distance, plane.Normal, fit.InlierFraction);
    }

    /// <summary>
    /// Fits a plane by least squares to the texels around (x, y) that are within a tolerance of the guess.
    /// </summary>
    private static PlaneFit FitPlane(DepthCopy depth, int x, int y, Vector3 guess, int radiusTexels, float tolerance)
    {
        // These are the normal equations for a correction to the guess. The regularisation keeps the guess where the
        // texels do not determine the plane, as along a pole.
        var moments = Matrix4x4.Identity * Regularisation;
        var sums = Vector4.Zero;
        int inliers = 0;
        for (int dy = -radiusTexels; dy <= radiusTexels; dy++)
        {
            for (int dx = -radiusTexels; dx <= radiusTexels; dx++)
            {
                var basis = new Vector4(dx, dy, 1, 0);
                float q = depth[x + dx, y + dy];
                float residual = q - Vector3.Dot(guess, basis.AsVector3());
                if (q == 0 || MathF.Abs(residual) > tolerance)
                    continue;

                moments += Matrix4x4.Create(basis * dx, basis * dy, basis, Vector4.Zero);
                sums += basis * residual;
                inliers++;
            }
        }

        var coefficients = guess;
        if (Matrix4x4.Invert(moments, out var inverse))
            coefficients += Vector4.Transform(sums, inverse).AsVector3();
        return new PlaneFit(coefficients, inliers / MathF.Pow(2 * radiusTexels + 1, 2));
    }

    /// <summary>
    /// The coefficients (a, b, c) of q = a dx + b dy + c, and the fraction of texels that were fitted.
    /// </summary>
    private readonly record struct PlaneFit(Vector3 Coefficients, float InlierFraction);
}
