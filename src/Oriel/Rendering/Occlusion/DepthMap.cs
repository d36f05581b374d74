using System.Runtime.CompilerServices;
using Oriel.Gpu;
using Oriel.Planning;
using Oriel.Sensing;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>
/// The environment depth map: R16G16, with real depth in red and portals in green, and the eyes side by side. It is
/// drawn again only when there is new depth or a portal has moved.
/// </summary>
internal sealed class DepthMap : IDisposable
{
    // In steps of 0.2 mm, millimetres and TUM's units are both exact. The step doubles as often as the range needs.
    private const float MinFullScaleMetres = 65535 * 0.0002f;
    private const VkImageUsageFlags TargetUsage = VkImageUsageFlags.ColorAttachment | VkImageUsageFlags.Sampled;
    private const VkFormat Format = VkFormat.R16G16Unorm;
    private const VkFormat SoftFormat = VkFormat.R16G16B16A16Sfloat;
    private const int GreenOnly = 2;

    private readonly GpuDevice _device;
    private readonly PipelineLayout _layout;
    private readonly PipelineDescription _decode;
    private readonly PipelineDescription _unmask;
    private readonly PipelineDescription _mask;
    private readonly PipelineDescription _soften;
    private readonly MaskList _masks = new();
    private readonly RefinedDepth _refined;
    private GpuImage? _staged;
    private GpuImage? _map;
    private GpuImage? _soft;
    private DepthFrame? _frame;
    private long _readBacks;
    private float _readBackRangeMetres = float.NaN;

    // What the prepared image was made for. It is null when the depth map has changed since.
    private (bool IsSoft, float RangeMetres)? _prepared;

    public DepthMap(GpuDevice device)
    {
        _device = device;
        _refined = new RefinedDepth(device);
        _layout = device.Layouts.Graphics(
            Unsafe.SizeOf<DecodeData>(),
            [VkDescriptorType.CombinedImageSampler, VkDescriptorType.StorageBuffer]
        );
        _decode = new(_layout.Program("screen.vert", "depth_decode.frag"));
        _unmask = new(_layout.Program("screen.vert", "depth_unmask.frag")) { WriteMask = GreenOnly };
        _mask = new(_layout.Program("depth_mask.vert", "depth_mask.frag", GpuMesh.PositionOnly))
        {
            Blending = Blending.Max,
            WriteMask = GreenOnly,
        };
        _soften = new(_layout.Program("screen.vert", "depth_soft.frag"));
    }

    /// <summary>Null while there is no real depth.</summary>
    public GpuImage? Map => _frame is null ? null : _map;

    /// <summary>What the mode has made of it, if it needs anything.</summary>
    public GpuImage? Prepared =>
        _frame is null || _prepared is not { IsSoft: var isSoft } ? null
        : isSoft ? _soft
        : _refined.Image;

    /// <summary>Null unless the mode uses it.</summary>
    public RefinedDepth? Refined => _frame is null || _prepared is not { IsSoft: false } ? null : _refined;

    public float FullScaleMetres { get; private set; }

    /// <summary>The cuts of the mask meshes, by rank.</summary>
    public ReadOnlySpan<Cut> MaskCuts => _frame is null ? [] : _masks.Cuts;

    private int TileWidth => _map!.Width / 2;

    /// <summary>Tells an eye's shaders where its depth is.</summary>
    public void Describe(Eye eye, ref EyeData data)
    {
        if (_frame is not { } frame || eye == Eye.External)
            return;
        var view = frame[(int)eye];
        data.TrackingToSensor = view.TrackingToTexels;
        data.SensorSizeTexels = new Vector2(view.Width, view.Height);
        data.SensorLeftTexels = (int)eye * TileWidth;
        Refined?.Describe((int)eye, ref data);
    }

    /// <summary>A headset's first depth image comes some frames after its first picture.</summary>
    public void PreparePipelines(OcclusionMode mode)
    {
        foreach (var pipeline in (ReadOnlySpan<PipelineDescription>)[_decode, _unmask, _mask])
        {
            _device.Pipelines.Prewarm(pipeline, _device.Passes.FormatOf(Format));
        }
        if (mode == OcclusionMode.Soft)
            _device.Pipelines.Prewarm(_soften, _device.Passes.FormatOf(SoftFormat));
        if (mode is OcclusionMode.Refined or OcclusionMode.Guided)
            _refined.PreparePipelines();
    }

    public void Update(FrameSlot slot, FramePlan plan, DepthFrame? sensed, Assets assets)
    {
        var settings = plan.Scene.Settings;
        if (sensed is not { } frame || (_frame is null && !frame.HasTexels))
        {
            _frame = null;
            _prepared = null;
            return;
        }

        float fullScale = MinFullScaleMetres;
        while (fullScale <= settings.RangeMetres)
        {
            fullScale *= 2;
        }
        bool isNew = frame.HasTexels && (frame.Serial != _frame?.Serial || fullScale != FullScaleMetres);
        var wanted = (IsSoft: settings.Occlusion == OcclusionMode.Soft, settings.RangeMetres);
        if (_prepared != wanted)
            _refined.Forget();
        _refined.CountFrame();
        GpuImage? source = null;
        if (isNew)
        {
            DepthCheck.Run(frame, _device);
            source = frame.Image?.Gpu ?? Stage(slot, frame);
            GpuImage.Fit(
                ref _map,
                _device,
                "depth map",
                new ImageDescription(
                    Format,
                    2 * WidthOf(frame),
                    HeightOf(frame),
                    TargetUsage | VkImageUsageFlags.TransferSrc
                )
            );
            _frame = frame;
            FullScaleMetres = fullScale;
            _prepared = null;
        }

        bool masksMoved = _masks.Build(plan, _frame!.Value, new Vector2(_map!.Width, _map.Height));
        if (isNew || masksMoved)
            Draw(slot, source, assets);
        if (settings.ReadsDepthBack && (isNew || _readBackRangeMetres != settings.RangeMetres))
        {
            slot.DepthReadBack.Record(
                slot.Commands,
                _map,
                ++_readBacks,
                _frame.Value.Left,
                FullScaleMetres,
                settings.RangeMetres
            );
        }
        _readBackRangeMetres = settings.ReadsDepthBack ? settings.RangeMetres : float.NaN;
        if (settings.Occlusion is OcclusionMode.Off or OcclusionMode.Hard || _prepared == wanted)
            return;
        if (wanted.IsSoft)
        {
            Soften(slot, settings.RangeMetres);
        }
        else
        {
            _refined.Update(slot, _map, _frame.Value, FullScaleMetres, settings.RangeMetres);
        }
        _prepared = wanted;
    }

    public void Dispose()
    {
        _staged?.Dispose();
        _map?.Dispose();
        _soft?.Dispose();
        _refined.Dispose();
    }

    private GpuImage Stage(FrameSlot slot, in DepthFrame frame)
    {
        const VkImageUsageFlags Usage = VkImageUsageFlags.Sampled | VkImageUsageFlags.TransferDst;
        var image = GpuImage.Fit(
            ref _staged,
            _device,
            "real depth",
            new ImageDescription(VkFormat.R32Sfloat, WidthOf(frame), HeightOf(frame), Usage, frame.Count)
        );
        Span<int> starts = stackalloc int[2];
        for (int i = 0; i < frame.Count; i++)
        {
            starts[i] = slot.RealDepth.AddRange(frame[i].Values.Span);
        }
        slot.Commands.Transition(
            image,
            VkImageLayout.ShaderReadOnlyOptimal,
            VkImageLayout.TransferDstOptimal,
            discard: true
        );
        for (int i = 0; i < frame.Count; i++)
        {
            slot.Commands.CopyToLayer(
                slot.RealDepth.Buffer,
                slot.RealDepth.OffsetOf(starts[i]),
                image,
                i,
                frame[i].Width,
                frame[i].Height
            );
        }
        slot.Commands.Transition(image, VkImageLayout.TransferDstOptimal, VkImageLayout.ShaderReadOnlyOptimal);
        return image;
    }

    /// <summary>Without a source, it keeps red: a headset's image is gone by the time a portal moves.</summary>
    private void Draw(FrameSlot slot, GpuImage? source, Assets assets)
    {
        var commands = slot.Commands;
        slot.Masks.AddRange(_masks.Instances);
        var target = Attachment.ForSampling(_map!) with { Load = VkAttachmentLoadOp.Clear };
        if (source is null)
            target = target with { Load = VkAttachmentLoadOp.Load, Before = VkImageLayout.ShaderReadOnlyOptimal };
        Begin(slot, "environment depth", target, (source ?? assets.Fallbacks.Color).SampledArrayView);
        if (source is null)
        {
            commands.BindPipeline(_unmask);
            commands.DrawFullScreen();
        }
        else
        {
            commands.BindPipeline(_decode);
            commands.PushConstants(_layout, new DecodeData(Sensor(0), Sensor(1), TileWidth, FullScaleMetres));
            commands.Meter.BeginOcclusionQuery();
            commands.DrawFullScreen();
            commands.Meter.EndOcclusionQuery();
        }

        foreach (var (mesh, instances) in _masks.Draws)
        {
            commands.BindPipeline(_mask);
            assets[mesh].Bind(commands);
            commands.DrawIndexed(mesh.Indices.Length, instances.First, instances.Count);
        }

        commands.EndPass();
    }

    private void Soften(FrameSlot slot, float rangeMetres)
    {
        var left = Sensor(0);
        var right = Sensor(1);
        var soft = GpuImage.Fit(
            ref _soft,
            _device,
            "soft depth",
            _map!.Description with
            {
                Format = SoftFormat,
                Usage = TargetUsage,
            }
        );
        Begin(slot, "soft occlusion", Attachment.ForSampling(soft), _map.SampledView);
        slot.Commands.BindPipeline(_soften);
        slot.Commands.PushConstants(
            _layout,
            new SoftData(left.Width, left.Height, right.Width, right.Height, TileWidth, FullScaleMetres, rangeMetres)
        );
        slot.Commands.DrawFullScreen();
        slot.Commands.EndPass();
    }

    private void Begin(FrameSlot slot, string name, Attachment target, VkImageView source)
    {
        var set = slot.TakeSet(_layout);
        set.Set(0, source, _device.Samplers.Nearest);
        set.Set(1, slot.Masks.Buffer);
        var pass = new PassDescription(
            new VkRect2D(0, 0, (uint)target.Image!.Width, (uint)target.Image.Height),
            views: 1
        );
        pass.Attachments[AttachmentSlot.Color] = target;
        slot.Commands.BeginPass(name, pass);
        slot.Commands.Bind(set);
    }

    private SensorData Sensor(int eye)
    {
        var frame = _frame!.Value;
        var view = frame[eye];
        int layer = frame.Image is null ? Math.Min(eye, frame.Count - 1) : view.Layer;
        return new SensorData(
            view.Width,
            view.Height,
            layer,
            frame.BottomRowFirst ? 1 : 0,
            view.NearMetres,
            view.NearOverFar
        );
    }

    private static int WidthOf(in DepthFrame frame) => Math.Max(frame[0].Width, frame[1].Width);

    private static int HeightOf(in DepthFrame frame) => Math.Max(frame[0].Height, frame[1].Height);
}
