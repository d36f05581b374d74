using System.Runtime.InteropServices;

namespace Oriel.Planning;

/// <summary>
/// Walks a portal tree depth first, and culls, sorts and instances each view's items into draws. This is recursive
/// stencil portal rendering, flattened into one list. <see cref="PossibleDraws"/> lists what it could ever produce.
/// </summary>
internal sealed class DrawListBuilder
{
    private const int NoChild = -1;

    private readonly List<PlannedDraw> _draws = [];
    private readonly List<int> _instances = [];

    // Scratch lists for the opaque items of one view, and for the draws that they make.
    private readonly KeyedList<int> _opaqueItems = new();
    private readonly KeyedList<IndexRange> _opaqueDraws = new();

    // These two are stacks: a view's entries stay while the views inside it push and pop their own.
    private readonly KeyedList<int> _blendedItems = new();
    private readonly KeyedList<int> _childViews = new();

    private Snapshot _scene = null!;
    private DrawPlan _plan = null!;
    private bool _depthBetweenPortals;

    public ReadOnlySpan<PlannedDraw> Draws => CollectionsMarshal.AsSpan(_draws);

    public ReadOnlySpan<int> Instances => CollectionsMarshal.AsSpan(_instances);

    public BlendedContent BlendedContent { get; private set; }

    private PortalTree Tree => _plan.Tree;

    public static Step OpeningStep(bool depthBetweenPortals) =>
        depthBetweenPortals ? Step.OpenPortal : Step.OpenPortalWithoutDepth;

    public void Build(Snapshot scene, DrawPlan plan, bool depthBetweenPortals)
    {
        _scene = scene;
        _plan = plan;
        _depthBetweenPortals = depthBetweenPortals;
        _draws.Clear();
        _instances.Clear();
        BlendedContent = BlendedContent.None;
        for (int root = 0; root < Tree.RootCount; root++)
        {
            AddView(root);
        }
    }

    private void AddView(int viewIndex)
    {
        ref readonly var view = ref Tree.Views[viewIndex];
        if (view.Level > 0)
            _draws.Add(new PlannedDraw(Step.ClearToBackground, viewIndex));
        if (!view.HasContent)
            return;

        var eye = _plan.EyeInSpace(view);
        var children = SortPortals(view, eye);
        FlushOpaqueItems(Step.PortalDepth, viewIndex);
        var blended = CullAndSortObjects(view, eye);
        FlushOpaqueItems(Step.Opaque, viewIndex);
        if (view.Level == 0)
            _draws.Add(new PlannedDraw(Step.FillBackground, viewIndex));

        // A portal's samples keep the depth of what is inside it, so the depth test cannot tell whether a blended
        // surface is in front of the portal. A surface that may reach behind a portal is therefore drawn once over
        // each portal that it overlaps, clipped to the portal's near side, and once more outside the portals.
        var inFront = FindBlendedInFrontOfPortals(blended, viewIndex, children);
        var mayReachBehind = IndexRange.Between(blended.First, inFront.First);
        for (int i = children.First; i < children.End; i++)
        {
            AddPortal(viewIndex, _childViews[i], mayReachBehind);
        }
        AddBlendedDraws(mayReachBehind, viewIndex, NoChild);

        int firstDrawInFront = _draws.Count;
        AddBlendedDraws(inFront, viewIndex, NoChild);
        for (int i = firstDrawInFront; i < _draws.Count; i++)
        {
            _draws[i] = _draws[i] with { CoversPortals = true };
        }

        _blendedItems.Truncate(blended.First);
        _childViews.Truncate(children.First);
    }

    private void AddPortal(int viewIndex, int child, IndexRange blendedOverIt)
    {
        var surface = new IndexRange(_instances.Count, 1);
        _instances.Add(SurfaceItemOf(child));
        _draws.Add(new PlannedDraw(OpeningStep(_depthBetweenPortals), viewIndex, surface, child));
        AddView(child);
        AddBlendedDraws(blendedOverIt, viewIndex, child);
        _draws.Add(new PlannedDraw(Step.ClosePortal, viewIndex, surface, child));
    }

    /// <summary>
    /// Pushes a view's children front to back, and queues their surfaces as opaque items. Sorting by position means
    /// that even ties in depth do not depend on the order in which the scene lists its portals.
    /// </summary>
    private IndexRange SortPortals(in PortalView view, Vector3 eye)
    {
        int first = _childViews.Count;
        for (int child = view.Children.First; child < view.Children.End; child++)
        {
            int itemIndex = SurfaceItemOf(child);
            ref readonly var surface = ref _scene.Items[itemIndex];
            if (_depthBetweenPortals)
            {
                _childViews.Add(SortKey.FrontToBack(surface.Bounds, eye), child);
                _opaqueItems.Add(SortKey.BatchThenCentre(surface.Batch, surface.Bounds, eye), itemIndex);
            }
            else
            {
                _childViews.Add((ulong)itemIndex, child);
            }
        }

        return _childViews.SortFrom(first);
    }

    /// <summary>Queues a view's visible opaque items, and pushes its visible blended items back to front.</summary>
    private IndexRange CullAndSortObjects(in PortalView view, Vector3 eye)
    {
        var frustum = new Frustum(
            stackalloc Vector4[Frustum.MaxPlanes],
            view,
            view.SpaceToTracking,
            Tree.TrackingToPicture
        );
        int firstBlended = _blendedItems.Count;
        var objects = _scene.Spaces[view.Space].Objects;
        var items = _scene.Items;
        bool culls = _plan.Culls;
        for (int i = objects.First; i < objects.End; i++)
        {
            ref readonly var item = ref items[i];
            if (culls && !frustum.Intersects(item.Bounds))
                continue;
            ref readonly var batch = ref _scene.Batches[item.Batch];
            if (!view.IsBeyondEntry(item, _scene.Contents.BoundsOf(batch)))
                continue;

            if (batch.State.Blend == BlendMode.DepthThenBlend)
            {
                // The object is sorted as a whole, so that the depth of all its parts is drawn before their colour.
                var whole = _scene.Contents.Objects[batch.Object].Bounds;
                _blendedItems.Add(SortKey.BackToFront(whole, eye, group: batch.Object + 1), i);
            }
            else if (batch.State.IsBlended)
            {
                _blendedItems.Add(SortKey.BackToFront(item.Bounds, eye, SortKey.NoGroup), i);
            }
            else
            {
                _opaqueItems.Add(SortKey.BatchThenFarthestCorner(item.Batch, item.Bounds, eye), i);
            }
        }

        return _blendedItems.SortFrom(firstBlended);
    }

    /// <summary>Turns the queued opaque items into one instanced draw for each batch, and empties the queue.</summary>
    private void FlushOpaqueItems(Step step, int viewIndex)
    {
        _opaqueItems.SortFrom(0);
        int next = 0;
        while (next < _opaqueItems.Count)
        {
            int batch = _scene.Items[_opaqueItems[next]].Batch;
            ulong key = SortKey.OfOpaqueDraw(_scene.Batches[batch].State.WritesCoverage, _opaqueItems.KeyAt(next));
            int firstInstance = _instances.Count;
            while (next < _opaqueItems.Count && _scene.Items[_opaqueItems[next]].Batch == batch)
            {
                _instances.Add(_opaqueItems[next]);
                next++;
            }

            _opaqueDraws.Add(key, IndexRange.Between(firstInstance, _instances.Count));
        }

        _opaqueDraws.SortFrom(0);
        for (int i = 0; i < _opaqueDraws.Count; i++)
        {
            _draws.Add(new PlannedDraw(step, viewIndex, _opaqueDraws[i]));
        }

        _opaqueItems.Truncate(0);
        _opaqueDraws.Truncate(0);
    }

    /// <summary>
    /// Returns the tail of the back-to-front list that is wholly in front of every portal it overlaps. Those items need
    /// only one draw, over everything else.
    /// </summary>
    private IndexRange FindBlendedInFrontOfPortals(IndexRange blended, int viewIndex, IndexRange children)
    {
        ref readonly var view = ref Tree.Views[viewIndex];
        Span<Vector4> planes = stackalloc Vector4[Frustum.MaxPlanes];
        int first = blended.First;
        for (int i = children.First; i < children.End && first < blended.End; i++)
        {
            ref readonly var portal = ref Tree.Views[_childViews[i]];
            var frustum = new Frustum(planes, portal, view.SpaceToTracking, Tree.TrackingToPicture);
            for (int candidate = blended.End - 1; candidate >= first; candidate--)
            {
                ref readonly var item = ref _scene.Items[_blendedItems[candidate]];
                if (_plan.Culls && !frustum.Intersects(item.Bounds))
                    continue;
                var behindPortal = Planes.ToLocal(portal.Entry, item.Matrix * view.SpaceToTracking);
                if (_scene.Contents.BoundsOf(_scene.Batches[item.Batch]).FarthestAlong(behindPortal) > 0)
                    first = candidate + 1;
            }
        }

        while (first > blended.First && first < blended.End && ContinuesObject(first))
        {
            first++;
        }

        return IndexRange.Between(first, blended.End);
    }

    /// <summary>Whether a blended item and the one before it are parts of an object that must not be split.</summary>
    private bool ContinuesObject(int index) =>
        SortKey.AreInOneGroup(_blendedItems.KeyAt(index), _blendedItems.KeyAt(index - 1));

    /// <summary>
    /// Adds draws for sorted blended items, instancing neighbours of one batch. With a <paramref name="child"/>, it
    /// takes only the items that overlap that portal and reach in front of it.
    /// </summary>
    private void AddBlendedDraws(IndexRange blended, int viewIndex, int child)
    {
        if (blended.Count == 0)
            return;
        ref readonly var view = ref Tree.Views[viewIndex];
        ref readonly var region = ref Tree.Views[child == NoChild ? viewIndex : child];
        var frustum = new Frustum(
            stackalloc Vector4[Frustum.MaxPlanes],
            region,
            view.SpaceToTracking,
            Tree.TrackingToPicture
        );
        var inFrontOfPortal = Planes.ToLocal(-region.Entry, view.SpaceToTracking);
        bool cullsToPortal = child != NoChild && _plan.Culls;

        int lastBatch = -1;
        int lastObject = -1;
        int firstDrawOfObject = _draws.Count;
        for (int i = blended.First; i < blended.End; i++)
        {
            ref readonly var item = ref _scene.Items[_blendedItems[i]];
            if (cullsToPortal && item.Bounds.FarthestAlong(inFrontOfPortal) < -Frustum.ClipMarginMetres)
                continue;
            if (cullsToPortal && !frustum.Intersects(item.Bounds))
                continue;

            ref readonly var batch = ref _scene.Batches[item.Batch];
            BlendedContent |= batch.State.BlendedContent;
            int depthFirstObject = batch.State.Blend == BlendMode.DepthThenBlend ? batch.Object : -1;
            if (depthFirstObject != lastObject)
            {
                AddColorAfterDepth(firstDrawOfObject);
                lastObject = depthFirstObject;
                firstDrawOfObject = _draws.Count;
            }

            if (item.Batch == lastBatch)
            {
                _draws[^1] = _draws[^1] with
                {
                    Instances = IndexRange.Between(_draws[^1].Instances.First, _instances.Count + 1),
                };
            }
            else
            {
                _draws.Add(
                    new PlannedDraw(batch.State.FirstStep, viewIndex, new IndexRange(_instances.Count, 1), child)
                );
            }

            _instances.Add(_blendedItems[i]);
            lastBatch = item.Batch;
        }

        AddColorAfterDepth(firstDrawOfObject);
    }

    /// <summary>
    /// Repeats an object's <see cref="Step.NearestDepth"/> draws, if it has any, to draw their colour.
    /// </summary>
    private void AddColorAfterDepth(int firstDraw)
    {
        int end = _draws.Count;
        for (int i = firstDraw; i < end; i++)
        {
            if (_draws[i].Step == Step.NearestDepth)
                _draws.Add(_draws[i] with { Step = Step.NearestColor });
        }
    }

    private int SurfaceItemOf(int view) => _scene.Portals[Tree.Views[view].Portal].Item;
}
