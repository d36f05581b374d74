using System.Text;
using Vortice.Vulkan;

namespace Oriel.OpenXR;

/// <summary>An <c>XrInstance</c> with its functions, and the system (the headset) that it found.</summary>
internal sealed unsafe class XrRuntime : IDisposable
{
    private const string EngineName = "Oriel";

    // XR_MAX_APPLICATION_NAME_SIZE and XR_MAX_ENGINE_NAME_SIZE.
    private const int MaxNameBytes = 128;

    private readonly XrFunctions _functions;
    private readonly string[] _extensions;

    public XrRuntime(string appName)
    {
        _extensions = [.. XrExtensions.All.Intersect(OfferedExtensions())];
        if (!Has(XrExtensions.Vulkan2))
            throw new OrielException($"The OpenXR runtime cannot work with Vulkan: it lacks {XrExtensions.Vulkan2}.");

        Instance = CreateInstance(appName);
        _functions = XrFunctions.Load(Instance, IsFunctionEnabled);
        try
        {
            Name = ReadRuntimeName();
            SystemId = FindSystem();
            ReadSystemProperties();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public ref readonly XrFunctions Api => ref _functions;

    public XrInstance Instance { get; }

    public XrSystemId SystemId { get; }

    /// <summary>The runtime's name and version.</summary>
    public string Name { get; }

    /// <summary>The headset's name.</summary>
    public string SystemName { get; private set; } = "";

    public bool HasPassthroughLayer { get; private set; }

    public bool HasEnvironmentDepth { get; private set; }

    public bool HasHandRemoval { get; private set; }

    public bool HasHandTracking { get; private set; }

    public bool HasScene { get; private set; }

    public bool HasFoveation => XrExtensions.Foveation.All(Has);

    /// <summary>Whether a headset is available. This opens no Vulkan device and no session.</summary>
    public static bool FindsHeadset()
    {
        try
        {
            using var runtime = new XrRuntime(EngineName);
            return true;
        }
        catch (HeadsetNotFoundException)
        {
            return false;
        }
    }

    /// <summary>Whether an extension is enabled. The headset itself may still lack the feature.</summary>
    public bool Has(string extension) => _extensions.Contains(extension);

    public XrPath StringToPath(string text)
    {
        fixed (byte* utf8 = Encoding.UTF8.GetBytes(text + '\0'))
        {
            XrPath path;
            Api.xrStringToPath(Instance, utf8, &path).Check();
            return path;
        }
    }

    public void Dispose() => Api.xrDestroyInstance(Instance);

    private static string[] OfferedExtensions()
    {
        const string Function = "xrEnumerateInstanceExtensionProperties";
        nint address = XrLoader.GetFunction(XrInstance.Null, Function);
        var enumerate = (delegate* unmanaged<byte*, uint, uint*, XrExtensionProperties*, XrResult>)address;

        // This is the first call that makes the loader look for a runtime.
        uint ignoredCount;
        if (enumerate(null, 0, &ignoredCount, null) < 0)
        {
            throw new HeadsetNotFoundException(
                "There is no headset to draw to: no OpenXR runtime is active. "
                    + "Install one, such as Meta Quest Link, SteamVR or Monado, and make it the active runtime."
            );
        }

        var extensions = XrCalls.Enumerate(
            Function,
            (capacity, count, items) => enumerate(null, capacity, count, items),
            new XrExtensionProperties { type = XR_TYPE_EXTENSION_PROPERTIES }
        );
        return Array.ConvertAll(extensions, extension => XrCalls.FromUtf8(extension.extensionName));
    }

    /// <summary>Creates an OpenXR 1.1 instance, or a 1.0 instance if the runtime is older.</summary>
    private XrInstance CreateInstance(string appName)
    {
        nint address = XrLoader.GetFunction(XrInstance.Null, "xrCreateInstance");
        var create = (delegate* unmanaged<XrInstanceCreateInfo*, XrInstance*, XrResult>)address;

        using var extensionNames = new VkStringArray(_extensions);
        var info = new XrInstanceCreateInfo
        {
            type = XR_TYPE_INSTANCE_CREATE_INFO,
            enabledExtensionCount = extensionNames.Length,
            enabledExtensionNames = extensionNames,
        };
        string applicationName = string.IsNullOrWhiteSpace(appName) ? EngineName : appName;
        XrCalls.WriteUtf8(applicationName, info.applicationInfo.applicationName, MaxNameBytes);
        XrCalls.WriteUtf8(EngineName, info.applicationInfo.engineName, MaxNameBytes);

        XrInstance instance = default;
        info.applicationInfo.apiVersion = new PackedVersion(1, 1).Bits;
        var result = create(&info, &instance);
        if (result == XrResult.XR_ERROR_API_VERSION_UNSUPPORTED)
        {
            info.applicationInfo.apiVersion = new PackedVersion(1, 0).Bits;
            result = create(&info, &instance);
        }

        bool isUnreachable =
            result == XrResult.XR_ERROR_RUNTIME_UNAVAILABLE
            || result == XrResult.XR_ERROR_RUNTIME_FAILURE
            || result == XrResult.XR_ERROR_INSTANCE_LOST;
        if (isUnreachable)
        {
            throw new HeadsetNotFoundException(
                "There is no headset to draw to: the OpenXR runtime does not answer. Start its service or its app."
            );
        }

        result.Check("xrCreateInstance");
        return instance;
    }

    /// <summary>
    /// Whether a function of <see cref="XrFunctions"/> is core, or belongs to an enabled extension. The extension is
    /// recognised from the function's name, and the first match decides.
    /// </summary>
    private bool IsFunctionEnabled(string function)
    {
        if (function.Contains("EnvironmentDepth"))
            return Has(XrExtensions.EnvironmentDepth);
        if (function.Contains("Passthrough"))
            return Has(XrExtensions.Passthrough);
        if (function.Contains("TriangleMesh"))
            return Has(XrExtensions.SceneMesh);
        if (function.Contains("Space") && function.EndsWith("FB", StringComparison.Ordinal))
            return XrExtensions.Scene.All(Has);
        if (function.Contains("Foveation") || function.Contains("UpdateSwapchain"))
            return HasFoveation;
        if (function.Contains("Hand"))
            return Has(XrExtensions.HandTracking);
        if (function.Contains("RefreshRate"))
            return Has(XrExtensions.RefreshRate);
        if (function.Contains("VisibilityMask"))
            return Has(XrExtensions.VisibilityMask);

        return true;
    }

    private string ReadRuntimeName()
    {
        var properties = new XrInstanceProperties { type = XR_TYPE_INSTANCE_PROPERTIES };
        Api.xrGetInstanceProperties(Instance, &properties).Check();
        return $"{XrCalls.FromUtf8(properties.runtimeName)}, version {new PackedVersion(properties.runtimeVersion)}";
    }

    private XrSystemId FindSystem()
    {
        var info = new XrSystemGetInfo
        {
            type = XR_TYPE_SYSTEM_GET_INFO,
            formFactor = XrFormFactor.XR_FORM_FACTOR_HEAD_MOUNTED_DISPLAY,
        };
        XrSystemId system;
        var result = Api.xrGetSystem(Instance, &info, &system);
        if (result is XrResult.XR_ERROR_FORM_FACTOR_UNAVAILABLE or XrResult.XR_ERROR_FORM_FACTOR_UNSUPPORTED)
        {
            throw new HeadsetNotFoundException(
                $"There is no headset to draw to: the OpenXR runtime ({Name}) finds none. "
                    + "Connect one, and switch it on."
            );
        }

        result.Check("xrGetSystem");
        return system;
    }

    private void ReadSystemProperties()
    {
        // The next chain may hold only the structures of enabled extensions. Those that are left out stay false.
        void* chain = null;

        var scene = new XrSystemSpatialEntityPropertiesFB { type = XR_TYPE_SYSTEM_SPATIAL_ENTITY_PROPERTIES_FB };
        if (XrExtensions.Scene.All(Has))
            chain = &scene;

        var hands = new XrSystemHandTrackingPropertiesEXT
        {
            type = XR_TYPE_SYSTEM_HAND_TRACKING_PROPERTIES_EXT,
            next = chain,
        };
        if (Has(XrExtensions.HandTracking))
            chain = &hands;

        var depth = new XrSystemEnvironmentDepthPropertiesMETA
        {
            type = XR_TYPE_SYSTEM_ENVIRONMENT_DEPTH_PROPERTIES_META,
            next = chain,
        };
        if (Has(XrExtensions.EnvironmentDepth))
            chain = &depth;

        var passthrough = new XrSystemPassthroughPropertiesFB
        {
            type = XR_TYPE_SYSTEM_PASSTHROUGH_PROPERTIES_FB,
            next = chain,
        };
        if (Has(XrExtensions.Passthrough))
            chain = &passthrough;

        var properties = new XrSystemProperties { type = XR_TYPE_SYSTEM_PROPERTIES, next = chain };
        Api.xrGetSystemProperties(Instance, SystemId, &properties).Check();

        SystemName = XrCalls.FromUtf8(properties.systemName);
        HasPassthroughLayer = passthrough.supportsPassthrough;
        HasEnvironmentDepth = depth.supportsEnvironmentDepth;
        HasHandRemoval = depth.supportsHandRemoval;
        HasHandTracking = hands.supportsHandTracking;
        HasScene = scene.supportsSpatialEntity;
    }
}
