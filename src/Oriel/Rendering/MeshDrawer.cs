using Oriel.Gpu;
using Oriel.Planning;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>Draws batches within one pass, binding only what changes from one to the next.</summary>
internal sealed class MeshDrawer(EyePrograms programs, Assets assets, Deformations deformations)
{
    private CommandList _commands = null!;
    private (Mesh? Mesh, int Deformation) _mesh;
    private TextureSet _textures;
    private DrawData _pushed;

    public EyePrograms Programs => programs;

    public void Begin(CommandList commands)
    {
        (_commands, _mesh, _textures, _pushed) = (commands, default, default, default);
        commands.Bind(assets[_textures]);
    }

    /// <summary>The state that a batch's own shape decides.</summary>
    public static PipelineDescription Describe(ShaderProgram program, in Batch batch, bool mirroredView) => new(program)
    {
        Topology = batch.Mesh.Topology switch { Topology.Triangles => VkPrimitiveTopology.TriangleList, Topology.Lines => VkPrimitiveTopology.LineList, _ => VkPrimitiveTopology.PointList },
        Cull = batch.Has(SurfaceTraits.DoubleSided) ? VkCullModeFlags.None : VkCullModeFlags.Back,
        Clockwise = mirroredView != batch.Has(SurfaceTraits.Mirrored),
    };

    /// <summary>For depth alone. Only a batch that may leave some samples out has a fragment shader.</summary>
    public PipelineDescription DescribeDepth(in Batch batch, bool mirroredView, int samples, bool inShadowMap = false)
    {
        var traits = batch.Traits & (SurfaceTraits.Covers | SurfaceTraits.Blended | SurfaceTraits.UsesAlpha | SurfaceTraits.Fades | SurfaceTraits.Points | SurfaceTraits.FlatFaces);

        // A faded caster lets light through by dither, in whatever way the eye sees it.
        if (inShadowMap && batch.Has(SurfaceTraits.Blended)) traits = traits & ~SurfaceTraits.Blended | SurfaceTraits.Masked;
        return (traits & (SurfaceTraits.Covers | SurfaceTraits.UsesAlpha | SurfaceTraits.Fades)) == 0
            ? Describe(programs.DepthOnly, batch, mirroredView) with { Features = (ulong)(traits & SurfaceTraits.Points), WriteMask = 0 }
            : Describe(programs.CoveredDepth, batch, mirroredView) with
            {
                Features = ShaderFeatures.OfSurface(traits, new TextureSet(batch.Textures.Color)) | ShaderFeatures.OfSamples(samples) | (inShadowMap ? ShaderFeatures.InShadowMap : 0),
                WriteMask = 0,
            };
    }

    public void Bind(in TextureSet textures)
    {
        if (textures.Presence != 0 && textures != _textures) _commands.Bind(assets[_textures = textures]);
    }

    public void Push(in DrawData data)
    {
        if (data != _pushed) _commands.Push(programs.Layout, _pushed = data);
    }

    public void Draw(in PipelineDescription pipeline, in Batch batch, int firstInstance, int instances)
    {
        _commands.Use(pipeline);
        if (pipeline.Program.FragmentShader is not null) Bind(batch.Textures);
        if (_mesh != (batch.Mesh, batch.Deformation)) deformations.Bind(_commands, batch.Mesh, batch.Deformation);
        _mesh = (batch.Mesh, batch.Deformation);
        _commands.DrawIndexed(batch.Mesh.Indices.Length, firstInstance, instances);
    }
}
