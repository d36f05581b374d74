using System.Runtime.InteropServices;
using System.Text;
using Vortice.Vulkan;

namespace Oriel.Gpu;

internal record struct MeasuredPass(string Name, int Draws = 0, long LoadedBytes = 0, long StoredBytes = 0, double GpuMs = 0);

/// <summary>Labels and times the passes of a command list, and counts the bytes that a tile GPU would move for them.</summary>
internal sealed unsafe class PassMeter
{
    private const int MostTimedPasses = 64;

    private readonly GpuDevice _device;
    private readonly VkCommandBuffer _commands;
    private readonly List<MeasuredPass> _passes = [];
     private VkQueryPool _timestamps;
 private VkQueryPool _survey;
    private bool _surveyed;

    public PassMeter(GpuDevice device, VkCommandBuffer commands) {_device = device;
_commands = commands;
}

    public ref MeasuredPass Current => ref CollectionsMarshal.AsSpan(_passes)[^1];

    public void Reset()
    {
        if (_survey.IsNull) _survey = CreatePool(VkQueryType.Occlusion, 1);
        if (_timestamps.IsNull && _device.Adapter.HasTimestamps) _timestamps = CreatePool(VkQueryType.Timestamp, 2 * MostTimedPasses);
        _passes.Clear();
        _surveyed = false;
        _device.Api.vkCmdResetQueryPool(_commands, _survey, 0, 1);
        if (!_timestamps.IsNull) _device.Api.vkCmdResetQueryPool(_commands, _timestamps, 0, 2 * MostTimedPasses);
    }

    public void Begin(string name)
    {
        _passes.Add(new MeasuredPass(name));
        if (_device.Instance.HasDebugNames)
        {
            const int MostBytes = 127;
            byte* text = stackalloc byte[MostBytes + 1];
            Encoding.UTF8.GetBytes(name, new Span<byte>(text, MostBytes));
            var label = new VkDebugUtilsLabelEXT { pLabelName = text };
            _device.Instance.Api.vkCmdBeginDebugUtilsLabelEXT(_commands, &label);
        }

        Stamp(0);
    }

    public void End()
    {
        Stamp(1);
        if (_device.Instance.HasDebugNames) _device.Instance.Api.vkCmdEndDebugUtilsLabelEXT(_commands);
    }

    public void Count(in PassDescription pass)
    {
        // A density map has a texel for a whole tile, which is nothing beside the rest.
        foreach (var attachment in pass.Attachments[..Slot.Density])
        {
            if (attachment.Image is not { } image) continue;
            long bytes = Bytes(image, pass.Area, pass.Views);
            if (attachment.Load == VkAttachmentLoadOp.Load) Current.LoadedBytes += bytes;
            if (attachment.Store == VkAttachmentStoreOp.Store) Current.StoredBytes += bytes;
        }
    }

    /// <summary>Counts a whole image that the current pass reads as a texture.</summary>
    public void CountRead(GpuImage image, int layers) => Current.LoadedBytes += Bytes(image, new VkRect2D(0, 0, (uint)image.Width, (uint)image.Height), layers);

    public static long Bytes(GpuImage image, VkRect2D area, int layers) =>
        (long)area.extent.width * area.extent.height * layers * image.Description.Samples * image.BytesPerSample;

    /// <summary>Call once the commands have run.</summary>
    public ReadOnlySpan<MeasuredPass> Read()
    {
        var passes = CollectionsMarshal.AsSpan(_passes);
        int timed = _timestamps.IsNull ? 0 : Math.Min(passes.Length, MostTimedPasses);
        ulong* ticks = stackalloc ulong[2 * MostTimedPasses];
        if (timed > 0) _device.Api.vkGetQueryPoolResults(_timestamps, 0, 2 * (uint)timed, 16 * (uint)timed, ticks, 8, VkQueryResultFlags.Bit64).Check();
        for (int i = 0; i < timed; i++) passes[i].GpuMs = Math.Max(0, (long)(ticks[2 * i + 1] - ticks[2 * i])) * (_device.Adapter.Limits.timestampPeriod / 1e6);
        return passes;
    }

    /// <summary>Starts to note whether any fragment survives. Once a list.</summary>
    public void BeginSurvey() => _device.Api.vkCmdBeginQuery(_commands, _survey, 0, 0);

    public void EndSurvey()
    {
        _device.Api.vkCmdEndQuery(_commands, _survey, 0);
        _surveyed = true;
    }

    /// <summary>Whether there was a survey, and no fragment survived in it. Call once the commands have run.</summary>
    public bool SurveyFoundNothing()
    {
        ulong samples = 1;
        if (_surveyed) _device.Api.vkGetQueryPoolResults(_survey, 0, 1, 8, &samples, 8, VkQueryResultFlags.Bit64).Check();
        return samples == 0;
    }

    public void Destroy()
    {
        _device.Api.vkDestroyQueryPool(_timestamps);
        _device.Api.vkDestroyQueryPool(_survey);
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
        if (!_timestamps.IsNull && _passes.Count <= MostTimedPasses)
            _device.Api.vkCmdWriteTimestamp(_commands, VkPipelineStageFlags.BottomOfPipe, _timestamps, (uint)(2 * (_passes.Count - 1) + end));
    }
}
