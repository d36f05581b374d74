using System.Runtime.InteropServices;
using System.Text;
using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>The cost of one pass, which <see cref="PassMeter"/> adds up while the pass is recorded.</summary>
internal record struct MeasuredPass(
    string Name,
    int Draws = 0,
    long LoadedBytes = 0,
    long StoredBytes = 0,
    double GpuMs = 0
);

/// <summary>
/// Profiles the passes of one command buffer. It gives each a debug label and a pair of timestamp queries, and counts
/// the bytes that a tile-based GPU would load and store for it. It also owns the buffer's one occlusion query.
/// </summary>
internal sealed unsafe class PassMeter(GpuDevice device, VkCommandBuffer commands)
{
    private const int MaxTimedPasses = 64;
    private const int MaxLabelBytes = 127;
    private const double NanosecondsPerMs = 1e6;

    // Each pass has two consecutive timestamp queries.
    private const int StartTimestamp = 0;
    private const int EndTimestamp = 1;
    private const int TimestampsPerPass = 2;
    private const int MaxTimestamps = TimestampsPerPass * MaxTimedPasses;

    private readonly List<MeasuredPass> _passes = [];
    private VkQueryPool _timestampPool;
    private VkQueryPool _occlusionPool;
    private bool _hasOcclusionQuery;

    /// <summary>The pass that began last.</summary>
    public ref MeasuredPass Current => ref CollectionsMarshal.AsSpan(_passes)[^1];

    /// <summary>Returns the size of an area of an image, with all of its samples and without any stencil.</summary>
    public static long Bytes(GpuImage image, VkRect2D area, int layers) =>
        (long)area.extent.width * area.extent.height * layers * image.Description.Samples * image.BytesPerSample;

    /// <summary>Forgets the last recording, and resets the query pools. Call it at the start of the buffer.</summary>
    public void Reset()
    {
        if (_occlusionPool.IsNull)
            _occlusionPool = CreatePool(VkQueryType.Occlusion, 1);
        if (_timestampPool.IsNull && device.Adapter.HasTimestamps)
            _timestampPool = CreatePool(VkQueryType.Timestamp, MaxTimestamps);

        _passes.Clear();
        _hasOcclusionQuery = false;

        device.Api.vkCmdResetQueryPool(commands, _occlusionPool, firstQuery: 0, queryCount: 1);
        if (!_timestampPool.IsNull)
            device.Api.vkCmdResetQueryPool(commands, _timestampPool, firstQuery: 0, MaxTimestamps);
    }

    /// <summary>Starts to measure a pass. The name is also its label in a debugger such as RenderDoc.</summary>
    public void Begin(string name)
    {
        _passes.Add(new MeasuredPass(name));
        if (device.Instance.HasDebugUtils)
        {
            // The stack memory starts as zeros, which terminate the string.
            byte* text = stackalloc byte[MaxLabelBytes + 1];
            Encoding.UTF8.GetBytes(name, new Span<byte>(text, MaxLabelBytes));
            var label = new VkDebugUtilsLabelEXT { pLabelName = text };
            device.Instance.Api.vkCmdBeginDebugUtilsLabelEXT(commands, &label);
        }

        WriteTimestamp(StartTimestamp);
    }

    public void End()
    {
        WriteTimestamp(EndTimestamp);
        if (device.Instance.HasDebugUtils)
            device.Instance.Api.vkCmdEndDebugUtilsLabelEXT(commands);
    }

    /// <summary>Counts the bytes of the current pass's load and store operations.</summary>
    public void CountAttachments(in PassDescription pass)
    {
        // The fragment density map is left out: it has one texel for a whole tile, which is negligible.
        foreach (var attachment in pass.Attachments[..AttachmentSlot.DensityMap])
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

    /// <summary>Returns the passes with their GPU times. Call it once the commands have run.</summary>
    public ReadOnlySpan<MeasuredPass> Read()
    {
        var passes = CollectionsMarshal.AsSpan(_passes);
        if (_timestampPool.IsNull || passes.IsEmpty)
            return passes;

        int timedCount = Math.Min(passes.Length, MaxTimedPasses);
        ulong* ticks = stackalloc ulong[MaxTimestamps];
        ReadQueries(_timestampPool, (uint)(TimestampsPerPass * timedCount), ticks);

        double msPerTick = device.Adapter.Limits.timestampPeriod / NanosecondsPerMs;
        for (int i = 0; i < timedCount; i++)
        {
            ulong start = ticks[TimestampsPerPass * i + StartTimestamp];
            ulong end = ticks[TimestampsPerPass * i + EndTimestamp];
            passes[i].GpuMs = Math.Max(0, (long)(end - start)) * msPerTick;
        }

        return passes;
    }

    /// <summary>Begins an occlusion query. Each recording of the command buffer can have one.</summary>
    public void BeginOcclusionQuery() =>
        device.Api.vkCmdBeginQuery(commands, _occlusionPool, query: 0, VkQueryControlFlags.None);

    public void EndOcclusionQuery()
    {
        device.Api.vkCmdEndQuery(commands, _occlusionPool, query: 0);
        _hasOcclusionQuery = true;
    }

    /// <summary>
    /// Whether there was an occlusion query, and no sample passed. Call it once the commands have run.
    /// </summary>
    public bool OcclusionQueryFoundNothing()
    {
        if (!_hasOcclusionQuery)
            return false;

        // If the result is not ready, Vulkan leaves this value, and something counts as visible.
        ulong samplesPassed = 1;
        ReadQueries(_occlusionPool, 1, &samplesPassed);
        return samplesPassed == 0;
    }

    public void Destroy()
    {
        device.Api.vkDestroyQueryPool(_timestampPool);
        device.Api.vkDestroyQueryPool(_occlusionPool);
    }

    private VkQueryPool CreatePool(VkQueryType type, uint count)
    {
        var info = new VkQueryPoolCreateInfo { queryType = type, queryCount = count };
        VkQueryPool pool;
        device.Api.vkCreateQueryPool(&info, null, &pool).Check();
        return pool;
    }

    private void WriteTimestamp(int startOrEnd)
    {
        int passIndex = _passes.Count - 1;
        if (_timestampPool.IsNull || passIndex >= MaxTimedPasses)
            return;

        uint query = (uint)(TimestampsPerPass * passIndex + startOrEnd);
        device.Api.vkCmdWriteTimestamp(commands, VkPipelineStageFlags.BottomOfPipe, _timestampPool, query);
    }

    private void ReadQueries(VkQueryPool pool, uint count, ulong* results)
    {
        const uint Stride = sizeof(ulong);
        var api = device.Api;
        api.vkGetQueryPoolResults(pool, 0, count, count * Stride, results, Stride, VkQueryResultFlags.Bit64).Check();
    }
}
