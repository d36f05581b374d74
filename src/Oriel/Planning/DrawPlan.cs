using System.Runtime.InteropServices;

namespace Oriel.Planning;

/// <summary>
/// One culling pass: the portal tree for some eyes, and the sorted, instanced draws that render it. It knows no GPU.
/// </summary>
internal sealed class DrawPlan
{
    private readonly List<PlanEye> _eyes = [];
    private readonly List<PlannedDraw> _draws = [];
    private readonly List<int> _instances = [];
    private readonly KeyedList<int> _opaque = new();
    private readonly KeyedList<IndexRange> _runs = new();

    // These two are stacks: a view's entries stay while the views inside it come and go.
    private readonly KeyedList<int> _blended = new();
    private readonly KeyedList<int> _children = new();
    private Snapshot _scene = new();
    private bool _depthBetweenPortals;

    public PortalTree Tree { get; } = new();

    public ReadOnlySpan<PlanEye> Eyes => CollectionsMarshal.AsSpan(_eyes);

    public ReadOnlySpan<PlannedDraw> Draws => CollectionsMarshal.AsSpan(_draws);

    /// <summary>Indices of the snapshot's items.</summary>
    public ReadOnlySpan<int> Instances => CollectionsMarshal.AsSpan(_instances);

    public bool Culls { get; private set; }

    /// <summary>The traits of all its blended draws together.</summary>
    public SurfaceFeatures BlendedFeatures { get; private set; }

    public void ClearEyes() => _eyes.Clear();

    /// <summary>Its place in <see cref="Eyes"/> is its bit in eye masks.</summary>
    public void AddEye(in PlanEye eye) => _eyes.Add(eye);

    public void Build(Snapshot scene, bool cull, bool depthBetweenPortals = true)
    {
        _depthBetweenPortals = depthBetweenPortals;
        _scene = scene;
        Culls = cull;
        BlendedFeatures = SurfaceFeatures.None;
        _draws.Clear();
        _instances.Clear();
        Tree.Build(scene, Eyes, cull);
        for (int root = 0; root < Tree.RootCount; root++)
        {
            AddView(root);
        }
    }

    /// <summary>
    /// The middle of all the eyes, even those that cannot see this view, so that the order holds as one comes to see
    /// it.
    /// </summary>
    public Vector3 EyeInSpace(in PortalView view)
    {
        var sum = Vector3.Zero;
        foreach (ref readonly var eye in Eyes)
        {
            sum += eye.Viewpoint.Pose.Position;
        }
        return Vector3.TransformNormal(
            sum / _eyes.Count - view.SpaceToTracking.Translation,
            Matrix4x4.Transpose(view.SpaceToTracking)
        );
    }

    public ref readonly Batch BatchOf(in PlannedDraw draw) =>
        ref _scene.Batches[_scene.Items[_instances[draw.Instances.First]].Batch];

    public ref readonly DrawKind KindOf(in PlannedDraw draw) =>
        ref _scene.Contents.KindOf(_scene.Items[_instances[draw.Instances.First]].Batch);

    private void AddView(int index)
    {
        ref readonly var view = ref Tree.Views[index];
        if (view.Level > 0)
            _draws.Add(new PlannedDraw(Step.ClearToBackground, index, default));
        if (!view.HasContent)
            return;

        var eye = EyeInSpace(view);
        var children = SortPortals(view, eye);
        AddBatches(Step.PortalDepth, index);
        var blended = SortObjects(view, eye);
        AddBatches(Step.Opaque, index);
        if (view.Level == 0)
            _draws.Add(new PlannedDraw(Step.FillBackground, index, default));

        var nearest = ClearOfPortals(blended, index, children);
        var rest = blended with { Count = blended.Count - nearest.Count };
        for (int i = children.First; i < children.End; i++)
        {
            int child = _children[i];
            var surface = new IndexRange(_instances.Count, 1);
            _instances.Add(SurfaceOf(child));
            _draws.Add(
                new PlannedDraw(
                    _depthBetweenPortals ? Step.OpenPortal : Step.OpenPortalWithoutDepth,
                    index,
                    surface,
                    child
                )
            );
            AddView(child);
            AddBlended(rest, index, child);
            _draws.Add(new PlannedDraw(Step.ClosePortal, index, surface, child));
        }

        AddBlended(rest, index, child: -1);
        int firstNearest = _draws.Count;
        AddBlended(nearest, index, child: -1);
        for (int i = firstNearest; i < _draws.Count; i++)
        {
            _draws[i] = _draws[i] with { OverPortals = true };
        }
        _blended.Truncate(blended.First);
        _children.Truncate(children.First);
    }

    /// <summary>
    /// Sorts by place and not by the scene's order, so that even ties in depth do not depend on that order.
    /// </summary>
    private IndexRange SortPortals(in PortalView view, Vector3 eye)
    {
        int first = _children.Count;
        for (int child = view.Children.First; child < view.Children.End; child++)
        {
            ref readonly var surface = ref _scene.Items[SurfaceOf(child)];
            _children.Add(_depthBetweenPortals ? Nearness(surface.Bounds, eye) : (uint)SurfaceOf(child), child);
            if (_depthBetweenPortals)
                _opaque.Add((ulong)surface.Batch << 32 | Nearness(surface.Bounds, eye), SurfaceOf(child));
        }

        return _children.SortFrom(first);
    }

    /// <summary>
    /// Leaves the opaque objects for <see cref="AddBatches"/>, and returns the blended ones from far to near.
    /// </summary>
    private IndexRange SortObjects(in PortalView view, Vector3 eye)
    {
        var frustum = new Frustum(
            stackalloc Vector4[Frustum.MaxPlanes],
            view,
            view.SpaceToTracking,
            Tree.TrackingToPicture
        );
        int firstBlended = _blended.Count;
        var objects = _scene.Spaces[view.Space].Objects;
        var items = _scene.Items;
        for (int i = objects.First; i < objects.End; i++)
        {
            ref readonly var item = ref items[i];
            if (Culls && !frustum.Touches(item.Bounds))
                continue;
            ref readonly var batch = ref _scene.Batches[item.Batch];
            if (!view.Reaches(item, _scene.Contents.BoundsOf(batch)))
                continue;

            // A translucent object is sorted as a whole, so that its parts stay together.
            if (batch.Has(SurfaceFeatures.Translucent))
            {
                _blended.Add(
                    (ulong)~Nearness(_scene.Contents.Looks[batch.Look].Bounds, eye) << 32 | (uint)batch.Look + 1,
                    i
                );
            }
            else if (batch.Has(SurfaceFeatures.Blended))
            {
                _blended.Add((ulong)~Nearness(item.Bounds, eye) << 32, i);
            }
            else
            {
                _opaque.Add((ulong)item.Batch << 32 | Reach(item.Bounds, eye), i);
            }
        }

        return _blended.SortFrom(firstBlended);
    }

    /// <summary>One draw for each batch that is waiting: plain before cut-out and masked, then near to far.</summary>
    private void AddBatches(Step step, int view)
    {
        _opaque.SortFrom(0);
        for (int start = 0, end = 0; start < _opaque.Count; start = end)
        {
            int batch = _scene.Items[_opaque[start]].Batch;
            for (; end < _opaque.Count && _scene.Items[_opaque[end]].Batch == batch; end++)
            {
                _instances.Add(_opaque[end]);
            }
            ulong late = _scene.Batches[batch].Has(SurfaceFeatures.Covers) ? 1ul << 32 : 0;
            _runs.Add(late | (uint)_opaque.KeyAt(start), new IndexRange(_instances.Count - (end - start), end - start));
        }

        _runs.SortFrom(0);
        for (int i = 0; i < _runs.Count; i++)
        {
            _draws.Add(new PlannedDraw(step, view, _runs[i]));
        }
        _opaque.Truncate(0);
        _runs.Truncate(0);
    }

    /// <summary>
    /// The nearest blended items, as far back as none reaches behind a portal that it overlaps. They need one draw,
    /// over everything.
    /// </summary>
    private IndexRange ClearOfPortals(IndexRange blended, int index, IndexRange children)
    {
        ref readonly var view = ref Tree.Views[index];
        Span<Vector4> planes = stackalloc Vector4[Frustum.MaxPlanes];
        int first = blended.First;
        for (int i = children.First; i < children.End && first < blended.End; i++)
        {
            ref readonly var region = ref Tree.Views[_children[i]];
            var frustum = new Frustum(planes, region, view.SpaceToTracking, Tree.TrackingToPicture);
            for (int place = blended.End - 1; place >= first; place--)
            {
                ref readonly var item = ref _scene.Items[_blended[place]];
                if (Culls && !frustum.Touches(item.Bounds))
                    continue;
                if (
                    _scene
                        .Contents.BoundsOf(_scene.Batches[item.Batch])
                        .FarthestAlong(PortalView.PlaneBefore(region.Entry, item.Matrix * view.SpaceToTracking)) > 0
                )
                {
                    first = place + 1;
                }
            }
        }

        // A translucent object's parts stay together.
        while (
            first > blended.First
            && first < blended.End
            && (uint)_blended.KeyAt(first) != 0
            && _blended.KeyAt(first) == _blended.KeyAt(first - 1)
        )
        {
            first++;
        }
        return new IndexRange(first, blended.End - first);
    }

    /// <summary>
    /// A portal's samples keep the depth of what is inside it, which cannot say whether a blended surface is before the
    /// portal. So one that may be behind it is drawn again over each portal that it overlaps, clipped to its near side.
    /// </summary>
    private void AddBlended(IndexRange blended, int index, int child)
    {
        if (blended.Count == 0)
            return;
        ref readonly var view = ref Tree.Views[index];
        ref readonly var region = ref Tree.Views[child < 0 ? index : child];
        var frustum = new Frustum(
            stackalloc Vector4[Frustum.MaxPlanes],
            region,
            view.SpaceToTracking,
            Tree.TrackingToPicture
        );
        var beforePortal = PortalView.PlaneBefore(-region.Entry, view.SpaceToTracking);
        int lastBatch = -1;
        int look = -1;
        int firstOfLook = 0;
        for (int i = blended.First; i < blended.End; i++)
        {
            ref readonly var item = ref _scene.Items[_blended[i]];
            if (
                child >= 0
                && Culls
                && (item.Bounds.FarthestAlong(beforePortal) < -Frustum.SlackMetres || !frustum.Touches(item.Bounds))
            )
            {
                continue;
            }
            ref readonly var batch = ref _scene.Batches[item.Batch];
            BlendedFeatures |= batch.Features;
            int nextLook = batch.Has(SurfaceFeatures.Translucent) ? batch.Look : -1;
            if (nextLook != look)
            {
                if (look >= 0)
                    AddNearestColor(firstOfLook);
                look = nextLook;
                firstOfLook = _draws.Count;
            }

            if (item.Batch == lastBatch)
            {
                _draws[^1] = _draws[^1] with
                {
                    Instances = new IndexRange(_draws[^1].Instances.First, _draws[^1].Instances.Count + 1),
                };
            }
            else
            {
                _draws.Add(
                    new PlannedDraw(
                        look < 0 ? Step.Blended : Step.NearestDepth,
                        index,
                        new IndexRange(_instances.Count, 1),
                        child
                    )
                );
            }
            _instances.Add(_blended[i]);
            lastBatch = item.Batch;
        }

        if (look >= 0)
            AddNearestColor(firstOfLook);
    }

    private void AddNearestColor(int firstDepthDraw)
    {
        for (int i = firstDepthDraw, end = _draws.Count; i < end; i++)
        {
            _draws.Add(_draws[i] with { Step = Step.NearestColor });
        }
    }

    private int SurfaceOf(int view) => _scene.Portals[Tree.Views[view].Portal].Item;

    /// <summary>
    /// To the farthest corner, so that a floor or a wall is drawn after what stands before it, wherever its middle is.
    /// </summary>
    private static uint Reach(in Bounds bounds, Vector3 eye) =>
        BitConverter.SingleToUInt32Bits(Vector3.Max(bounds.Max - eye, eye - bounds.Min).LengthSquared());

    /// <summary>The bits of a positive float sort as the number does.</summary>
    private static uint Nearness(in Bounds bounds, Vector3 eye) =>
        BitConverter.SingleToUInt32Bits(Vector3.DistanceSquared(bounds.Centre, eye));
}
