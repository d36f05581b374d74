using System.Drawing;
using Oriel.Displays;
using Oriel.Gpu;
using Oriel.Planning;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>Records a plan's draws for one eye pass, binding only what changes from one to the next.</summary>
internal ref struct EyePass(FrameSlot slot, FramePlan plan, EyeJob job, EyePrograms programs, Assets assets)
{
    private static readonly Vector4 NoExit = -PortalView.NoPlane;

    private readonly CommandList _commands = slot.Commands;
    private readonly DrawPlan _draws = plan.CullingPass(job.Pass.CullingPass);
    private readonly int _firstEye = plan.FirstEyeOf(job.PassIndex) + job.FirstView;
    private readonly uint _frameFeatures = ShaderFeatures.OfFrame(plan, job.Grading);
    private (int View, int Child) _region = (-1, -1);
    private (int Reference, int Mask) _stencil = (-1, -1);
    private Mesh? _mesh;
    private TextureSet _textures;

    public required BindingSet FrameSet { get; init; }

    public required uint PassOffset { get; init; }

    public required (int FirstView, int FirstInstance) Start { get; init; }

    /// <summary>Off while there is no real depth.</summary>
    public required OcclusionMode Occlusion { get; init; }

    public void Record()
    {
        var show = plan.Settings.DebugView;
        assets.Bind(_commands, _textures);
        for (int view = 0; view < job.Views; view++) HideLensArea(view);
        foreach (ref readonly var draw in _draws.Draws)
        {
            if (show is DebugView.EnvironmentDepth or DebugView.PortalMask && draw.Step != Step.FillBackground) continue;
            if (show is DebugView.Depth or DebugView.Stencil && draw.Step == Step.Blended) continue;
            if (!Enter(draw)) continue;
            if (draw.Step is Step.ClearToBackground or Step.FillBackground) DrawBackground(draw);
            else DrawMesh(draw);
        }
    }

    private void HideLensArea(int view)
    {
        if (job[view].HiddenArea is not { Indices.Length: > 0 } mesh) return;
        var (left, right, up, down) = job[view].Viewpoint.Field;
        var tangentsToClip = new Vector4(2 / (right - left), 2 / (down - up), (right + left) / (left - right), (up + down) / (up - down));
        _commands.Bind(FrameSet, PassOffset, 0);
        _commands.Push(programs.Layout, new DrawData(tangentsToClip, 1 << view));
        _commands.Use(new PipelineDescription(programs.HiddenArea) { DepthTest = VkCompareOp.Greater, DepthWrite = true, WriteMask = 0 });
        assets.Bind(_commands, _mesh = mesh);
        _commands.DrawIndexed(mesh.Indices.Length, 0, 1);
    }

    /// <summary>Sets the state of the draw's portal view. Returns false if neither of this pass's eyes sees it.</summary>
    private bool Enter(in PlannedDraw draw)
    {
        ref readonly var region = ref _draws.Tree.Views[draw.Child < 0 ? draw.View : draw.Child];
        int eyeMask = region.EyeMask >> _firstEye & (1 << job.Views) - 1;
        if (eyeMask == 0) return false;
        if (_region != (draw.View, draw.Child))
        {
            if (_region.View != draw.View) _commands.Bind(FrameSet, PassOffset, slot.Views.OffsetOf(Start.FirstView + draw.View));
            _commands.Push(programs.Layout, new DrawData(draw.Child < 0 ? NoExit : region.Entry, eyeMask));
            _commands.SetScissor(EyeJob.ToVulkan(_draws.Culls ? ScissorOf(region) : job.Area));
            _region = (draw.View, draw.Child);
        }

        var stencil = PortalStencil.Values(draw, _draws.Tree.Views[draw.View].Level);
        if (stencil != _stencil) _commands.SetStencil(stencil.Reference, stencil.Mask);
        _stencil = stencil;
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

    private void DrawBackground(in PlannedDraw draw)
    {
        ref readonly var view = ref _draws.Tree.Views[draw.View];
        var background = plan.BackgroundOf(view.Space);
        bool isClear = background == Background.Passthrough;

        // The pass has already cleared to transparent.
        if (isClear && !job.HasSide && draw.Step == Step.FillBackground && plan.Settings.DebugView is DebugView.None or DebugView.Edges) return;
        Use(programs.Background(job), isClear ? SurfaceTraits.None : SurfaceTraits.Occluded, new TextureSet(background.Panorama), draw.Step, view.Level, VkCullModeFlags.None, false);
        _commands.DrawScreen();
    }

    private void DrawMesh(in PlannedDraw draw)
    {
        ref readonly var view = ref _draws.Tree.Views[draw.View];
        var (mesh, textures, traits) = plan.Scene.Batches[plan.Scene.Items[_draws.Instances[draw.Instances.First]].Batch];
        var cull = (traits & SurfaceTraits.DoubleSided) != 0 ? VkCullModeFlags.None : VkCullModeFlags.Back;
        bool clockwise = view.Mirrored != ((traits & SurfaceTraits.Mirrored) != 0);
        if (draw.Step is Step.Opaque or Step.Blended) Use(programs.Surface(job), traits, textures, draw.Step, view.Level, cull, clockwise);
        else _commands.Use(PortalStencil.Apply(new PipelineDescription(programs.Portal) { Cull = cull, Clockwise = clockwise }, draw.Step, view.Level));
        if (mesh != _mesh) assets.Bind(_commands, _mesh = mesh);
        _commands.DrawIndexed(mesh.Indices.Length, Start.FirstInstance + draw.Instances.First, draw.Instances.Count);
    }

    private void Use(ShaderProgram program, SurfaceTraits traits, in TextureSet textures, Step step, int level, VkCullModeFlags cull, bool clockwise)
    {
        uint features = _frameFeatures | ShaderFeatures.OfSurface(traits, textures, Occlusion);
        var pipeline = new PipelineDescription(program) { Features = features, Cull = cull, Clockwise = clockwise };
        _commands.Use(PortalStencil.Apply(step == Step.Blended ? pipeline with { WriteMask = job.BlendedWriteMask } : pipeline, step, level));
        if (textures.Presence != 0 && textures != _textures) assets.Bind(_commands, _textures = textures);
    }
}
