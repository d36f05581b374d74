using System.Runtime.CompilerServices;
using Oriel.Gpu;
using Oriel.Planning;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>
/// What the passes that draw the scene have in common: one pipeline layout, the depth-only pipelines, and the linking
/// of custom materials into the surface shaders.
/// </summary>
internal sealed class ScenePipelines : IDisposable
{
    private readonly ShaderProgram _portal;
    private readonly ShaderProgram _depthOnly;
    private readonly ShaderProgram _depthWithCoverage;
    private readonly IdleCache<ShaderCode, CustomPrograms> _customPrograms = new();

    public ScenePipelines(GpuDevice device)
    {
        Layout = device.Layouts.Graphics(Unsafe.SizeOf<DrawData>(), SceneBindings.DescriptorTypes());
        _portal = Layout.Program("portal.vert", null, GpuMesh.PositionOnly);
        _depthOnly = Layout.Program("surface_depth.vert", null, GpuMesh.PositionOnly);
        _depthWithCoverage = Layout.Program(
            "surface_coverage_depth.vert",
            "surface_coverage_depth.frag",
            GpuMesh.WithoutTangent
        );
    }

    public PipelineLayout Layout { get; }

    /// <summary>A pipeline with the topology, culling and winding of a kind of mesh.</summary>
    public static PipelineDescription ForMesh(ShaderProgram program, in DrawKind kind, bool isInMirror) =>
        new(program)
        {
            Topology = kind.Topology switch
            {
                Topology.Triangles => VkPrimitiveTopology.TriangleList,
                Topology.Lines => VkPrimitiveTopology.LineList,
                _ => VkPrimitiveTopology.PointList,
            },
            CullMode = kind.State.Has(DrawOptions.DoubleSided) ? VkCullModeFlags.None : VkCullModeFlags.Back,
            Clockwise = isInMirror != kind.State.Has(DrawOptions.Mirrored),
        };

    /// <summary>The pipeline for a step of a portal's surface, which touches only depth and stencil.</summary>
    public PipelineDescription ForPortal(in DrawVariant draw) =>
        PortalStencil.Apply(ForMesh(_portal, draw.Kind, draw.IsInMirror), draw.Step, draw.IsBehindPortal);

    /// <summary>The pipeline that draws only an object's depth for an eye.</summary>
    public PipelineDescription ForDepth(in DrawVariant draw, int samples) =>
        PortalStencil.Apply(DepthOnly(draw.Kind, draw.IsInMirror, samples), draw.Step, draw.IsBehindPortal);

    /// <summary>
    /// A depth-only pipeline with no depth or stencil state yet. It runs the surface's own shaders, so whatever decides
    /// a surface's shape or alpha decides its depth too. Features that affect neither are dropped, so that more kinds
    /// share a pipeline.
    /// </summary>
    public PipelineDescription DepthOnly(
        in DrawKind kind,
        bool isInMirror,
        int samples,
        DrawFeatures features = DrawFeatures.None
    )
    {
        const SurfaceFeatures AffectAlpha = SurfaceFeatures.CutOut | SurfaceFeatures.UsesAlpha | SurfaceFeatures.Fades;
        const SurfaceFeatures AffectDepth = AffectAlpha | SurfaceFeatures.Points | SurfaceFeatures.FlatFaces;

        var state = kind.State;
        bool needsFragmentShader = state.WritesCoverage || state.Has(AffectAlpha);
        if (!needsFragmentShader)
        {
            var pointsOnly = new ShaderFeatures { Surface = state.Features & SurfaceFeatures.Points };
            return ForMesh(_depthOnly, kind, isInMirror) with { Features = pointsOnly.Bits, WriteMask = 0 };
        }

        var withAlpha = new ShaderFeatures
        {
            Surface = state.Features & AffectDepth,
            Maps = MapsThatAffectAlpha(kind),
            Draw = features | (ShaderFeatures.OfBlendMode(state.Blend) & ~DrawFeatures.CustomDepth),
            Pass = ShaderFeatures.OfSamples(samples),
        };
        return ForMesh(WithMaterial(_depthWithCoverage, kind.Shader), kind, isInMirror) with
        {
            Features = withAlpha.Bits,
            WriteMask = 0,
        };
    }

    /// <summary>
    /// A surface program with a custom material linked in, or the built-in one if there is no such material.
    /// </summary>
    public ShaderProgram WithMaterial(ShaderProgram builtIn, ShaderCode? material)
    {
        if (material is null)
            return builtIn;
        if (!_customPrograms.TryGet(material, out var programs))
            programs = _customPrograms.Add(material, new CustomPrograms(material));
        return programs.InPlaceOf(builtIn);
    }

    /// <summary>
    /// Keeps the programs of the scene's custom materials, in view or not, and lets the others expire.
    /// </summary>
    public void EndFrame(Snapshot scene)
    {
        foreach (var kind in scene.Contents.Kinds)
        {
            if (kind.Shader is { } material)
                _customPrograms.Touch(material);
        }

        _customPrograms.EndFrame();
    }

    public void Dispose() => _customPrograms.Dispose();

    private static MapFeatures MapsThatAffectAlpha(in DrawKind kind)
    {
        // A custom material may make its alpha from any map. A normal map needs tangents, which depth draws lack.
        if (kind.Shader is not null)
            return kind.Maps & ~MapFeatures.NormalMap;
        bool hasColorMap = (kind.Maps & MapFeatures.ColorMap) != 0;
        return hasColorMap ? kind.Maps & (MapFeatures.ColorMap | MapFeatures.MappedUvs) : MapFeatures.None;
    }
}
