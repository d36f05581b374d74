using System.Runtime.InteropServices;

namespace Oriel.Planning;

/// <summary>
/// Finds every view through portals that some eye has. It opens the largest first, so that a budget cuts the smallest.
/// </summary>
internal sealed class PortalTree
{
    private readonly List<PortalView> _views = [];
    private readonly PriorityQueue<int, float> _unopened = new();
    private readonly Matrix4x4[] _trackingToPicture = new Matrix4x4[Limits.ViewsPerCullingPass];

    /// <summary>The roots come first.</summary>
    public Span<PortalView> Views => CollectionsMarshal.AsSpan(_views);

    public int RootCount { get; private set; }

    public ReadOnlySpan<Matrix4x4> TrackingToPicture => _trackingToPicture;

    public void Build(Snapshot scene, ReadOnlySpan<PlanEye> eyes, bool cull)
    {
        _views.Clear();
        _unopened.Clear();
        for (int eye = 0; eye < eyes.Length; eye++)
        {
            _trackingToPicture[eye] = eyes[eye].Viewpoint.TrackingToPicture;
        }
        AddRoots(eyes);
        for (int root = 0; root < RootCount; root++)
        {
            Open(root, scene, eyes, cull);
        }
        for (
            int budget = scene.Settings.MaxPortalViews;
            budget > 0 && _unopened.TryDequeue(out int view, out _);
            budget--
        )
        {
            Open(view, scene, eyes, cull);
        }
    }

    /// <summary>Eyes share a root unless a doorway lies between them.</summary>
    private void AddRoots(ReadOnlySpan<PlanEye> eyes)
    {
        int placed = 0;
        for (int first = 0; first < eyes.Length; first++)
        {
            if ((placed >> first & 1) != 0)
                continue;
            var where = eyes[first].Location;
            var root = new PortalView
            {
                Space = where.Space,
                SpaceBefore = where.Space,
                Portal = -1,
                SpaceToTracking = where.SpaceToTracking,
                Entry = PortalView.NoPlane,
            };
            for (int eye = first; eye < eyes.Length; eye++)
            {
                if (eyes[eye].Location == where)
                {
                    root.EyeMask = root.EyeMask | 1 << eye;
                    root.Windows[eye] = Window.Whole;
                }
            }

            placed |= root.EyeMask;
            _views.Add(root);
        }

        RootCount = _views.Count;
    }

    private void Open(int index, Snapshot scene, ReadOnlySpan<PlanEye> eyes, bool cull)
    {
        var parent = _views[index];
        int firstChild = _views.Count;
        var portals = scene.Spaces[parent.Space].Portals;
        for (int i = portals.First; i < portals.End; i++)
        {
            ref readonly var portal = ref scene.Portals[i];
            if (!portal.Leads || !parent.Reaches(scene.Items[portal.Item], portal.Source.Surface.Mesh.Bounds))
                continue;
            var child = Through(parent, portal, i);
            float area = FindWindows(ref child, parent, portal, scene.Items[portal.Item].Matrix, eyes);
            if (!cull)
                child.EyeMask = parent.EyeMask;
            if (child.EyeMask == 0)
                continue;
            if (child.Level <= scene.Settings.MaxPortalDepth)
                _unopened.Enqueue(_views.Count, -area);
            _views.Add(child);
        }

        Views[index].HasContent = true;
        Views[index].Children = new IndexRange(firstChild, _views.Count - firstChild);
    }

    private static PortalView Through(in PortalView parent, in PortalData portal, int portalIndex)
    {
        // The unfolding is rigid, so a plane's normal moves as any direction does.
        var normal = Vector3.TransformNormal(-portal.Plane.AsVector3(), parent.SpaceToTracking);
        var entry = new Vector4(normal, -portal.Plane.W - Vector3.Dot(normal, parent.SpaceToTracking.Translation));
        return new PortalView
        {
            Space = portal.Target,
            SpaceBefore = parent.Space,
            Level = parent.Level + 1,
            Portal = portalIndex,
            SpaceToTracking = portal.Unfold * parent.SpaceToTracking,
            Mirrored = parent.Mirrored != portal.Mirror,
            Entry = entry,
            CutPlane = parent.Level == 0 ? entry : parent.CutPlane,
            Cut = parent.Level == 0 ? portal.Cut : parent.Cut,
        };
    }

    /// <summary>Returns the area that they cover.</summary>
    private float FindWindows(
        ref PortalView child,
        in PortalView parent,
        in PortalData portal,
        in Matrix4x4 surfaceToSpace,
        ReadOnlySpan<PlanEye> eyes
    )
    {
        var surfaceToTracking = surfaceToSpace * parent.SpaceToTracking;
        var beyondEntry = PortalView.PlaneBefore(parent.Entry, surfaceToTracking);
        float area = 0;
        for (int eye = 0; eye < eyes.Length; eye++)
        {
            bool facesEye = Vector4.Dot(child.Entry, new Vector4(eyes[eye].Viewpoint.Pose.Position, 1)) < 0;
            if (!facesEye)
                continue;
            var window = parent
                .Windows[eye]
                .Covered(portal.Source.Surface.Mesh.Bounds, surfaceToTracking * _trackingToPicture[eye], beyondEntry);
            if (window.IsEmpty)
                continue;
            child.Windows[eye] = window;
            child.EyeMask |= 1 << eye;
            area += window.Area;
        }

        return area;
    }
}
