using Oriel.Gpu;
using Oriel.Planning;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>The uniform and storage buffers that the scene's shaders read during one frame in flight.</summary>
internal sealed class SceneBuffers(GpuDevice device) : IDisposable
{
    private const VkBufferUsageFlags Uniform = VkBufferUsageFlags.UniformBuffer;
    private const VkBufferUsageFlags Storage = VkBufferUsageFlags.StorageBuffer;

    public StreamBuffer<PassData> Passes { get; } = new(device, "passes", Uniform, bindsEach: true);

    public StreamBuffer<ViewData> Views { get; } = new(device, "portal views", Uniform, bindsEach: true);

    public StreamBuffer<GradeData> Grades { get; } = new(device, "grades", Uniform);

    /// <summary>An entry for each item of the snapshot.</summary>
    public StreamBuffer<InstanceData> Instances { get; } = new(device, "instances", Storage);

    /// <summary>
    /// The instances of each draw, the lights of each cluster, and the rectangles of each cut grid cell. The parameters
    /// of custom materials share the buffer, as the bits of their floats.
    /// </summary>
    public StreamBuffer<int> IndexLists { get; } = new(device, "index lists", Storage);

    public StreamBuffer<LightData> Lights { get; } = new(device, "lights", Storage);

    public StreamBuffer<ShadowData> Shadows { get; } = new(device, "shadows", Storage);

    public StreamBuffer<CutData> Cuts { get; } = new(device, "cuts", Storage);

    public void Clear()
    {
        Passes.Clear();
        Views.Clear();
        Grades.Clear();
        Instances.Clear();
        IndexLists.Clear();
        Lights.Clear();
        Shadows.Clear();
        Cuts.Clear();
    }

    public void Dispose()
    {
        Passes.Dispose();
        Views.Dispose();
        Grades.Dispose();
        Instances.Dispose();
        IndexLists.Dispose();
        Lights.Dispose();
        Shadows.Dispose();
        Cuts.Dispose();
    }
}
