namespace Oriel.Sensing;

/// <summary>
/// Picks where to stand in a scanned room: on open floor, with a good view of the largest window if there is one. It
/// scores each cell of a grid over the floor, and takes the best.
/// </summary>
internal static class StandingPlace
{
    public const float EyeHeightMetres = 1.6f;

    private const int GridSideCells = 24;
    private const int CompassRays = 16;

    // The compass rays are turned by this many half steps, so that none runs along a wall.
    private const float CompassOffset = 0.3f;

    // Free space around the head scores up to a limit. The limit is low where there is a window, so that the view
    // decides.
    private const float ScorePerMetreOfClearance = 6;
    private const float MaxClearanceMetres = 3;
    private const float MaxClearanceWithWindowMetres = 0.7f;

    // The floor is open if nothing taller than this stands on it.
    private const float OpenFloorScore = 2;
    private const float MaxObstacleMetres = 0.15f;

    // A window in view scores, and more so from further back (a point for each metre) and from straight ahead.
    private const float WindowScore = 2;
    private const float MaxWindowDistanceMetres = 3;
    private const float HeadOnScore = 3;

    // Whatever is this near to a window, such as a curtain, does not count as hiding it.
    private const float WindowMarginMetres = 0.5f;

    // A shorter vector gives no direction to look in.
    private const float MinLookMetres = 0.01f;

    /// <summary>The head of someone who stands at the origin and looks along -Z.</summary>
    public static Pose AtOrigin => new(new Vector3(0, EyeHeightMetres, 0), Quaternion.Identity);

    public static Pose In(Room room, IScenery scenery)
    {
        var bounds = BoundsOf(room);
        if (bounds.IsEmpty)
            return AtOrigin;

        float floorY = LargestPlane(room, RoomLabel.Floor)?.Position.Y ?? bounds.Min.Y;
        var window = LargestPlane(room, RoomLabel.Window);
        var eye = Grid(bounds, floorY + EyeHeightMetres).MaxBy(place => Score(scenery, place, window));
        return Pose.LookAt(Vector3.Zero, LookDirection(scenery, eye, window)) with { Position = eye };
    }

    /// <summary>Whether the room is all around a point. A scan has gaps, so a quarter of the rays may escape.</summary>
    public static bool IsInside(IScenery scenery, Vector3 point)
    {
        bool hasFloor = scenery.Cast(point, -Vector3.UnitY).Distance < Solid.Miss;
        return hasFloor && Compass().Count(Escapes) <= CompassRays / 4;

        bool Escapes(Vector3 direction) => scenery.Cast(point, direction).Distance == Solid.Miss;
    }

    private static Bounds BoundsOf(Room room)
    {
        var bounds = room.Mesh?.Bounds.Transformed(room.MeshPose.Matrix) ?? Bounds.Empty;
        foreach (var plane in room.Planes)
        {
            bounds = bounds.Including(plane.Bounds.Transformed(plane.Pose.Matrix));
        }

        foreach (var (_, pose, size) in room.Boxes)
        {
            bounds = bounds.Including(new Bounds(-size / 2, size / 2).Transformed(pose.Matrix));
        }

        return bounds;
    }

    private static Pose? LargestPlane(Room room, RoomLabel label)
    {
        var planes = room.Planes.Where(plane => plane.Label == label).ToList();
        return planes.Count == 0 ? null : planes.MaxBy(plane => plane.Size.X * plane.Size.Y).Pose;
    }

    /// <summary>The centres of the grid's cells, at a height.</summary>
    private static IEnumerable<Vector3> Grid(Bounds bounds, float y)
    {
        for (int row = 0; row < GridSideCells; row++)
        {
            for (int column = 0; column < GridSideCells; column++)
            {
                var fraction = new Vector3(column + 0.5f, 0, row + 0.5f) / GridSideCells;
                var centre = Vector3.Lerp(bounds.Min, bounds.Max, fraction);
                yield return new Vector3(centre.X, y, centre.Z);
            }
        }
    }

    /// <summary>Level unit directions all around.</summary>
    private static IEnumerable<Vector3> Compass()
    {
        for (int i = 0; i < CompassRays; i++)
        {
            var (sin, cos) = float.SinCosPi((2 * i + CompassOffset) / CompassRays);
            yield return new Vector3(sin, 0, cos);
        }
    }

    /// <summary>The level direction to the window or, without one, the direction with the longest view.</summary>
    private static Vector3 LookDirection(IScenery scenery, Vector3 eye, Pose? window)
    {
        if (window is null)
            return Compass().MaxBy(direction => scenery.Cast(eye, direction).Distance);

        var toWindow = window.Value.Position - eye;
        toWindow.Y = 0;
        return toWindow.Length() > MinLookMetres ? toWindow : -Vector3.UnitZ;
    }

    private static float Score(IScenery scenery, Vector3 eye, Pose? window)
    {
        if (!IsInside(scenery, eye))
            return float.NegativeInfinity;

        float clearance = Compass().Min(direction => scenery.Cast(eye, direction).Distance);
        float maxClearance = window is null ? MaxClearanceMetres : MaxClearanceWithWindowMetres;
        float score = ScorePerMetreOfClearance * MathF.Min(clearance, maxClearance);

        if (scenery.Cast(eye, -Vector3.UnitY).Distance > EyeHeightMetres - MaxObstacleMetres)
            score += OpenFloorScore;
        if (window is not null)
            score += ViewScore(scenery, eye, window.Value);
        return score;
    }

    private static float ViewScore(IScenery scenery, Vector3 eye, Pose window)
    {
        var toWindow = window.Position - eye;
        var direction = Vector3.Normalize(toWindow);
        bool isInView = scenery.Cast(eye, direction).Distance > toWindow.Length() - WindowMarginMetres;
        if (!isInView)
            return 0;

        float headOn = -Vector3.Dot(direction, Vector3.Transform(Vector3.UnitZ, window.Rotation));
        return WindowScore + MathF.Min(toWindow.Length(), MaxWindowDistanceMetres) + HeadOnScore * headOn;
    }
}
