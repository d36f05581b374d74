using System.Runtime.CompilerServices;
using Oriel.Gpu;
using Oriel.Sensing;
using Vortice.Vulkan;
using static Vortice.Vulkan.VkDescriptorType;

namespace Oriel.Rendering;

/// <summary>
/// The heavy part of <see cref="OcclusionMode.Refined"/>: three passes for each new depth image, at that image's own
/// size or less.
/// </summary>
internal sealed class RefinedDepth : IDisposable
{
    private const int MotionBlockTexels = 4;
    private const VkFormat CleanedFormat = VkFormat.R16G16Sfloat;
    private const VkFormat Format = VkFormat.R16G16B16A16Sfloat;

    private readonly PipelineLayout _layout;
    private readonly ShaderProgram _clean;
    private readonly ShaderProgram _follow;
    private readonly ShaderProgram _refine;
    private readonly RefineData[] _eyes = new RefineData[2];
    private readonly DepthView?[] _lastViews = new DepthView?[2];
    private GpuImage? _cleaned;
    private int _framesSince;
    private int _framesBetween = 1;

    public RefinedDepth(GpuDevice device)
    {
        _layout = device.Layouts.Graphics(
            Unsafe.SizeOf<RefineData>(),
            [CombinedImageSampler, CombinedImageSampler, CombinedImageSampler]
        );
        _clean = _layout.Program("screen.vert", "depth_clean.frag");
        _follow = _layout.Program("screen.vert", "depth_motion.frag");
        _refine = _layout.Program("screen.vert", "depth_refine.frag");
    }

    /// <summary>Laid out as the depth map is. refined_depth.glsl says what it holds.</summary>
    public GpuImage? Image { get; private set; }

    /// <summary>The one before it.</summary>
    public GpuImage? Earlier { get; private set; }

    /// <summary>A texel for each block of that. depth_motion.frag says what it holds.</summary>
    public GpuImage? Motion { get; private set; }

    public void PreparePipelines()
    {
        var device = _layout.Device;
        device.Pipelines.Prewarm(new PipelineDescription(_clean), device.Passes.FormatOf(CleanedFormat));
        device.Pipelines.Prewarm(new PipelineDescription(_follow), device.Passes.FormatOf(Format));
        device.Pipelines.Prewarm(new PipelineDescription(_refine), device.Passes.FormatOf(Format));
    }

    /// <summary>Call once a frame, before any <see cref="Update"/>.</summary>
    public void CountFrame() => _framesSince = Math.Min(_framesSince + 1, short.MaxValue);

    /// <summary>The next image starts without history.</summary>
    public void Forget() => Array.Clear(_lastViews);

    public void Describe(int eye, ref EyeData data)
    {
        // After a pause, the time between two images says nothing about when the next will come.
        const int MaxFramesBetween = 8;
        bool hasRhythm =
            _eyes[eye].HasHistory != 0 && _framesBetween <= MaxFramesBetween && _framesSince <= 2 * _framesBetween;
        data.DepthAge = hasRhythm ? MathF.Min((float)_framesSince / _framesBetween, 1) : 0;
        data.EarlierFraction = hasRhythm ? MathF.Max(1 - (_framesSince + 1f) / _framesBetween, 0) : 0;
        data.SensorStride = _eyes[eye].Stride;
        data.SensorToEarlier = _eyes[eye].ToEarlier;
    }

    public void Update(FrameSlot slot, GpuImage map, in DepthFrame frame, float fullScaleMetres, float rangeMetres)
    {
        if (Image is null || (Image.Width, Image.Height) != (map.Width, map.Height))
            Create(slot.Commands, map.Description);
        (Image, Earlier, _framesBetween, _framesSince) = (Earlier, Image, Math.Max(_framesSince, 1), 0);
        for (int eye = 0; eye < 2; eye++)
        {
            var view = frame[eye];
            var before = _lastViews[eye];
            int left = eye * map.Width / 2;
            bool hasHistory = (before?.Width, before?.Height) == (view.Width, view.Height);
            var toEarlier = hasHistory ? view.TexelsToTracking * before!.Value.TrackingToTexels : Matrix4x4.Identity;
            _eyes[eye] = new RefineData(
                toEarlier,
                left,
                0,
                left + view.Width - 1,
                view.Height - 1,
                fullScaleMetres,
                rangeMetres,
                hasHistory ? 1 : 0,
                StrideOf(view)
            );
            _lastViews[eye] = view with { Values = default };
        }

        Draw(slot, "clean depth", _clean, map, _cleaned!, 1);
        Draw(slot, "depth motion", _follow, _cleaned!, Motion!, MotionBlockTexels);
        Draw(slot, "refine depth", _refine, _cleaned!, Image!, 1);
    }

    public void Dispose()
    {
        foreach (var image in (ReadOnlySpan<GpuImage?>)[_cleaned, Earlier, Image, Motion])
        {
            image?.Dispose();
        }
    }

    /// <summary>
    /// A sensor with more texels than a headset's has wider holes and errors at edges, so it is searched in longer
    /// steps.
    /// </summary>
    private static int StrideOf(in DepthView view) => Math.Clamp(view.Width / 200, 1, 4);

    private static int Blocks(int texels, int side) => (texels + side - 1) / side;

    private void Create(CommandList commands, in ImageDescription map)
    {
        Dispose();
        Forget();
        var description = map with
        {
            Format = Format,
            Usage = VkImageUsageFlags.ColorAttachment | VkImageUsageFlags.Sampled,
        };
        _cleaned = new GpuImage(commands.Device, "cleaned depth", description with { Format = CleanedFormat });
        Motion = new GpuImage(
            commands.Device,
            "depth motion",
            description with
            {
                Width = Blocks(map.Width, MotionBlockTexels),
                Height = Blocks(map.Height, MotionBlockTexels),
            }
        );
        Image = new GpuImage(commands.Device, "refined depth", description);
        Earlier = new GpuImage(commands.Device, "refined depth", description);
        commands.Transition(Image, VkImageLayout.Undefined, VkImageLayout.ShaderReadOnlyOptimal);
    }

    private void Draw(
        FrameSlot slot,
        string name,
        ShaderProgram program,
        GpuImage source,
        GpuImage target,
        int blockTexels
    )
    {
        var commands = slot.Commands;
        var set = slot.TakeSet(_layout);
        set.Set(0, source.SampledView, commands.Device.Samplers.Nearest);
        set.Set(1, Earlier!.SampledView, commands.Device.Samplers.Nearest);
        set.Set(2, (program == _refine ? Motion! : source).SampledView, commands.Device.Samplers.Bilinear);
        var pass = new PassDescription(new VkRect2D(0, 0, (uint)target.Width, (uint)target.Height), views: 1);
        pass.Attachments[AttachmentSlot.Color] = Attachment.ForSampling(target) with
        {
            Load = VkAttachmentLoadOp.Clear,
        };
        commands.BeginPass(name, pass);
        commands.Bind(set);
        commands.BindPipeline(new PipelineDescription(program));
        foreach (var eye in _eyes)
        {
            int left = eye.Left / blockTexels;
            commands.SetScissor(
                new VkRect2D(
                    left,
                    0,
                    (uint)(Blocks(eye.Right + 1, blockTexels) - left),
                    (uint)Blocks(eye.Bottom + 1, blockTexels)
                )
            );
            commands.PushConstants(_layout, eye);
            commands.DrawFullScreen();
        }

        commands.EndPass();
    }
}
