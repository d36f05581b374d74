using System.Runtime.InteropServices;
using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>A physical device: what it offers, and what its driver is known to get wrong.</summary>
internal sealed unsafe class GpuAdapter
{
    public const VkFormat DepthStencilFormat = VkFormat.D32SfloatS8Uint;
    public const string RenderPass2 = "VK_KHR_create_renderpass2";
    public const string DepthResolve = "VK_KHR_depth_stencil_resolve";
    public const string DensityMaps = "VK_EXT_fragment_density_map";

    /// <summary>
    /// How many sampled images a device must allow in one shader stage. The main pass binds more than the 16 that
    /// Vulkan guarantees.
    /// </summary>
    internal const int TexturesInAShader = 24;

    private readonly VkInstanceApi _api;

    public GpuAdapter(VkInstanceApi api, VkPhysicalDevice handle)
    {
        _api = api;
        Handle = handle;
        var extensions = ReadExtensions();
        var driver = new VkPhysicalDeviceDriverProperties();
        var properties = new VkPhysicalDeviceProperties2
        {
            pNext = extensions.Contains("VK_KHR_driver_properties") ? &driver : null,
        };
        api.vkGetPhysicalDeviceProperties2(handle, &properties);
        var density = new VkPhysicalDeviceFragmentDensityMapFeaturesEXT();
        var multiview = new VkPhysicalDeviceMultiviewFeatures
        {
            pNext = extensions.Contains(DensityMaps) ? &density : null,
        };
        var features = new VkPhysicalDeviceFeatures2 { pNext = &multiview };
        api.vkGetPhysicalDeviceFeatures2(handle, &features);
        VkPhysicalDeviceMemoryProperties memory;
        api.vkGetPhysicalDeviceMemoryProperties(handle, &memory);
        Limits = properties.properties.limits;
        Features = features.features;
        Memory = memory;
        Type = properties.properties.deviceType;

        string name = Text(properties.properties.deviceName);
        string driverInfo = Text(driver.driverInfo);
        Description = driverInfo.Length > 0 ? $"{name}, {driverInfo}" : name;
        CacheName = Convert.ToHexStringLower(new ReadOnlySpan<byte>(properties.properties.pipelineCacheUUID, 16));
        var counts =
            Limits.framebufferColorSampleCounts
            & Limits.framebufferDepthSampleCounts
            & Limits.framebufferStencilSampleCounts;
        SampleCounts =
        [
            .. Enumerable.Range(0, 7).Select(power => 1 << power).Where(count => ((int)counts & count) != 0),
        ];
        (QueueFamily, HasTimestamps) = FindQueue();
        HasDepthResolve = extensions.Contains(DepthResolve);
        HasDensityMaps = density.fragmentDensityMap && density.fragmentDensityMapNonSubsampledImages;

        // Lavapipe 22 draws clipped multiview triangles into the wrong eye, and resolves into no layer but the first.
        // Lavapipe 25 mends both, except for depth. Those between are untested, and so not trusted.
        bool lavapipe = driver.driverID == VkDriverId.MesaLLVMPipe;
        bool oldLavapipe = lavapipe && MesaMajorVersion(driverInfo) < 25;
        HasMultiview = !oldLavapipe;
        ResolvesColorToAnyLayer = !oldLavapipe;
        ResolvesDepthToAnyLayer = !lavapipe;

        Lack =
            properties.properties.apiVersion < VkVersion.Version_1_1 ? "Vulkan 1.1"
            : QueueFamily == uint.MaxValue ? "a queue for graphics and compute"
            : !multiview.multiview ? "multiview"
            : !extensions.Contains(RenderPass2) ? RenderPass2
            : !Features.shaderClipDistance ? "clip distances"
            : !Features.independentBlend ? "independent blending"
            : Math.Min(Limits.maxPerStageDescriptorSamplers, Limits.maxPerStageDescriptorSampledImages)
            < TexturesInAShader
                ? $"{TexturesInAShader} textures in a shader"
            : !Supports(DepthStencilFormat, VkFormatFeatureFlags.DepthStencilAttachment) ? "32-bit depth with stencil"
            : !Supports(
                VkFormat.D32Sfloat,
                VkFormatFeatureFlags.DepthStencilAttachment | VkFormatFeatureFlags.SampledImage
            )
                ? "32-bit shadow maps"
            : !Supports(VkFormat.R16G16Unorm, VkFormatFeatureFlags.ColorAttachmentBlend) ? "R16G16 targets"
            : null;
    }

    public VkPhysicalDevice Handle { get; }

    public string Description { get; }

    /// <summary>Differs between drivers whose pipeline caches differ.</summary>
    public string CacheName { get; }

    /// <summary>The first thing that Oriel needs and the device has not, or null.</summary>
    public string? Lack { get; }

    public VkPhysicalDeviceType Type { get; }

    public VkPhysicalDeviceLimits Limits { get; }

    public VkPhysicalDeviceFeatures Features { get; }

    public VkPhysicalDeviceMemoryProperties Memory { get; }

    public int[] SampleCounts { get; }

    public uint QueueFamily { get; }

    public bool HasTimestamps { get; }

    public bool HasDepthResolve { get; }

    /// <summary>With ordinary images as attachments, which is what swapchains have.</summary>
    public bool HasDensityMaps { get; }

    public bool HasMultiview { get; }

    public bool ResolvesColorToAnyLayer { get; }

    public bool ResolvesDepthToAnyLayer { get; }

    public static GpuAdapter Best(VkInstanceApi api)
    {
        uint count = 0;
        if (api.vkEnumeratePhysicalDevices(&count, null) < 0 || count == 0)
            throw GpuInstance.NoVulkan("Vulkan finds no GPU");
        var handles = new VkPhysicalDevice[count];
        fixed (VkPhysicalDevice* first = handles)
        {
            api.vkEnumeratePhysicalDevices(&count, first).Check();
        }
        return handles
            .Select(handle => new GpuAdapter(api, handle))
            .OrderBy(adapter => adapter.Lack is not null)
            .ThenBy(adapter =>
                adapter.Type switch
                {
                    VkPhysicalDeviceType.DiscreteGpu => 0,
                    VkPhysicalDeviceType.IntegratedGpu => 1,
                    VkPhysicalDeviceType.Cpu => 3,
                    _ => 2,
                }
            )
            .First();
    }

    private bool Supports(VkFormat format, VkFormatFeatureFlags use)
    {
        VkFormatProperties properties;
        _api.vkGetPhysicalDeviceFormatProperties(Handle, format, &properties);
        return (properties.optimalTilingFeatures & use) == use;
    }

    private static string Text(byte* utf8) => Marshal.PtrToStringUTF8((nint)utf8) ?? "";

    /// <summary>
    /// The driver's info reads "Mesa 25.0.7 ...". Its version number does not help: lavapipe's is always 0.0.1.
    /// </summary>
    private static int MesaMajorVersion(string driverInfo) =>
        driverInfo.Split(' ', '.') is ["Mesa", var major, ..] && int.TryParse(major, out int version) ? version : 0;

    private HashSet<string> ReadExtensions()
    {
        uint count = 0;
        _api.vkEnumerateDeviceExtensionProperties(Handle, null, &count, null).Check();
        HashSet<string> names = [];
        fixed (VkExtensionProperties* all = new VkExtensionProperties[count])
        {
            _api.vkEnumerateDeviceExtensionProperties(Handle, null, &count, all).Check();
            for (int i = 0; i < count; i++)
            {
                names.Add(Text(all[i].extensionName));
            }
        }

        return names;
    }

    private (uint Family, bool HasTimestamps) FindQueue()
    {
        uint count = 0;
        _api.vkGetPhysicalDeviceQueueFamilyProperties(Handle, &count, null);
        var families = stackalloc VkQueueFamilyProperties[(int)count];
        _api.vkGetPhysicalDeviceQueueFamilyProperties(Handle, &count, families);
        for (uint i = 0; i < count; i++)
        {
            if (families[i].queueFlags.HasFlag(VkQueueFlags.Graphics | VkQueueFlags.Compute))
                return (i, families[i].timestampValidBits > 0);
        }

        return (uint.MaxValue, false);
    }
}
