namespace Oriel.Planning;

/// <summary>Follows the head through portals, and says which space each eye is in.</summary>
internal sealed class HeadTracker
{
    // Nearer than this, rounding decides the side. It counts as in front, for crossing and for drawing alike.
    private const float OnSurfaceMetres = 1e-5f;

    // An eye is drawn from at least this far before a portal: five times the depth buffer's own near limit.
    private const float ClearanceMetres = 5e-4f;

    // Eyes lie within this of the head. Farther from a doorway, none of them can still be on its other side.
    private const float ThresholdMetres = 0.15f;
    private const int MaxCrossingsPerStep = 8;

    private readonly List<PortalCrossing> _crossings = [];
    private (Space Main, int Teleports) _visit;
    private Location _here;
    private Vector3 _head;
    private (PortalData Portal, int From)? _doorway;

    /// <summary>Those of the last step, in order.</summary>
    public List<PortalCrossing> Crossings => _crossings;

    /// <summary>In the coordinates of the space that it is in.</summary>
    public Vector3 Head => _head;

    public void Step(Snapshot scene, Vector3 trackedHead, bool walks = true)
    {
        _crossings.Clear();
        _here = scene.Settings.Viewer;
        Vector3 from = _head;
        _head = _here.Origin.Transform(trackedHead);
        var visit = (scene.Spaces[0].Source, scene.Settings.Teleports);
        if (visit != _visit || !walks)
        {
            _visit = visit;
            _doorway = null;
            return;
        }

        if (_doorway is var (doorway, before) && IsBackBefore(doorway, from, _head))
        {
            // Someone who leans in and out again returns, even where no portal leads back.
            Cross(scene, doorway.Source, before, doorway.EntryToExit.Inverse);
            _doorway = null;
            return;
        }

        while (
            _crossings.Count < MaxCrossingsPerStep
            && FirstCrossed(scene, _here.Space, from, _head, out float fraction) is { } portal
        )
        {
            from = portal.EntryToExit.Transform(Vector3.Lerp(from, _head, fraction));
            _doorway = (portal, _here.Space);
            Cross(scene, portal.Source, portal.Target, portal.EntryToExit);
        }

        if (_doorway is var (last, _) && Height(last, last.EntryToExit.Inverse.Transform(_head)) < -ThresholdMetres)
            _doorway = null;
    }

    /// <summary>A view from one of the viewer's eyes, which may be a doorway ahead of the head or behind it.</summary>
    public PlanEye LocateEye(Snapshot scene, Viewpoint view)
    {
        var eye = _here.Origin.Transform(view.Pose.Position);
        if (_doorway is var (doorway, before) && IsBackBefore(doorway, _head, eye))
        {
            return ClearOfPortals(
                scene,
                view,
                new Location(before, doorway.EntryToExit.Inverse.Transform(_here.Origin))
            );
        }
        return FirstCrossed(scene, _here.Space, _head, eye, out _) is { } ahead
            ? ClearOfPortals(scene, view, new Location(ahead.Target, ahead.EntryToExit.Transform(_here.Origin)))
            : ClearOfPortals(scene, view, _here);
    }

    /// <summary>A view from anywhere in the head's space.</summary>
    public PlanEye LocateSpectator(Snapshot scene, Viewpoint view) => ClearOfPortals(scene, view, _here);

    private void Cross(Snapshot scene, Portal portal, int to, Pose entryToExit)
    {
        _crossings.Add(
            new PortalCrossing(portal, scene.Spaces[_here.Space].Source, scene.Spaces[to].Source, entryToExit)
        );
        _here = new Location(to, entryToExit.Transform(_here.Origin));
        _head = entryToExit.Transform(_head);
    }

    private static bool IsBackBefore(in PortalData doorway, Vector3 from, Vector3 to)
    {
        var back = doorway.EntryToExit.Inverse;
        return Passes(doorway, back.Transform(to), back.Transform(from), out _);
    }

    private static PortalData? FirstCrossed(Snapshot scene, int space, Vector3 from, Vector3 to, out float fraction)
    {
        PortalData? first = null;
        fraction = float.PositiveInfinity;
        foreach (ref readonly var portal in scene.PortalsOf(space))
        {
            if (portal.Leads && !portal.Mirror && Passes(portal, from, to, out float at) && at < fraction)
            {
                first = portal;
                fraction = at;
            }
        }

        return first;
    }

    private static bool Passes(in PortalData portal, Vector3 from, Vector3 to, out float fraction)
    {
        float start = Height(portal, from) + OnSurfaceMetres;
        float end = Height(portal, to) + OnSurfaceMetres;
        fraction = start / (start - end);
        if (start < 0 || end >= 0)
            return false;

        // Go on from just past the surface, so that a portal into its own space is not met again.
        fraction = MathF.Min(1, fraction + OnSurfaceMetres / (start - end));
        return IsOverOpening(portal, Vector3.Lerp(from, to, fraction));
    }

    private static PlanEye ClearOfPortals(Snapshot scene, Viewpoint view, Location where)
    {
        var eye = where.Origin.Transform(view.Pose.Position);
        foreach (ref readonly var portal in scene.PortalsOf(where.Space))
        {
            if (!portal.Leads)
                continue;
            float height = Height(portal, eye);
            if (height < -OnSurfaceMetres || height >= ClearanceMetres || !IsOverOpening(portal, eye))
                continue;
            eye += portal.Plane.AsVector3() * (ClearanceMetres - height);
            view = view with { Pose = view.Pose with { Position = where.Origin.Inverse.Transform(eye) } };
        }

        return new PlanEye(view, where);
    }

    private static float Height(in PortalData portal, Vector3 point) =>
        Vector4.Dot(portal.Plane, new Vector4(point, 1));

    private static bool IsOverOpening(in PortalData portal, Vector3 point) =>
        portal.Source.Surface.Contains(Vector3.Transform(point, portal.SpaceToSurface).AsVector2());
}
