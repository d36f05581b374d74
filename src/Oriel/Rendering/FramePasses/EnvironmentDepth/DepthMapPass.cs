using System.Runtime.CompilerServices;
using Oriel.Gpu;
using Oriel.Planning;
using Oriel.Sensing;
using Vortice.Vulkan;

namespace Oriel.Rendering;

[Glsl("bindings")]
internal enum DepthMapBinding
{
    Source,
    Masks,
}

/// <summary>How one eye's depth image is stored.</summary>
[Glsl("depth_decode")]
internal record struct SourceImageData
{
    public Int2 Size;

    public int Layer;

    public int BottomRowFirst;

    /// <summary>The near plane of a depth buffer's values. It is zero if the values are metres.</summary>
    public float NearMetres;

    public float NearOverFar;

    public Vector2 Padding;
}

[Glsl("depth_decode", Layout = "push_constant", Instance = "decode")]
internal struct DecodeData
{
    public InlineArray2<SourceImageData> Images;

    /// <summary>The width of each eye's half of the depth map.</summary>
    public int TileWidth;

    /// <summary>The depth that a red of 1 stands for.</summary>
    public float DepthMapMetres;
}

/// <summary>
/// Makes the <see cref="DepthMap"/>: decodes the sensor's image into it, and draws the portals over that. It draws only
/// when there is new depth or a portal has moved.
/// </summary>
internal sealed class DepthMapPass : FramePass, IDisposable
{
    private const VkFormat Format = VkFormat.R16G16Unorm;
    private const int GreenOnly = (int)VkColorComponentFlags.G;

    /// <summary>
    /// Steps of 0.2 mm hold both millimetres and TUM's units exactly. The step doubles as the range needs.
    /// </summary>
    private const float MinFullScaleMetres = ushort.MaxValue * 0.0002f;

    private readonly GpuDevice _device;
    private readonly Assets _assets;
    private readonly PipelineLayout _layout;
    private readonly PipelineDescription _decode;
    private readonly PipelineDescription _clearMask;
    private readonly PipelineDescription _drawMask;

    private readonly PortalMaskList _masks = new();
    private readonly PerFrameBuffer<MaskData> _maskInstances;
    private readonly PerFrameBuffer<float> _staging;
    private GpuImage? _uploaded;
    private GpuImage? _image;
    private DepthMap? _last;

    public DepthMapPass(GpuDevice device, Assets assets)
    {
        _device = device;
        _assets = assets;
        _maskInstances = new(device, "masks", VkBufferUsageFlags.StorageBuffer);
        _staging = new(device, "real depth", VkBufferUsageFlags.TransferSrc);

        var types = Bindings.TypesOf<DepthMapBinding>(VkDescriptorType.CombinedImageSampler);
        types[(int)DepthMapBinding.Masks] = VkDescriptorType.StorageBuffer;
        _layout = device.Layouts.Graphics(Unsafe.SizeOf<DecodeData>(), types);
        _decode = new(_layout.Program("screen.vert", "depth_decode.frag"));
        _clearMask = new(_layout.Program("screen.vert", "depth_unmask.frag")) { WriteMask = GreenOnly };
        _drawMask = new(_layout.Program("depth_mask.vert", "depth_mask.frag", GpuMesh.PositionOnly))
        {
            Blending = Blending.Max,
            WriteMask = GreenOnly,
        };
    }

    public override bool IsNeeded(FramePlan plan) => plan.Occlusion.ShowsRealWorld;

    public override void Prewarm(FramePlan plan)
    {
        _device.Prewarm(_decode, Format);
        _device.Prewarm(_clearMask, Format);
        _device.Prewarm(_drawMask, Format);
    }

    public override void Record(in FrameContext frame, ref FrameOutputs outputs)
    {
        // A frame with no texels stands for the last image, which is no use if none has been kept.
        if (frame.Plan.Occlusion.Depth is not { } sensed || (_last is null && !sensed.HasTexels))
        {
            Skip(frame);
            return;
        }

        float fullScaleMetres = FullScaleFor(frame.Plan.Occlusion.RangeMetres);
        bool isNew =
            sensed.HasTexels && (sensed.Serial != _last?.Frame.Serial || fullScaleMetres != _last?.FullScaleMetres);
        GpuImage? source = null;
        if (isNew)
        {
            DepthCheck.Run(sensed, _device);
            source = sensed.Image?.Gpu ?? Upload(frame, sensed);
            _last = new DepthMap(FitImage(sensed), sensed, fullScaleMetres, IsNew: true, _masks);
        }

        var map = _last!.Value with { IsNew = isNew };
        _masks.Build(frame.Plan, map.Frame, new Vector2(map.Image.Width, map.Image.Height));
        if (isNew || _masks.HasChanged)
            Draw(frame, map, source);
        outputs.DepthMap = map;
    }

    public override void Skip(in FrameContext frame) => _last = null;

    public void Dispose()
    {
        _maskInstances.Dispose();
        _staging.Dispose();
        _uploaded?.Dispose();
        _image?.Dispose();
    }

    private static float FullScaleFor(float rangeMetres)
    {
        float fullScaleMetres = MinFullScaleMetres;
        while (fullScaleMetres <= rangeMetres)
        {
            fullScaleMetres *= 2;
        }
        return fullScaleMetres;
    }

    private static Int2 LargestSizeOf(in DepthFrame depth) =>
        new(Math.Max(depth[0].Width, depth[1].Width), Math.Max(depth[0].Height, depth[1].Height));

    private GpuImage FitImage(in DepthFrame depth)
    {
        const VkImageUsageFlags Usage =
            VkImageUsageFlags.ColorAttachment | VkImageUsageFlags.Sampled | VkImageUsageFlags.TransferSrc;
        var (tileWidth, height) = LargestSizeOf(depth);
        return GpuImage.EnsureMatches(
            ref _image,
            _device,
            "depth map",
            new ImageDescription(Format, 2 * tileWidth, height, Usage)
        );
    }

    /// <summary>Copies depth that is on the CPU into an image, with a layer for each sensor.</summary>
    private GpuImage Upload(in FrameContext frame, in DepthFrame depth)
    {
        const VkImageUsageFlags Usage = VkImageUsageFlags.Sampled | VkImageUsageFlags.TransferDst;
        var (width, height) = LargestSizeOf(depth);
        var image = GpuImage.EnsureMatches(
            ref _uploaded,
            _device,
            "real depth",
            new ImageDescription(VkFormat.R32Sfloat, width, height, Usage, depth.Count)
        );

        // The buffer may move as it grows, so it is filled before any copy names it.
        var staging = _staging.Begin(frame);
        Span<StagedLayer> layers = stackalloc StagedLayer[depth.Count];
        for (int i = 0; i < depth.Count; i++)
        {
            int start = staging.AddRange(depth[i].Values.Span);
            layers[i] = new StagedLayer(staging.OffsetOf(start), depth[i].Width, depth[i].Height);
        }

        frame.Commands.ReplaceLayers(image, staging.Buffer, layers);
        return image;
    }

    /// <summary>
    /// Draws the map. With no new <paramref name="source"/> it redraws only the portal mask and keeps the depth,
    /// because a headset's depth image is valid for just one frame.
    /// </summary>
    private void Draw(in FrameContext frame, in DepthMap map, GpuImage? source)
    {
        var instances = _maskInstances.Begin(frame);
        instances.AddRange(_masks.Instances);
        var set = frame.Resources.TakeSet(_layout);
        set.Set(DepthMapBinding.Source, (source ?? _assets.Fallbacks.Color).SampledArrayView, _device.Samplers.Nearest);
        set.Set(DepthMapBinding.Masks, instances.Buffer);

        var commands = frame.Commands;
        var target = Attachment.ForSampling(map.Image);
        commands.BeginPass("environment depth", (source is null ? target.Reloaded() : target.Cleared()).ToRenderPass());
        commands.Bind(set);
        if (source is null)
        {
            commands.BindPipeline(_clearMask);
            commands.DrawFullScreen();
        }
        else
        {
            Decode(commands, map);
        }

        foreach (var (mesh, range) in _masks.Draws)
        {
            commands.BindPipeline(_drawMask);
            _assets[mesh].Bind(commands);
            commands.DrawIndexed(mesh.Indices.Length, range.First, range.Count);
        }

        commands.EndPass();
    }

    private void Decode(CommandList commands, in DepthMap map)
    {
        var constants = new DecodeData { TileWidth = map.TileWidth, DepthMapMetres = map.FullScaleMetres };
        var depth = map.Frame;
        for (int eye = 0; eye < 2; eye++)
        {
            constants.Images[eye] = new SourceImageData
            {
                Size = map.SizeOf(eye),
                Layer = depth.Image is null ? Math.Min(eye, depth.Count - 1) : depth[eye].Layer,
                BottomRowFirst = depth.BottomRowFirst ? 1 : 0,
                NearMetres = depth[eye].NearMetres,
                NearOverFar = depth[eye].NearOverFar,
            };
        }

        commands.BindPipeline(_decode);
        commands.PushConstants(_layout, constants);

        // The shader discards invalid texels, so an occlusion query tells whether the image has any valid one.
        commands.Meter.BeginOcclusionQuery();
        commands.DrawFullScreen();
        commands.Meter.EndOcclusionQuery();
    }
}
