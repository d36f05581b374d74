namespace Oriel.Sensing;

/// <summary>
/// Casts rays against a depth image. They are followed as (x, y, q), in texels and inverse depth, where both rays and
/// planes are straight.
/// </summary>
internal static class DepthRays
{
    private const int FitReachTexels = 5;
    private const int HoleReachTexels = 2;
    private const float NearestMetres = 0.05f;
    private const float FarthestMetres = 1000;

    // In q, two readings of one plane differ by less than the first, and neighbouring texels of one surface by less
    // than that and the second's share.
    private const float Noise = 0.008f;
    private const float Steepest = 0.06f;

    public static SurfaceHit? Cast(DepthCopy depth, Vector3 origin, Vector3 direction)
    {
        Vector3 from = Vector3.Transform(origin, depth.TrackingToTexels);
        Vector3 along = Vector3.TransformNormal(direction, depth.TrackingToTexels);
        if (depth.Serial == 0 || Visible(from, along, depth.View) is not var (enter, leave))
            return null;

        Vector3 first = Project(from + along * enter);
        Vector3 span = Project(from + along * leave) - first;
        int steps = 1 + (int)MathF.Max(MathF.Abs(span.X), MathF.Abs(span.Y));
        float surfaceBefore = 0;
        for (int step = 0; step < steps; step++)
        {
            Vector3 start = first + span * step / steps;
            Vector3 end = first + span * (step + 1) / steps;
            int x = (int)((start.X + end.X) / 2);
            int y = (int)((start.Y + end.Y) / 2);
            float surface = KnownNear(depth, ref x, ref y);

            // A ray that only passes behind an edge has met nothing.
            bool isSameSurface = MathF.Abs(surface - surfaceBefore) < Noise + Steepest * surface;
            bool crosses =
                (start.Z > surface) != (end.Z > surface)
                || (isSameSurface && start.Z > surfaceBefore && start.Z <= surface);
            if (surface > 0 && crosses)
                return Describe(depth, x, y, origin, direction);
            surfaceBefore = surface;
        }

        return null;
    }

    private static Vector3 Project(Vector3 point) => new Vector3(point.X, point.Y, 1) / point.Z;

    /// <summary>The stretch of the ray that is in the sensor's view.</summary>
    private static (float Enter, float Leave)? Visible(Vector3 from, Vector3 along, in DepthView view)
    {
        float enter = 0f;
        float leave = FarthestMetres;
        foreach (
            var side in (ReadOnlySpan<Vector4>)
                [
                    new(0, 0, 1, -NearestMetres),
                    Vector4.UnitX,
                    Vector4.UnitY,
                    new(-1, 0, view.Width, 0),
                    new(0, -1, view.Height, 0),
                ]
        )
        {
            float inside = Vector4.Dot(side, new Vector4(from, 1));
            float approach = Vector3.Dot(side.AsVector3(), along);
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

    /// <summary>In a small hole, it moves to a texel on the rim.</summary>
    private static float KnownNear(DepthCopy depth, ref int x, ref int y)
    {
        for (int reach = 1; reach <= HoleReachTexels && depth[x, y] == 0; reach++)
        {
            if (depth[x - reach, y] > 0 && depth[x + HoleReachTexels, y] > 0)
            {
                x -= reach;
            }
            else if (depth[x, y - reach] > 0 && depth[x, y + HoleReachTexels] > 0)
            {
                y -= reach;
            }
        }

        return depth[x, y];
    }

    private static SurfaceHit Describe(DepthCopy depth, int x, int y, Vector3 origin, Vector3 direction)
    {
        // The first fit takes whatever could be this surface. Each later one keeps only what lies on the plane before.
        float centre = depth[x, y];
        float fraction = 0;
        var plane = new Vector3(0, 0, centre);
        foreach (int reach in (ReadOnlySpan<int>)[1, 3, FitReachTexels])
        {
            (plane, fraction) = Fit(depth, x, y, plane, reach, reach == 1 ? Noise + Steepest * centre : Noise);
        }

        // q = a dx + b dy + c, multiplied through by z, is a plane in (x z, y z, z, 1).
        var inTexels = new Vector4(plane.X, plane.Y, plane.Z - plane.X * (x + 0.5f) - plane.Y * (y + 0.5f), -1);
        var real = Plane.Normalize(
            new Plane(-Vector4.Transform(inTexels, Matrix4x4.Transpose(depth.TrackingToTexels)))
        );

        // A ray that grazes the plane meets it anywhere, and then the texel itself is the better answer.
        float toTexel = Vector3.Dot(depth.PointAt(x, y, centre) - origin, direction);
        float toPlane = -Plane.DotCoordinate(real, origin) / Vector3.Dot(real.Normal, direction);
        return new SurfaceHit(
            origin + direction * (MathF.Abs(toPlane - toTexel) < 0.1f / centre ? toPlane : toTexel),
            real.Normal,
            fraction
        );
    }

    /// <summary>
    /// The least-squares plane through the texels that are near the guess, and their share of all within reach.
    /// </summary>
    private static (Vector3 Plane, float Share) Fit(
        DepthCopy depth,
        int x,
        int y,
        Vector3 guess,
        int reach,
        float tolerance
    )
    {
        // A little weight on the diagonal keeps the guess where the texels do not settle it, as along a pole.
        Matrix4x4 moments = Matrix4x4.Identity * 1e-3f;
        var sums = Vector4.Zero;
        int count = 0;
        for (int down = -reach; down <= reach; down++)
        {
            for (int across = -reach; across <= reach; across++)
            {
                var place = new Vector4(across, down, 1, 0);
                float q = depth[x + across, y + down];
                float residual = q - Vector3.Dot(guess, place.AsVector3());
                if (q == 0 || MathF.Abs(residual) > tolerance)
                    continue;
                moments += Matrix4x4.Create(place * across, place * down, place, default);
                sums = sums + place * residual;
                count = count + 1;
            }
        }

        return (
            Matrix4x4.Invert(moments, out var inverse) ? guess + Vector4.Transform(sums, inverse).AsVector3() : guess,
            count / MathF.Pow(2 * reach + 1, 2)
        );
    }
}
