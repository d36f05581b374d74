using System.Runtime.InteropServices;
using Microsoft.Extensions.Logging;
using Oriel.Displays;
using Vortice.Vulkan;
using static Vortice.Vulkan.Vulkan;

namespace Oriel.Gpu;

/// <summary>
/// The <c>VkInstance</c>, with the validation layer if it is asked for, and debug utils if they exist.
/// </summary>
internal sealed unsafe class GpuInstance : IDisposable
{
    private const string ValidationLayer = "VK_LAYER_KHRONOS_validation";
    private const string ValidationFeaturesExtension = "VK_EXT_validation_features";
    private const string DebugUtilsExtension = "VK_EXT_debug_utils";

    private readonly VkDebugUtilsMessengerEXT _messenger;
    private GCHandle<ILogger> _logger;

    public GpuInstance(GraphicsDeviceOptions options, ILogger logger)
    {
        if (vkInitialize() != VkResult.Success)
            throw NoVulkan("the Vulkan loader is not installed");
        if (vkEnumerateInstanceVersion() < VkVersion.Version_1_1)
            throw NoVulkan("the Vulkan loader is older than 1.1");

        HasDebugUtils = HasExtension(DebugUtilsExtension);
        Handle = CreateInstance(options);
        Api = new VkInstanceApi(Handle);
        if (options.Validation && HasDebugUtils)
            _messenger = CreateMessenger(logger);
    }

    /// <summary>The address of the loader's <c>vkGetInstanceProcAddr</c>.</summary>
    public static nint GetProcAddr => (nint)vkGetInstanceProcAddr_ptr;

    public VkInstance Handle { get; }

    public VkInstanceApi Api { get; }

    /// <summary>Whether <c>VK_EXT_debug_utils</c> is enabled, so that objects and passes can be named.</summary>
    public bool HasDebugUtils { get; }

    /// <summary>Returns the error for a machine with no usable Vulkan driver. It says what to install.</summary>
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

    private VkInstance CreateInstance(GraphicsDeviceOptions options)
    {
        List<string> layerNames = [];
        List<string> extensionNames = [];
        if (HasDebugUtils)
            extensionNames.Add(DebugUtilsExtension);
        if (options.Validation)
        {
            layerNames.Add(ValidationLayer);
            extensionNames.Add(ValidationFeaturesExtension);
        }

        using var layers = new VkStringArray(layerNames);
        using var extensions = new VkStringArray(extensionNames);

        var synchronisation = VkValidationFeatureEnableEXT.SynchronizationValidation;
        var validation = new VkValidationFeaturesEXT
        {
            enabledValidationFeatureCount = 1,
            pEnabledValidationFeatures = &synchronisation,
        };

        fixed (byte* engineName = "Oriel"u8)
        {
            var application = new VkApplicationInfo { pEngineName = engineName, apiVersion = VkVersion.Version_1_1 };
            var info = new VkInstanceCreateInfo
            {
                pNext = options.Validation ? &validation : null,
                pApplicationInfo = &application,
                enabledLayerCount = layers.Length,
                ppEnabledLayerNames = layers,
                enabledExtensionCount = extensions.Length,
                ppEnabledExtensionNames = extensions,
            };
            if (options.Factory is { } factory)
                return factory.CreateInstance((nint)(&info), GetProcAddr);

            return CreateWithLoader(&info);
        }
    }

    private static VkInstance CreateWithLoader(VkInstanceCreateInfo* info)
    {
        var result = vkCreateInstance(info, out var instance);
        return result switch
        {
            VkResult.Success => instance,
            VkResult.ErrorIncompatibleDriver => throw NoVulkan("no Vulkan driver was found"),
            VkResult.ErrorLayerNotPresent => throw new OrielException(
                "Validation is on, but the Vulkan validation layer is not installed (Debian: vulkan-validationlayers)."
            ),
            _ => throw NoVulkan($"Vulkan did not start ({result})"),
        };
    }

    private static bool HasExtension(string name)
    {
        uint count = 0;
        vkEnumerateInstanceExtensionProperties(null, &count, null);
        fixed (VkExtensionProperties* extensions = new VkExtensionProperties[count])
        {
            vkEnumerateInstanceExtensionProperties(null, &count, extensions);
            for (int i = 0; i < count; i++)
            {
                if (Marshal.PtrToStringUTF8((nint)extensions[i].extensionName) == name)
                    return true;
            }
        }

        return false;
    }

    private VkDebugUtilsMessengerEXT CreateMessenger(ILogger logger)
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
        void* userData
    )
    {
        var logger = GCHandle<ILogger>.FromIntPtr((nint)userData).Target;
        logger.Error("Vulkan validation: " + Marshal.PtrToStringUTF8((nint)data->pMessage));

        // VK_FALSE lets the call that caused the message go on.
        return VK_FALSE;
    }
}
