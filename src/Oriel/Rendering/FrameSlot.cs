using Oriel.Displays;
using Oriel.Gpu;
using Oriel.Planning;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>
/// All that one frame in flight has to itself: its commands, and the buffers and descriptor sets that they read.
/// </summary>
internal sealed class FrameSlot(GpuDevice device) : IDisposable
{
    private readonly List<(DescriptorSet Set, bool Taken)> _sets = [];
    private GpuBuffer? _deformed;

    public CommandList Commands { get; } = new(device);

    public FrameStats Stats { get; } = new();

    /// <summary>Submitted, and not yet reported.</summary>
    public bool IsPending { get; set; }

    public StreamBuffer<PassData> Passes { get; } =
        new(device, "passes", VkBufferUsageFlags.UniformBuffer, bindsEach: true);

    public StreamBuffer<ViewData> Views { get; } =
        new(device, "portal views", VkBufferUsageFlags.UniformBuffer, bindsEach: true);

    public StreamBuffer<InstanceData> Instances { get; } = new(device, "instances", VkBufferUsageFlags.StorageBuffer);

    /// <summary>
    /// Lists of indices: the instances of each draw, the rectangles of each grid cell, and the lights of each cluster.
    /// </summary>
    public StreamBuffer<int> Words { get; } = new(device, "index lists", VkBufferUsageFlags.StorageBuffer);

    public StreamBuffer<LightData> Lights { get; } = new(device, "lights", VkBufferUsageFlags.StorageBuffer);

    public StreamBuffer<ShadowData> Shadows { get; } = new(device, "shadows", VkBufferUsageFlags.StorageBuffer);

    public StreamBuffer<Matrix4x4> Joints { get; } = new(device, "joints", VkBufferUsageFlags.StorageBuffer);

    public StreamBuffer<float> Weights { get; } = new(device, "morph weights", VkBufferUsageFlags.StorageBuffer);

    public StreamBuffer<CutRectangle> Cuts { get; } = new(device, "cuts", VkBufferUsageFlags.StorageBuffer);

    public StreamBuffer<MaskData> Masks { get; } = new(device, "masks", VkBufferUsageFlags.StorageBuffer);

    public StreamBuffer<GradeData> Grades { get; } = new(device, "grades", VkBufferUsageFlags.UniformBuffer);

    public StreamBuffer<BakeData> Bakes { get; } =
        new(device, "grade bakes", VkBufferUsageFlags.UniformBuffer, bindsEach: true);

    public StreamBuffer<float> RealDepth { get; } = new(device, "real depth", VkBufferUsageFlags.TransferSrc);

    public StreamBuffer<byte> CameraPixels { get; } = new(device, "camera pictures", VkBufferUsageFlags.TransferSrc);

    public DepthReadBack DepthReadBack { get; } = new();

    public void Begin()
    {
        Commands.Begin();
        Passes.Clear();
        Views.Clear();
        Instances.Clear();
        Words.Clear();
        Lights.Clear();
        Shadows.Clear();
        Joints.Clear();
        Weights.Clear();
        Cuts.Clear();
        Masks.Clear();
        Grades.Clear();
        Bakes.Clear();
        RealDepth.Clear();
        CameraPixels.Clear();
        for (int i = 0; i < _sets.Count; i++)
        {
            _sets[i] = (_sets[i].Set, false);
        }
    }

    /// <summary>A set of that layout, to fill and use in this frame.</summary>
    public DescriptorSet TakeSet(PipelineLayout layout, int number = 0)
    {
        int index = 0;
        while (
            index < _sets.Count
            && (_sets[index].Taken || _sets[index].Set.Layout != layout || _sets[index].Set.Index != number)
        )
        {
            index++;
        }
        if (index == _sets.Count)
            _sets.Add((new DescriptorSet(layout, number), false));
        _sets[index] = (_sets[index].Set, true);
        return _sets[index].Set;
    }

    /// <summary>
    /// Where skinning writes. It is let go once it is four times too large, and so with the last deformed mesh.
    /// </summary>
    public GpuBuffer? DeformedVertices(long sizeBytes)
    {
        if (_deformed?.SizeBytes >= sizeBytes && _deformed.SizeBytes <= 4 * sizeBytes)
            return _deformed;
        _deformed?.Dispose();
        return _deformed =
            sizeBytes == 0
                ? null
                : new GpuBuffer(
                    device,
                    "skinned vertices",
                    sizeBytes * 5 / 4,
                    VkBufferUsageFlags.StorageBuffer | VkBufferUsageFlags.VertexBuffer,
                    MemoryUse.Buffer
                );
    }

    public void Dispose()
    {
        _deformed?.Dispose();
        foreach (var (set, _) in _sets)
        {
            set.Dispose();
        }
        foreach (
            var owned in (ReadOnlySpan<IDisposable>)
                [
                    Commands,
                    Passes,
                    Views,
                    Instances,
                    Words,
                    Lights,
                    Shadows,
                    Joints,
                    Weights,
                    Cuts,
                    Masks,
                    Grades,
                    Bakes,
                    RealDepth,
                    CameraPixels,
                    DepthReadBack,
                ]
        )
        {
            owned.Dispose();
        }
    }
}
