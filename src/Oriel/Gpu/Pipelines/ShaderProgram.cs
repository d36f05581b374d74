using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>The vertex input state of a pipeline.</summary>
/// <param name="StridesBytes">The stride of each stream, which is one vertex buffer binding.</param>
/// <param name="Attributes">The attributes, in the order of their shader locations from 0.</param>
internal sealed record VertexLayout(
    int[] StridesBytes,
    params (int Stream, VkFormat Format, int OffsetBytes)[] Attributes
);

/// <summary>
/// The shaders of a pipeline, with their pipeline layout and vertex layout. Programs are compared by reference, so get
/// those of embedded shaders from <see cref="PipelineLayout.Program"/>.
/// </summary>
internal sealed class ShaderProgram(
    string firstShader,
    string? fragmentShader,
    PipelineLayout layout,
    VertexLayout? vertices = null
)
{
    /// <summary>The name of the embedded vertex shader or compute shader.</summary>
    public string FirstShader => firstShader;

    /// <summary>The name of the embedded fragment shader, or null if the pipeline has no fragment stage.</summary>
    public string? FragmentShader => fragmentShader;

    public PipelineLayout Layout => layout;

    /// <summary>The vertex input, or null if the shader reads no vertex buffer.</summary>
    public VertexLayout? Vertices => vertices;

    /// <summary>A custom material's fragment shader, which replaces the embedded one.</summary>
    public LinkedShader? Linked { get; init; }
}
