using System.Runtime.InteropServices;
using Microsoft.Extensions.Logging;
using Oriel.Displays;
using Vortice.Vulkan;
using static Vortice.Vulkan.Vulkan;

namespace Oriel.Gpu;

/// <summary>The Vulkan instance, with validation and debug names where they can be had.</summary>
internal sealed unsafe class GpuInstance : IDisposable
{
    private const string ValidationLayer = "VK_LAYER_KHRONOS_validation";
    private const string DebugUtils = "VK_EXT_debug_utils";

    private readonly VkDebugUtilsMessengerEXT _messenger;
    private GCHandle<ILogger> _logger;

    public GpuInstance(GraphicsDeviceOptions options, ILogger logger)
    {
        if (vkInitialize() != VkResult.Success)
            throw NoVulkan("the Vulkan loader is not installed");
        if (vkEnumerateInstanceVersion() < VkVersion.Version_1_1)
            throw NoVulkan("the Vulkan loader is older than 1.1");
        HasDebugNames = HasExtension(DebugUtils);
        List<string> extensionNames = HasDebugNames ? [DebugUtils] : [];
        if (options.Validation)
            extensionNames.Add("VK_EXT_validation_features");

        using var layers = new VkStringArray(options.Validation ? [ValidationLayer] : Array.Empty<string>());
        using var extensions = new VkStringArray(extensionNames);
        var synchronisation = VkValidationFeatureEnableEXT.SynchronizationValidation;
        var validation = new VkValidationFeaturesEXT
        {
            enabledValidationFeatureCount = 1,
            pEnabledValidationFeatures = &synchronisation,
        };
        fixed (byte* name = "Oriel"u8)
        {
            var application = new VkApplicationInfo { pEngineName = name, apiVersion = VkVersion.Version_1_1 };
            Handle = Create(
                options.Factory,
                new VkInstanceCreateInfo
                {
                    pNext = options.Validation ? &validation : null,
                    pApplicationInfo = &application,
                    enabledLayerCount = layers.Length,
                    ppEnabledLayerNames = layers,
                    enabledExtensionCount = extensions.Length,
                    ppEnabledExtensionNames = extensions,
                }
            );
        }

        Api = new VkInstanceApi(Handle);
        if (options.Validation && HasDebugNames)
            _messenger = Listen(logger);
    }

    public static nint GetProcAddr => (nint)vkGetInstanceProcAddr_ptr;

    public VkInstance Handle { get; }

    public VkInstanceApi Api { get; }

    public bool HasDebugNames { get; }

    public static OrielException NoVulkan(string cause) =>
        new(
            $"Cannot draw: {cause}. Install your GPU's Vulkan driver. With no GPU, Mesa's software driver will do: "
                + "on Debian or Ubuntu, `apt install libvulkan1 mesa-vulkan-drivers`."
        );

    public void Dispose()
    {
        if (!_messenger.IsNull)
            Api.vkDestroyDebugUtilsMessengerEXT(_messenger);
        Api.vkDestroyInstance();
        _logger.Dispose();
    }

    private static VkInstance Create(IVulkanFactory? factory, VkInstanceCreateInfo info)
    {
        if (factory is not null)
            return factory.CreateInstance((nint)(&info), GetProcAddr);
        var result = vkCreateInstance(&info, out var instance);
        if (result == VkResult.ErrorIncompatibleDriver)
            throw NoVulkan("no Vulkan driver was found");
        if (result == VkResult.ErrorLayerNotPresent)
        {
            throw new OrielException(
                "Validation is on, but the Vulkan validation layer is not installed (Debian: vulkan-validationlayers)."
            );
        }
        return result == VkResult.Success ? instance : throw NoVulkan($"Vulkan did not start ({result})");
    }

    private static bool HasExtension(string name)
    {
        uint count = 0;
        vkEnumerateInstanceExtensionProperties(null, &count, null);
        fixed (VkExtensionProperties* all = new VkExtensionProperties[count])
        {
            vkEnumerateInstanceExtensionProperties(null, &count, all);
            for (int i = 0; i < count; i++)
            {
                if (Marshal.PtrToStringUTF8((nint)all[i].extensionName) == name)
                    return true;
            }
        }

        return false;
    }

    private VkDebugUtilsMessengerEXT Listen(ILogger logger)
    {
        _logger = new GCHandle<ILogger>(logger);
        var info = new VkDebugUtilsMessengerCreateInfoEXT
        {
            messageSeverity = VkDebugUtilsMessageSeverityFlagsEXT.Warning | VkDebugUtilsMessageSeverityFlagsEXT.Error,
            messageType = VkDebugUtilsMessageTypeFlagsEXT.Validation | VkDebugUtilsMessageTypeFlagsEXT.Performance,
            pfnUserCallback = &OnMessage,
            pUserData = (void*)GCHandle<ILogger>.ToIntPtr(_logger),
        };
        VkDebugUtilsMessengerEXT messenger;
        Api.vkCreateDebugUtilsMessengerEXT(&info, null, &messenger).Check();
        return messenger;
    }

    [UnmanagedCallersOnly]
    private static uint OnMessage(
        VkDebugUtilsMessageSeverityFlagsEXT severity,
        VkDebugUtilsMessageTypeFlagsEXT type,
        VkDebugUtilsMessengerCallbackDataEXT* data,
        void* logger
    )
    {
        GCHandle<ILogger>
            .FromIntPtr((nint)logger)
            .Target.Error("Vulkan validation: " + Marshal.PtrToStringUTF8((nint)data->pMessage));
        return 0;
    }
}
