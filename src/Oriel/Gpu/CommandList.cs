using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>
/// A command buffer and its fence. It counts what is really recorded, which is where a frame's statistics come from.
/// </summary>
internal sealed unsafe class CommandList : GpuResource
{
    private readonly VkCommandPool _pool;
    private readonly VkFence _fence;
    private long _pendingSubmission;
    private PassFormat _pass;
    private PipelineDescription _pipeline;

    public CommandList(GpuDevice device)
        : base(device)
    {
        Api.vkCreateCommandPool(VkCommandPoolCreateFlags.Transient, device.Adapter.QueueFamily, out var pool).Check();
        _pool = pool;
        Api.vkAllocateCommandBuffer(_pool, out var handle).Check();
        Api.vkCreateFence(VkFenceCreateFlags.None, out var fence).Check();
        _fence = fence;
        Handle = handle;
        Meter = new PassMeter(device, handle);
    }

    public VkCommandBuffer Handle { get; }

    public PassMeter Meter { get; }

    public bool IsFinished => _pendingSubmission == 0 || Api.vkGetFenceStatus(_fence) != VkResult.NotReady;

    /// <summary>Waits until its last submission has run, and starts afresh.</summary>
    public void Begin()
    {
        Wait();
        Api.vkResetCommandPool(_pool, 0).Check();
        Api.vkBeginCommandBuffer(Handle, VkCommandBufferUsageFlags.OneTimeSubmit).Check();
        Meter.Reset();
    }

    public void Submit()
    {
        Api.vkEndCommandBuffer(Handle).Check();
        Api.vkResetFences(_fence).Check();
        _pendingSubmission = Device.Submit(Handle, _fence);
    }

    public void Wait()
    {
        if (_pendingSubmission == 0)
            return;
        Api.vkWaitForFences(_fence, true, ulong.MaxValue).Check();
        Device.Finished(_pendingSubmission);
        _pendingSubmission = 0;
    }

    /// <summary>
    /// Attachments that are cleared are cleared to zero: transparent, infinitely far, and outside every portal.
    /// </summary>
    public void BeginPass(string name, in PassDescription description)
    {
        Meter.Begin(name);
        Meter.Count(description);
        (var pass, _pass, var framebuffer) = Device.Passes.Get(description);
        _pipeline = default;
        var zeros = stackalloc VkClearValue[AttachmentSlot.Count];
        var info = new VkRenderPassBeginInfo
        {
            renderPass = pass,
            framebuffer = framebuffer,
            renderArea = description.Area,
            clearValueCount = (uint)description.ClearValues,
            pClearValues = zeros,
        };
        Api.vkCmdBeginRenderPass(Handle, &info, VkSubpassContents.Inline);
        SetViewport(description.Area);
        SetStencil(0, 0xFF);
    }

    public void NextSubpass(VkRect2D area)
    {
        Api.vkCmdNextSubpass(Handle, VkSubpassContents.Inline);
        _pass = _pass.SecondSubpass;
        _pipeline = default;
        SetViewport(area);
        SetStencil(0, 0xFF);
    }

    public void EndPass()
    {
        Api.vkCmdEndRenderPass(Handle);
        Meter.End();
    }

    /// <summary>Sets the scissor to match.</summary>
    public void SetViewport(VkRect2D area)
    {
        Api.vkCmdSetViewport(
            Handle,
            0,
            new VkViewport(area.offset.x, area.offset.y, area.extent.width, area.extent.height, 0, 1)
        );
        SetScissor(area);
    }

    public void SetScissor(VkRect2D area) => Api.vkCmdSetScissor(Handle, 0, area);

    public void SetStencil(int reference, int compareMask)
    {
        Api.vkCmdSetStencilReference(Handle, VkStencilFaceFlags.FrontAndBack, (uint)reference);
        Api.vkCmdSetStencilCompareMask(Handle, VkStencilFaceFlags.FrontAndBack, (uint)compareMask);
    }

    public void BindPipeline(in PipelineDescription pipeline)
    {
        if (pipeline == _pipeline)
            return;
        _pipeline = pipeline;
        Api.vkCmdBindPipeline(Handle, VkPipelineBindPoint.Graphics, Device.Pipelines.Get(pipeline, _pass));
    }

    public void Bind(DescriptorSet set, params ReadOnlySpan<uint> dynamicOffsets)
    {
        if (!set.IsFull)
            throw new InvalidOperationException($"Descriptor set {set.Index} has an empty binding.");
        var handle = set.Handle;
        fixed (uint* offsets = dynamicOffsets)
        {
            Api.vkCmdBindDescriptorSets(
                Handle,
                set.Layout.BindPoint,
                set.Layout.Handle,
                (uint)set.Index,
                1,
                &handle,
                (uint)dynamicOffsets.Length,
                offsets
            );
        }
    }

    public void BindVertices(GpuBuffer first, long firstOffsetBytes, GpuBuffer second, long secondOffsetBytes)
    {
        var buffers = stackalloc[] { first.Handle, second.Handle };
        ulong* offsets = stackalloc[] { (ulong)firstOffsetBytes, (ulong)secondOffsetBytes };
        Api.vkCmdBindVertexBuffers(Handle, 0, 2, buffers, offsets);
    }

    public void BindIndices(GpuBuffer buffer, long offsetBytes, bool areShort) =>
        Api.vkCmdBindIndexBuffer(
            Handle,
            buffer.Handle,
            (ulong)offsetBytes,
            areShort ? VkIndexType.Uint16 : VkIndexType.Uint32
        );

    public void BindComputePipeline(ShaderProgram program) =>
        Api.vkCmdBindPipeline(
            Handle,
            VkPipelineBindPoint.Compute,
            Device.Pipelines.Get(new PipelineDescription(program), default)
        );

    /// <summary>It counts as a draw.</summary>
    public void Dispatch(int groups)
    {
        Api.vkCmdDispatch(Handle, (uint)groups, 1, 1);
        Meter.Current.Draws++;
    }

    public void PushConstants<T>(PipelineLayout layout, T constants)
        where T : unmanaged =>
        Api.vkCmdPushConstants(Handle, layout.Handle, layout.Stages, 0, (uint)sizeof(T), &constants);

    public void DrawIndexed(int indexCount, int firstInstance, int instanceCount)
    {
        Api.vkCmdDrawIndexed(Handle, (uint)indexCount, (uint)instanceCount, 0, 0, (uint)firstInstance);
        Meter.Current.Draws++;
    }

    /// <summary>One triangle over the whole viewport.</summary>
    public void DrawFullScreen()
    {
        Api.vkCmdDraw(Handle, 3, 1, 0, 0);
        Meter.Current.Draws++;
    }

    public override void Destroy()
    {
        Meter?.Destroy();
        Api.vkDestroyFence(_fence);
        Api.vkDestroyCommandPool(_pool);
    }
}
