namespace Oriel.Planning;

/// <summary>
/// Follows the head as it walks through portals, by testing the segment that it moved along in each frame. It also says
/// which space each eye is in, which in a doorway may not be the head's.
/// </summary>
internal sealed class HeadTracker
{
    /// <summary>
    /// A point this near a portal counts as in front, for crossing and drawing alike, or rounding would decide.
    /// </summary>
    private const float OnSurfaceMetres = 1e-5f;

    /// <summary>
    /// An eye is drawn from at least this far in front of a portal: five times the depth buffer's near limit.
    /// </summary>
    private const float EyeClearanceMetres = 5e-4f;

    /// <summary>
    /// The eyes lie within this of the head, so farther from a doorway none can still be on its other side.
    /// </summary>
    private const float DoorwayDepthMetres = 0.15f;

    private const int MaxCrossingsPerFrame = 8;

    // When either of these changes, the head was placed and did not walk.
    private Space? _mainSpace;
    private int _teleports;

    private Location _location;
    private Doorway? _doorway;

    /// <summary>The crossings of the last <see cref="Update"/>, in order.</summary>
    public List<PortalCrossing> Crossings { get; } = [];

    /// <summary>The head, in the coordinates of the space that it is in.</summary>
    public Vector3 Position { get; private set; }

    /// <summary>
    /// Moves the head to a position in tracking coordinates. It crosses portals only if it <paramref name="walks"/>.
    /// </summary>
    public void Update(Snapshot scene, Vector3 trackedHead, bool walks = true)
    {
        Crossings.Clear();
        var from = Position;
        _location = scene.Settings.Viewer;
        Position = _location.Origin.Transform(trackedHead);

        bool wasPlaced = scene.Spaces[0].Source != _mainSpace || scene.Settings.Teleports != _teleports;
        if (wasPlaced || !walks)
        {
            _mainSpace = scene.Spaces[0].Source;
            _teleports = scene.Settings.Teleports;
            _doorway = null;
        }
        else if (_doorway is { } doorway && GoesBackThrough(doorway, from, Position))
        {
            // Someone who leans in and out again returns, even where no portal leads back.
            Cross(scene, doorway.Portal.Source, doorway.FromSpace, doorway.ExitToEntry);
            _doorway = null;
        }
        else
        {
            WalkFrom(scene, from);
        }
    }

    /// <summary>Locates one of the user's eyes, which may be one doorway ahead of the head or behind it.</summary>
    public PlanEye LocateEye(Snapshot scene, Viewpoint view)
    {
        var eye = _location.Origin.Transform(view.Pose.Position);
        var location = _location;
        if (_doorway is { } doorway && GoesBackThrough(doorway, Position, eye))
        {
            location = new Location(doorway.FromSpace, doorway.ExitToEntry.Transform(_location.Origin));
        }
        else if (FirstCrossed(scene, _location.Space, Position, eye, out _) is { } ahead)
        {
            location = new Location(ahead.Target, ahead.EntryToExit.Transform(_location.Origin));
        }

        return PushOffPortals(scene, view, location);
    }

    /// <summary>Locates a spectator's camera, which is always in the head's space.</summary>
    public PlanEye LocateSpectator(Snapshot scene, Viewpoint view) => PushOffPortals(scene, view, _location);

    private void WalkFrom(Snapshot scene, Vector3 from)
    {
        while (Crossings.Count < MaxCrossingsPerFrame)
        {
            if (FirstCrossed(scene, _location.Space, from, Position, out float fraction) is not { } portal)
                break;
            from = portal.EntryToExit.Transform(Vector3.Lerp(from, Position, fraction));
            _doorway = new Doorway(portal, _location.Space);
            Cross(scene, portal.Source, portal.Target, portal.EntryToExit);
        }

        if (_doorway is not { } last)
            return;
        float metresBeyond = -DistanceInFront(last.Portal, last.ExitToEntry.Transform(Position));
        if (metresBeyond > DoorwayDepthMetres)
            _doorway = null;
    }

    private void Cross(Snapshot scene, Portal portal, int toSpace, Pose transform)
    {
        Crossings.Add(
            new PortalCrossing(portal, scene.Spaces[_location.Space].Source, scene.Spaces[toSpace].Source, transform)
        );
        _location = new Location(toSpace, transform.Transform(_location.Origin));
        Position = transform.Transform(Position);
    }

    /// <summary>Whether a segment in the space beyond a doorway passes through it backwards.</summary>
    private static bool GoesBackThrough(in Doorway doorway, Vector3 from, Vector3 to)
    {
        var back = doorway.ExitToEntry;
        return Crosses(doorway.Portal, from: back.Transform(to), to: back.Transform(from), out _);
    }

    /// <summary>
    /// The first portal that a segment walks through, and the fraction of the segment at which it does.
    /// </summary>
    private static PortalData? FirstCrossed(Snapshot scene, int space, Vector3 from, Vector3 to, out float fraction)
    {
        PortalData? first = null;
        fraction = float.PositiveInfinity;
        foreach (ref readonly var portal in scene.PortalsOf(space))
        {
            if (!portal.Leads || portal.IsMirror)
                continue;
            if (Crosses(portal, from, to, out float at) && at < fraction)
            {
                first = portal;
                fraction = at;
            }
        }

        return first;
    }

    private static bool Crosses(in PortalData portal, Vector3 from, Vector3 to, out float fraction)
    {
        float start = DistanceInFront(portal, from) + OnSurfaceMetres;
        float end = DistanceInFront(portal, to) + OnSurfaceMetres;
        fraction = start / (start - end);
        if (start < 0 || end >= 0)
            return false;

        // The walk goes on from just past the surface, so that a portal into its own space is not met again.
        fraction = MathF.Min(1, fraction + OnSurfaceMetres / (start - end));
        return IsOverOpening(portal, Vector3.Lerp(from, to, fraction));
    }

    /// <summary>Moves an eye that almost touches a portal back from it, so that the portal can be rasterised.</summary>
    private static PlanEye PushOffPortals(Snapshot scene, Viewpoint view, Location location)
    {
        var eye = location.Origin.Transform(view.Pose.Position);
        foreach (ref readonly var portal in scene.PortalsOf(location.Space))
        {
            if (!portal.Leads)
                continue;
            float distance = DistanceInFront(portal, eye);
            if (distance < -OnSurfaceMetres || distance >= EyeClearanceMetres || !IsOverOpening(portal, eye))
                continue;

            eye += portal.Plane.AsVector3() * (EyeClearanceMetres - distance);
            view = view with { Pose = view.Pose with { Position = location.Origin.Inverse.Transform(eye) } };
        }

        return new PlanEye(view, location);
    }

    private static float DistanceInFront(in PortalData portal, Vector3 point) =>
        Vector4.Dot(portal.Plane, new Vector4(point, 1));

    private static bool IsOverOpening(in PortalData portal, Vector3 point) =>
        portal.Source.Surface.Contains(Vector3.Transform(point, portal.SpaceToSurface).AsVector2());

    /// <summary>
    /// The portal that the head last walked through, for as long as an eye could still be on its near side.
    /// </summary>
    private readonly record struct Doorway(PortalData Portal, int FromSpace)
    {
        public Pose ExitToEntry => Portal.EntryToExit.Inverse;
    }
}
