using System.Drawing;
using Oriel.Displays;
using Oriel.Gpu;
using Oriel.Planning;

namespace Oriel.Rendering;

/// <summary>
/// Records a plan's draws for one eye job: all of them in colour, or those that a depth pass before it needs.
/// </summary>
internal ref struct EyePass(
    FrameSlot slot,
    FramePlan plan,
    EyeJob job,
    EyePipelines pipelines,
    MeshDrawer drawer,
    ScreenImages images
)
{
    private static readonly Vector4 NoExit = -PortalView.NoPlane;

    private readonly CommandList _commands = slot.Commands;
    private readonly DrawPlan _draws = plan.CullingPass(job.Pass.CullingPass);
    private readonly int _firstEye = plan.FirstEyeOf(job.PassIndex) + job.FirstView;
    private (int View, int Child) _region;
    private (int Reference, int Mask) _stencil;
    private (Step Step, int View, DrawKind Kind, PipelineDescription Pipeline) _color = (default, -1, default, default);

    public required DescriptorSet FrameSet { get; init; }

    public required uint PassOffset { get; init; }

    public required (int FirstView, int FirstInstance) Start { get; init; }

    /// <summary>
    /// The depth of what the eyes see directly. It touches no stencil, so portals open afterwards as they would without
    /// it.
    /// </summary>
    public void RecordPrepass()
    {
        Begin(null, null);
        foreach (ref readonly var draw in _draws.Draws)
        {
            if (IsInPrepass(draw) && Enter(draw))
                DrawDepth(draw, draw.Step);
        }
    }

    /// <summary>One triangle for each space that an eye is in.</summary>
    public void RecordShadowMask(GpuImage depth)
    {
        Begin(null, depth);
        _commands.BindPipeline(pipelines.ShadowMask);
        for (int root = 0; root < _draws.Tree.RootCount; root++)
        {
            if (Enter(new PlannedDraw(Step.FillBackground, root, default)))
                _commands.DrawFullScreen();
        }
    }

    /// <summary>
    /// The nearest depth of custom-depth objects, with the portals that bound each view and nothing else.
    /// </summary>
    public void RecordCustomDepth()
    {
        Begin(null, null);
        foreach (ref readonly var draw in _draws.Draws)
        {
            bool takesPart =
                draw.Step
                    is Step.ClearToBackground
                        or Step.PortalDepth
                        or Step.OpenPortal
                        or Step.OpenPortalWithoutDepth
                        or Step.ClosePortal
                || (draw.Step == Step.Blended && _draws.BatchOf(draw).Has(SurfaceFeatures.CustomDepth));
            if (!takesPart || !Enter(draw))
                continue;
            if (draw.Step == Step.ClearToBackground)
            {
                DrawScreen(pipelines.FarDepth);
            }
            else
            {
                DrawDepth(draw, draw.Step == Step.Blended ? Step.NearestDepth : draw.Step);
            }
        }
    }

    public void RecordDepthMerge(GpuImage customDepth)
    {
        Begin(null, customDepth);
        _commands.Bind(FrameSet, PassOffset, 0);
        DrawScreen(pipelines.DepthMerge);
    }

    public void Record(GpuImage? shadowMask, GpuImage? customDepth)
    {
        var show = plan.Settings.DebugView;
        Begin(shadowMask, customDepth);
        for (int view = 0; view < job.Views; view++)
        {
            HideLensArea(view);
        }
        foreach (ref readonly var draw in _draws.Draws)
        {
            if (job.ShowsAnImage && draw.Step != Step.FillBackground)
                continue;
            if (show is DebugView.Depth or DebugView.Stencil && draw.Step == Step.Blended)
                continue;
            if ((job.HasPrepass && draw.Step == Step.PortalDepth && IsInPrepass(draw)) || !Enter(draw))
                continue;
            if (draw.Step is Step.ClearToBackground or Step.FillBackground)
            {
                DrawBackground(draw);
            }
            else if (draw.Step is Step.Opaque or Step.Blended or Step.NearestColor)
            {
                DrawColor(draw);
            }
            else
            {
                DrawDepth(draw, draw.Step);
            }
        }
    }

    private void Begin(GpuImage? shadowMask, GpuImage? depth)
    {
        _region = (-1, -1);
        _stencil = (-1, -1);
        drawer.Begin(_commands);
        images.Begin(slot, shadowMask, depth);
    }

    private readonly bool IsInPrepass(in PlannedDraw draw) => EyePipelines.IsInPrepass(draw.Step, SiteOf(draw));

    private readonly DrawSite SiteOf(in PlannedDraw draw) =>
        new(_draws.Tree.Views[draw.View].Level, _draws.Tree.Views[draw.View].Mirrored);

    private readonly void HideLensArea(int view)
    {
        if (job[view].HiddenArea is not { Indices.Length: > 0 } mesh)
            return;
        var (left, right, up, down) = job[view].Viewpoint.Field;
        var tangentsToClip = new Vector4(
            2 / (right - left),
            2 / (down - up),
            (right + left) / (left - right),
            (up + down) / (up - down)
        );
        _commands.Bind(FrameSet, PassOffset, 0);
        drawer.Push(DrawData.Of(tangentsToClip, 1 << view, Look.Plain));
        drawer.Draw(pipelines.HiddenArea, new Batch(mesh, default, default), 0, 1);
    }

    /// <summary>
    /// Sets the state of the draw's portal view. Returns false if neither of this pass's eyes sees it.
    /// </summary>
    private bool Enter(in PlannedDraw draw)
    {
        ref readonly var view = ref _draws.Tree.Views[draw.View];
        ref readonly var region = ref _draws.Tree.Views[draw.Child < 0 ? draw.View : draw.Child];
        int eyeMask = region.EyeMask >> _firstEye & (1 << job.Views) - 1;
        if (eyeMask == 0)
            return false;
        if (_region.View != draw.View)
        {
            _commands.Bind(FrameSet, PassOffset, slot.Views.OffsetOf(Start.FirstView + draw.View));
            images.Bind(plan.Scene.Spaces[view.Space]);
        }

        if (_region != (draw.View, draw.Child))
            _commands.SetScissor(EyeJob.ToVulkan(_draws.Culls ? ScissorOf(region) : job.Area));
        var exit = draw.Child < 0 ? NoExit : region.Entry;
        drawer.Push(
            draw.Instances.Count > 0
                ? DrawData.Of(exit, eyeMask, plan.Scene.Contents, _draws.BatchOf(draw))
                : DrawData.Of(exit, eyeMask, Look.Plain)
        );
        var stencil = PortalStencil.Values(draw, view.Level);
        if (stencil != _stencil)
            _commands.SetStencil(stencil.Reference, stencil.Mask);
        _region = (draw.View, draw.Child);
        _stencil = stencil;
        return true;
    }

    private readonly Rectangle ScissorOf(in PortalView view)
    {
        var window = view.Windows[_firstEye].Union(view.Windows[_firstEye + job.Views - 1]);
        var size = new Vector2(job.Area.Width, job.Area.Height);
        Vector2 min = window.Min * size;
        Vector2 max = window.Max * size;
        var pixels = Rectangle.FromLTRB((int)min.X - 1, (int)min.Y - 1, (int)max.X + 2, (int)max.Y + 2);
        pixels.Offset(job.Area.Location);
        return Rectangle.Intersect(pixels, job.Area);
    }

    private readonly void DrawBackground(in PlannedDraw draw)
    {
        int space = _draws.Tree.Views[draw.View].Space;
        if (pipelines.Background(draw.Step, space) is not { } pipeline)
            return;
        drawer.Bind(new TextureSet(plan.BackgroundOf(space).Panorama?.Texture));
        DrawScreen(pipeline);
    }

    private readonly void DrawScreen(in PipelineDescription pipeline)
    {
        _commands.BindPipeline(pipeline);
        _commands.DrawFullScreen();
    }

    /// <summary>Neighbours are mostly of one kind.</summary>
    private void DrawColor(in PlannedDraw draw)
    {
        ref readonly var kind = ref _draws.KindOf(draw);
        if (_color.Step != draw.Step || _color.View != draw.View || _color.Kind != kind)
            _color = (draw.Step, draw.View, kind, pipelines.Color(draw.Step, kind, SiteOf(draw)));
        Draw(_color.Pipeline, draw);
    }

    private readonly void DrawDepth(in PlannedDraw draw, Step step) =>
        Draw(pipelines.Depth(step, _draws.KindOf(draw), SiteOf(draw)), draw);

    private readonly void Draw(in PipelineDescription pipeline, in PlannedDraw draw) =>
        drawer.Draw(pipeline, _draws.BatchOf(draw), Start.FirstInstance + draw.Instances.First, draw.Instances.Count);
}
