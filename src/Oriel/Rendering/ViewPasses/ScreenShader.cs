using System.Runtime.CompilerServices;
using Oriel.Displays;
using Oriel.Gpu;
using Oriel.Planning;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>The effects that read a pixel's neighbours, and so cannot run on the tile.</summary>
[Flags]
[Glsl("screen", SpecializationConstant = 0)]
internal enum ScreenEffects
{
    None = 0,
    Refract = 1 << 0,

    /// <summary>Darkens the picture along outlines and creases.</summary>
    DrawEdges = 1 << 1,

    /// <summary>Shows only the outlines and creases.</summary>
    ShowEdges = 1 << 2,
}

[Glsl("screen")]
internal enum ScreenBinding
{
    Color,
    Geometry,
    Refraction,
    Depth,
}

[Glsl("screen", Layout = "push_constant", Instance = "screen")]
internal record struct ScreenData
{
    /// <summary>In pixels of the render target.</summary>
    public Vector2 ViewportCorner;

    /// <summary>As a fraction of the viewport.</summary>
    public Vector2 PixelSize;

    /// <summary>Turns a bend of the view ray, in tangents, into an offset of texture coordinates.</summary>
    public Vector2 UvPerTangent;

    /// <summary>The layer of the source images that gl_ViewIndex 0 reads.</summary>
    public int FirstLayer;
}

/// <summary>
/// The picture that a screen pass starts from, what it does to it, and the first of the job's views to take.
/// </summary>
internal readonly record struct ScreenSource(GpuImage Color, ScreenEffects Effects, int FirstView);

/// <summary>The full-screen draw that <see cref="ScreenPass"/> and <see cref="ReadableCopyPass"/> share.</summary>
internal sealed class ScreenShader(GpuDevice device)
{
    private readonly PipelineLayout _layout = device.Layouts.Graphics(
        Unsafe.SizeOf<ScreenData>(),
        Bindings.TypesOf<ScreenBinding>(VkDescriptorType.CombinedImageSampler)
    );

    public static ScreenEffects EffectsOf(FramePlan plan, BlendedContent blended)
    {
        var debugView = plan.Settings.DebugView;
        if (debugView != DebugView.None)
            return debugView == DebugView.Edges ? ScreenEffects.ShowEdges : ScreenEffects.None;

        bool hasGlass = (blended & BlendedContent.Glass) != 0;
        return (hasGlass ? ScreenEffects.Refract : 0) | (plan.Scene.Settings.Edges ? ScreenEffects.DrawEdges : 0);
    }

    public PipelineDescription PipelineFor(ScreenEffects effects, bool writesDepth) =>
        new(_layout.Program("screen.vert", writesDepth ? "screen_depth.frag" : "screen.frag"))
        {
            Features = (ulong)effects,
            DepthWrite = writesDepth,
        };

    /// <summary>Records one whole render pass. It copies depth too if the target has a depth attachment.</summary>
    public void Record(
        in ViewContext view,
        in ViewImages images,
        in ScreenSource source,
        in PassDescription target,
        ViewRecorder recorder
    )
    {
        bool writesDepth = target.Attachments[AttachmentSlot.Depth].Image is not null;
        bool findsEdges = (source.Effects & (ScreenEffects.DrawEdges | ScreenEffects.ShowEdges)) != 0;
        bool refracts = (source.Effects & ScreenEffects.Refract) != 0;
        recorder.BeginPass(source.Effects == ScreenEffects.None ? "copy" : "screen effects", target);

        var commands = recorder.Commands;
        var set = recorder.Resources.TakeSet(_layout);
        var color = source.Color;
        int layers = target.Views;
        Read(ScreenBinding.Color, color, device.Samplers.Trilinear);
        Read(ScreenBinding.Geometry, findsEdges ? images.Geometry : null, device.Samplers.Trilinear);
        Read(ScreenBinding.Refraction, refracts ? images.Refraction : null, device.Samplers.Trilinear);
        Read(ScreenBinding.Depth, writesDepth ? images.Depth.Image : null, device.Samplers.Nearest);

        commands.BindPipeline(PipelineFor(source.Effects, writesDepth));
        commands.Bind(set);
        commands.PushConstants(_layout, ConstantsOf(view.Job, source.FirstView, target.Area));
        commands.DrawFullScreen();
        recorder.EndPass();

        // The colour image fills a binding that this variant of the shader does not read.
        void Read(ScreenBinding binding, GpuImage? image, VkSampler sampler)
        {
            set.Set(binding, (image ?? color).SampledArrayView, sampler);
            if (image is not null)
                commands.Meter.CountRead(image, layers);
        }
    }

    private static ScreenData ConstantsOf(in ViewJob job, int firstView, VkRect2D area)
    {
        var field = job[firstView].Viewpoint.Field;
        return new ScreenData
        {
            ViewportCorner = new Vector2(area.offset.x, area.offset.y),
            PixelSize = Vector2.One / new Vector2(area.extent.width, area.extent.height),
            UvPerTangent = Vector2.One / new Vector2(field.Right - field.Left, field.Down - field.Up),
            FirstLayer = firstView,
        };
    }
}
