using System.Runtime.InteropServices;
using Oriel.Gpu;
using Oriel.Sensing;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>
/// One frame's copy of the left half of the depth map. It is read when that frame's resources come round again, so
/// nothing ever waits for it.
/// </summary>
internal sealed class DepthReadBack : IDisposable
{
    private GpuBuffer? _buffer;
    private PendingCopy? _pending;

    public void Record(CommandList commands, in DepthMap map, long serial, float rangeMetres)
    {
        var view = map.Frame.Left with { Values = default };
        var area = new VkRect2D(0, 0, (uint)view.Width, (uint)view.Height);
        long sizeBytes = PassMeter.Bytes(map.Image, area, layers: 1);
        if (_buffer?.SizeBytes != sizeBytes)
        {
            _buffer?.Dispose();
            _buffer = new GpuBuffer(
                commands.Device,
                "depth read-back",
                sizeBytes,
                VkBufferUsageFlags.TransferDst,
                MemoryUse.ReadBack
            );
        }

        commands.Meter.Begin("depth read-back");
        commands.CopyToHost(map.Image, VkImageLayout.ShaderReadOnlyOptimal, layer: 0, area, _buffer);
        commands.Meter.Current.LoadedBytes = sizeBytes;
        commands.Meter.Current.StoredBytes = sizeBytes;
        commands.Meter.End();
        _pending = new PendingCopy(serial, view, map.FullScaleMetres, rangeMetres);
    }

    /// <summary>Hands the copy over, if the frame made one. The GPU must have finished the frame.</summary>
    public void Collect(DepthCopy copy)
    {
        if (_pending is not { } pending)
            return;
        var texels = MemoryMarshal.Cast<byte, ushort>(_buffer!.Bytes);
        copy.Set(pending.Serial, pending.View, texels, pending.FullScaleMetres, pending.RangeMetres);
        _pending = null;
    }

    public void Dispose() => _buffer?.Dispose();

    private readonly record struct PendingCopy(long Serial, DepthView View, float FullScaleMetres, float RangeMetres);
}
