namespace Oriel.Sensing;

/// <summary>
/// Finds, in one depth image, the large regions without depth that one upright plane frames on all four sides.
/// </summary>
internal sealed class Openings
{
    private const int MaxCellsAcross = 160;
    private const int MinCells = 32;
    private const int RansacIterations = 48;
    private const int SideSamples = 12;
    private const int BandSamples = 6;
    private const float MinSideMetres = 0.4f;
    private const float MinSquareMetres = 0.35f;
    private const float BandMetres = 0.3f;
    private const float GapMetres = 0.15f;

    private static readonly (int X, int Y)[] Ways = [(1, 0), (-1, 0), (0, 1), (0, -1)];

    private readonly bool[] _seen = new bool[MaxCellsAcross * MaxCellsAcross];
    private readonly List<(int X, int Y)> _region = new(MaxCellsAcross * MaxCellsAcross);
    private readonly List<(Vector3 Point, float Tolerance)> _rim = new(MaxCellsAcross * MaxCellsAcross);

    /// <summary>
    /// The share of a rectangle that has no depth, or null unless all of it is in view with nothing well before it.
    /// </summary>
    public static float? OpenFraction(DepthCopy depth, in RoomPlane window)
    {
        int open = 0;
        int hidden = 0;
        for (int i = 0; i < SideSamples * SideSamples; i++)
        {
            var place =
                (new Vector2(i % SideSamples, i / SideSamples) + new Vector2(0.5f)) / SideSamples - new Vector2(0.5f);
            if (Before(depth, window.Pose, place * window.Size) is not { } metres)
                return null;
            if (float.IsNegativeInfinity(metres))
            {
                open++;
            }
            else if (metres > 2 * BandMetres)
            {
                hidden++;
            }
        }

        return hidden > SideSamples * SideSamples / 2 ? null : (float)open / (SideSamples * SideSamples - hidden);
    }

    /// <summary>Fills a list that is empty.</summary>
    public void Find(DepthCopy depth, List<RoomPlane> found)
    {
        int stride = (Math.Max(depth.View.Width, depth.View.Height) + MaxCellsAcross - 1) / MaxCellsAcross;
        Array.Clear(_seen);
        for (int y = 0; y < depth.View.Height; y += stride)
        {
            for (int x = 0; x < depth.View.Width; x += stride)
            {
                if (Flood(depth, x, y, stride) && WallOfRim(depth.View.Viewpoint.Pose.Position) is { } wall)
                    Join(found, Outline(depth, wall));
            }
        }

        for (int i = found.Count - 1; i >= 0; i--)
        {
            if (!IsWindow(depth, found[i]))
                found.RemoveAt(i);
        }
    }

    /// <summary>
    /// Glazing bars, and blotches of false depth, cut a window into parts. Those that nearly touch on one wall are
    /// joined, on the larger one's plane.
    /// </summary>
    private static void Join(List<RoomPlane> parts, RoomPlane part)
    {
        for (int i = 0; i < parts.Count; i++)
        {
            var (large, small) =
                parts[i].Size.X * parts[i].Size.Y > part.Size.X * part.Size.Y ? (parts[i], part) : (part, parts[i]);
            Bounds own = large.Bounds;
            Bounds other = small.Bounds.Transformed(large.Pose.Inverse.Transform(small.Pose).Matrix);
            Bounds both = own.Including(other);
            if (
                other.HalfSize.Z > GapMetres
                || !Vector3.LessThanAll(
                    Vector3.Abs(other.Centre) - own.HalfSize - other.HalfSize,
                    new Vector3(GapMetres)
                )
            )
            {
                continue;
            }
            parts.RemoveAt(i);
            part = PlaneOf(large.Pose, both);
            i = -1;
        }

        if (float.IsFinite(part.Size.X))
            parts.Add(part);
    }

    private static RoomPlane PlaneOf(Pose wall, Bounds bounds) =>
        new(
            RoomLabel.Window,
            wall with
            {
                Position = wall.Transform(bounds.Centre with { Z = 0 }),
            },
            2 * bounds.HalfSize.AsVector2()
        );

    // Frames and sills stand a little off their wall, and a stereo sensor's noise grows with the square of the
    // distance.
    private static float ToleranceAt(float metres) => 0.05f + 0.005f * metres * metres;

    /// <summary>
    /// How far before a place on a plane the real surface is: minus infinity where it has no depth, and null out of
    /// view.
    /// </summary>
    private static float? Before(DepthCopy depth, Pose plane, Vector2 place)
    {
        var seen = Vector3.Transform(plane.Transform(new Vector3(place, 0)), depth.TrackingToTexels);
        int x = (int)MathF.Floor(seen.X / seen.Z);
        int y = (int)MathF.Floor(seen.Y / seen.Z);
        if (seen.Z <= 0 || (uint)x >= depth.View.Width || (uint)y >= depth.View.Height)
            return null;
        return depth[x, y] == 0 ? float.NegativeInfinity : plane.Inverse.Transform(depth.PointAt(x, y, depth[x, y])).Z;
    }

    /// <summary>
    /// A dark screen or sofa gives no depth either, but it stands on something, so the wall does not go on below it.
    /// </summary>
    private static bool IsWindow(DepthCopy depth, in RoomPlane window)
    {
        var size = window.Size;
        if (
            !(
                MathF.Min(size.X, size.Y) >= MinSideMetres
                && size.X * size.Y >= MinSquareMetres
                && OpenFraction(depth, window) >= 0.4f
            )
        )
        {
            return false;
        }
        float tolerance = ToleranceAt(Vector3.Distance(window.Pose.Position, depth.View.Viewpoint.Pose.Position));
        foreach (var (x, y) in Ways)
        {
            int onWall = 0;
            for (int i = 0; i < SideSamples * BandSamples; i++)
            {
                var along = new Vector2(y, x) * size * ((i % SideSamples + 0.5f) / SideSamples - 0.5f);
                var outward =
                    new Vector2(x, y) * (size / 2 + new Vector2(BandMetres * (i / SideSamples + 0.5f) / BandSamples));
                if (Before(depth, window.Pose, along + outward) is { } metres && MathF.Abs(metres) < tolerance)
                    onWall++;
            }

            if (onWall < SideSamples * BandSamples * (y < 0 ? 0.4f : 0.2f))
                return false;
        }

        return true;
    }

    /// <summary>
    /// Gathers the region without depth at a texel, and the points around it. Returns whether it is large and wholly in
    /// view.
    /// </summary>
    private bool Flood(DepthCopy depth, int startX, int startY, int stride)
    {
        _region.Clear();
        _rim.Clear();
        bool isCutOff = false;
        Visit(startX, startY);
        for (int next = 0; next < _region.Count; next++)
        {
            var (x, y) = _region[next];
            foreach (var way in Ways)
            {
                int besideX = x + way.X * stride;
                int besideY = y + way.Y * stride;
                if ((uint)besideX >= depth.View.Width || (uint)besideY >= depth.View.Height)
                {
                    isCutOff = true;
                }
                else if (depth[besideX, besideY] is > 0 and var q && _rim.Count < _rim.Capacity)
                {
                    _rim.Add((depth.PointAt(besideX, besideY, q), ToleranceAt(1 / q)));
                }
                else
                {
                    Visit(besideX, besideY);
                }
            }
        }

        return !isCutOff && _region.Count >= MinCells;

        void Visit(int x, int y)
        {
            ref bool seen = ref _seen[y / stride * MaxCellsAcross + x / stride];
            if (!seen && depth[x, y] == 0)
                _region.Add((x, y));
            seen = true;
        }
    }

    /// <summary>
    /// The upright plane that at least half of the rim lies on. Pairs of points propose one, and those that agree with
    /// the best are fitted.
    /// </summary>
    private Pose? WallOfRim(Vector3 sensor)
    {
        (int Count, Vector2 Point, Vector2 Normal) best = default;
        for (int guess = 0; guess < RansacIterations; guess++)
        {
            Vector2 first = Flat(_rim[(int)(Noise.White(guess, 0, 0) * _rim.Count)].Point);
            Vector2 along = Flat(_rim[(int)(Noise.White(guess, 1, 0) * _rim.Count)].Point) - first;
            if (
                along.Length() >= MinSideMetres / 2
                && Agreeing(first, Vector2.Normalize(new(along.Y, -along.X))) is var fitted
                && fitted.Count > best.Count
            )
            {
                best = fitted;
            }
        }

        if (2 * best.Count < _rim.Count)
            return null;
        var (_, point, normal) = Agreeing(best.Point, best.Normal);
        if (Vector2.Dot(Flat(sensor) - point, normal) < 0)
            normal = -normal;
        return new Pose(
            new Vector3(point.X, 0, point.Y),
            Quaternion.CreateFromAxisAngle(Vector3.UnitY, MathF.Atan2(normal.X, normal.Y))
        );
    }

    /// <summary>
    /// How many points of the rim lie on a line of the floor plan, and the line that fits those best.
    /// </summary>
    private (int Count, Vector2 Point, Vector2 Normal) Agreeing(Vector2 through, Vector2 normal)
    {
        int count = 0;
        var sum = Vector2.Zero;
        var squares = Vector3.Zero;
        foreach (var (point, tolerance) in _rim)
        {
            var offset = Flat(point) - through;
            if (MathF.Abs(Vector2.Dot(offset, normal)) < tolerance)
            {
                count = count + 1;
                sum = sum + offset;
                squares = squares + new Vector3(offset * offset, offset.X * offset.Y);
            }
        }

        var mean = sum / count;
        var spread = squares / count - new Vector3(mean * mean, mean.X * mean.Y);
        var (sin, cos) = MathF.SinCos(MathF.Atan2(2 * spread.Z, spread.X - spread.Y) / 2);
        return (count, through + mean, new Vector2(-sin, cos));
    }

    private static Vector2 Flat(Vector3 point) => new(point.X, point.Z);

    /// <summary>The level rectangle around where the region's rays meet the wall.</summary>
    private RoomPlane Outline(DepthCopy depth, Pose wall)
    {
        var toWall = wall.Inverse;
        var bounds = Bounds.Empty;
        var sensor = toWall.Transform(depth.View.Viewpoint.Pose.Position);
        foreach (var (x, y) in _region)
        {
            var ray = toWall.Transform(depth.PointAt(x, y, 1)) - sensor;
            if (ray.Z < 0)
                bounds = bounds.Including(sensor - ray * (sensor.Z / ray.Z));
        }

        return PlaneOf(wall, bounds);
    }
}
