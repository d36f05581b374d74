using System.Drawing;
using Oriel.Displays;
using Oriel.Gpu;
using Oriel.Planning;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>Records a plan's draws for one eye job: all of them in colour, or those that a depth pass before it needs.</summary>
internal ref struct EyePass(FrameSlot slot, FramePlan plan, EyeJob job, MeshDrawer drawer, ScreenImages images)
{
    private static readonly Vector4 NoExit = -PortalView.NoPlane;

    private readonly CommandList _commands = slot.Commands;
    private readonly EyePrograms _programs = drawer.Programs;
    private readonly DrawPlan _draws = plan.CullingPass(job.Pass.CullingPass);
    private readonly int _firstEye = plan.FirstEyeOf(job.PassIndex) + job.FirstView;
    private readonly ulong _frameFeatures = ShaderFeatures.OfGrading(plan, job.Grading) | ShaderFeatures.OfSamples(plan.Settings.Samples);
    private (int View, int Child) _region;
    private (int Reference, int Mask) _stencil;

    public required BindingSet FrameSet { get; init; }

    public required uint PassOffset { get; init; }

    public required (int FirstView, int FirstInstance) Start { get; init; }

    /// <summary>Off while there is no real depth.</summary>
    public required OcclusionMode Occlusion { get; init; }

    /// <summary>The depth of what the eyes see directly. It touches no stencil, so portals open afterwards as they would without it.</summary>
    public void RecordPrepass()
    {
        Begin(null, null);
        foreach (ref readonly var draw in _draws.Draws)
        {
            if (IsInPrepass(draw) && Enter(draw)) DrawDepth(draw, draw.Step);
        }
    }

    /// <summary>One triangle for each space that an eye is in.</summary>
    public void RecordShadowMask(GpuImage depth)
    {
        Begin(null, depth);
        _commands.Use(new PipelineDescription(_programs.ShadowMask) { Features = ShaderFeatures.OfSamples(plan.Settings.Samples) });
        for (int root = 0; root < _draws.Tree.RootCount; root++)
        {
            if (Enter(new PlannedDraw(Step.FillBackground, root, default))) _commands.DrawScreen();
        }
    }

    /// <summary>The nearest depth of custom-depth objects, with the portals that bound each view and nothing else.</summary>
    public void RecordCustomDepth()
    {
        Begin(null, null);
        foreach (ref readonly var draw in _draws.Draws)
        {
            bool takesPart = draw.Step is Step.ClearToBackground or Step.PortalDepth or Step.OpenPortal or Step.OpenPortalWithoutDepth or Step.ClosePortal
                || (draw.Step == Step.Blended && _draws.BatchOf(draw).Has(SurfaceTraits.CustomDepth));
            if (!takesPart || !Enter(draw)) continue;
            if (draw.Step == Step.ClearToBackground) DrawScreen(new PipelineDescription(_programs.FarDepth), draw);
            else DrawDepth(draw, draw.Step == Step.Blended ? Step.NearestDepth : draw.Step);
        }
    }

    public void RecordDepthMerge(GpuImage customDepth)
    {
        Begin(null, customDepth);
        _commands.Bind(FrameSet, PassOffset, 0);
        _commands.Use(new PipelineDescription(_programs.DepthMerge) { Features = ShaderFeatures.OfSamples(plan.Settings.Samples), DepthTest = VkCompareOp.Greater, DepthWrite = true });
        _commands.DrawScreen();
    }

    public void Record(GpuImage? shadowMask, GpuImage? customDepth)
    {
        var show = plan.Settings.DebugView;
        Begin(shadowMask, customDepth);
        for (int view = 0; view < job.Views; view++) HideLensArea(view);
        foreach (ref readonly var draw in _draws.Draws)
        {
            if (job.ShowsAnImage && draw.Step != Step.FillBackground) continue;
            if (show is DebugView.Depth or DebugView.Stencil && draw.Step == Step.Blended) continue;
            if ((job.HasPrepass && draw.Step == Step.PortalDepth && IsInPrepass(draw)) || !Enter(draw)) continue;
            if (draw.Step is Step.ClearToBackground or Step.FillBackground) DrawBackground(draw);
            else if (draw.Step is Step.Opaque or Step.Blended or Step.NearestColor) DrawSurface(draw);
            else DrawDepth(draw, draw.Step);
        }
    }

    private void Begin(GpuImage? shadowMask, GpuImage? depth)
    {
        (_region, _stencil) = ((-1, -1), (-1, -1));
        drawer.Begin(_commands);
        images.Begin(slot, shadowMask, depth);
    }

    private readonly bool IsInPrepass(in PlannedDraw draw) => draw.Step is Step.PortalDepth or Step.Opaque && draw.View < _draws.Tree.RootCount;

    private readonly void HideLensArea(int view)
    {
        if (job[view].HiddenArea is not { Indices.Length: > 0 } mesh) return;
        var (left, right, up, down) = job[view].Viewpoint.Field;
        var tangentsToClip = new Vector4(2 / (right - left), 2 / (down - up), (right + left) / (left - right), (up + down) / (up - down));
        _commands.Bind(FrameSet, PassOffset, 0);
        drawer.Push(DrawData.Of(tangentsToClip, 1 << view, Look.Plain));
        drawer.Draw(new PipelineDescription(_programs.HiddenArea) { DepthTest = VkCompareOp.Greater, DepthWrite = true, WriteMask = 0 }, new Batch(mesh, default, default), 0, 1);
    }

    /// <summary>Sets the state of the draw's portal view. Returns false if neither of this pass's eyes sees it.</summary>
    private bool Enter(in PlannedDraw draw)
    {
        ref readonly var view = ref _draws.Tree.Views[draw.View];
        ref readonly var region = ref _draws.Tree.Views[draw.Child < 0 ? draw.View : draw.Child];
        int eyeMask = region.EyeMask >> _firstEye & (1 << job.Views) - 1;
        if (eyeMask == 0) return false;
        if (_region.View != draw.View)
        {
            _commands.Bind(FrameSet, PassOffset, slot.Views.OffsetOf(Start.FirstView + draw.View));
            images.Bind(plan.Scene.Spaces[view.Space]);
        }

        if (_region != (draw.View, draw.Child)) _commands.SetScissor(EyeJob.ToVulkan(_draws.Culls ? ScissorOf(region) : job.Area));
        drawer.Push(DrawData.Of(draw.Child < 0 ? NoExit : region.Entry, eyeMask, draw.Instances.Count > 0 ? plan.Scene.Contents.LookOf(_draws.BatchOf(draw)) : Look.Plain));
        var stencil = PortalStencil.Values(draw, view.Level);
        if (stencil != _stencil) _commands.SetStencil(stencil.Reference, stencil.Mask);
        (_region, _stencil) = ((draw.View, draw.Child), stencil);
        return true;
    }

    private readonly Rectangle ScissorOf(in PortalView view)
    {
        var window = view.Windows[_firstEye].Union(view.Windows[_firstEye + job.Views - 1]);
        var size = new Vector2(job.Area.Width, job.Area.Height);
        Vector2 min = window.Min * size, max = window.Max * size;
        var pixels = Rectangle.FromLTRB((int)min.X - 1, (int)min.Y - 1, (int)max.X + 2, (int)max.Y + 2);
        pixels.Offset(job.Area.Location);
        return Rectangle.Intersect(pixels, job.Area);
    }

    private readonly void DrawBackground(in PlannedDraw draw)
    {
        var background = plan.BackgroundOf(_draws.Tree.Views[draw.View].Space);
        bool isClear = background == Background.Passthrough;

        // The pass has already cleared to transparent.
        if (isClear && !job.HasSide && draw.Step == Step.FillBackground && plan.Settings.DebugView is DebugView.None or DebugView.Edges) return;
        var textures = new TextureSet(background.Panorama?.Texture);
        drawer.Bind(textures);
        ulong features = _frameFeatures | ShaderFeatures.OfLighting(plan.Lighting.Traits & LightingTraits.Fog) | ShaderFeatures.OfSurface(isClear ? 0 : SurfaceTraits.Occluded, textures, Occlusion);
        DrawScreen(new PipelineDescription(_programs.Background(job)) { Features = features }, draw);
    }

    private readonly void DrawScreen(in PipelineDescription pipeline, in PlannedDraw draw)
    {
        _commands.Use(job.ShowsAnImage && draw.Step == Step.FillBackground ? pipeline : PortalStencil.Apply(pipeline, draw.Step, _draws.Tree.Views[draw.View].Level));
        _commands.DrawScreen();
    }

    private readonly void DrawDepth(in PlannedDraw draw, Step step)
    {
        ref readonly var view = ref _draws.Tree.Views[draw.View];
        ref readonly var batch = ref _draws.BatchOf(draw);
        var pipeline = step is Step.Opaque or Step.NearestDepth ? drawer.DescribeDepth(batch, view.Mirrored, plan.Settings.Samples) : MeshDrawer.Describe(_programs.Portal, batch, view.Mirrored);
        drawer.Draw(PortalStencil.Apply(pipeline, step, view.Level), batch, Start.FirstInstance + draw.Instances.First, draw.Instances.Count);
    }

    private readonly void DrawSurface(in PlannedDraw draw)
    {
        ref readonly var view = ref _draws.Tree.Views[draw.View];
        ref readonly var batch = ref _draws.BatchOf(draw);

        // Where an earlier draw has set the depth, that has also chosen the samples.
        bool followsPrepass = job.HasPrepass && IsInPrepass(draw), hasDepth = followsPrepass || draw.Step == Step.NearestColor;
        var traits = hasDepth ? batch.Traits & ~SurfaceTraits.Covers : batch.Traits;
        var lighting = plan.Lighting.Traits & (batch.Has(SurfaceTraits.Unlit) ? LightingTraits.Fog : ~LightingTraits.None);
        var pipeline = MeshDrawer.Describe(_programs.Surface(job, (traits & SurfaceTraits.Covers) != 0), batch, view.Mirrored) with
        {
            Features = _frameFeatures | ShaderFeatures.OfLighting(lighting) | ShaderFeatures.OfSurface(traits, batch.Textures, Occlusion) | (followsPrepass ? ShaderFeatures.ReadsShadowMask : 0),
        };
        pipeline = PortalStencil.Apply(draw.Step == Step.Opaque ? pipeline : pipeline with { WriteMask = job.BlendedWriteMask }, draw.Step, view.Level);
        drawer.Draw(followsPrepass ? pipeline with { DepthTest = VkCompareOp.Equal, DepthWrite = false } : pipeline, batch, Start.FirstInstance + draw.Instances.First, draw.Instances.Count);
    }
}
