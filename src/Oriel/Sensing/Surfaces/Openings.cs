namespace Oriel.Sensing;

/// <summary>
/// Finds the openings that may be windows in one depth image. It flood-fills each region without depth, fits a wall to
/// the region's rim, and takes the rectangle that the region covers on that wall.
/// </summary>
internal sealed class Openings
{
    // The flood fill runs on a grid of cells, each of which is one texel of the image. A larger image skips texels.
    private const int MaxCellsAcross = 160;
    private const int MaxCells = MaxCellsAcross * MaxCellsAcross;
    private const int MinRegionCells = 32;

    // Rectangles that are closer than this are parts of one opening.
    private const float MaxGapMetres = 0.15f;

    private static readonly (int X, int Y)[] NeighbourSteps = [(1, 0), (-1, 0), (0, 1), (0, -1)];

    private readonly bool[] _visited = new bool[MaxCells];
    private readonly List<(int X, int Y)> _region = new(MaxCells);
    private readonly List<RimPoint> _rim = new(MaxCells);

    /// <summary>Adds the openings to <paramref name="found"/>, which must be empty.</summary>
    public void Find(DepthCopy depth, List<RoomPlane> found)
    {
        var sensor = depth.View.Viewpoint.Pose.Position;
        int longestSide = Math.Max(depth.View.Width, depth.View.Height);
        int stride = (longestSide + MaxCellsAcross - 1) / MaxCellsAcross;

        Array.Clear(_visited);
        for (int y = 0; y < depth.View.Height; y += stride)
        {
            for (int x = 0; x < depth.View.Width; x += stride)
            {
                if (FloodFill(depth, x, y, stride) && WallFit.Find(_rim, sensor) is { } wall)
                    AddMerged(found, RectangleOfRegion(depth, wall));
            }
        }

        for (int i = found.Count - 1; i >= 0; i--)
        {
            if (!WindowCheck.IsWindow(depth, found[i]))
                found.RemoveAt(i);
        }
    }

    /// <summary>
    /// Adds a rectangle, merged with all those that it nearly touches. Glazing bars and blotches of false depth cut a
    /// window into such parts.
    /// </summary>
    private static void AddMerged(List<RoomPlane> parts, RoomPlane part)
    {
        int i = 0;
        while (i < parts.Count)
        {
            if (Merge(parts[i], part) is { } merged)
            {
                // The merged rectangle is larger, so it may reach parts that have been passed.
                parts.RemoveAt(i);
                part = merged;
                i = 0;
            }
            else
            {
                i++;
            }
        }

        if (float.IsFinite(part.Size.X))
            parts.Add(part);
    }

    /// <summary>
    /// The rectangle around two that nearly touch on one wall, in the larger one's plane. It is null if they are apart.
    /// </summary>
    private static RoomPlane? Merge(RoomPlane a, RoomPlane b)
    {
        var (large, small) = a.Size.X * a.Size.Y > b.Size.X * b.Size.Y ? (a, b) : (b, a);
        var smallToLarge = large.Pose.Inverse.Transform(small.Pose);
        var largeBounds = large.Bounds;
        var smallBounds = small.Bounds.Transformed(smallToLarge.Matrix);

        var gap = Vector3.Abs(smallBounds.Centre) - largeBounds.HalfSize - smallBounds.HalfSize;
        bool isNear = Vector3.LessThanAll(gap, new Vector3(MaxGapMetres));
        bool isAtAnAngle = smallBounds.HalfSize.Z > MaxGapMetres;
        if (isAtAnAngle || !isNear)
            return null;

        return RectangleOn(large.Pose, largeBounds.Including(smallBounds));
    }

    /// <summary>The rectangle on a wall that covers some bounds, which are in the wall's coordinates.</summary>
    private static RoomPlane RectangleOn(Pose wall, Bounds bounds)
    {
        var centre = wall.Transform(bounds.Centre with { Z = 0 });
        return new RoomPlane(RoomLabel.Window, wall with { Position = centre }, 2 * bounds.HalfSize.AsVector2());
    }

    /// <summary>
    /// Gathers the region without depth that starts at a texel, and the points on its rim. Returns whether the region
    /// is large enough and wholly in view.
    /// </summary>
    private bool FloodFill(DepthCopy depth, int startX, int startY, int stride)
    {
        _region.Clear();
        _rim.Clear();
        bool touchesBorder = false;

        // The region is also the queue of a breadth-first search.
        Visit(startX, startY);
        for (int next = 0; next < _region.Count; next++)
        {
            foreach (var step in NeighbourSteps)
            {
                int x = _region[next].X + step.X * stride;
                int y = _region[next].Y + step.Y * stride;
                if ((uint)x >= depth.View.Width || (uint)y >= depth.View.Height)
                {
                    touchesBorder = true;
                    continue;
                }

                // The rim stops at its capacity, because growing would allocate.
                float inverseDepth = depth[x, y];
                if (inverseDepth > 0 && _rim.Count < _rim.Capacity)
                {
                    float tolerance = WindowCheck.WallToleranceAt(1 / inverseDepth);
                    _rim.Add(new RimPoint(depth.PointAt(x, y, inverseDepth), tolerance));
                }
                else
                {
                    Visit(x, y);
                }
            }
        }

        return !touchesBorder && _region.Count >= MinRegionCells;

        void Visit(int x, int y)
        {
            int cell = (y / stride) * MaxCellsAcross + x / stride;
            if (!_visited[cell] && depth[x, y] == 0)
                _region.Add((x, y));
            _visited[cell] = true;
        }
    }

    /// <summary>The level rectangle around the points at which the region's rays meet the wall.</summary>
    private RoomPlane RectangleOfRegion(DepthCopy depth, Pose wall)
    {
        var toWall = wall.Inverse;
        var sensor = toWall.Transform(depth.View.Viewpoint.Pose.Position);
        var bounds = Bounds.Empty;
        foreach (var (x, y) in _region)
        {
            var ray = toWall.Transform(depth.PointAt(x, y, inverseDepth: 1)) - sensor;
            if (ray.Z < 0)
                bounds = bounds.Including(sensor - ray * (sensor.Z / ray.Z));
        }

        return RectangleOn(wall, bounds);
    }
}
