using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>
/// A primary command buffer with its own pool and fence. Its <see cref="Meter"/> counts the draws and the attachment
/// traffic as they are recorded, and a frame's statistics come from those counts.
/// </summary>
internal sealed unsafe class CommandList : GpuResource
{
    private const int AllStencilBits = 0xFF;

    private readonly VkCommandPool _pool;
    private readonly VkFence _fence;

    // The number of the submission that has not been waited for, or 0 if there is none.
    private long _pendingSubmission;

    private PassFormat _passFormat;
    private PipelineDescription _boundPipeline;

    public CommandList(GpuDevice device)
        : base(device)
    {
        Api.vkCreateCommandPool(VkCommandPoolCreateFlags.Transient, device.Adapter.QueueFamily, out var pool).Check();
        _pool = pool;

        Api.vkAllocateCommandBuffer(_pool, out var handle).Check();
        Handle = handle;

        Api.vkCreateFence(VkFenceCreateFlags.None, out var fence).Check();
        _fence = fence;

        Meter = new PassMeter(device, handle);
    }

    public VkCommandBuffer Handle { get; }

    public PassMeter Meter { get; }

    /// <summary>Whether <see cref="Wait"/> would return at once.</summary>
    public bool IsFinished => _pendingSubmission == 0 || Api.vkGetFenceStatus(_fence) != VkResult.NotReady;

    /// <summary>Waits for the previous submission, and begins a new recording.</summary>
    public void Begin()
    {
        Wait();
        Api.vkResetCommandPool(_pool, 0).Check();
        Api.vkBeginCommandBuffer(Handle, VkCommandBufferUsageFlags.OneTimeSubmit).Check();
        Meter.Reset();
    }

    /// <summary>Ends the recording, and submits it without waiting.</summary>
    public void Submit()
    {
        Api.vkEndCommandBuffer(Handle).Check();
        Api.vkResetFences(_fence).Check();
        _pendingSubmission = Device.Submit(Handle, _fence);
    }

    /// <summary>
    /// Blocks until the last submission has run, and lets the device destroy what was waiting for it.
    /// </summary>
    public void Wait()
    {
        if (_pendingSubmission == 0)
            return;

        Api.vkWaitForFences(_fence, waitAll: true, timeout: ulong.MaxValue).Check();
        Device.OnSubmissionFinished(_pendingSubmission);
        _pendingSubmission = 0;
    }

    /// <summary>
    /// Begins a render pass, with the viewport and the scissor set to its area. Every clear value is zero: colour is
    /// transparent, reversed-Z depth is infinitely far, and stencil is outside every portal.
    /// </summary>
    public void BeginPass(string name, in PassDescription description)
    {
        Meter.Begin(name);
        Meter.CountAttachments(description);

        var (renderPass, format, framebuffer) = Device.Passes.Get(description);
        var zeros = stackalloc VkClearValue[AttachmentSlot.Count];
        var info = new VkRenderPassBeginInfo
        {
            renderPass = renderPass,
            framebuffer = framebuffer,
            renderArea = description.Area,
            clearValueCount = (uint)description.CountClearValues(),
            pClearValues = zeros,
        };
        Api.vkCmdBeginRenderPass(Handle, &info, VkSubpassContents.Inline);
        ResetState(format, description.Area);
    }

    /// <summary>Moves on to the second subpass, with the viewport and the scissor set to the given area.</summary>
    public void NextSubpass(VkRect2D area)
    {
        Api.vkCmdNextSubpass(Handle, VkSubpassContents.Inline);
        ResetState(_passFormat.SecondSubpass, area);
    }

    public void EndPass()
    {
        Api.vkCmdEndRenderPass(Handle);
        Meter.End();
    }

    /// <summary>Sets the viewport, and the scissor to match.</summary>
    public void SetViewport(VkRect2D area)
    {
        var viewport = new VkViewport(
            area.offset.x,
            area.offset.y,
            area.extent.width,
            area.extent.height,
            minDepth: 0,
            maxDepth: 1
        );
        Api.vkCmdSetViewport(Handle, 0, viewport);
        SetScissor(area);
    }

    public void SetScissor(VkRect2D area) => Api.vkCmdSetScissor(Handle, 0, area);

    /// <summary>Sets the dynamic stencil state of both faces.</summary>
    public void SetStencil(int reference, int compareMask)
    {
        Api.vkCmdSetStencilReference(Handle, VkStencilFaceFlags.FrontAndBack, (uint)reference);
        Api.vkCmdSetStencilCompareMask(Handle, VkStencilFaceFlags.FrontAndBack, (uint)compareMask);
    }

    /// <summary>
    /// Binds a graphics pipeline for the current subpass, unless it is already bound. If it was not pre-warmed, this
    /// stalls while it is built.
    /// </summary>
    public void BindPipeline(in PipelineDescription pipeline)
    {
        if (pipeline == _boundPipeline)
            return;

        _boundPipeline = pipeline;
        Api.vkCmdBindPipeline(Handle, VkPipelineBindPoint.Graphics, Device.Pipelines.Get(pipeline, _passFormat));
    }

    /// <summary>Binds a descriptor set, with an offset in bytes for each of its dynamic buffers.</summary>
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
                firstSet: (uint)set.Index,
                descriptorSetCount: 1,
                &handle,
                (uint)dynamicOffsets.Length,
                offsets
            );
        }
    }

    /// <summary>Binds the two vertex streams, at bindings 0 and 1.</summary>
    public void BindVertices(GpuBuffer first, long firstOffsetBytes, GpuBuffer second, long secondOffsetBytes)
    {
        var buffers = stackalloc[] { first.Handle, second.Handle };
        ulong* offsets = stackalloc[] { (ulong)firstOffsetBytes, (ulong)secondOffsetBytes };
        Api.vkCmdBindVertexBuffers(Handle, firstBinding: 0, bindingCount: 2, buffers, offsets);
    }

    /// <summary>Binds an index buffer of 16-bit or 32-bit indices.</summary>
    public void BindIndices(GpuBuffer buffer, long offsetBytes, bool areShort)
    {
        var type = areShort ? VkIndexType.Uint16 : VkIndexType.Uint32;
        Api.vkCmdBindIndexBuffer(Handle, buffer.Handle, (ulong)offsetBytes, type);
    }

    public void BindComputePipeline(ShaderProgram program)
    {
        var pipeline = Device.Pipelines.Get(new PipelineDescription(program), pass: default);
        Api.vkCmdBindPipeline(Handle, VkPipelineBindPoint.Compute, pipeline);
    }

    /// <summary>Dispatches workgroups along X. The statistics count it as a draw.</summary>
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
        Api.vkCmdDrawIndexed(
            Handle,
            (uint)indexCount,
            (uint)instanceCount,
            firstIndex: 0,
            vertexOffset: 0,
            (uint)firstInstance
        );
        Meter.Current.Draws++;
    }

    /// <summary>Draws a full-screen triangle, whose corners the vertex shader makes from its vertex index.</summary>
    public void DrawFullScreen()
    {
        Api.vkCmdDraw(Handle, vertexCount: 3, instanceCount: 1, firstVertex: 0, firstInstance: 0);
        Meter.Current.Draws++;
    }

    public override void Destroy()
    {
        Meter?.Destroy();
        Api.vkDestroyFence(_fence);
        Api.vkDestroyCommandPool(_pool);
    }

    /// <summary>Starts a subpass with no pipeline bound, and with all the dynamic state set.</summary>
    private void ResetState(PassFormat format, VkRect2D area)
    {
        _passFormat = format;
        _boundPipeline = default;
        SetViewport(area);
        SetStencil(reference: 0, AllStencilBits);
    }
}
