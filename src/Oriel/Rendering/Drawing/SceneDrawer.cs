using System.Drawing;
using Oriel.Gpu;
using Oriel.Planning;

namespace Oriel.Rendering;

/// <summary>
/// Records a plan's draws for one view pass. The pass says which pipeline each draw takes. This sets the rest: the
/// portal view's uniforms, the scissor, the stencil reference and the push constants, each only when it changes.
/// </summary>
internal sealed class SceneDrawer(PipelineLayout sceneLayout, Assets assets)
{
    private const int Unset = -1;

    /// <summary>
    /// The exit plane of a draw that no portal clips. The shaders keep what is on an exit plane's negative side.
    /// </summary>
    public static readonly Vector4 NoExitPlane = -Planes.KeepAll;

    private readonly MeshDrawer _meshes = new(sceneLayout, assets);
    private CommandList _commands = null!;
    private PassInputBinder _inputs = null!;
    private DrawPlan _plan = null!;
    private ViewContext _view;
    private FrameUniforms _uniforms;
    private ListStarts _starts;

    // The state that the last draw left.
    private int _portalView;
    private int _scissorView;
    private StencilValues _stencil;

    private Snapshot Scene => _view.Plan.Scene;

    public void Begin(
        CommandList commands,
        in ViewContext view,
        in FrameUniforms uniforms,
        in SkinnedVertices skinnedVertices,
        PassInputBinder inputs
    )
    {
        _commands = commands;
        _view = view;
        _uniforms = uniforms;
        _inputs = inputs;
        _plan = view.Plan.CullingPasses[view.Job.Pass.CullingPass];
        _starts = uniforms.CullingPasses[view.Job.Pass.CullingPass];

        _portalView = Unset;
        _scissorView = Unset;
        _stencil = new StencilValues(Unset, Unset);
        _meshes.Begin(commands, skinnedVertices);
    }

    public void Draw(ViewPass pass, in ViewImages images)
    {
        if (pass.PipelineFor(_view, images, new DrawVariant(Step.HiddenArea, default)) is { } hiddenArea)
            DrawHiddenAreas(hiddenArea);

        // Consecutive draws usually share a variant, so the last answer is kept. No planned draw has the default one.
        DrawVariant lastVariant = default;
        PipelineDescription pipeline = default;
        bool isDrawn = false;
        foreach (ref readonly var draw in _plan.Draws)
        {
            int eyeMask = EyeMaskOf(draw);
            if (eyeMask == 0)
                continue;

            var variant = VariantOf(draw);
            if (variant != lastVariant)
            {
                var answer = pass.PipelineFor(_view, images, variant);
                lastVariant = variant;
                pipeline = answer.GetValueOrDefault();
                isDrawn = answer.HasValue;
            }

            if (!isDrawn)
                continue;
            SetPortalState(draw);
            if (draw.Instances.Count > 0)
            {
                DrawInstances(pipeline, draw, eyeMask);
            }
            else
            {
                DrawBackground(pipeline, draw, eyeMask);
            }
        }
    }

    /// <summary>The portal view whose screen rectangles bound a draw: its child if it has one, else its own.</summary>
    private static int RegionOf(in PlannedDraw draw) => draw.Child < 0 ? draw.View : draw.Child;

    /// <summary>A bit for each of the job's views that sees the draw.</summary>
    private int EyeMaskOf(in PlannedDraw draw)
    {
        int viewsOfJob = (1 << _view.Job.ViewCount) - 1;
        return (_plan.Tree.Views[RegionOf(draw)].EyeMask >> _view.Job.FirstEye) & viewsOfJob;
    }

    private DrawVariant VariantOf(in PlannedDraw draw)
    {
        ref readonly var portalView = ref _plan.Tree.Views[draw.View];
        bool isBehindPortal = portalView.Level > 0;
        return draw.Instances.Count > 0
            ? new DrawVariant(
                draw.Step,
                Scene.Contents.KindOf(_plan.BatchOf(draw)),
                isBehindPortal,
                portalView.IsMirrored
            )
            : new DrawVariant(draw.Step, DrawKind.Of(_view.Plan.BackgroundOf(portalView.Space)), isBehindPortal);
    }

    private void SetPortalState(in PlannedDraw draw)
    {
        ref readonly var portalView = ref _plan.Tree.Views[draw.View];
        if (_portalView != draw.View)
        {
            _portalView = draw.View;
            _uniforms.Bind(_commands, _view.Job.Index, _starts.FirstView + draw.View);
            _inputs.BindSkylightOf(Scene.Spaces[portalView.Space]);
        }

        if (_scissorView != RegionOf(draw))
        {
            _scissorView = RegionOf(draw);
            var scissor = _plan.Culls ? ScissorOf(_plan.Tree.Views[_scissorView]) : _view.Job.Area;
            _commands.SetScissor(scissor.ToVulkan());
        }

        var stencil = PortalStencil.ValuesOf(draw, portalView.Level);
        if (stencil != _stencil)
        {
            _stencil = stencil;
            _commands.SetStencil(stencil.Reference, stencil.CompareMask);
        }
    }

    /// <summary>
    /// Multiview has one scissor, so it bounds both eyes' rectangles, with a pixel to spare on each side.
    /// </summary>
    private Rectangle ScissorOf(in PortalView portalView)
    {
        ref readonly var job = ref _view.Job;
        var rect = portalView.Rects[job.FirstEye].Union(portalView.Rects[job.FirstEye + job.ViewCount - 1]);
        var size = new Vector2(job.Area.Width, job.Area.Height);
        var min = rect.Min * size;
        var max = rect.Max * size;

        var pixels = Rectangle.FromLTRB((int)min.X, (int)min.Y, (int)max.X + 1, (int)max.Y + 1);
        pixels.Inflate(1, 1);
        pixels.Offset(job.Area.Location);
        return Rectangle.Intersect(pixels, job.Area);
    }

    private void DrawInstances(in PipelineDescription pipeline, in PlannedDraw draw, int eyeMask)
    {
        ref readonly var batch = ref Scene.Batches[_plan.BatchOf(draw)];
        var exitPlane = draw.Child < 0 ? NoExitPlane : _plan.Tree.Views[draw.Child].Entry;
        _meshes.PushConstants(DrawData.Of(exitPlane, eyeMask, Scene.Contents, batch));
        _meshes.Draw(pipeline, batch, draw.Instances with { First = _starts.FirstInstance + draw.Instances.First });
    }

    private void DrawBackground(in PipelineDescription pipeline, in PlannedDraw draw, int eyeMask)
    {
        var background = _view.Plan.BackgroundOf(_plan.Tree.Views[draw.View].Space);
        _meshes.PushConstants(DrawData.Of(NoExitPlane, eyeMask, ObjectConstants.Default));
        _meshes.BindTextures(new TextureSet(background.Panorama?.Texture));
        _commands.BindPipeline(pipeline);
        _commands.DrawFullScreen();
    }

    private void DrawHiddenAreas(in PipelineDescription pipeline)
    {
        for (int i = 0; i < _view.Job.ViewCount; i++)
        {
            var eye = _view.Job[i];
            if (eye.HiddenArea is not { Indices.Length: > 0 } mesh)
                continue;

            // The mesh is in tangents of view angles. Its scale and offset to clip space go in the exit plane's place.
            var (left, right, up, down) = eye.Viewpoint.Field;
            var scale = new Vector2(2 / (right - left), 2 / (down - up));
            var offset = new Vector2((right + left) / (left - right), (up + down) / (up - down));
            _uniforms.Bind(_commands, _view.Job.Index, portalView: 0);
            _meshes.PushConstants(
                DrawData.Of(new Vector4(scale, offset.X, offset.Y), eyeMask: 1 << i, ObjectConstants.Default)
            );
            _meshes.Draw(pipeline, new Batch(mesh, Textures: default, State: default), new IndexRange(0, 1));
        }
    }
}
