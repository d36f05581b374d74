using System.Runtime.CompilerServices;
using Oriel.Gpu;
using Oriel.Planning;
using Vortice.Vulkan;

namespace Oriel.Rendering;

[Glsl("depth_soft")]
internal enum SoftBinding
{
    DepthMap,
}

[Glsl("depth_soft", Layout = "push_constant", Instance = "soft")]
internal record struct SoftData
{
    /// <summary>The size of the left eye's depth image, in texels.</summary>
    public Int2 LeftSize;

    public Int2 RightSize;

    /// <summary>The width of each eye's half of the depth map.</summary>
    public int TileWidth;

    /// <summary>The depth that a red of 1 stands for.</summary>
    public float DepthMapMetres;

    public float RangeMetres;
}

/// <summary>
/// The preprocessing of Meta's soft occlusion: sums up each 4x4 block of the depth map as a near and a far layer. It
/// runs once for each depth image. docs/occlusion.md has the maths.
/// </summary>
internal sealed class SoftDepthPass : FramePass, IDisposable
{
    private const VkFormat Format = VkFormat.R16G16B16A16Sfloat;

    private readonly GpuDevice _device;
    private readonly PipelineLayout _layout;
    private readonly PipelineDescription _pipeline;
    private GpuImage? _image;

    // The range that the image was made for. It is null if the image is out of date.
    private float? _rangeMetres;

    public SoftDepthPass(GpuDevice device)
    {
        _device = device;
        _layout = device.Layouts.Graphics(
            Unsafe.SizeOf<SoftData>(),
            Bindings.TypesOf<SoftBinding>(VkDescriptorType.CombinedImageSampler)
        );
        _pipeline = new(_layout.Program("screen.vert", "depth_soft.frag"));
    }

    public override bool IsNeeded(FramePlan plan) => plan.Occlusion.Mode == OcclusionMode.Soft;

    public override void Prewarm(FramePlan plan) => _device.Prewarm(_pipeline, Format);

    public override void Record(in FrameContext frame, ref FrameOutputs outputs)
    {
        if (outputs.DepthMap is not { } map)
            return;

        float rangeMetres = frame.Plan.Occlusion.RangeMetres;
        if (map.IsNew || rangeMetres != _rangeMetres)
            Draw(frame, map, rangeMetres);
        _rangeMetres = rangeMetres;
        outputs.SoftDepth = _image;
    }

    public override void Skip(in FrameContext frame) => _rangeMetres = null;

    public void Dispose() => _image?.Dispose();

    private void Draw(in FrameContext frame, in DepthMap map, float rangeMetres)
    {
        const VkImageUsageFlags Usage = VkImageUsageFlags.ColorAttachment | VkImageUsageFlags.Sampled;
        var image = GpuImage.EnsureMatches(
            ref _image,
            _device,
            "soft depth",
            map.Image.Description with
            {
                Format = Format,
                Usage = Usage,
            }
        );
        var set = frame.Resources.TakeSet(_layout);
        set.Set(SoftBinding.DepthMap, map.Image.SampledView, _device.Samplers.Nearest);
        var constants = new SoftData
        {
            LeftSize = map.SizeOf(0),
            RightSize = map.SizeOf(1),
            TileWidth = map.TileWidth,
            DepthMapMetres = map.FullScaleMetres,
            RangeMetres = rangeMetres,
        };

        var commands = frame.Commands;
        commands.BeginPass("soft occlusion", Attachment.ForSampling(image).ToRenderPass());
        commands.Bind(set);
        commands.BindPipeline(_pipeline);
        commands.PushConstants(_layout, constants);
        commands.DrawFullScreen();
        commands.EndPass();
    }
}
