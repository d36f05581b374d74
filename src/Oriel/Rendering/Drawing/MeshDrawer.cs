using Oriel.Gpu;
using Oriel.Planning;

namespace Oriel.Rendering;

/// <summary>Draws batches within one render pass, binding only what changes from one to the next.</summary>
internal sealed class MeshDrawer(PipelineLayout sceneLayout, Assets assets)
{
    private CommandList _commands = null!;
    private SkinnedVertices _skinnedVertices;

    // What is bound.
    private Mesh? _mesh;
    private int _deformation;
    private TextureSet _textures;
    private DrawData _constants;

    public void Begin(CommandList commands, in SkinnedVertices skinnedVertices)
    {
        _commands = commands;
        _skinnedVertices = skinnedVertices;
        _mesh = null;
        _textures = default;
        _constants = default;
        commands.Bind(assets[_textures]);
    }

    /// <summary>A draw with no textures reads none, so it takes whichever set is bound.</summary>
    public void BindTextures(in TextureSet textures)
    {
        if (textures.IsEmpty || textures == _textures)
            return;
        _textures = textures;
        _commands.Bind(assets[textures]);
    }

    public void PushConstants(in DrawData constants)
    {
        if (constants == _constants)
            return;
        _constants = constants;
        _commands.PushConstants(sceneLayout, constants);
    }

    /// <summary>Draws a batch's mesh for a range of the frame's index lists, which name the instances' items.</summary>
    public void Draw(in PipelineDescription pipeline, in Batch batch, IndexRange instances)
    {
        _commands.BindPipeline(pipeline);
        if (pipeline.Program.FragmentShader is not null)
            BindTextures(batch.Textures);
        BindMesh(batch);
        _commands.DrawIndexed(batch.Mesh.Indices.Length, instances.First, instances.Count);
    }

    private void BindMesh(in Batch batch)
    {
        if (batch.Mesh == _mesh && batch.Deformation == _deformation)
            return;
        _mesh = batch.Mesh;
        _deformation = batch.Deformation;

        if (batch.Deformation < 0)
        {
            assets[batch.Mesh].Bind(_commands);
        }
        else
        {
            assets[batch.Mesh]
                .Bind(_commands, _skinnedVertices.Buffer, _skinnedVertices.OffsetsBytes[batch.Deformation]);
        }
    }
}
