using System.Drawing;
using System.Runtime.CompilerServices;
using Oriel.Displays;
using Oriel.Gpu;
using Oriel.Planning;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>
/// Takes an intermediate picture to the provider's texture, with glass and edges on the way. It draws, since a texture
/// need not allow copies.
/// </summary>
internal sealed class ScreenPass
{
    private const uint Refract = 1;
    private const uint DrawEdges = 2;
    private const uint ShowEdges = 4;

    private readonly PipelineLayout _layout;
    private readonly ShaderProgram _color;
    private readonly ShaderProgram _colorAndDepth;

    public ScreenPass(GpuDevice device)
    {
        _layout = device.Layouts.Graphics(
            Unsafe.SizeOf<ScreenData>(),
            [.. Enumerable.Repeat(VkDescriptorType.CombinedImageSampler, 4)]
        );
        _color = _layout.Program("screen.vert", "screen.frag");
        _colorAndDepth = _layout.Program("screen.vert", "screen_depth.frag");
    }

    /// <summary>
    /// Returns how many render passes it took. With <paramref name="readable"/>, effects are finished there first.
    /// </summary>
    public int Record(FrameSlot slot, FramePlan plan, in EyeJob job, Intermediates source, GpuImage? readable)
    {
        uint effects = EffectsOf(plan, job);
        if (readable is not null)
        {
            Draw(slot, job, source, effects, 0, job.Views, job.Area, Attachment.ForSampling(readable), default);
            source = source with { Color = readable };
            effects = 0;
        }

        int views = ViewsAtOnce(job);
        for (int first = 0; first < job.Views; first += views)
        {
            var texture = job.Pass.Texture;
            var view = job[first];
            var depth = job.WritesDepth ? Attachment.Borrowed(texture.Depth!.Gpu, view.Layer) : default;
            Draw(
                slot,
                job,
                source,
                effects,
                first,
                views,
                view.Viewport,
                Attachment.Borrowed(texture.Color.Gpu, view.Layer),
                depth
            );
        }

        return job.Views / views + (readable is null ? 0 : 1);
    }

    public void PreparePipelines(FramePlan plan, in EyeJob job, bool keepsCopy)
    {
        var device = _layout.Device;
        var texture = job.Pass.Texture;
        if (keepsCopy)
        {
            device.Pipelines.Prewarm(
                Describe(EffectsOf(plan, job), writesDepth: false),
                device.Passes.FormatOf(texture.Color.Gpu.Format, views: job.Views)
            );
        }
        var shape = device.Passes.FormatOf(
            texture.Color.Gpu.Format,
            job.WritesDepth ? texture.Depth!.Gpu.Format : default,
            ViewsAtOnce(job)
        );
        device.Pipelines.Prewarm(Describe(keepsCopy ? 0 : EffectsOf(plan, job), job.WritesDepth), shape);
    }

    private static uint EffectsOf(FramePlan plan, in EyeJob job) =>
        !job.Effects ? 0
        : plan.Settings.DebugView == DebugView.Edges ? ShowEdges
        : ((job.Blended & SurfaceFeatures.Glass) != 0 ? Refract : 0) | (plan.Scene.Settings.Edges ? DrawEdges : 0);

    private static int ViewsAtOnce(in EyeJob job) =>
        job.Views == 2 && job[1].Layer == job[0].Layer + 1 && job[1].Viewport == job[0].Viewport ? 2 : 1;

    private PipelineDescription Describe(uint effects, bool writesDepth) =>
        new(writesDepth ? _colorAndDepth : _color) { Features = effects, DepthWrite = writesDepth };

    private void Draw(
        FrameSlot slot,
        in EyeJob job,
        in Intermediates source,
        uint effects,
        int firstView,
        int views,
        Rectangle area,
        in Attachment color,
        in Attachment depth
    )
    {
        var pass = new PassDescription(EyeJob.ToVulkan(area), views);
        pass.Attachments[AttachmentSlot.Color] = color;
        pass.Attachments[AttachmentSlot.Depth] = depth;
        var commands = slot.Commands;
        commands.BeginPass(effects == 0 ? "copy" : "screen effects", pass);

        var samplers = _layout.Device.Samplers;
        var set = slot.TakeSet(_layout);
        ReadOnlySpan<GpuImage?> images =
        [
            source.Color,
            (effects & (DrawEdges | ShowEdges)) != 0 ? source.Geometry : null,
            (effects & Refract) != 0 ? source.Refraction : null,
            depth.Image is null ? null : source.Depth,
        ];
        for (int binding = 0; binding < images.Length; binding++)
        {
            set.Set(
                binding,
                (images[binding] ?? source.Color).SampledArrayView,
                binding == 3 ? samplers.Nearest : samplers.Linear
            );
            if (images[binding] is { } image)
                commands.Meter.CountRead(image, views);
        }

        var field = job[firstView].Viewpoint.Field;
        var fractionPerTangent = Vector2.One / new Vector2(field.Right - field.Left, field.Down - field.Up);
        commands.BindPipeline(Describe(effects, depth.Image is not null));
        commands.Bind(set);
        commands.PushConstants(
            _layout,
            new ScreenData(
                new Vector2(area.X, area.Y),
                Vector2.One / new Vector2(area.Width, area.Height),
                fractionPerTangent,
                firstView
            )
        );
        commands.DrawFullScreen();
        commands.EndPass();
    }
}
