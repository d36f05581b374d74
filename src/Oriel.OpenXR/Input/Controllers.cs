using Oriel.Displays;

namespace Oriel.OpenXR;

/// <summary>Reads both hands' controllers through one OpenXR action set, with a subaction path for each hand.</summary>
internal sealed unsafe class Controllers
{
    private const string LeftHandPath = "/user/hand/left";
    private const string RightHandPath = "/user/hand/right";

    // Indices into _hands and _spaces.
    private const int LeftHand = 0;
    private const int RightHand = 1;

    // OpenXR's limits on the names of actions and action sets.
    private const int MaxNameBytes = 64;
    private const int MaxLocalizedNameBytes = 128;

    private readonly Session _session;
    private readonly XrActionSet _actionSet;
    private readonly XrPath[] _hands;
    private readonly XrAction[] _actions;
    private readonly (XrSpace Grip, XrSpace Aim)[] _spaces;

    public Controllers(Session session)
    {
        _session = session;
        _hands = [session.Runtime.StringToPath(LeftHandPath), session.Runtime.StringToPath(RightHandPath)];
        _actionSet = CreateActionSet();
        _actions = Array.ConvertAll(Enum.GetValues<ControllerInput>(), CreateAction);
        foreach (var profile in InteractionProfiles.All)
        {
            SuggestBindings(profile);
        }

        AttachActionSet();
        _spaces = Array.ConvertAll(_hands, hand =>
            (CreateSpace(ControllerInput.Grip, hand), CreateSpace(ControllerInput.Aim, hand))
        );
    }

    /// <summary>
    /// Syncs the actions, and returns both controllers. They are absent while the app lacks the input focus.
    /// </summary>
    public (Controller Left, Controller Right) Read(long displayTime)
    {
        var active = new XrActiveActionSet { actionSet = _actionSet };
        var info = new XrActionsSyncInfo
        {
            type = XR_TYPE_ACTIONS_SYNC_INFO,
            countActiveActionSets = 1,
            activeActionSets = &active,
        };
        var result = _session.Api.xrSyncActions(_session.Handle, &info).Check();
        if (result == XrResult.XR_SESSION_NOT_FOCUSED)
            return default;

        return (ReadController(LeftHand, displayTime), ReadController(RightHand, displayTime));
    }

    private Controller ReadController(int hand, long displayTime)
    {
        var stick = ReadVector2(ControllerInput.Stick, hand);
        return new Controller
        {
            Grip = _session.Locate(_spaces[hand].Grip, displayTime),
            Aim = _session.Locate(_spaces[hand].Aim, displayTime),
            Trigger = ReadFloat(ControllerInput.Trigger, hand),
            Squeeze = ReadFloat(ControllerInput.Squeeze, hand),
            Stick = stick,
            Buttons =
                ReadButton(ControllerInput.Primary, hand, ControllerButtons.Primary)
                | ReadButton(ControllerInput.Secondary, hand, ControllerButtons.Secondary)
                | ReadButton(ControllerInput.Press, hand, ControllerButtons.Stick)
                | ReadButton(ControllerInput.Menu, hand, ControllerButtons.Menu),
        };
    }

    private XrActionStateGetInfo GetInfo(ControllerInput input, int hand) =>
        new()
        {
            type = XR_TYPE_ACTION_STATE_GET_INFO,
            action = _actions[(int)input],
            subactionPath = _hands[hand],
        };

    private float ReadFloat(ControllerInput input, int hand)
    {
        var info = GetInfo(input, hand);
        var state = new XrActionStateFloat { type = XR_TYPE_ACTION_STATE_FLOAT };
        _session.Api.xrGetActionStateFloat(_session.Handle, &info, &state).Check();
        return state.currentState;
    }

    private Vector2 ReadVector2(ControllerInput input, int hand)
    {
        var info = GetInfo(input, hand);
        var state = new XrActionStateVector2f { type = XR_TYPE_ACTION_STATE_VECTOR2F };
        _session.Api.xrGetActionStateVector2f(_session.Handle, &info, &state).Check();
        return new Vector2(state.currentState.x, state.currentState.y);
    }

    /// <summary>Returns <paramref name="button"/> if the input is held down, and otherwise no button.</summary>
    private ControllerButtons ReadButton(ControllerInput input, int hand, ControllerButtons button)
    {
        var info = GetInfo(input, hand);
        var state = new XrActionStateBoolean { type = XR_TYPE_ACTION_STATE_BOOLEAN };
        _session.Api.xrGetActionStateBoolean(_session.Handle, &info, &state).Check();
        return state.currentState ? button : ControllerButtons.None;
    }

    private static XrActionType ActionTypeOf(ControllerInput input) =>
        input switch
        {
            ControllerInput.Grip or ControllerInput.Aim => XrActionType.XR_ACTION_TYPE_POSE_INPUT,
            ControllerInput.Trigger or ControllerInput.Squeeze => XrActionType.XR_ACTION_TYPE_FLOAT_INPUT,
            ControllerInput.Stick => XrActionType.XR_ACTION_TYPE_VECTOR2F_INPUT,
            _ => XrActionType.XR_ACTION_TYPE_BOOLEAN_INPUT,
        };

    private XrActionSet CreateActionSet()
    {
        var info = new XrActionSetCreateInfo { type = XR_TYPE_ACTION_SET_CREATE_INFO };
        XrCalls.WriteUtf8("controllers", info.actionSetName, MaxNameBytes);
        XrCalls.WriteUtf8("Controllers", info.localizedActionSetName, MaxLocalizedNameBytes);

        XrActionSet actionSet;
        _session.Api.xrCreateActionSet(_session.Runtime.Instance, &info, &actionSet).Check();
        return actionSet;
    }

    private void AttachActionSet()
    {
        var actionSet = _actionSet;
        var info = new XrSessionActionSetsAttachInfo
        {
            type = XR_TYPE_SESSION_ACTION_SETS_ATTACH_INFO,
            countActionSets = 1,
            actionSets = &actionSet,
        };
        _session.Api.xrAttachSessionActionSets(_session.Handle, &info).Check();
    }

    private XrAction CreateAction(ControllerInput input)
    {
        fixed (XrPath* hands = _hands)
        {
            var info = new XrActionCreateInfo
            {
                type = XR_TYPE_ACTION_CREATE_INFO,
                actionType = ActionTypeOf(input),
                countSubactionPaths = (uint)_hands.Length,
                subactionPaths = hands,
            };
            XrCalls.WriteUtf8(input.ToString().ToLowerInvariant(), info.actionName, MaxNameBytes);
            XrCalls.WriteUtf8(input.ToString(), info.localizedActionName, MaxLocalizedNameBytes);

            XrAction action;
            _session.Api.xrCreateAction(_actionSet, &info, &action).Check();
            return action;
        }
    }

    private XrActionSuggestedBinding Binding(ControllerInput input, string handPath, string inputPath) =>
        new()
        {
            action = _actions[(int)input],
            binding = _session.Runtime.StringToPath($"{handPath}/input/{inputPath}"),
        };

    private void SuggestBindings(InteractionProfile profile)
    {
        List<XrActionSuggestedBinding> bindings = [];
        foreach (var (input, leftPath, rightPath) in profile.Bindings)
        {
            if (leftPath is not null)
                bindings.Add(Binding(input, LeftHandPath, leftPath));
            if (rightPath is not null)
                bindings.Add(Binding(input, RightHandPath, rightPath));
        }

        fixed (XrActionSuggestedBinding* first = bindings.ToArray())
        {
            var info = new XrInteractionProfileSuggestedBinding
            {
                type = XR_TYPE_INTERACTION_PROFILE_SUGGESTED_BINDING,
                interactionProfile = _session.Runtime.StringToPath($"/interaction_profiles/{profile.Path}"),
                countSuggestedBindings = (uint)bindings.Count,
                suggestedBindings = first,
            };
            _session.Api.xrSuggestInteractionProfileBindings(_session.Runtime.Instance, &info).Check();
        }
    }

    private XrSpace CreateSpace(ControllerInput input, XrPath hand)
    {
        var info = new XrActionSpaceCreateInfo
        {
            type = XR_TYPE_ACTION_SPACE_CREATE_INFO,
            action = _actions[(int)input],
            subactionPath = hand,
            poseInActionSpace = Pose.Identity.ToXr(),
        };
        XrSpace space;
        _session.Api.xrCreateActionSpace(_session.Handle, &info, &space).Check();
        return space;
    }
}
