using System.Runtime.InteropServices;
using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>A <c>VkPhysicalDevice</c>: its features and limits, and the known bugs of its driver.</summary>
internal sealed unsafe class GpuAdapter
{
    public const VkFormat DepthStencilFormat = VkFormat.D32SfloatS8Uint;

    public const string RenderPass2Extension = "VK_KHR_create_renderpass2";
    public const string DepthResolveExtension = "VK_KHR_depth_stencil_resolve";
    public const string DensityMapExtension = "VK_EXT_fragment_density_map";

    /// <summary>
    /// How many sampled images a device must allow in one shader stage. The main pass binds more than the 16 that
    /// Vulkan guarantees.
    /// </summary>
    internal const int TexturesInAShader = 24;

    private const string DriverPropertiesExtension = "VK_KHR_driver_properties";
    private const uint NoQueueFamily = uint.MaxValue;
    private const int FirstTrustedMesaVersion = 25;

    private readonly VkInstanceApi _api;

    public GpuAdapter(VkInstanceApi api, VkPhysicalDevice handle)
    {
        _api = api;
        Handle = handle;
        var extensions = ReadExtensions();

        var driver = new VkPhysicalDeviceDriverProperties();
        var properties2 = new VkPhysicalDeviceProperties2
        {
            pNext = extensions.Contains(DriverPropertiesExtension) ? &driver : null,
        };
        api.vkGetPhysicalDeviceProperties2(handle, &properties2);
        var properties = properties2.properties;

        var densityMap = new VkPhysicalDeviceFragmentDensityMapFeaturesEXT();
        var multiview = new VkPhysicalDeviceMultiviewFeatures
        {
            pNext = extensions.Contains(DensityMapExtension) ? &densityMap : null,
        };
        var features2 = new VkPhysicalDeviceFeatures2 { pNext = &multiview };
        api.vkGetPhysicalDeviceFeatures2(handle, &features2);

        VkPhysicalDeviceMemoryProperties memory;
        api.vkGetPhysicalDeviceMemoryProperties(handle, &memory);

        string name = FromUtf8(properties.deviceName);
        string driverInfo = FromUtf8(driver.driverInfo);
        Description = driverInfo.Length > 0 ? $"{name}, {driverInfo}" : name;
        PipelineCacheUuid = Convert.ToHexStringLower(
            new ReadOnlySpan<byte>(properties.pipelineCacheUUID, (int)Vulkan.VK_UUID_SIZE)
        );

        Type = properties.deviceType;
        Limits = properties.limits;
        Features = features2.features;
        Memory = memory;
        SampleCounts = ListSampleCounts(Limits);
        (QueueFamily, HasTimestamps) = FindQueueFamily();
        HasDepthResolve = extensions.Contains(DepthResolveExtension);
        HasDensityMaps = densityMap.fragmentDensityMap && densityMap.fragmentDensityMapNonSubsampledImages;

        // Driver workarounds. Lavapipe 22 draws clipped multiview triangles into the wrong view, and resolves only into
        // array layer 0. Lavapipe 25 fixes both, except for depth resolves. The versions between are untested.
        bool isLavapipe = driver.driverID == VkDriverId.MesaLLVMPipe;
        bool isOldLavapipe = isLavapipe && MesaMajorVersion(driverInfo) < FirstTrustedMesaVersion;
        HasMultiview = !isOldLavapipe;
        ResolvesColorToAnyLayer = !isOldLavapipe;
        ResolvesDepthToAnyLayer = !isLavapipe;

        MissingRequirement = FindMissingRequirement(properties.apiVersion, multiview.multiview, extensions);
    }

    public VkPhysicalDevice Handle { get; }

    /// <summary>The device's name and its driver's version, for people to read.</summary>
    public string Description { get; }

    /// <summary>The driver's <c>pipelineCacheUUID</c>, in hexadecimal.</summary>
    public string PipelineCacheUuid { get; }

    /// <summary>
    /// The first of Oriel's requirements that the device does not meet, or null if it meets them all.
    /// </summary>
    public string? MissingRequirement { get; }

    public VkPhysicalDeviceType Type { get; }

    public VkPhysicalDeviceLimits Limits { get; }

    public VkPhysicalDeviceFeatures Features { get; }

    public VkPhysicalDeviceMemoryProperties Memory { get; }

    /// <summary>The MSAA sample counts that colour, depth and stencil attachments all support, lowest first.</summary>
    public int[] SampleCounts { get; }

    /// <summary>The first queue family that supports both graphics and compute.</summary>
    public uint QueueFamily { get; }

    public bool HasTimestamps { get; }

    public bool HasDepthResolve { get; }

    /// <summary>Whether fragment density maps work with non-subsampled images, which swapchain images are.</summary>
    public bool HasDensityMaps { get; }

    /// <summary>Whether multiview draws correctly. Every device that is accepted has the feature itself.</summary>
    public bool HasMultiview { get; }

    /// <summary>Whether a colour resolve attachment can be an array layer other than the first.</summary>
    public bool ResolvesColorToAnyLayer { get; }

    /// <summary>Whether a depth resolve attachment can be an array layer other than the first.</summary>
    public bool ResolvesDepthToAnyLayer { get; }

    /// <summary>
    /// Returns the device of the fastest type among those that meet the requirements. If none does, it still returns
    /// one, so that the caller can say what is missing.
    /// </summary>
    public static GpuAdapter ChooseBest(VkInstanceApi api)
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
            .OrderBy(adapter => adapter.MissingRequirement is not null)
            .ThenBy(adapter => Rank(adapter.Type))
            .First();
    }

    /// <summary>Orders the types of device by preference, lowest first.</summary>
    private static int Rank(VkPhysicalDeviceType type) =>
        type switch
        {
            VkPhysicalDeviceType.DiscreteGpu => 0,
            VkPhysicalDeviceType.IntegratedGpu => 1,
            VkPhysicalDeviceType.Cpu => 3,
            _ => 2,
        };

    private static int[] ListSampleCounts(in VkPhysicalDeviceLimits limits)
    {
        var supported =
            limits.framebufferColorSampleCounts
            & limits.framebufferDepthSampleCounts
            & limits.framebufferStencilSampleCounts;

        // The value of each VkSampleCountFlagBits is its count.
        int[] counts = [1, 2, 4, 8, 16, 32, 64];
        return Array.FindAll(counts, count => supported.HasFlag((VkSampleCountFlags)count));
    }

    /// <summary>
    /// Parses the major version out of driver info such as "Mesa 25.0.7", or returns 0. The <c>driverVersion</c> field
    /// is of no use, since lavapipe's is always 0.0.1.
    /// </summary>
    private static int MesaMajorVersion(string driverInfo)
    {
        if (driverInfo.Split(' ', '.') is ["Mesa", var major, ..] && int.TryParse(major, out int version))
            return version;

        return 0;
    }

    private static string FromUtf8(byte* text) => Marshal.PtrToStringUTF8((nint)text) ?? "";

    private string? FindMissingRequirement(VkVersion apiVersion, bool hasMultiviewFeature, HashSet<string> extensions)
    {
        const VkFormatFeatureFlags DepthAttachment = VkFormatFeatureFlags.DepthStencilAttachment;
        uint maxTextures = Math.Min(Limits.maxPerStageDescriptorSamplers, Limits.maxPerStageDescriptorSampledImages);

        if (apiVersion < VkVersion.Version_1_1)
            return "Vulkan 1.1";
        if (QueueFamily == NoQueueFamily)
            return "a queue for graphics and compute";
        if (!hasMultiviewFeature)
            return "multiview";
        if (!extensions.Contains(RenderPass2Extension))
            return RenderPass2Extension;
        if (!Features.shaderClipDistance)
            return "clip distances";
        if (!Features.independentBlend)
            return "independent blending";
        if (maxTextures < TexturesInAShader)
            return $"{TexturesInAShader} textures in a shader";
        if (!Supports(DepthStencilFormat, DepthAttachment))
            return "32-bit depth with stencil";
        if (!Supports(VkFormat.D32Sfloat, DepthAttachment | VkFormatFeatureFlags.SampledImage))
            return "32-bit shadow maps";
        if (!Supports(VkFormat.R16G16Unorm, VkFormatFeatureFlags.ColorAttachmentBlend))
            return "R16G16 targets";

        return null;
    }

    private bool Supports(VkFormat format, VkFormatFeatureFlags features)
    {
        VkFormatProperties properties;
        _api.vkGetPhysicalDeviceFormatProperties(Handle, format, &properties);
        return (properties.optimalTilingFeatures & features) == features;
    }

    private HashSet<string> ReadExtensions()
    {
        uint count = 0;
        _api.vkEnumerateDeviceExtensionProperties(Handle, null, &count, null).Check();

        HashSet<string> names = [];
        fixed (VkExtensionProperties* extensions = new VkExtensionProperties[count])
        {
            _api.vkEnumerateDeviceExtensionProperties(Handle, null, &count, extensions).Check();
            for (int i = 0; i < count; i++)
            {
                names.Add(FromUtf8(extensions[i].extensionName));
            }
        }

        return names;
    }

    private (uint Family, bool HasTimestamps) FindQueueFamily()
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

        return (NoQueueFamily, false);
    }
}
