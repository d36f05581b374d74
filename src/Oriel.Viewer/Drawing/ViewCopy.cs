using System.Runtime.InteropServices;
using Oriel.Gpu;
using Vortice.Vulkan;

namespace Oriel.Viewer;

/// <summary>A view on the GPU, and the rectangle of an eye's picture that it fills.</summary>
internal readonly record struct ViewPart(ReadableView View, int Eye, Rectangle InPicture);

/// <summary>
/// Reads finished views back from the GPU, and composites them over the camera's picture in linear light, as a
/// headset's compositor does.
/// </summary>
internal sealed class ViewCopy(GpuDevice device) : IDisposable
{
    // Pixels are 0xAABBGGRR. The backdrop shows where there is nothing real or virtual.
    private const uint Backdrop = 0xFF1A1614;
    private const uint Opaque = 0xFF000000;

    private readonly CommandList _commands = new(device);
    private readonly List<GpuBuffer> _buffers = [];

    public GpuDevice Device => device;

    /// <summary>
    /// The views to copy, which must be listed before <see cref="Start"/>. A later one covers earlier ones.
    /// </summary>
    public List<ViewPart> Parts { get; } = [];

    public bool IsFinished => _commands.IsFinished;

    /// <summary>Submits the copy to the GPU, and does not wait for it.</summary>
    public void Start()
    {
        _commands.Begin();
        for (int i = 0; i < Parts.Count; i++)
        {
            var (image, layout, layer, pixels) = Parts[i].View;
            var area = new VkRect2D(pixels.X, pixels.Y, (uint)pixels.Width, (uint)pixels.Height);
            var buffer = BufferFor(i, PassMeter.Bytes(image, area, 1));
            _commands.CopyToHost(image, layout, layer, area, buffer);
        }

        _commands.Submit();
    }

    /// <summary>Waits for the copy, and composites it into an opaque picture that has the eyes side by side.</summary>
    public void Compose(Picture target, int eyeWidth, ReadOnlySpan<Picture?> cameras)
    {
        _commands.Wait();
        for (int i = 0; i < Parts.Count; i++)
        {
            ComposePart(Parts[i], _buffers[i].Bytes, cameras[Parts[i].Eye], target, eyeWidth);
        }
    }

    public void Dispose()
    {
        foreach (var buffer in _buffers)
        {
            buffer.Dispose();
        }

        _buffers.Clear();
        _commands.Dispose();
    }

    /// <summary>
    /// Composites one part. The part and the camera's picture are both scaled to fit, by nearest-neighbour sampling.
    /// </summary>
    private static void ComposePart(
        in ViewPart part,
        ReadOnlySpan<byte> bytes,
        Picture? camera,
        Picture target,
        int eyeWidth
    )
    {
        var source = part.View.Area;
        var area = part.InPicture;
        var format = (ImageFormat)part.View.Image.Format;
        var texels = MemoryMarshal.Cast<byte, uint>(bytes);
        var cameraPixels = MemoryMarshal.Cast<byte, uint>(camera is null ? [] : camera.Pixels);
        var targetPixels = MemoryMarshal.Cast<byte, uint>(target.Pixels);
        float sourceStep = (float)source.Width / area.Width;
        float cameraStep = (float)(camera?.Width ?? 0) / eyeWidth;

        for (int y = 0; y < area.Height; y++)
        {
            var row = targetPixels.Slice((area.Y + y) * target.Width + part.Eye * eyeWidth + area.X, area.Width);
            int sourceRowStart = NearestRow(y, area.Height, source.Height) * source.Width;
            int cameraRowStart = camera is null
                ? 0
                : NearestRow(area.Y + y, target.Height, camera.Height) * camera.Width;
            for (int x = 0; x < row.Length; x++)
            {
                uint behind = Backdrop;
                if (camera is not null)
                    behind = cameraPixels[cameraRowStart + (int)((area.X + x + 0.5f) * cameraStep)] | Opaque;

                // Nearly every pixel is wholly virtual or wholly real, and needs no blending.
                int index = sourceRowStart + (int)((x + 0.5f) * sourceStep);
                if (format == ImageFormat.Rgba8Srgb && texels[index] is 0 or >= Opaque)
                {
                    row[x] = texels[index] == 0 ? behind : texels[index];
                }
                else
                {
                    row[x] = Over(ReadableView.Decode(bytes, index, format), behind);
                }
            }
        }
    }

    /// <summary>The row of an image of another height that lies under the centre of a row.</summary>
    private static int NearestRow(int row, int height, int otherHeight) => (2 * row + 1) * otherHeight / (2 * height);

    /// <summary>Blends a premultiplied linear colour over an opaque sRGB pixel.</summary>
    private static uint Over(Vector4 front, uint behind)
    {
        var back = new Vector3(
            Srgb.Decode((byte)behind),
            Srgb.Decode((byte)(behind >> 8)),
            Srgb.Decode((byte)(behind >> 16))
        );
        var sum = front.AsVector3() + back * (1 - front.W);
        return Srgb.Encode(sum.X) | ((uint)Srgb.Encode(sum.Y) << 8) | ((uint)Srgb.Encode(sum.Z) << 16) | Opaque;
    }

    /// <summary>A part's read-back buffer, which is replaced if it is too small.</summary>
    private GpuBuffer BufferFor(int part, long bytes)
    {
        if (part < _buffers.Count && _buffers[part].SizeBytes >= bytes)
            return _buffers[part];

        var buffer = new GpuBuffer(device, "window picture", bytes, VkBufferUsageFlags.TransferDst, MemoryUse.ReadBack);
        if (part < _buffers.Count)
        {
            _buffers[part].Dispose();
            _buffers[part] = buffer;
        }
        else
        {
            _buffers.Add(buffer);
        }

        return buffer;
    }
}
