using Oriel.Displays;

namespace Oriel.OpenXR;

/// <summary>An OpenXR session and its life cycle. Its tracking space has its origin on the floor.</summary>
internal sealed unsafe class Session : IDisposable
{
    private const float StandingEyeHeightMetres = 1.6f;

    public Session(XrRuntime runtime, GraphicsDevice device, bool wantsQuadViews, FeatureLog features)
    {
        Runtime = runtime;
        Device = device;
        const XrViewConfigurationType Quad =
            XrViewConfigurationType.XR_VIEW_CONFIGURATION_TYPE_PRIMARY_STEREO_WITH_FOVEATED_INSET;
        const XrViewConfigurationType Stereo = XrViewConfigurationType.XR_VIEW_CONFIGURATION_TYPE_PRIMARY_STEREO;
        var offered = XrCalls.List<XrViewConfigurationType>("xrEnumerateViewConfigurations", (capacity, count, items) =>
            Call.xrEnumerateViewConfigurations(runtime.Instance, runtime.System, capacity, count, items)
        );
        ViewConfiguration =
            features.Settle(HeadsetFeature.QuadViews, wantsQuadViews, offered.Contains(Quad)) ? Quad
            : offered.Contains(Stereo) ? Stereo
            : throw new OrielException(
                $"{runtime.SystemName} has neither two views nor four, and Oriel draws no other kind."
            );
        Views = XrCalls.List(
            "xrEnumerateViewConfigurationViews",
            (capacity, count, items) =>
                Call.xrEnumerateViewConfigurationViews(
                    runtime.Instance,
                    runtime.System,
                    ViewConfiguration,
                    capacity,
                    count,
                    items
                ),
            new XrViewConfigurationView { type = XR_TYPE_VIEW_CONFIGURATION_VIEW }
        );
        if (Views.Length != (ViewConfiguration == Quad ? 4 : 2))
        {
            throw new OrielException(
                $"{runtime.SystemName} has {Views.Length} views, which is not what its view configuration means."
            );
        }

        var handles = device.Handles;
        var binding = new XrGraphicsBindingVulkanKHR
        {
            type = XR_TYPE_GRAPHICS_BINDING_VULKAN_KHR,
            instance = handles.Instance,
            physicalDevice = handles.PhysicalDevice,
            device = handles.Device,
            queueFamilyIndex = (uint)handles.QueueFamily,
        };
        var info = new XrSessionCreateInfo
        {
            type = XR_TYPE_SESSION_CREATE_INFO,
            next = &binding,
            systemId = runtime.System,
        };
        XrSession handle;
        Call.xrCreateSession(runtime.Instance, &info, &handle).Check();
        Handle = handle;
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

    public delegate void EventTaker(XrEventDataBuffer* buffer);

    public XrRuntime Runtime { get; }

    public ref readonly XrFunctions Call => ref Runtime.Call;

    public GraphicsDevice Device { get; }

    public XrSession Handle { get; }

    public XrSpace Space { get; }

    public XrViewConfigurationType ViewConfiguration { get; }

    public XrViewConfigurationView[] Views { get; }

    public XrSessionState State { get; private set; }

    /// <summary>Between xrBeginSession and xrEndSession, which is the only time for frames.</summary>
    public bool IsRunning { get; private set; }

    /// <summary>Rises when the lenses' hidden area changes.</summary>
    public int MaskChanges { get; private set; }

    /// <summary>Takes the events that are not about the session itself.</summary>
    public EventTaker? OnOtherEvent { get; set; }

    public void PollEvents()
    {
        while (true)
        {
            var buffer = new XrEventDataBuffer { type = XR_TYPE_EVENT_DATA_BUFFER };
            if (Call.xrPollEvent(Runtime.Instance, &buffer).Check() == XrResult.XR_EVENT_UNAVAILABLE)
                return;
            if (buffer.type == XR_TYPE_EVENT_DATA_INSTANCE_LOSS_PENDING)
                throw new RuntimeLostException("it is shutting down");
            if (buffer.type == XR_TYPE_EVENT_DATA_VISIBILITY_MASK_CHANGED_KHR)
                MaskChanges++;
            if (buffer.type == XR_TYPE_EVENT_DATA_SESSION_STATE_CHANGED)
            {
                Enter(((XrEventDataSessionStateChanged*)&buffer)->state);
            }
            else
            {
                OnOtherEvent?.Invoke(&buffer);
            }
        }
    }

    /// <summary>In tracking coordinates; null while it is not tracked.</summary>
    public Pose? Locate(XrSpace space, long displayTime)
    {
        var location = new XrSpaceLocation { type = XR_TYPE_SPACE_LOCATION };
        Call.xrLocateSpace(space, Space, displayTime, &location).Check();
        return location.pose.IfValid(location.locationFlags);
    }

    /// <summary>A session may be destroyed in any state, and takes its spaces with it.</summary>
    public void Dispose() => Call.xrDestroySession(Handle);

    private void Enter(XrSessionState state)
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
            Call.xrBeginSession(Handle, &info).Check();
            IsRunning = true;
        }
        else if (state == XrSessionState.XR_SESSION_STATE_STOPPING)
        {
            IsRunning = false;
            Call.xrEndSession(Handle).Check();
        }
    }

    /// <summary>The floor under where the user started; else the room's floor; else a guess at the floor.</summary>
    private XrSpace CreateFloorSpace()
    {
        var offered = XrCalls.List<XrReferenceSpaceType>("xrEnumerateReferenceSpaces", (capacity, count, items) =>
            Call.xrEnumerateReferenceSpaces(Handle, capacity, count, items)
        );
        XrReferenceSpaceType[] floors =
        [
            XrReferenceSpaceType.XR_REFERENCE_SPACE_TYPE_LOCAL_FLOOR,
            XrReferenceSpaceType.XR_REFERENCE_SPACE_TYPE_STAGE,
        ];
        var type = floors.Intersect(offered).FirstOrDefault(XrReferenceSpaceType.XR_REFERENCE_SPACE_TYPE_LOCAL);
        var info = new XrReferenceSpaceCreateInfo
        {
            type = XR_TYPE_REFERENCE_SPACE_CREATE_INFO,
            referenceSpaceType = type,
            poseInReferenceSpace = (
                Pose.Identity with
                {
                    Position = new Vector3(0, floors.Contains(type) ? 0 : -StandingEyeHeightMetres, 0),
                }
            ).ToXr(),
        };
        XrSpace space;
        Call.xrCreateReferenceSpace(Handle, &info, &space).Check();
        return space;
    }
}
