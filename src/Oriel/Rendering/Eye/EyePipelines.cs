using Oriel.Displays;
using Oriel.Gpu;
using Oriel.Planning;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>Where a draw is: how many portals deep, and whether an odd number of those are mirrors.</summary>
internal readonly record struct DrawSite(int Level, bool Mirrored);

/// <summary>
/// Says which pipeline each draw of an eye job takes. It records nothing, so it serves the forecast too.
/// </summary>
internal readonly struct EyePipelines(EyePrograms programs, FramePlan plan, EyeJob job, OcclusionMode occlusion)
{
    private readonly ulong _frameFeatures =
        ShaderFeatures.OfGrading(plan, job.Grading) | ShaderFeatures.OfSamples(plan.Settings.Samples);

    public PipelineDescription HiddenArea =>
        new(programs.HiddenArea)
        {
            DepthTest = VkCompareOp.Greater,
            DepthWrite = true,
            WriteMask = 0,
        };

    public PipelineDescription ShadowMask =>
        new(programs.ShadowMask) { Features = ShaderFeatures.OfSamples(plan.Settings.Samples) };

    /// <summary>Resets depth behind a portal.</summary>
    public PipelineDescription FarDepth =>
        PortalStencil.Apply(new PipelineDescription(programs.FarDepth), Step.ClearToBackground, level: 1);

    public PipelineDescription DepthMerge =>
        new(programs.DepthMerge)
        {
            Features = ShaderFeatures.OfSamples(plan.Settings.Samples),
            DepthTest = VkCompareOp.Greater,
            DepthWrite = true,
        };

    public PipelineDescription LateGrading
    {
        get
        {
            bool onTile = job.Grading == GradingPlace.Subpass;
            int samples = onTile ? plan.Settings.Samples : 1;
            return new(programs.Grading(onTile, samples > 1, job.HasSide))
            {
                Features = ShaderFeatures.OfGrading(plan, GradingPlace.Forward) | ShaderFeatures.OfSamples(samples),
            };
        }
    }

    public static bool IsInPrepass(Step step, DrawSite site) =>
        step is Step.PortalDepth or Step.Opaque && site.Level == 0;

    /// <summary>Only a kind that may leave some samples out has a fragment shader.</summary>
    public static PipelineDescription DepthOnly(
        EyePrograms programs,
        in DrawKind kind,
        bool mirroredView,
        int samples,
        bool inShadowMap = false
    )
    {
        var features =
            kind.Features
            & (
                SurfaceFeatures.Covers
                | SurfaceFeatures.Blended
                | SurfaceFeatures.UsesAlpha
                | SurfaceFeatures.Fades
                | SurfaceFeatures.Points
                | SurfaceFeatures.FlatFaces
            );

        // A faded caster lets light through by dither, in whatever way the eye sees it.
        if (inShadowMap && kind.Has(SurfaceFeatures.Blended))
            features = features & ~SurfaceFeatures.Blended | SurfaceFeatures.Masked;
        if ((features & (SurfaceFeatures.Covers | SurfaceFeatures.UsesAlpha | SurfaceFeatures.Fades)) == 0)
        {
            return Shaped(programs.DepthOnly, kind, mirroredView) with
            {
                Features = (ulong)(features & SurfaceFeatures.Points),
                WriteMask = 0,
            };
        }
        var maps =
            kind.Shader is not null ? kind.Maps & ~MapFeatures.Normal
            : (kind.Maps & MapFeatures.Color) != 0 ? kind.Maps & (MapFeatures.Color | MapFeatures.MappedUvs)
            : 0;
        return Shaped(programs.CoveredDepth(kind.Shader), kind, mirroredView) with
        {
            Features =
                ShaderFeatures.OfSurface(features, maps)
                | ShaderFeatures.OfSamples(samples)
                | (inShadowMap ? ShaderFeatures.InShadowMap : 0),
            WriteMask = 0,
        };
    }

    /// <summary>Null where the pass's own clear has done the work.</summary>
    public PipelineDescription? Background(Step step, int space)
    {
        var background = plan.BackgroundOf(space);
        bool isClear = background == Oriel.Background.Passthrough;
        bool fills = step == Step.FillBackground;
        if (isClear && fills && !job.HasSide && plan.Settings.DebugView is DebugView.None or DebugView.Edges)
            return null;
        var pipeline = new PipelineDescription(programs.Background(job))
        {
            Features =
                _frameFeatures
                | ShaderFeatures.OfLighting(plan.Lighting.Features & LightingFeatures.Fog)
                | ShaderFeatures.OfSurface(
                    isClear ? 0 : SurfaceFeatures.Occluded,
                    new TextureSet(background.Panorama?.Texture).Features,
                    occlusion
                ),
        };
        return job.ShowsAnImage && fills ? pipeline : PortalStencil.Apply(pipeline, step, fills ? 0 : 1);
    }

    /// <summary>For an object's depth, or a step of a portal's surface.</summary>
    public PipelineDescription Depth(Step step, in DrawKind kind, DrawSite site) =>
        PortalStencil.Apply(
            step is Step.Opaque or Step.NearestDepth
                ? DepthOnly(programs, kind, site.Mirrored, plan.Settings.Samples)
                : Shaped(programs.Portal, kind, site.Mirrored),
            step,
            site.Level
        );

    public PipelineDescription Color(Step step, in DrawKind kind, DrawSite site)
    {
        // Where an earlier draw has set the depth, that has also chosen the samples.
        bool followsPrepass = job.HasPrepass && IsInPrepass(step, site);
        bool hasDepth = followsPrepass || step == Step.NearestColor;
        var features = hasDepth ? kind.Features & ~SurfaceFeatures.Covers : kind.Features;
        var lighting =
            plan.Lighting.Features & (kind.Has(SurfaceFeatures.Unlit) ? LightingFeatures.Fog : ~LightingFeatures.None);
        var pipeline = Shaped(
            programs.Surface(job, (features & SurfaceFeatures.Covers) != 0, kind.Shader),
            kind,
            site.Mirrored
        ) with
        {
            Features =
                _frameFeatures
                | ShaderFeatures.OfLighting(lighting)
                | ShaderFeatures.OfSurface(features, kind.Maps, occlusion)
                | (followsPrepass ? ShaderFeatures.ReadsShadowMask : 0),
        };
        pipeline = PortalStencil.Apply(
            step == Step.Opaque ? pipeline : pipeline with { WriteMask = job.BlendedWriteMask },
            step,
            site.Level
        );
        return followsPrepass ? pipeline with { DepthTest = VkCompareOp.Equal, DepthWrite = false } : pipeline;
    }

    private static PipelineDescription Shaped(ShaderProgram program, in DrawKind kind, bool mirroredView) =>
        new(program)
        {
            Topology = kind.Topology switch
            {
                Topology.Triangles => VkPrimitiveTopology.TriangleList,
                Topology.Lines => VkPrimitiveTopology.LineList,
                _ => VkPrimitiveTopology.PointList,
            },
            Cull = kind.Has(SurfaceFeatures.DoubleSided) ? VkCullModeFlags.None : VkCullModeFlags.Back,
            Clockwise = mirroredView != kind.Has(SurfaceFeatures.Mirrored),
        };
}
