using Oriel.Gpu;

namespace Oriel.Rendering;

/// <summary>
/// One custom material, linked into each of the renderer's surface programs that a draw has asked for.
/// </summary>
internal sealed class CustomPrograms(ShaderCode code) : IDisposable
{
    private readonly Dictionary<ShaderProgram, ShaderProgram> _programs = [];

    public ShaderProgram InPlaceOf(ShaderProgram builtIn)
    {
        if (_programs.TryGetValue(builtIn, out var known))
            return known;

        string vertexShader = HostOf(builtIn.FirstShader);
        string fragmentShader = HostOf(builtIn.FragmentShader!);
        byte[] spirv = SpirvLinker.Link(PipelineBuilder.ReadEmbedded(fragmentShader), code.Spirv);
        var program = new ShaderProgram(vertexShader, fragmentShader, builtIn.Layout, builtIn.Vertices)
        {
            Linked = new LinkedShader(builtIn.Layout.Device, spirv),
        };
        _programs.Add(builtIn, program);
        return program;
    }

    public void Dispose()
    {
        foreach (var program in _programs.Values)
        {
            program.Linked!.Dispose();
        }
    }

    /// <summary>
    /// The name of the module that is compiled from the same source with a stub for a custom material.
    /// </summary>
    private static string HostOf(string shader) => shader.Replace(".", "_custom.");
}
