using Oriel.Displays;

namespace Oriel.OpenXR;

/// <summary>Both hands' controllers, as one set of actions that is bound to the common makes.</summary>
internal sealed unsafe class Controllers
{
    private static readonly string[] Hands = ["/user/hand/left", "/user/hand/right"];

    // A path for each Input from Trigger on. "a|b" differs between the left hand and the right, and "" is absent.
    private static readonly (string Profile, string[] Paths)[] Bindings =
    [
        (
            "oculus/touch_controller",
            [
                "trigger/value",
                "squeeze/value",
                "thumbstick",
                "x/click|a/click",
                "y/click|b/click",
                "thumbstick/click",
                "menu/click|",
            ]
        ),
        (
            "valve/index_controller",
            ["trigger/value", "squeeze/value", "thumbstick", "a/click", "b/click", "thumbstick/click", ""]
        ),
        (
            "microsoft/motion_controller",
            ["trigger/value", "squeeze/click", "thumbstick", "trackpad/click", "", "thumbstick/click", "menu/click"]
        ),
        ("htc/vive_controller", ["trigger/value", "squeeze/click", "trackpad", "", "", "trackpad/click", "menu/click"]),
        ("khr/simple_controller", ["select/click", "", "", "", "", "", "menu/click"]),
    ];

    private readonly Session _session;
    private readonly XrActionSet _set;
    private readonly XrPath[] _hands;
    private readonly XrAction[] _actions;
    private readonly (XrSpace Grip, XrSpace Aim)[] _spaces;

    public Controllers(Session session)
    {
        _session = session;
        _hands = Array.ConvertAll(Hands, session.Runtime.PathOf);
        var info = new XrActionSetCreateInfo { type = XR_TYPE_ACTION_SET_CREATE_INFO };
        XrCalls.Write("controllers", info.actionSetName, 64);
        XrCalls.Write("Controllers", info.localizedActionSetName, 128);
        XrActionSet set;
        session.Call.xrCreateActionSet(session.Runtime.Instance, &info, &set).Check();
        _set = set;
        _actions = Array.ConvertAll(Enum.GetValues<Input>(), CreateAction);
        foreach (var (profile, paths) in Bindings)
        {
            Suggest(profile, ["grip/pose", "aim/pose", .. paths]);
        }

        var attach = new XrSessionActionSetsAttachInfo
        {
            type = XR_TYPE_SESSION_ACTION_SETS_ATTACH_INFO,
            countActionSets = 1,
            actionSets = &set,
        };
        session.Call.xrAttachSessionActionSets(session.Handle, &attach).Check();
        _spaces = Array.ConvertAll(_hands, hand => (CreateSpace(Input.Grip, hand), CreateSpace(Input.Aim, hand)));
    }

    private enum Input
    {
        Grip,
        Aim,
        Trigger,
        Squeeze,
        Stick,
        Primary,
        Secondary,
        Press,
        Menu,
    }

    /// <summary>Both are absent while the app does not have the input focus.</summary>
    public (Controller Left, Controller Right) Read(long displayTime)
    {
        var active = new XrActiveActionSet { actionSet = _set };
        var info = new XrActionsSyncInfo
        {
            type = XR_TYPE_ACTIONS_SYNC_INFO,
            countActiveActionSets = 1,
            activeActionSets = &active,
        };
        return _session.Call.xrSyncActions(_session.Handle, &info).Check() == XrResult.XR_SESSION_NOT_FOCUSED
            ? default
            : (Read(0, displayTime), Read(1, displayTime));
    }

    private Controller Read(int hand, long displayTime)
    {
        var query = Query(Input.Stick, hand);
        var stick = new XrActionStateVector2f { type = XR_TYPE_ACTION_STATE_VECTOR2F };
        _session.Call.xrGetActionStateVector2f(_session.Handle, &query, &stick).Check();
        return new Controller
        {
            Grip = _session.Locate(_spaces[hand].Grip, displayTime),
            Aim = _session.Locate(_spaces[hand].Aim, displayTime),
            Trigger = Amount(Input.Trigger, hand),
            Squeeze = Amount(Input.Squeeze, hand),
            Stick = new Vector2(stick.currentState.x, stick.currentState.y),
            Buttons =
                Button(Input.Primary, hand, ControllerButtons.Primary)
                | Button(Input.Secondary, hand, ControllerButtons.Secondary)
                | Button(Input.Press, hand, ControllerButtons.Stick)
                | Button(Input.Menu, hand, ControllerButtons.Menu),
        };
    }

    private XrActionStateGetInfo Query(Input input, int hand) =>
        new()
        {
            type = XR_TYPE_ACTION_STATE_GET_INFO,
            action = _actions[(int)input],
            subactionPath = _hands[hand],
        };

    private float Amount(Input input, int hand)
    {
        var query = Query(input, hand);
        var state = new XrActionStateFloat { type = XR_TYPE_ACTION_STATE_FLOAT };
        _session.Call.xrGetActionStateFloat(_session.Handle, &query, &state).Check();
        return state.currentState;
    }

    private ControllerButtons Button(Input input, int hand, ControllerButtons button)
    {
        var query = Query(input, hand);
        var state = new XrActionStateBoolean { type = XR_TYPE_ACTION_STATE_BOOLEAN };
        _session.Call.xrGetActionStateBoolean(_session.Handle, &query, &state).Check();
        return state.currentState ? button : ControllerButtons.None;
    }

    private XrAction CreateAction(Input input)
    {
        fixed (XrPath* hands = _hands)
        {
            var info = new XrActionCreateInfo
            {
                type = XR_TYPE_ACTION_CREATE_INFO,
                countSubactionPaths = 2,
                subactionPaths = hands,
            };
            info.actionType = input switch
            {
                Input.Grip or Input.Aim => XrActionType.XR_ACTION_TYPE_POSE_INPUT,
                Input.Trigger or Input.Squeeze => XrActionType.XR_ACTION_TYPE_FLOAT_INPUT,
                Input.Stick => XrActionType.XR_ACTION_TYPE_VECTOR2F_INPUT,
                _ => XrActionType.XR_ACTION_TYPE_BOOLEAN_INPUT,
            };
            XrCalls.Write(input.ToString().ToLowerInvariant(), info.actionName, 64);
            XrCalls.Write(input.ToString(), info.localizedActionName, 128);
            XrAction action;
            _session.Call.xrCreateAction(_set, &info, &action).Check();
            return action;
        }
    }

    private void Suggest(string profile, string[] paths)
    {
        XrActionSuggestedBinding[] bindings =
        [
            .. from input in paths.Index()
            from hand in Hands.Index()
            let path = input.Item.Split('|')[input.Item.Contains('|') ? hand.Index : 0]
            where path != ""
            select new XrActionSuggestedBinding
            {
                action = _actions[input.Index],
                binding = _session.Runtime.PathOf($"{hand.Item}/input/{path}"),
            },
        ];
        fixed (XrActionSuggestedBinding* first = bindings)
        {
            var info = new XrInteractionProfileSuggestedBinding
            {
                type = XR_TYPE_INTERACTION_PROFILE_SUGGESTED_BINDING,
                interactionProfile = _session.Runtime.PathOf($"/interaction_profiles/{profile}"),
                countSuggestedBindings = (uint)bindings.Length,
                suggestedBindings = first,
            };
            _session.Call.xrSuggestInteractionProfileBindings(_session.Runtime.Instance, &info).Check();
        }
    }

    private XrSpace CreateSpace(Input input, XrPath hand)
    {
        var info = new XrActionSpaceCreateInfo
        {
            type = XR_TYPE_ACTION_SPACE_CREATE_INFO,
            action = _actions[(int)input],
            subactionPath = hand,
            poseInActionSpace = Pose.Identity.ToXr(),
        };
        XrSpace space;
        _session.Call.xrCreateActionSpace(_session.Handle, &info, &space).Check();
        return space;
    }
}
