using Oriel.Gpu;
using Oriel.Planning;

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
        _commands = commands;
        _mesh = default;
        _textures = default;
        _pushed = default;
        commands.Bind(assets[_textures]);
    }

    public void Bind(in TextureSet textures)
    {
        if (!textures.IsEmpty && textures != _textures)
            _commands.Bind(assets[_textures = textures]);
    }

    public void Push(in DrawData data)
    {
        if (data != _pushed)
            _commands.PushConstants(programs.Layout, _pushed = data);
    }

    public void Draw(in PipelineDescription pipeline, in Batch batch, int firstInstance, int instances)
    {
        _commands.BindPipeline(pipeline);
        if (pipeline.Program.FragmentShader is not null)
            Bind(batch.Textures);
        if (_mesh != (batch.Mesh, batch.Deformation))
            deformations.Bind(_commands, batch.Mesh, batch.Deformation);
        _mesh = (batch.Mesh, batch.Deformation);
        _commands.DrawIndexed(batch.Mesh.Indices.Length, firstInstance, instances);
    }
}
