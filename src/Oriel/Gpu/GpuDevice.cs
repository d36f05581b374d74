using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Oriel.Displays;
using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>
/// The <c>VkDevice</c>, its one queue and its caches. It owns every <see cref="GpuResource"/>, and defers the
/// destruction of each until the GPU has finished the submissions that could use it.
/// </summary>
internal sealed unsafe class GpuDevice : IDisposable
{
    private readonly Lock _lock = new();

    // Each resource that has not been disposed, with its serial number in the order of creation.
    private readonly Dictionary<GpuResource, long> _liveResources = [];

    // Each disposed resource, with the number of the last submission that could use it.
    private readonly Queue<(long Submission, GpuResource Resource)> _deletionQueue = new();

    private long _submissionCount;

    public GpuDevice(GraphicsDeviceOptions options)
    {
        Logger = options.Logger ?? NullLogger.Instance;
        Instance = new GpuInstance(options, Logger);
        try
        {
            Adapter = options.Factory is { } factory
                ? new GpuAdapter(Instance.Api, factory.ChoosePhysicalDevice(Instance.Handle))
                : GpuAdapter.ChooseBest(Instance.Api);
            if (Adapter.MissingRequirement is not null)
                throw GpuInstance.NoVulkan($"{Adapter.Description} lacks {Adapter.MissingRequirement}");

            Handle = CreateDevice(options.Factory, options.DensityMaps && Adapter.HasDensityMaps);
        }
        catch
        {
            Instance.Dispose();
            throw;
        }

        Api = new VkDeviceApi(Instance.Api, Handle);
        Api.vkGetDeviceQueue(Adapter.QueueFamily, 0, out var queue);
        Queue = queue;

        Memory = new MemoryAllocator(this);
        Passes = new PassCache(this);
        Layouts = new LayoutCache(this);
        Pipelines = new PipelineCache(this);
        Samplers = new SamplerCache(this);
    }

    public ILogger Logger { get; }

    public GpuInstance Instance { get; }

    public GpuAdapter Adapter { get; }

    public VkDevice Handle { get; }

    public VkDeviceApi Api { get; }

    public VkQueue Queue { get; }

    public MemoryAllocator Memory { get; }

    public PassCache Passes { get; }

    public LayoutCache Layouts { get; }

    public PipelineCache Pipelines { get; }

    public SamplerCache Samplers { get; }

    /// <summary>How many resources have ever been created, which is the serial number of the next one.</summary>
    public long CreatedResourceCount { get; private set; }

    /// <summary>Submits a command buffer, and returns the submission's number. The numbers count up from 1.</summary>
    public long Submit(VkCommandBuffer commands, VkFence fence)
    {
        var info = new VkSubmitInfo { commandBufferCount = 1, pCommandBuffers = &commands };
        Api.vkQueueSubmit(Queue, 1, &info, fence).Check();
        return Interlocked.Increment(ref _submissionCount);
    }

    /// <summary>
    /// Destroys the disposed resources that were waiting for this submission or an earlier one. Call it once the
    /// submission's fence has signalled.
    /// </summary>
    public void OnSubmissionFinished(long submission)
    {
        lock (_lock)
        {
            while (_deletionQueue.TryPeek(out var next) && next.Submission <= submission)
            {
                _deletionQueue.Dequeue().Resource.Destroy();
            }
        }
    }

    /// <summary>Takes ownership of a new resource. Only <see cref="GpuResource"/> calls this.</summary>
    public void Register(GpuResource resource)
    {
        lock (_lock)
        {
            _liveResources.Add(resource, CreatedResourceCount++);
        }
    }

    /// <summary>Puts a resource in the deletion queue. A second call for the same resource does nothing.</summary>
    public void DestroyLater(GpuResource resource)
    {
        lock (_lock)
        {
            // The command buffer that is being recorded may use it too, so it waits for the next submission.
            if (_liveResources.Remove(resource))
                _deletionQueue.Enqueue((_submissionCount + 1, resource));
            resource.IsDisposed = true;
        }
    }

    /// <summary>
    /// Waits for the GPU, and destroys every resource that was created since <see cref="CreatedResourceCount"/> had the
    /// given value. No recorded commands may be waiting to be submitted.
    /// </summary>
    public void FreeFrom(long firstSerial)
    {
        lock (_lock)
        {
            foreach (var (resource, serial) in _liveResources)
            {
                if (serial >= firstSerial)
                    DestroyLater(resource);
            }
        }

        WaitIdle();
    }

    /// <summary>Waits for all submitted work, and empties the deletion queue.</summary>
    public void WaitIdle()
    {
        // The result is ignored: a lost device is idle, and its teardown must go on.
        Api.vkDeviceWaitIdle();
        OnSubmissionFinished(long.MaxValue);
    }

    /// <summary>Names a Vulkan object for validation messages and for debuggers such as RenderDoc.</summary>
    public void SetDebugName(VkObjectType type, ulong handle, string name)
    {
        if (Instance.HasDebugUtils)
            Instance.Api.vkSetDebugUtilsObjectNameEXT(Handle, type, handle, name);
    }

    public void Dispose()
    {
        FreeFrom(0);
        Samplers.Dispose();
        Pipelines.Dispose();
        Passes.Dispose();
        Memory.Dispose();
        Api.vkDestroyDevice();
        Instance.Dispose();
    }

    private VkDevice CreateDevice(IVulkanFactory? factory, bool withDensityMaps)
    {
        List<string> extensionNames = [GpuAdapter.RenderPass2Extension];
        if (Adapter.HasDepthResolve)
            extensionNames.Add(GpuAdapter.DepthResolveExtension);
        if (withDensityMaps)
            extensionNames.Add(GpuAdapter.DensityMapExtension);
        using var extensions = new VkStringArray(extensionNames);

        float priority = 1;
        var queue = new VkDeviceQueueCreateInfo
        {
            queueFamilyIndex = Adapter.QueueFamily,
            queueCount = 1,
            pQueuePriorities = &priority,
        };

        var densityMap = new VkPhysicalDeviceFragmentDensityMapFeaturesEXT
        {
            fragmentDensityMap = true,
            fragmentDensityMapNonSubsampledImages = true,
        };
        var multiview = new VkPhysicalDeviceMultiviewFeatures
        {
            pNext = withDensityMaps ? &densityMap : null,
            multiview = true,
        };
        var features = new VkPhysicalDeviceFeatures { shaderClipDistance = true, independentBlend = true };

        var info = new VkDeviceCreateInfo
        {
            pNext = &multiview,
            queueCreateInfoCount = 1,
            pQueueCreateInfos = &queue,
            enabledExtensionCount = extensions.Length,
            ppEnabledExtensionNames = extensions,
            pEnabledFeatures = &features,
        };
        if (factory is not null)
            return factory.CreateDevice(Adapter.Handle, (nint)(&info), GpuInstance.GetProcAddr);

        VkDevice device;
        Instance.Api.vkCreateDevice(Adapter.Handle, &info, null, &device).Check();
        return device;
    }
}
