using Vortice.Vulkan;

namespace Oriel.OpenXR;

/// <summary>An OpenXR instance, and the headset that it found.</summary>
internal sealed unsafe class XrRuntime : IDisposable
{
    public const string DepthLayer = "XR_KHR_composition_layer_depth";
    public const string VisibilityMask = "XR_KHR_visibility_mask";
    public const string RefreshRate = "XR_FB_display_refresh_rate";
    public const string Passthrough = "XR_FB_passthrough";
    public const string EnvironmentDepth = "XR_META_environment_depth";
    public const string HandTracking = "XR_EXT_hand_tracking";
    public const string SceneMesh = "XR_META_spatial_entity_mesh";
    private const string Vulkan2 = "XR_KHR_vulkan_enable2";
    private const ulong Version10 = 1ul << 48;
    private const ulong Version11 = Version10 | 1ul << 32;

    private static readonly string[] Scene =
    [
        "XR_FB_spatial_entity",
        "XR_FB_spatial_entity_storage",
        "XR_FB_spatial_entity_query",
        "XR_FB_scene",
    ];
    private static readonly string[] Foveation =
    [
        "XR_FB_swapchain_update_state",
        "XR_FB_foveation",
        "XR_FB_foveation_configuration",
        "XR_FB_foveation_vulkan",
    ];

    // The last two are part of OpenXR 1.1, and let a 1.0 runtime offer the same.
    private static readonly string[] Known =
    [
        Vulkan2,
        DepthLayer,
        VisibilityMask,
        RefreshRate,
        Passthrough,
        EnvironmentDepth,
        HandTracking,
        .. Scene,
        SceneMesh,
        .. Foveation,
        "XR_EXT_local_floor",
        "XR_VARJO_quad_views",
    ];

    private readonly XrFunctions _functions;
    private readonly string[] _extensions;

    public XrRuntime(string appName)
    {
        _extensions = [.. Known.Intersect(Offered())];
        if (!Has(Vulkan2))
            throw new OrielException($"The OpenXR runtime cannot work with Vulkan: it lacks {Vulkan2}.");
        Instance = CreateInstance(appName);
        _functions = XrFunctions.Of(Instance, IsEnabled);
        try
        {
            var properties = new XrInstanceProperties { type = XR_TYPE_INSTANCE_PROPERTIES };
            Call.xrGetInstanceProperties(Instance, &properties).Check();
            ulong version = properties.runtimeVersion;
            Name =
                $"{XrCalls.Text(properties.runtimeName)}, version {version >> 48}.{version >> 32 & 0xFFFF}.{version & 0xFFFFFFFF}";
            System = FindSystem();
            (SystemName, HasPassthroughLayer, HasEnvironmentDepth, HasHandRemoval, HasHandTracking, HasScene) =
                Describe();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public ref readonly XrFunctions Call => ref _functions;

    public XrInstance Instance { get; }

    public XrSystemId System { get; }

    public string Name { get; }

    public string SystemName { get; }

    public bool HasPassthroughLayer { get; }

    public bool HasEnvironmentDepth { get; }

    public bool HasHandRemoval { get; }

    public bool HasHandTracking { get; }

    public bool HasScene { get; }

    public bool HasFoveation => Foveation.All(Has);

    /// <summary>Looks without opening a device or a session.</summary>
    public static bool FindsHeadset()
    {
        try
        {
            using var runtime = new XrRuntime("Oriel");
            return true;
        }
        catch (HeadsetNotFoundException)
        {
            return false;
        }
    }

    public bool Has(string extension) => _extensions.Contains(extension);

    public XrPath PathOf(string text)
    {
        XrPath path;
        fixed (byte* utf8 = global::System.Text.Encoding.UTF8.GetBytes(text + '\0'))
        {
            Call.xrStringToPath(Instance, utf8, &path).Check();
        }
        return path;
    }

    public void Dispose() => Call.xrDestroyInstance(Instance);

    private static string[] Offered()
    {
        const string Name = "xrEnumerateInstanceExtensionProperties";
        var enumerate = (delegate* unmanaged<byte*, uint, uint*, XrExtensionProperties*, XrResult>)
            XrLoader.Find(XrInstance.Null, Name);
        uint count;
        if (enumerate(null, 0, &count, null) < 0)
        {
            throw new HeadsetNotFoundException(
                "There is no headset to draw to: no OpenXR runtime is active. Install one, such as Meta Quest Link, SteamVR or Monado, and make it the active runtime."
            );
        }
        var blank = new XrExtensionProperties { type = XR_TYPE_EXTENSION_PROPERTIES };
        return Array.ConvertAll(
            XrCalls.List(Name, (capacity, found, items) => enumerate(null, capacity, found, items), blank),
            extension => XrCalls.Text(extension.extensionName)
        );
    }

    private XrInstance CreateInstance(string appName)
    {
        var create = (delegate* unmanaged<XrInstanceCreateInfo*, XrInstance*, XrResult>)
            XrLoader.Find(XrInstance.Null, "xrCreateInstance");
        using var names = new VkStringArray(_extensions);
        var info = new XrInstanceCreateInfo
        {
            type = XR_TYPE_INSTANCE_CREATE_INFO,
            enabledExtensionCount = names.Length,
            enabledExtensionNames = names,
        };
        XrCalls.Write(
            string.IsNullOrWhiteSpace(appName) ? "Oriel" : appName,
            info.applicationInfo.applicationName,
            128
        );
        XrCalls.Write("Oriel", info.applicationInfo.engineName, 128);

        XrInstance instance = default;
        var result = XrResult.XR_ERROR_API_VERSION_UNSUPPORTED;
        foreach (ulong version in (ReadOnlySpan<ulong>)[Version11, Version10])
        {
            info.applicationInfo.apiVersion = version;
            if (result == XrResult.XR_ERROR_API_VERSION_UNSUPPORTED)
                result = create(&info, &instance);
        }

        if (
            result
            is XrResult.XR_ERROR_RUNTIME_UNAVAILABLE
                or XrResult.XR_ERROR_RUNTIME_FAILURE
                or XrResult.XR_ERROR_INSTANCE_LOST
        )
        {
            throw new HeadsetNotFoundException(
                "There is no headset to draw to: the OpenXR runtime does not answer. Start its service or its app."
            );
        }
        result.Check("xrCreateInstance");
        return instance;
    }

    private bool IsEnabled(string function) =>
        function.Contains("EnvironmentDepth") ? Has(EnvironmentDepth)
        : function.Contains("Passthrough") ? Has(Passthrough)
        : function.Contains("TriangleMesh") ? Has(SceneMesh)
        : function.Contains("Space") && function.EndsWith("FB", StringComparison.Ordinal) ? Scene.All(Has)
        : function.Contains("Foveation") || function.Contains("UpdateSwapchain") ? HasFoveation
        : function.Contains("Hand") ? Has(HandTracking)
        : function.Contains("RefreshRate") ? Has(RefreshRate)
        : !function.Contains("VisibilityMask") || Has(VisibilityMask);

    private XrSystemId FindSystem()
    {
        var info = new XrSystemGetInfo
        {
            type = XR_TYPE_SYSTEM_GET_INFO,
            formFactor = XrFormFactor.XR_FORM_FACTOR_HEAD_MOUNTED_DISPLAY,
        };
        XrSystemId system;
        var result = Call.xrGetSystem(Instance, &info, &system);
        if (result is XrResult.XR_ERROR_FORM_FACTOR_UNAVAILABLE or XrResult.XR_ERROR_FORM_FACTOR_UNSUPPORTED)
        {
            throw new HeadsetNotFoundException(
                $"There is no headset to draw to: the OpenXR runtime ({Name}) finds none. Connect one, and switch it on."
            );
        }
        result.Check("xrGetSystem");
        return system;
    }

    private (string Name, bool Passthrough, bool Depth, bool HandRemoval, bool HandTracking, bool Scene) Describe()
    {
        var scene = new XrSystemSpatialEntityPropertiesFB { type = XR_TYPE_SYSTEM_SPATIAL_ENTITY_PROPERTIES_FB };
        var hands = new XrSystemHandTrackingPropertiesEXT
        {
            type = XR_TYPE_SYSTEM_HAND_TRACKING_PROPERTIES_EXT,
            next = Scene.All(Has) ? &scene : null,
        };
        var depth = new XrSystemEnvironmentDepthPropertiesMETA
        {
            type = XR_TYPE_SYSTEM_ENVIRONMENT_DEPTH_PROPERTIES_META,
            next = Has(HandTracking) ? &hands : hands.next,
        };
        var passthrough = new XrSystemPassthroughPropertiesFB
        {
            type = XR_TYPE_SYSTEM_PASSTHROUGH_PROPERTIES_FB,
            next = Has(EnvironmentDepth) ? &depth : depth.next,
        };
        var properties = new XrSystemProperties
        {
            type = XR_TYPE_SYSTEM_PROPERTIES,
            next = Has(Passthrough) ? &passthrough : passthrough.next,
        };
        Call.xrGetSystemProperties(Instance, System, &properties).Check();
        return (
            XrCalls.Text(properties.systemName),
            passthrough.supportsPassthrough,
            depth.supportsEnvironmentDepth,
            depth.supportsHandRemoval,
            hands.supportsHandTracking,
            scene.supportsSpatialEntity
        );
    }
}
