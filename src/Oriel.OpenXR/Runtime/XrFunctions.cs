using System.Reflection;
using System.Runtime.InteropServices;

namespace Oriel.OpenXR;

/// <summary>
/// The dispatch table of one OpenXR instance. Each function is looked up by its field's name, and a function of a
/// disabled extension stays null. The bindings' own table is not used: there is only one for the process, and filling
/// it makes the loader print hundreds of errors.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct XrFunctions
{
    // The instance and the system.
    public delegate* unmanaged<XrInstance, XrResult> xrDestroyInstance;
    public delegate* unmanaged<XrInstance, XrInstanceProperties*, XrResult> xrGetInstanceProperties;
    public delegate* unmanaged<XrInstance, XrEventDataBuffer*, XrResult> xrPollEvent;
    public delegate* unmanaged<XrInstance, byte*, XrPath*, XrResult> xrStringToPath;
    public delegate* unmanaged<XrInstance, XrSystemGetInfo*, XrSystemId*, XrResult> xrGetSystem;
    public delegate* unmanaged<XrInstance, XrSystemId, XrSystemProperties*, XrResult> xrGetSystemProperties;
    public delegate* unmanaged<
        XrInstance,
        XrSystemId,
        uint,
        uint*,
        XrViewConfigurationType*,
        XrResult> xrEnumerateViewConfigurations;
    public delegate* unmanaged<
        XrInstance,
        XrSystemId,
        XrViewConfigurationType,
        uint,
        uint*,
        XrViewConfigurationView*,
        XrResult> xrEnumerateViewConfigurationViews;
    public delegate* unmanaged<
        XrInstance,
        XrSystemId,
        XrViewConfigurationType,
        uint,
        uint*,
        XrEnvironmentBlendMode*,
        XrResult> xrEnumerateEnvironmentBlendModes;

    // XR_KHR_vulkan_enable2.
    public delegate* unmanaged<
        XrInstance,
        XrSystemId,
        XrGraphicsRequirementsVulkanKHR*,
        XrResult> xrGetVulkanGraphicsRequirements2KHR;
    public delegate* unmanaged<
        XrInstance,
        XrVulkanInstanceCreateInfoKHR*,
        nint*,
        int*,
        XrResult> xrCreateVulkanInstanceKHR;
    public delegate* unmanaged<
        XrInstance,
        XrVulkanGraphicsDeviceGetInfoKHR*,
        nint*,
        XrResult> xrGetVulkanGraphicsDevice2KHR;
    public delegate* unmanaged<XrInstance, XrVulkanDeviceCreateInfoKHR*, nint*, int*, XrResult> xrCreateVulkanDeviceKHR;

    // The session and its frames.
    public delegate* unmanaged<XrInstance, XrSessionCreateInfo*, XrSession*, XrResult> xrCreateSession;
    public delegate* unmanaged<XrSession, XrResult> xrDestroySession;
    public delegate* unmanaged<XrSession, XrResult> xrEndSession;
    public delegate* unmanaged<XrSession, XrSessionBeginInfo*, XrResult> xrBeginSession;
    public delegate* unmanaged<XrSession, uint, uint*, XrReferenceSpaceType*, XrResult> xrEnumerateReferenceSpaces;
    public delegate* unmanaged<XrSession, XrReferenceSpaceCreateInfo*, XrSpace*, XrResult> xrCreateReferenceSpace;
    public delegate* unmanaged<XrSession, void*, XrFrameState*, XrResult> xrWaitFrame;
    public delegate* unmanaged<XrSession, void*, XrResult> xrBeginFrame;
    public delegate* unmanaged<XrSession, XrFrameEndInfo*, XrResult> xrEndFrame;
    public delegate* unmanaged<
        XrSession,
        XrViewLocateInfo*,
        XrViewState*,
        uint,
        uint*,
        XrView*,
        XrResult> xrLocateViews;

    // Swapchains.
    public delegate* unmanaged<XrSession, uint, uint*, long*, XrResult> xrEnumerateSwapchainFormats;
    public delegate* unmanaged<XrSession, XrSwapchainCreateInfo*, XrSwapchain*, XrResult> xrCreateSwapchain;
    public delegate* unmanaged<XrSwapchain, XrResult> xrDestroySwapchain;
    public delegate* unmanaged<
        XrSwapchain,
        uint,
        uint*,
        XrSwapchainImageVulkanKHR*,
        XrResult> xrEnumerateSwapchainImages;
    public delegate* unmanaged<XrSwapchain, void*, uint*, XrResult> xrAcquireSwapchainImage;
    public delegate* unmanaged<XrSwapchain, XrSwapchainImageWaitInfo*, XrResult> xrWaitSwapchainImage;
    public delegate* unmanaged<XrSwapchain, void*, XrResult> xrReleaseSwapchainImage;

    // Actions and spaces.
    public delegate* unmanaged<XrInstance, XrActionSetCreateInfo*, XrActionSet*, XrResult> xrCreateActionSet;
    public delegate* unmanaged<XrActionSet, XrActionCreateInfo*, XrAction*, XrResult> xrCreateAction;
    public delegate* unmanaged<
        XrInstance,
        XrInteractionProfileSuggestedBinding*,
        XrResult> xrSuggestInteractionProfileBindings;
    public delegate* unmanaged<XrSession, XrSessionActionSetsAttachInfo*, XrResult> xrAttachSessionActionSets;
    public delegate* unmanaged<XrSession, XrActionSpaceCreateInfo*, XrSpace*, XrResult> xrCreateActionSpace;
    public delegate* unmanaged<XrSession, XrActionsSyncInfo*, XrResult> xrSyncActions;
    public delegate* unmanaged<
        XrSession,
        XrActionStateGetInfo*,
        XrActionStateBoolean*,
        XrResult> xrGetActionStateBoolean;
    public delegate* unmanaged<XrSession, XrActionStateGetInfo*, XrActionStateFloat*, XrResult> xrGetActionStateFloat;
    public delegate* unmanaged<
        XrSession,
        XrActionStateGetInfo*,
        XrActionStateVector2f*,
        XrResult> xrGetActionStateVector2f;
    public delegate* unmanaged<XrSpace, XrSpace, long, XrSpaceLocation*, XrResult> xrLocateSpace;

    // XR_KHR_visibility_mask and XR_FB_display_refresh_rate.
    public delegate* unmanaged<
        XrSession,
        XrViewConfigurationType,
        uint,
        XrVisibilityMaskTypeKHR,
        XrVisibilityMaskKHR*,
        XrResult> xrGetVisibilityMaskKHR;
    public delegate* unmanaged<XrSession, uint, uint*, float*, XrResult> xrEnumerateDisplayRefreshRatesFB;
    public delegate* unmanaged<XrSession, float, XrResult> xrRequestDisplayRefreshRateFB;

    // XR_FB_foveation and XR_FB_swapchain_update_state.
    public delegate* unmanaged<
        XrSession,
        XrFoveationProfileCreateInfoFB*,
        XrFoveationProfileFB*,
        XrResult> xrCreateFoveationProfileFB;
    public delegate* unmanaged<XrFoveationProfileFB, XrResult> xrDestroyFoveationProfileFB;
    public delegate* unmanaged<XrSwapchain, XrSwapchainStateBaseHeaderFB*, XrResult> xrUpdateSwapchainFB;

    // XR_EXT_hand_tracking.
    public delegate* unmanaged<
        XrSession,
        XrHandTrackerCreateInfoEXT*,
        XrHandTrackerEXT*,
        XrResult> xrCreateHandTrackerEXT;
    public delegate* unmanaged<XrHandTrackerEXT, XrResult> xrDestroyHandTrackerEXT;
    public delegate* unmanaged<
        XrHandTrackerEXT,
        XrHandJointsLocateInfoEXT*,
        XrHandJointLocationsEXT*,
        XrResult> xrLocateHandJointsEXT;

    // XR_FB_passthrough.
    public delegate* unmanaged<XrSession, XrPassthroughCreateInfoFB*, XrPassthroughFB*, XrResult> xrCreatePassthroughFB;
    public delegate* unmanaged<XrPassthroughFB, XrResult> xrDestroyPassthroughFB;
    public delegate* unmanaged<
        XrSession,
        XrPassthroughLayerCreateInfoFB*,
        XrPassthroughLayerFB*,
        XrResult> xrCreatePassthroughLayerFB;
    public delegate* unmanaged<XrPassthroughLayerFB, XrResult> xrDestroyPassthroughLayerFB;

    // XR_META_environment_depth. Each nint is the handle of a depth provider or of its swapchain.
    public delegate* unmanaged<
        XrSession,
        XrEnvironmentDepthProviderCreateInfoMETA*,
        nint*,
        XrResult> xrCreateEnvironmentDepthProviderMETA;
    public delegate* unmanaged<
        nint,
        XrEnvironmentDepthSwapchainCreateInfoMETA*,
        nint*,
        XrResult> xrCreateEnvironmentDepthSwapchainMETA;
    public delegate* unmanaged<
        nint,
        XrEnvironmentDepthSwapchainStateMETA*,
        XrResult> xrGetEnvironmentDepthSwapchainStateMETA;
    public delegate* unmanaged<
        nint,
        uint,
        uint*,
        XrSwapchainImageVulkanKHR*,
        XrResult> xrEnumerateEnvironmentDepthSwapchainImagesMETA;
    public delegate* unmanaged<
        nint,
        XrEnvironmentDepthHandRemovalSetInfoMETA*,
        XrResult> xrSetEnvironmentDepthHandRemovalMETA;
    public delegate* unmanaged<
        nint,
        XrEnvironmentDepthImageAcquireInfoMETA*,
        XrEnvironmentDepthImageMETA*,
        XrResult> xrAcquireEnvironmentDepthImageMETA;
    public delegate* unmanaged<nint, XrResult> xrStartEnvironmentDepthProviderMETA;
    public delegate* unmanaged<nint, XrResult> xrStopEnvironmentDepthProviderMETA;
    public delegate* unmanaged<nint, XrResult> xrDestroyEnvironmentDepthSwapchainMETA;
    public delegate* unmanaged<nint, XrResult> xrDestroyEnvironmentDepthProviderMETA;

    // XR_FB_scene and the spatial entity extensions.
    public delegate* unmanaged<XrSession, XrSpaceQueryInfoFB*, ulong*, XrResult> xrQuerySpacesFB;
    public delegate* unmanaged<XrSession, ulong, XrSpaceQueryResultsFB*, XrResult> xrRetrieveSpaceQueryResultsFB;
    public delegate* unmanaged<
        XrSpace,
        XrSpaceComponentTypeFB,
        XrSpaceComponentStatusFB*,
        XrResult> xrGetSpaceComponentStatusFB;
    public delegate* unmanaged<XrSpace, XrSpaceComponentStatusSetInfoFB*, ulong*, XrResult> xrSetSpaceComponentStatusFB;
    public delegate* unmanaged<XrSession, XrSpace, XrSemanticLabelsFB*, XrResult> xrGetSpaceSemanticLabelsFB;
    public delegate* unmanaged<XrSession, XrSpace, XrRect2Df*, XrResult> xrGetSpaceBoundingBox2DFB;
    public delegate* unmanaged<XrSession, XrSpace, XrRect3DfFB*, XrResult> xrGetSpaceBoundingBox3DFB;
    public delegate* unmanaged<
        XrSpace,
        XrSpaceTriangleMeshGetInfoMETA*,
        XrSpaceTriangleMeshMETA*,
        XrResult> xrGetSpaceTriangleMeshMETA;

    /// <summary>
    /// Looks up the functions that <paramref name="isEnabled"/> accepts. Some API layers report an error if a function
    /// of a disabled extension is so much as looked up.
    /// </summary>
    public static XrFunctions Load(XrInstance instance, Func<string, bool> isEnabled)
    {
        XrFunctions table = default;
        foreach (var field in typeof(XrFunctions).GetFields(BindingFlags.Public | BindingFlags.Instance))
        {
            if (!isEnabled(field.Name))
                continue;

            var entry = (nint*)((byte*)&table + Marshal.OffsetOf<XrFunctions>(field.Name));
            *entry = XrLoader.GetFunction(instance, field.Name);
        }

        return table;
    }
}
