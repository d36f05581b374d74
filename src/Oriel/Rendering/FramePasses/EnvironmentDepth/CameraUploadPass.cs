using Oriel.Gpu;
using Oriel.Planning;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>
/// Uploads the colour cameras' pictures for guided occlusion, with a layer for each eye. They stay sRGB-encoded,
/// because distances between encoded colours are closer to how different two colours look.
/// </summary>
internal sealed class CameraUploadPass(GpuDevice device) : FramePass, IDisposable
{
    private const int Eyes = 2;

    private readonly PerFrameBuffer<byte> _staging = new(device, "camera pictures", VkBufferUsageFlags.TransferSrc);
    private GpuImage? _image;

    public override bool IsNeeded(FramePlan plan) => plan.Occlusion.Mode == OcclusionMode.Guided;

    public override void Record(in FrameContext frame, ref FrameOutputs outputs)
    {
        var cameras = frame.Plan.Occlusion.Cameras;
        if (cameras.IsEmpty)
            return;

        // The buffer may move as it grows, so it is filled before any copy names it.
        var staging = _staging.Begin(frame);
        Span<StagedLayer> layers = [default, default];
        for (int eye = 0; eye < Eyes; eye++)
        {
            if (cameras[eye]?.Picture is not { } picture)
                continue;

            int start = staging.AddRange(picture.Bytes);
            layers[eye] = new StagedLayer(staging.OffsetOf(start), picture.Width, picture.Height);
        }

        var image = FitImage(cameras);
        frame.Commands.ReplaceLayers(image, staging.Buffer, layers);
        outputs.CameraPictures = image;
    }

    public void Dispose()
    {
        _staging.Dispose();
        _image?.Dispose();
    }

    private GpuImage FitImage(in CameraViews cameras)
    {
        const VkImageUsageFlags Usage = VkImageUsageFlags.Sampled | VkImageUsageFlags.TransferDst;
        int width = Math.Max(cameras.Left?.Picture.Width ?? 0, cameras.Right?.Picture.Width ?? 0);
        int height = Math.Max(cameras.Left?.Picture.Height ?? 0, cameras.Right?.Picture.Height ?? 0);
        return GpuImage.EnsureMatches(
            ref _image,
            device,
            "camera pictures",
            new ImageDescription(VkFormat.R8G8B8A8Unorm, width, height, Usage, Layers: Eyes)
        );
    }
}
