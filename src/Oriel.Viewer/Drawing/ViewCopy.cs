using System.Runtime.InteropServices;
using Oriel.Gpu;
using Vortice.Vulkan;

namespace Oriel.Viewer;

/// <summary>A part of an eye's picture on the GPU, and where in that picture it goes.</summary>
internal readonly record struct ViewPart(ReadableView View, int Eye, Rectangle InPicture);

/// <summary>
/// Copies finished views off the GPU, and lays them over the camera's picture in linear light, as a headset's
/// compositor does.
/// </summary>
internal sealed class ViewCopy(GpuDevice device) : IDisposable
{
    // Where nothing real or virtual is seen. Red is the lowest byte.
    private const uint Backdrop = 0xFF1A1614;
    private const uint Opaque = 0xFF000000;

    private readonly CommandList _commands = new(device);
    private readonly List<GpuBuffer> _buffers = [];

    public GpuDevice Device => device;

    /// <summary>Fill these before <see cref="Start"/>. One that comes later covers those before it.</summary>
    public List<ViewPart> Parts { get; } = [];

    public bool IsFinished => _commands.IsFinished;

    public void Start()
    {
        _commands.Begin();
        for (int i = 0; i < Parts.Count; i++)
        {
            var (image, layout, layer, pixels) = Parts[i].View;
            var area = new VkRect2D(pixels.X, pixels.Y, (uint)pixels.Width, (uint)pixels.Height);
            long bytes = PassMeter.Bytes(image, area, 1);
            if (i == _buffers.Count || _buffers[i].SizeBytes < bytes)
            {
                _buffers.Insert(
                    i,
                    new GpuBuffer(device, "window picture", bytes, VkBufferUsageFlags.TransferDst, MemoryUse.ReadBack)
                );
                if (i + 1 < _buffers.Count)
                    Drop(i + 1);
            }

            _commands.CopyToHost(image, layout, layer, area, _buffers[i]);
        }

        _commands.Submit();
    }

    /// <summary>Waits for the copy. The picture has the eyes side by side, and is opaque.</summary>
    public void Compose(Picture target, int eyeWidth, ReadOnlySpan<Picture?> cameras)
    {
        _commands.Wait();
        for (int i = 0; i < Parts.Count; i++)
        {
            Compose(Parts[i], _buffers[i].Bytes, cameras[Parts[i].Eye], target, eyeWidth);
        }
    }

    public void Dispose()
    {
        while (_buffers.Count > 0)
        {
            Drop(0);
        }
        _commands.Dispose();
    }

    private static void Compose(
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
        var real = MemoryMarshal.Cast<byte, uint>(camera is null ? [] : camera.Pixels);
        float sourceStep = (float)source.Width / area.Width;
        float cameraStep = (float)(camera?.Width ?? 0) / eyeWidth;
        for (int y = 0; y < area.Height; y++)
        {
            var row = MemoryMarshal
                .Cast<byte, uint>(target.Pixels)
                .Slice((area.Y + y) * target.Width + part.Eye * eyeWidth + area.X, area.Width);
            int sourceRow = (2 * y + 1) * source.Height / (2 * area.Height) * source.Width;
            int cameraRow = camera is null
                ? 0
                : (2 * (area.Y + y) + 1) * camera.Height / (2 * target.Height) * camera.Width;
            for (int x = 0; x < row.Length; x++)
            {
                int index = sourceRow + (int)((x + 0.5f) * sourceStep);
                uint behind = camera is null
                    ? Backdrop
                    : real[cameraRow + (int)((area.X + x + 0.5f) * cameraStep)] | Opaque;

                // Nearly every pixel is wholly virtual or wholly real.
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

    private static uint Over(Vector4 front, uint behind)
    {
        var sum =
            front.AsVector3()
            + new Vector3(
                Srgb.Decode((byte)behind),
                Srgb.Decode((byte)(behind >> 8)),
                Srgb.Decode((byte)(behind >> 16))
            ) * (1 - front.W);
        return Srgb.Encode(sum.X) | (uint)Srgb.Encode(sum.Y) << 8 | (uint)Srgb.Encode(sum.Z) << 16 | Opaque;
    }

    private void Drop(int index)
    {
        _buffers[index].Dispose();
        _buffers.RemoveAt(index);
    }
}
