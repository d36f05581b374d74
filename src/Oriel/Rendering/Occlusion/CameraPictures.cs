using Oriel.Displays;
using Oriel.Gpu;
using Oriel.Sensing;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>
/// What each eye's camera sees in this frame, which <see cref="OcclusionMode.Guided"/> takes its edges from. Either may
/// be absent.
/// </summary>
internal readonly record struct CameraViews(
    (Picture Picture, Viewpoint Viewpoint)? Left,
    (Picture Picture, Viewpoint Viewpoint)? Right
)
{
    public (Picture Picture, Viewpoint Viewpoint)? this[int eye] => eye == 0 ? Left : Right;

    public static CameraViews Of(IEnvironment environment, in Moment moment, FrameDescription description) =>
        new(Sense(environment, moment, description, Eye.Left), Sense(environment, moment, description, Eye.Right));

    /// <summary>
    /// A layout may cut an eye's picture into several views. The camera's is all of them together, as fine as the
    /// coarsest.
    /// </summary>
    private static (Picture, Viewpoint)? Sense(
        IEnvironment environment,
        in Moment moment,
        FrameDescription description,
        Eye eye
    )
    {
        Viewpoint? whole = null;
        var pixelsPerTangent = new Vector2(float.PositiveInfinity);
        for (int i = 0; i < 2 * description.RenderPasses.Count; i++)
        {
            if (description.RenderPasses[i / 2][i % 2] is var view && view.Eye != eye)
                continue;
            var field = view.Viewpoint.Field;
            var (left, right, up, down) = whole?.Field ?? field;
            whole = view.Viewpoint with
            {
                Field = new FieldOfView(
                    MathF.Min(left, field.Left),
                    MathF.Max(right, field.Right),
                    MathF.Max(up, field.Up),
                    MathF.Min(down, field.Down)
                ),
            };
            pixelsPerTangent = Vector2.Min(
                pixelsPerTangent,
                new Vector2(view.Viewport.Width, view.Viewport.Height)
                    / new Vector2(field.Right - field.Left, field.Up - field.Down)
            );
        }

        if (whole is not { Field: var all } viewpoint)
            return null;
        if (environment.Track?.At(moment.Frame, 0) is { } recorded)
            viewpoint = eye == Eye.Right ? recorded.Right ?? recorded.Left : recorded.Left;
        var size = Vector2.Round(pixelsPerTangent * new Vector2(all.Right - all.Left, all.Up - all.Down));
        return environment.SenseColor(moment, eye, viewpoint, (int)size.X, (int)size.Y) is { } picture
            ? (picture, viewpoint)
            : null;
    }
}

/// <summary>
/// Those pictures on the GPU, a layer each. They stay sRGB-encoded, which is nearer to how different two colours look.
/// </summary>
internal sealed class CameraPictures : IDisposable
{
    private CameraViews _views;
    private GpuImage? _image;

    /// <summary>Null while there is no picture.</summary>
    public GpuImage? Image => _views == default ? null : _image;

    public void Update(FrameSlot slot, in CameraViews views)
    {
        if ((_views = views) == default)
            return;
        int width = Math.Max(views.Left?.Picture.Width ?? 0, views.Right?.Picture.Width ?? 0);
        int height = Math.Max(views.Left?.Picture.Height ?? 0, views.Right?.Picture.Height ?? 0);
        var description = new ImageDescription(
            VkFormat.R8G8B8A8Unorm,
            width,
            height,
            VkImageUsageFlags.Sampled | VkImageUsageFlags.TransferDst,
            Layers: 2
        );
        _image = GpuImage.Fit(ref _image, slot.Commands.Device, "camera pictures", description);

        Span<int> starts = stackalloc int[2];
        for (int eye = 0; eye < 2; eye++)
        {
            starts[eye] = slot.CameraPixels.AddRange(views[eye]?.Picture.Bytes);
        }
        slot.Commands.Transition(
            _image,
            VkImageLayout.ShaderReadOnlyOptimal,
            VkImageLayout.TransferDstOptimal,
            discard: true
        );
        for (int eye = 0; eye < 2; eye++)
        {
            if (views[eye]?.Picture is { } picture)
            {
                slot.Commands.CopyToLayer(
                    slot.CameraPixels.Buffer,
                    starts[eye],
                    _image,
                    eye,
                    picture.Width,
                    picture.Height
                );
            }
        }

        slot.Commands.Transition(_image, VkImageLayout.TransferDstOptimal, VkImageLayout.ShaderReadOnlyOptimal);
    }

    /// <summary>Call once the eye knows its sensor.</summary>
    public void Describe(Eye eye, ref EyeData data)
    {
        data.CameraLayer = -1;
        if (
            eye == Eye.External
            || _views[(int)eye] is not var (picture, viewpoint)
            || !Matrix4x4.Invert(data.TrackingToSensor, out var sensorToTracking)
        )
        {
            return;
        }
        data.SensorToCamera =
            sensorToTracking
            * viewpoint.TrackingToPicture
            * Matrix4x4.CreateScale((float)picture.Width / _image!.Width, (float)picture.Height / _image.Height, 1);
        data.CameraLayer = (int)eye;
    }

    public void Dispose() => _image?.Dispose();
}
