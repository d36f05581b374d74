namespace Oriel.Sensing;

/// <summary>
/// Picks where to stand in a scanned room: on open floor, with a good view of the largest window if there is one.
/// </summary>
internal static class StandingPlace
{
    public const float EyeHeightMetres = 1.6f;

    private const int GridSide = 24;
    private const int Bearings = 16;

    public static Pose In(Room room, IScenery scenery)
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
        if (bounds.IsEmpty)
            return Pose.Identity with { Position = new Vector3(0, EyeHeightMetres, 0) };

        var largestFirst = room
            .Planes.OrderByDescending(plane => plane.Size.X * plane.Size.Y)
            .ToLookup(plane => plane.Label, plane => (Pose?)plane.Pose);
        float floorY = largestFirst[RoomLabel.Floor].FirstOrDefault()?.Position.Y ?? bounds.Min.Y;
        var window = largestFirst[RoomLabel.Window].FirstOrDefault();
        var eye = Enumerable
            .Range(0, GridSide * GridSide)
            .Select(cell =>
                Vector3.Lerp(
                    bounds.Min,
                    bounds.Max,
                    new Vector3(cell % GridSide + 0.5f, 0, cell / GridSide + 0.5f) / GridSide
                ) with
                {
                    Y = floorY + EyeHeightMetres,
                }
            )
            .MaxBy(place => Merit(scenery, place, window));
        var ahead = window is { } seen
            ? (seen.Position - eye) with
            {
                Y = 0,
            }
            : Around().MaxBy(way => scenery.Cast(eye, way).Distance);
        return Pose.LookAt(default, ahead.Length() > 0.01f ? ahead : -Vector3.UnitZ) with { Position = eye };
    }

    /// <summary>Whether the room is all around a point. A scan has gaps, so a ray or two may leave.</summary>
    public static bool IsInside(IScenery scenery, Vector3 point) =>
        scenery.Cast(point, -Vector3.UnitY).Distance < Solid.Miss
        && Around().Count(way => scenery.Cast(point, way).Distance == Solid.Miss) <= Bearings / 4;

    private static float Merit(IScenery scenery, Vector3 eye, Pose? window)
    {
        if (!IsInside(scenery, eye))
            return float.NegativeInfinity;
        float elbowRoomMetres = Around().Min(way => scenery.Cast(eye, way).Distance);
        float merit =
            6 * MathF.Min(elbowRoomMetres, window is null ? 3 : 0.7f)
            + (scenery.Cast(eye, -Vector3.UnitY).Distance > EyeHeightMetres - 0.15f ? 2 : 0);
        if (window is not { } seen)
            return merit;

        var toWindow = seen.Position - eye;
        var way = Vector3.Normalize(toWindow);
        bool isInView = scenery.Cast(eye, way).Distance > toWindow.Length() - 0.5f;
        return merit
            + (
                isInView
                    ? 2
                        + MathF.Min(toWindow.Length(), 3)
                        - 3 * Vector3.Dot(way, Vector3.Transform(Vector3.UnitZ, seen.Rotation))
                    : 0
            );
    }

    private static IEnumerable<Vector3> Around() =>
        Enumerable
            .Range(0, Bearings)
            .Select(i => float.SinCosPi((2 * i + 0.3f) / Bearings))
            .Select(way => new Vector3(way.SinPi, 0, way.CosPi));
}
