using Oriel.Displays;

namespace Oriel.OpenXR;

/// <summary>
/// An <c>XrSession</c>: its view configuration, its state machine, and its tracking space, whose origin is on the
/// floor.
/// </summary>
internal sealed unsafe class Session : IDisposable
{
    private const XrViewConfigurationType StereoViews =
        XrViewConfigurationType.XR_VIEW_CONFIGURATION_TYPE_PRIMARY_STEREO;
    private const XrViewConfigurationType QuadViews =
        XrViewConfigurationType.XR_VIEW_CONFIGURATION_TYPE_PRIMARY_STEREO_WITH_FOVEATED_INSET;

    // The assumed height of the LOCAL space's origin, for a runtime that does not know where the floor is.
    private const float StandingEyeHeightMetres = 1.6f;

    public Session(XrRuntime runtime, GraphicsDevice device, bool wantsQuadViews, FeatureLog features)
    {
        Runtime = runtime;
        Device = device;
        ViewConfiguration = ChooseViewConfiguration(wantsQuadViews, features);
        Views = EnumerateViews();
        Handle = CreateSession();
        try
        {
            Space = CreateFloorSpace();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public delegate void EventCallback(XrEventDataBuffer* buffer);

    public XrRuntime Runtime { get; }

    public ref readonly XrFunctions Api => ref Runtime.Api;

    public GraphicsDevice Device { get; }

    public XrSession Handle { get; }

    /// <summary>The reference space that defines tracking coordinates.</summary>
    public XrSpace Space { get; }

    public XrViewConfigurationType ViewConfiguration { get; }

    public XrViewConfigurationView[] Views { get; }

    public XrSessionState State { get; private set; }

    /// <summary>
    /// Whether the session is between <c>xrBeginSession</c> and <c>xrEndSession</c>, when frames are allowed.
    /// </summary>
    public bool IsRunning { get; private set; }

    /// <summary>The number of times that the runtime has said that a visibility mask changed.</summary>
    public int VisibilityMaskVersion { get; private set; }

    /// <summary>Receives the events that the session does not handle itself.</summary>
    public EventCallback? OnOtherEvent { get; set; }

    /// <summary>
    /// Handles all pending events. It throws <see cref="RuntimeLostException"/> if one announces a loss.
    /// </summary>
    public void PollEvents()
    {
        while (true)
        {
            var buffer = new XrEventDataBuffer { type = XR_TYPE_EVENT_DATA_BUFFER };
            if (Api.xrPollEvent(Runtime.Instance, &buffer).Check() == XrResult.XR_EVENT_UNAVAILABLE)
                return;

            switch (buffer.type)
            {
                case XR_TYPE_EVENT_DATA_INSTANCE_LOSS_PENDING:
                    throw new RuntimeLostException("it is shutting down");
                case XR_TYPE_EVENT_DATA_VISIBILITY_MASK_CHANGED_KHR:
                    VisibilityMaskVersion++;
                    break;
                case XR_TYPE_EVENT_DATA_SESSION_STATE_CHANGED:
                    OnStateChanged(((XrEventDataSessionStateChanged*)&buffer)->state);
                    break;
                default:
                    OnOtherEvent?.Invoke(&buffer);
                    break;
            }
        }
    }

    /// <summary>Returns a space's pose in tracking coordinates, or null while it is not tracked.</summary>
    public Pose? Locate(XrSpace space, long displayTime)
    {
        var location = new XrSpaceLocation { type = XR_TYPE_SPACE_LOCATION };
        Api.xrLocateSpace(space, Space, displayTime, &location).Check();
        return location.pose.ToPoseIfValid(location.locationFlags);
    }

    /// <summary>Destroys the session, which is allowed in any state, and with it all of its spaces.</summary>
    public void Dispose() => Api.xrDestroySession(Handle);

    private XrViewConfigurationType ChooseViewConfiguration(bool wantsQuadViews, FeatureLog features)
    {
        var offered = XrCalls.Enumerate<XrViewConfigurationType>(
            "xrEnumerateViewConfigurations",
            (capacity, count, items) =>
                Api.xrEnumerateViewConfigurations(Runtime.Instance, Runtime.SystemId, capacity, count, items)
        );
        if (features.Negotiate(HeadsetFeature.QuadViews, wantsQuadViews, offered.Contains(QuadViews)))
            return QuadViews;
        if (offered.Contains(StereoViews))
            return StereoViews;

        throw new OrielException(
            $"{Runtime.SystemName} has neither two views nor four, and Oriel draws no other kind."
        );
    }

    private XrViewConfigurationView[] EnumerateViews()
    {
        var instance = Runtime.Instance;
        var system = Runtime.SystemId;
        var views = XrCalls.Enumerate(
            "xrEnumerateViewConfigurationViews",
            (capacity, count, items) =>
                Api.xrEnumerateViewConfigurationViews(instance, system, ViewConfiguration, capacity, count, items),
            new XrViewConfigurationView { type = XR_TYPE_VIEW_CONFIGURATION_VIEW }
        );

        int expectedCount = ViewConfiguration == QuadViews ? 4 : 2;
        if (views.Length != expectedCount)
        {
            throw new OrielException(
                $"{Runtime.SystemName} has {views.Length} views, which is not what its view configuration means."
            );
        }

        return views;
    }

    private XrSession CreateSession()
    {
        var vulkan = Device.Handles;
        var binding = new XrGraphicsBindingVulkanKHR
        {
            type = XR_TYPE_GRAPHICS_BINDING_VULKAN_KHR,
            instance = vulkan.Instance,
            physicalDevice = vulkan.PhysicalDevice,
            device = vulkan.Device,
            queueFamilyIndex = (uint)vulkan.QueueFamily,
        };
        var info = new XrSessionCreateInfo
        {
            type = XR_TYPE_SESSION_CREATE_INFO,
            next = &binding,
            systemId = Runtime.SystemId,
        };
        XrSession session;
        Api.xrCreateSession(Runtime.Instance, &info, &session).Check();
        return session;
    }

    private void OnStateChanged(XrSessionState state)
    {
        State = state;
        if (state == XrSessionState.XR_SESSION_STATE_LOSS_PENDING)
            throw new RuntimeLostException("the headset was disconnected");

        if (state == XrSessionState.XR_SESSION_STATE_READY)
        {
            var info = new XrSessionBeginInfo
            {
                type = XR_TYPE_SESSION_BEGIN_INFO,
                primaryViewConfigurationType = ViewConfiguration,
            };
            Api.xrBeginSession(Handle, &info).Check();
            IsRunning = true;
        }
        else if (state == XrSessionState.XR_SESSION_STATE_STOPPING)
        {
            IsRunning = false;
            Api.xrEndSession(Handle).Check();
        }
    }

    /// <summary>
    /// Creates the tracking space. The first choice is <c>LOCAL_FLOOR</c>, on the floor under where the user started,
    /// and the second is <c>STAGE</c>. Failing both, it is <c>LOCAL</c> lowered by a standing person's eye height.
    /// </summary>
    private XrSpace CreateFloorSpace()
    {
        var offered = XrCalls.Enumerate<XrReferenceSpaceType>("xrEnumerateReferenceSpaces", (capacity, count, items) =>
            Api.xrEnumerateReferenceSpaces(Handle, capacity, count, items)
        );

        XrReferenceSpaceType[] floors =
        [
            XrReferenceSpaceType.XR_REFERENCE_SPACE_TYPE_LOCAL_FLOOR,
            XrReferenceSpaceType.XR_REFERENCE_SPACE_TYPE_STAGE,
        ];
        var type = floors.Intersect(offered).FirstOrDefault(XrReferenceSpaceType.XR_REFERENCE_SPACE_TYPE_LOCAL);
        float floorY = floors.Contains(type) ? 0 : -StandingEyeHeightMetres;
        var origin = new Pose(new Vector3(0, floorY, 0), Quaternion.Identity);

        var info = new XrReferenceSpaceCreateInfo
        {
            type = XR_TYPE_REFERENCE_SPACE_CREATE_INFO,
            referenceSpaceType = type,
            poseInReferenceSpace = origin.ToXr(),
        };
        XrSpace space;
        Api.xrCreateReferenceSpace(Handle, &info, &space).Check();
        return space;
    }
}
