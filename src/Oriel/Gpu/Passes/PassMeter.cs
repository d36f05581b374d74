using System.Runtime.InteropServices;
using System.Text;
using Vortice.Vulkan;

namespace Oriel.Gpu;

internal record struct MeasuredPass(
    string Name,
    int Draws = 0,
    long LoadedBytes = 0,
    long StoredBytes = 0,
    double GpuMs = 0
);

/// <summary>
/// Labels and times the passes of a command list, and counts the bytes that a tile GPU would move for them.
/// </summary>
internal sealed unsafe class PassMeter
{
    private const int MaxTimedPasses = 64;

    private readonly GpuDevice _device;
    private readonly VkCommandBuffer _commands;
    private readonly List<MeasuredPass> _passes = [];
    private VkQueryPool _timestamps;
    private VkQueryPool _occlusionQuery;
    private bool _hasOcclusionQuery;

    public PassMeter(GpuDevice device, VkCommandBuffer commands)
    {
        _device = device;
        _commands = commands;
    }

    public ref MeasuredPass Current => ref CollectionsMarshal.AsSpan(_passes)[^1];

    public void Reset()
    {
        if (_occlusionQuery.IsNull)
            _occlusionQuery = CreatePool(VkQueryType.Occlusion, 1);
        if (_timestamps.IsNull && _device.Adapter.HasTimestamps)
            _timestamps = CreatePool(VkQueryType.Timestamp, 2 * MaxTimedPasses);
        _passes.Clear();
        _hasOcclusionQuery = false;
        _device.Api.vkCmdResetQueryPool(_commands, _occlusionQuery, 0, 1);
        if (!_timestamps.IsNull)
            _device.Api.vkCmdResetQueryPool(_commands, _timestamps, 0, 2 * MaxTimedPasses);
    }

    public void Begin(string name)
    {
        _passes.Add(new MeasuredPass(name));
        if (_device.Instance.HasDebugNames)
        {
            const int MaxBytes = 127;
            byte* text = stackalloc byte[MaxBytes + 1];
            Encoding.UTF8.GetBytes(name, new Span<byte>(text, MaxBytes));
            var label = new VkDebugUtilsLabelEXT { pLabelName = text };
            _device.Instance.Api.vkCmdBeginDebugUtilsLabelEXT(_commands, &label);
        }

        Stamp(0);
    }

    public void End()
    {
        Stamp(1);
        if (_device.Instance.HasDebugNames)
            _device.Instance.Api.vkCmdEndDebugUtilsLabelEXT(_commands);
    }

    public void Count(in PassDescription pass)
    {
        // A density map has a texel for a whole tile, which is nothing beside the rest.
        foreach (var attachment in pass.Attachments[..AttachmentSlot.Density])
        {
            if (attachment.Image is not { } image)
                continue;
            long bytes = Bytes(image, pass.Area, pass.Views);
            if (attachment.Load == VkAttachmentLoadOp.Load)
                Current.LoadedBytes += bytes;
            if (attachment.Store == VkAttachmentStoreOp.Store)
                Current.StoredBytes += bytes;
        }
    }

    /// <summary>Counts a whole image that the current pass reads as a texture.</summary>
    public void CountRead(GpuImage image, int layers) =>
        Current.LoadedBytes += Bytes(image, new VkRect2D(0, 0, (uint)image.Width, (uint)image.Height), layers);

    public static long Bytes(GpuImage image, VkRect2D area, int layers) =>
        (long)area.extent.width * area.extent.height * layers * image.Description.Samples * image.BytesPerSample;

    /// <summary>Call once the commands have run.</summary>
    public ReadOnlySpan<MeasuredPass> Read()
    {
        var passes = CollectionsMarshal.AsSpan(_passes);
        int timed = _timestamps.IsNull ? 0 : Math.Min(passes.Length, MaxTimedPasses);
        ulong* ticks = stackalloc ulong[2 * MaxTimedPasses];
        if (timed > 0)
        {
            _device
                .Api.vkGetQueryPoolResults(
                    _timestamps,
                    0,
                    2 * (uint)timed,
                    16 * (uint)timed,
                    ticks,
                    8,
                    VkQueryResultFlags.Bit64
                )
                .Check();
        }
        for (int i = 0; i < timed; i++)
        {
            passes[i].GpuMs =
                Math.Max(0, (long)(ticks[2 * i + 1] - ticks[2 * i])) * (_device.Adapter.Limits.timestampPeriod / 1e6);
        }
        return passes;
    }

    /// <summary>Starts to note whether any fragment survives. Once a list.</summary>
    public void BeginOcclusionQuery() => _device.Api.vkCmdBeginQuery(_commands, _occlusionQuery, 0, 0);

    public void EndOcclusionQuery()
    {
        _device.Api.vkCmdEndQuery(_commands, _occlusionQuery, 0);
        _hasOcclusionQuery = true;
    }

    /// <summary>Whether there was a survey, and no fragment survived in it. Call once the commands have run.</summary>
    public bool OcclusionQueryFoundNothing()
    {
        ulong samples = 1;
        if (_hasOcclusionQuery)
            _device.Api.vkGetQueryPoolResults(_occlusionQuery, 0, 1, 8, &samples, 8, VkQueryResultFlags.Bit64).Check();
        return samples == 0;
    }

    public void Destroy()
    {
        _device.Api.vkDestroyQueryPool(_timestamps);
        _device.Api.vkDestroyQueryPool(_occlusionQuery);
    }

    private VkQueryPool CreatePool(VkQueryType type, uint count)
    {
        var info = new VkQueryPoolCreateInfo { queryType = type, queryCount = count };
        VkQueryPool pool;
        _device.Api.vkCreateQueryPool(&info, null, &pool).Check();
        return pool;
    }

    private void Stamp(int end)
    {
        if (!_timestamps.IsNull && _passes.Count <= MaxTimedPasses)
        {
            _device.Api.vkCmdWriteTimestamp(
                _commands,
                VkPipelineStageFlags.BottomOfPipe,
                _timestamps,
                (uint)(2 * (_passes.Count - 1) + end)
            );
        }
    }
}
