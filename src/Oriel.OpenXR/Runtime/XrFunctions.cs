using System.Reflection;
using System.Runtime.InteropServices;

namespace Oriel.OpenXR;

/// <summary>
/// The OpenXR functions that we call, each looked up by its field's name. The bindings' own table is one per process,
/// and filling it makes the loader print hundreds of errors. A function of an extension that is off stays null.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct XrFunctions
{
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

    public delegate* unmanaged<
        XrSession,
        XrViewConfigurationType,
        uint,
        XrVisibilityMaskTypeKHR,
        XrVisibilityMaskKHR*,
        XrResult> xrGetVisibilityMaskKHR;
    public delegate* unmanaged<XrSession, uint, uint*, float*, XrResult> xrEnumerateDisplayRefreshRatesFB;
    public delegate* unmanaged<XrSession, float, XrResult> xrRequestDisplayRefreshRateFB;

    public delegate* unmanaged<
        XrSession,
        XrFoveationProfileCreateInfoFB*,
        XrFoveationProfileFB*,
        XrResult> xrCreateFoveationProfileFB;
    public delegate* unmanaged<XrFoveationProfileFB, XrResult> xrDestroyFoveationProfileFB;
    public delegate* unmanaged<XrSwapchain, XrSwapchainStateBaseHeaderFB*, XrResult> xrUpdateSwapchainFB;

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

    public delegate* unmanaged<XrSession, XrPassthroughCreateInfoFB*, XrPassthroughFB*, XrResult> xrCreatePassthroughFB;
    public delegate* unmanaged<XrPassthroughFB, XrResult> xrDestroyPassthroughFB;
    public delegate* unmanaged<
        XrSession,
        XrPassthroughLayerCreateInfoFB*,
        XrPassthroughLayerFB*,
        XrResult> xrCreatePassthroughLayerFB;
    public delegate* unmanaged<XrPassthroughLayerFB, XrResult> xrDestroyPassthroughLayerFB;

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
    /// Asking for a function of an extension that is off makes some layers complain, hence the filter.
    /// </summary>
    public static XrFunctions Of(XrInstance instance, Func<string, bool> isEnabled)
    {
        XrFunctions table = default;
        foreach (var field in typeof(XrFunctions).GetFields(BindingFlags.Public | BindingFlags.Instance))
        {
            if (isEnabled(field.Name))
            {
                *(nint*)((byte*)&table + Marshal.OffsetOf<XrFunctions>(field.Name)) = XrLoader.Find(
                    instance,
                    field.Name
                );
            }
        }

        return table;
    }
}
