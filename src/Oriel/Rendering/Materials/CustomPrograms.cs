using Oriel.Gpu;

namespace Oriel.Rendering;

/// <summary>One custom shader, linked into each of the renderer's surface programs that a draw has asked for.</summary>
internal sealed class CustomPrograms(ShaderCode code) : IDisposable
{
    private readonly Dictionary<ShaderProgram, ShaderProgram> _programs = [];

    public ShaderProgram InPlaceOf(ShaderProgram builtIn)
    {
        if (_programs.TryGetValue(builtIn, out var known))
            return known;
        string vertex = builtIn.FirstShader.Replace(".", "_custom.");
        string fragment = builtIn.FragmentShader!.Replace(".", "_custom.");
        var linked = new LinkedShader(
            builtIn.Layout.Device,
            SpirvLinker.Link(PipelineBuilder.ReadEmbedded(fragment), code.Spirv)
        );
        return _programs[builtIn] = new ShaderProgram(vertex, fragment, builtIn.Layout, builtIn.Vertices)
        {
            Linked = linked,
        };
    }

    public void Dispose()
    {
        foreach (var program in _programs.Values)
        {
            program.Linked!.Dispose();
        }
    }
}
