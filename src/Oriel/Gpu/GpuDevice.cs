using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Oriel.Displays;
using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>
/// The logical device and its one queue. It owns every <see cref="GpuResource"/>, and frees each once the GPU is done
/// with it.
/// </summary>
internal sealed unsafe class GpuDevice : IDisposable
{
    private readonly Lock _lock = new();
    private readonly Dictionary<GpuResource, long> _live = [];
    private readonly Queue<(long Submission, GpuResource Resource)> _retired = new();
    private long _submissions;

    public GpuDevice(GraphicsDeviceOptions options)
    {
        Logger = options.Logger ?? NullLogger.Instance;
        Instance = new GpuInstance(options, Logger);
        try
        {
            Adapter = options.Factory is { } factory
                ? new GpuAdapter(Instance.Api, factory.ChoosePhysicalDevice(Instance.Handle))
                : GpuAdapter.Best(Instance.Api);
            if (Adapter.Lack is not null)
                throw GpuInstance.NoVulkan($"{Adapter.Description} lacks {Adapter.Lack}");
            Handle = Create(options.Factory, options.DensityMaps && Adapter.HasDensityMaps);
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

    public long ResourcesMade { get; private set; }

    /// <summary>Returns the number of the submission, for <see cref="Finished"/>.</summary>
    public long Submit(VkCommandBuffer commands, VkFence fence)
    {
        var info = new VkSubmitInfo { commandBufferCount = 1, pCommandBuffers = &commands };
        Api.vkQueueSubmit(Queue, 1, &info, fence).Check();
        return Interlocked.Increment(ref _submissions);
    }

    /// <summary>Frees what was retired before the given submission, which the GPU has finished.</summary>
    public void Finished(long submission)
    {
        lock (_lock)
        {
            while (_retired.TryPeek(out var next) && next.Submission <= submission)
            {
                _retired.Dequeue().Resource.Destroy();
            }
        }
    }

    public void Adopt(GpuResource resource)
    {
        lock (_lock)
        {
            _live.Add(resource, ResourcesMade++);
        }
    }

    public void Retire(GpuResource resource)
    {
        // The commands being recorded now may use it too, hence the next submission and not the last.
        lock (_lock)
        {
            if (_live.Remove(resource))
                _retired.Enqueue((_submissions + 1, resource));
            resource.IsDisposed = true;
        }
    }

    /// <summary>
    /// Frees every resource that was made since <see cref="ResourcesMade"/> had that value. No commands may be waiting
    /// to be submitted.
    /// </summary>
    public void FreeFrom(long first)
    {
        lock (_lock)
        {
            foreach (var (resource, number) in _live)
            {
                if (number >= first)
                    Retire(resource);
            }
        }

        WaitIdle();
    }

    public void WaitIdle()
    {
        // A lost device is idle, and tearing down must go on.
        Api.vkDeviceWaitIdle();
        Finished(long.MaxValue);
    }

    public void Name(VkObjectType type, ulong handle, string name)
    {
        if (Instance.HasDebugNames)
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

    private VkDevice Create(IVulkanFactory? factory, bool withDensityMaps)
    {
        List<string> names = [GpuAdapter.RenderPass2];
        if (Adapter.HasDepthResolve)
            names.Add(GpuAdapter.DepthResolve);
        if (withDensityMaps)
            names.Add(GpuAdapter.DensityMaps);
        using var extensions = new VkStringArray(names);
        float priority = 1;
        var queue = new VkDeviceQueueCreateInfo
        {
            queueFamilyIndex = Adapter.QueueFamily,
            queueCount = 1,
            pQueuePriorities = &priority,
        };
        var density = new VkPhysicalDeviceFragmentDensityMapFeaturesEXT
        {
            fragmentDensityMap = true,
            fragmentDensityMapNonSubsampledImages = true,
        };
        var multiview = new VkPhysicalDeviceMultiviewFeatures
        {
            pNext = withDensityMaps ? &density : null,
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
