using System.Runtime.CompilerServices;
using Oriel.Gpu;
using Oriel.Planning;
using Oriel.Sensing;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>
/// The heavy part of refined and guided occlusion, which runs once for each depth image and at the sensor's resolution.
/// It removes flying pixels and fills holes, finds the optical flow of near things, and then filters over space and
/// time and places edges between texels. docs/occlusion.md has the maths.
/// </summary>
internal sealed class RefinedDepthPass : FramePass, IDisposable
{
    public const int MotionBlockTexels = 4;

    private const VkFormat CleanedFormat = VkFormat.R16G16Sfloat;
    private const VkFormat Format = VkFormat.R16G16B16A16Sfloat;

    /// <summary>
    /// A longer gap between two depth images is a pause, and says nothing about when the next will come.
    /// </summary>
    private const int MaxFramesBetweenImages = 8;

    // A sensor with more texels than a headset's has wider holes and edge errors, so it is searched in longer steps.
    private const int TexelsAcrossPerStride = 200;
    private const int MaxStride = 4;

    private readonly GpuDevice _device;
    private readonly PipelineLayout _layout;
    private readonly PipelineDescription _clean;
    private readonly PipelineDescription _findMotion;
    private readonly PipelineDescription _refine;

    private readonly RefineData[] _eyes = new RefineData[2];
    private readonly DepthView?[] _previousViews = new DepthView?[2];
    private GpuImage? _cleaned;
    private GpuImage? _motion;
    private GpuImage? _current;
    private GpuImage? _history;

    // The range that the images were made for. It is null if they are out of date.
    private float? _rangeMetres;
    private int _framesSinceImage;
    private int _framesBetweenImages = 1;

    public RefinedDepthPass(GpuDevice device)
    {
        _device = device;
        _layout = device.Layouts.Graphics(
            Unsafe.SizeOf<RefineData>(),
            Bindings.TypesOf<RefineBinding>(VkDescriptorType.CombinedImageSampler)
        );
        _clean = new(_layout.Program("screen.vert", "depth_clean.frag"));
        _findMotion = new(_layout.Program("screen.vert", "depth_motion.frag"));
        _refine = new(_layout.Program("screen.vert", "depth_refine.frag"));
    }

    public override bool IsNeeded(FramePlan plan) =>
        plan.Occlusion.Mode is OcclusionMode.Refined or OcclusionMode.Guided;

    public override void Prewarm(FramePlan plan)
    {
        _device.Prewarm(_clean, CleanedFormat);
        _device.Prewarm(_findMotion, Format);
        _device.Prewarm(_refine, Format);
    }

    public override void Record(in FrameContext frame, ref FrameOutputs outputs)
    {
        if (outputs.DepthMap is not { } map)
        {
            Skip(frame);
            return;
        }

        float rangeMetres = frame.Plan.Occlusion.RangeMetres;
        bool isOutOfDate = rangeMetres != _rangeMetres;
        if (isOutOfDate)
            DropHistory();
        _rangeMetres = rangeMetres;
        _framesSinceImage = Math.Min(_framesSinceImage + 1, short.MaxValue);

        if (map.IsNew || isOutOfDate)
            Refine(frame, map, rangeMetres);
        outputs.RefinedDepth = new RefinedDepth(
            _current!,
            _history!,
            _motion!,
            Left: TimingOf(_eyes[0]),
            Right: TimingOf(_eyes[1])
        );
    }

    public override void Skip(in FrameContext frame) => _rangeMetres = null;

    public void Dispose()
    {
        _cleaned?.Dispose();
        _motion?.Dispose();
        _current?.Dispose();
        _history?.Dispose();
    }

    private static int BlocksIn(int texels, int blockTexels) => (texels + blockTexels - 1) / blockTexels;

    private void DropHistory() => Array.Clear(_previousViews);

    /// <summary>
    /// Depth images come less often than frames. While they come steadily, the frames between them extrapolate motion
    /// by the image's age, and ease from the previous image to the new one.
    /// </summary>
    private RefinedEye TimingOf(in RefineData eye)
    {
        bool isSteady =
            eye.HasHistory != 0
            && _framesBetweenImages <= MaxFramesBetweenImages
            && _framesSinceImage <= 2 * _framesBetweenImages;
        float age = isSteady ? MathF.Min((float)_framesSinceImage / _framesBetweenImages, 1) : 0;
        float historyWeight = isSteady ? MathF.Max(1 - (_framesSinceImage + 1f) / _framesBetweenImages, 0) : 0;
        return new RefinedEye(eye.ToHistory, eye.Stride, age, historyWeight);
    }

    private void Refine(in FrameContext frame, in DepthMap map, float rangeMetres)
    {
        if (_current?.Width != map.Image.Width || _current.Height != map.Image.Height)
            CreateImages(frame.Commands, map.Image.Description);
        (_current, _history) = (_history, _current);
        _framesBetweenImages = Math.Max(_framesSinceImage, 1);
        _framesSinceImage = 0;

        for (int eye = 0; eye < 2; eye++)
        {
            _eyes[eye] = ConstantsOf(map, eye, rangeMetres);

            // Only the pose and the size are kept. The texels are the environment's.
            _previousViews[eye] = map.Frame[eye] with { Values = default };
        }

        Draw(frame, "clean depth", _clean, source: map.Image, target: _cleaned!);
        Draw(frame, "depth motion", _findMotion, source: _cleaned!, target: _motion!, blockTexels: MotionBlockTexels);
        Draw(frame, "refine depth", _refine, source: _cleaned!, target: _current!, motion: _motion);
    }

    private RefineData ConstantsOf(in DepthMap map, int eye, float rangeMetres)
    {
        var view = map.Frame[eye];
        var previous = _previousViews[eye];
        bool hasHistory = previous?.Width == view.Width && previous.Value.Height == view.Height;
        int left = eye * map.TileWidth;
        return new RefineData
        {
            ToHistory = hasHistory ? view.TexelsToTracking * previous!.Value.TrackingToTexels : Matrix4x4.Identity,
            FirstTexel = new Int2(left, 0),
            LastTexel = new Int2(left + view.Width - 1, view.Height - 1),
            DepthMapMetres = map.FullScaleMetres,
            RangeMetres = rangeMetres,
            HasHistory = hasHistory ? 1 : 0,
            Stride = Math.Clamp(view.Width / TexelsAcrossPerStride, 1, MaxStride),
        };
    }

    private void CreateImages(CommandList commands, in ImageDescription map)
    {
        Dispose();
        DropHistory();

        var full = map with { Format = Format, Usage = VkImageUsageFlags.ColorAttachment | VkImageUsageFlags.Sampled };
        var blocks = full with
        {
            Width = BlocksIn(map.Width, MotionBlockTexels),
            Height = BlocksIn(map.Height, MotionBlockTexels),
        };
        _cleaned = new GpuImage(_device, "cleaned depth", full with { Format = CleanedFormat });
        _motion = new GpuImage(_device, "depth motion", blocks);
        _current = new GpuImage(_device, "refined depth", full);
        _history = new GpuImage(_device, "refined depth", full);

        // This one is about to become the history, and is bound before anything has drawn it.
        commands.Transition(_current, VkImageLayout.Undefined, VkImageLayout.ShaderReadOnlyOptimal);
    }

    /// <summary>
    /// One render pass, with a draw for each eye. A texel of the target covers a block of the depth map.
    /// </summary>
    private void Draw(
        in FrameContext frame,
        string name,
        in PipelineDescription pipeline,
        GpuImage source,
        GpuImage target,
        GpuImage? motion = null,
        int blockTexels = 1
    )
    {
        var set = frame.Resources.TakeSet(_layout);
        set.Set(RefineBinding.Source, source.SampledView, _device.Samplers.Nearest);
        set.Set(RefineBinding.History, _history!.SampledView, _device.Samplers.Nearest);
        set.Set(RefineBinding.Motion, (motion ?? source).SampledView, _device.Samplers.Bilinear);

        var commands = frame.Commands;
        commands.BeginPass(name, Attachment.ForSampling(target).Cleared().ToRenderPass());
        commands.Bind(set);
        commands.BindPipeline(pipeline);
        foreach (var eye in _eyes)
        {
            int left = eye.FirstTexel.X / blockTexels;
            int right = BlocksIn(eye.LastTexel.X + 1, blockTexels);
            int bottom = BlocksIn(eye.LastTexel.Y + 1, blockTexels);
            commands.SetScissor(new VkRect2D(left, 0, (uint)(right - left), (uint)bottom));
            commands.PushConstants(_layout, eye);
            commands.DrawFullScreen();
        }

        commands.EndPass();
    }
}
