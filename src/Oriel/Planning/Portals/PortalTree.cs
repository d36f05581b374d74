using System.Runtime.InteropServices;

namespace Oriel.Planning;

/// <summary>
/// Portal culling: finds every view through portals that some eye has, each narrowed to a screen rectangle. It expands
/// the largest view first, so that the budget of views cuts off the smallest.
/// </summary>
internal sealed class PortalTree
{
    private readonly List<PortalView> _views = [];
    private readonly PriorityQueue<int, float> _largestFirst = new();
    private readonly Matrix4x4[] _trackingToPicture = new Matrix4x4[Limits.ViewsPerCullingPass];

    /// <summary>All the views. The roots come first.</summary>
    public Span<PortalView> Views => CollectionsMarshal.AsSpan(_views);

    public int RootCount { get; private set; }

    /// <summary>Each eye's projection.</summary>
    public ReadOnlySpan<Matrix4x4> TrackingToPicture => _trackingToPicture;

    public void Build(Snapshot scene, ReadOnlySpan<PlanEye> eyes, bool cull)
    {
        _views.Clear();
        _largestFirst.Clear();
        for (int eye = 0; eye < eyes.Length; eye++)
        {
            _trackingToPicture[eye] = eyes[eye].Viewpoint.TrackingToPicture;
        }

        AddRoots(eyes);
        for (int root = 0; root < RootCount; root++)
        {
            Expand(root, scene, eyes, cull);
        }

        int budget = scene.Settings.MaxPortalViews;
        while (budget > 0 && _largestFirst.TryDequeue(out int view, out _))
        {
            Expand(view, scene, eyes, cull);
            budget--;
        }
    }

    /// <summary>
    /// Adds a root for each location that has an eye. Eyes share one unless a doorway lies between them.
    /// </summary>
    private void AddRoots(ReadOnlySpan<PlanEye> eyes)
    {
        int eyesWithRoot = 0;
        for (int first = 0; first < eyes.Length; first++)
        {
            if ((eyesWithRoot & (1 << first)) != 0)
                continue;

            var location = eyes[first].Location;
            var root = new PortalView
            {
                Space = location.Space,
                ParentSpace = location.Space,
                Portal = -1,
                SpaceToTracking = location.SpaceToTracking,
                Entry = Planes.KeepAll,
            };
            for (int eye = first; eye < eyes.Length; eye++)
            {
                if (eyes[eye].Location != location)
                    continue;
                root.EyeMask |= 1 << eye;
                root.Rects[eye] = ScreenRect.Whole;
            }

            eyesWithRoot |= root.EyeMask;
            _views.Add(root);
        }

        RootCount = _views.Count;
    }

    /// <summary>Gives a view its content, and a child for each portal that can be seen in it.</summary>
    private void Expand(int index, Snapshot scene, ReadOnlySpan<PlanEye> eyes, bool cull)
    {
        var parent = _views[index];
        int firstChild = _views.Count;
        var portals = scene.Spaces[parent.Space].Portals;
        for (int i = portals.First; i < portals.End; i++)
        {
            ref readonly var portal = ref scene.Portals[i];
            ref readonly var surface = ref scene.Items[portal.Item];
            if (!portal.Leads || !parent.IsBeyondEntry(surface, portal.Source.Surface.Mesh.Bounds))
                continue;

            var child = ViewThrough(parent, portal, i);
            float area = FindRects(ref child, parent, portal, surface.Matrix, eyes);
            if (!cull)
                child.EyeMask = parent.EyeMask;
            if (child.EyeMask == 0)
                continue;

            if (child.Level <= scene.Settings.MaxPortalDepth)
                _largestFirst.Enqueue(_views.Count, priority: -area);
            _views.Add(child);
        }

        Views[index].HasContent = true;
        Views[index].Children = IndexRange.Between(firstChild, _views.Count);
    }

    private static PortalView ViewThrough(in PortalView parent, in PortalData portal, int portalIndex)
    {
        // The parent's matrix is rigid, so a plane's normal transforms as any direction does.
        var normal = Vector3.TransformNormal(-portal.Plane.AsVector3(), parent.SpaceToTracking);
        var entry = new Vector4(normal, -portal.Plane.W - Vector3.Dot(normal, parent.SpaceToTracking.Translation));
        return new PortalView
        {
            Space = portal.Target,
            ParentSpace = parent.Space,
            Level = parent.Level + 1,
            Portal = portalIndex,
            SpaceToTracking = portal.TargetToSpace * parent.SpaceToTracking,
            IsMirrored = parent.IsMirrored != portal.IsMirror,
            Entry = entry,
            CutPlane = parent.Level == 0 ? entry : parent.CutPlane,
            Cut = parent.Level == 0 ? portal.Cut : parent.Cut,
        };
    }

    /// <summary>
    /// Sets the child's rectangle and mask bit for each eye that sees it. Returns the rectangles' total area.
    /// </summary>
    private float FindRects(
        ref PortalView child,
        in PortalView parent,
        in PortalData portal,
        in Matrix4x4 surfaceToSpace,
        ReadOnlySpan<PlanEye> eyes
    )
    {
        var surfaceToTracking = surfaceToSpace * parent.SpaceToTracking;
        var beyondEntry = Planes.ToLocal(parent.Entry, surfaceToTracking);
        float area = 0;
        for (int eye = 0; eye < eyes.Length; eye++)
        {
            bool facesEye = Vector4.Dot(child.Entry, new Vector4(eyes[eye].Viewpoint.Pose.Position, 1)) < 0;
            if (!facesEye)
                continue;

            var surfaceToPicture = surfaceToTracking * _trackingToPicture[eye];
            var rect = parent.Rects[eye].CoveredBy(portal.Source.Surface.Mesh.Bounds, surfaceToPicture, beyondEntry);
            if (rect.IsEmpty)
                continue;

            child.Rects[eye] = rect;
            child.EyeMask |= 1 << eye;
            area += rect.Area;
        }

        return area;
    }
}
