using System.Runtime.InteropServices;
using Oriel.Gpu;
using Oriel.Sensing;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>
/// One frame's copy of the left half of the depth map. It is read when the frame's slot comes round again, so nothing
/// waits for it.
/// </summary>
internal sealed class DepthReadBack : IDisposable
{
    private GpuBuffer? _buffer;
    private (long Serial, DepthView View, float FullScaleMetres, float RangeMetres)? _pending;

    public void Record(
        CommandList commands,
        GpuImage map,
        long serial,
        in DepthView view,
        float fullScaleMetres,
        float rangeMetres
    )
    {
        var area = new VkRect2D(0, 0, (uint)view.Width, (uint)view.Height);
        long bytes = PassMeter.Bytes(map, area, 1);
        if (_buffer?.SizeBytes != bytes)
        {
            _buffer?.Dispose();
            _buffer = new GpuBuffer(
                commands.Device,
                "depth read-back",
                bytes,
                VkBufferUsageFlags.TransferDst,
                MemoryUse.ReadBack
            );
        }

        commands.Meter.Begin("depth read-back");
        commands.CopyToHost(map, VkImageLayout.ShaderReadOnlyOptimal, layer: 0, area, _buffer);
        commands.Meter.Current.LoadedBytes = commands.Meter.Current.StoredBytes = bytes;
        commands.Meter.End();
        _pending = (serial, view with { Values = default }, fullScaleMetres, rangeMetres);
    }

    /// <summary>Call once the GPU has finished the frame.</summary>
    public void Collect(DepthCopy copy)
    {
        if (_pending is var (serial, view, fullScaleMetres, rangeMetres))
            copy.Set(serial, view, MemoryMarshal.Cast<byte, ushort>(_buffer!.Bytes), fullScaleMetres, rangeMetres);
        _pending = null;
    }

    public void Dispose() => _buffer?.Dispose();
}
