namespace Oriel.OpenXR;

/// <summary>The inputs of a controller. Each is one OpenXR action, which is named after its member.</summary>
internal enum ControllerInput
{
    Grip,
    Aim,
    Trigger,
    Squeeze,
    Stick,
    Primary,
    Secondary,

    /// <summary>The thumbstick or trackpad, pressed in.</summary>
    Press,
    Menu,
}

/// <summary>
/// The path of an input on each hand's controller, below <c>/user/hand/*/input/</c>. It is null on a hand that lacks
/// the input.
/// </summary>
internal readonly record struct InputBinding(ControllerInput Input, string? LeftPath, string? RightPath)
{
    public InputBinding(ControllerInput input, string path)
        : this(input, path, path) { }
}

/// <summary>A make of controller: its path below <c>/interaction_profiles/</c>, and its suggested bindings.</summary>
internal sealed record InteractionProfile(string Path, InputBinding[] Bindings);

/// <summary>The controllers that Oriel suggests bindings for.</summary>
internal static class InteractionProfiles
{
    private static readonly InputBinding[] Poses =
    [
        new(ControllerInput.Grip, "grip/pose"),
        new(ControllerInput.Aim, "aim/pose"),
    ];

    public static readonly InteractionProfile[] All =
    [
        new(
            "oculus/touch_controller",
            [
                .. Poses,
                new(ControllerInput.Trigger, "trigger/value"),
                new(ControllerInput.Squeeze, "squeeze/value"),
                new(ControllerInput.Stick, "thumbstick"),
                new(ControllerInput.Primary, LeftPath: "x/click", RightPath: "a/click"),
                new(ControllerInput.Secondary, LeftPath: "y/click", RightPath: "b/click"),
                new(ControllerInput.Press, "thumbstick/click"),
                new(ControllerInput.Menu, LeftPath: "menu/click", RightPath: null),
            ]
        ),
        new(
            "valve/index_controller",
            [
                .. Poses,
                new(ControllerInput.Trigger, "trigger/value"),
                new(ControllerInput.Squeeze, "squeeze/value"),
                new(ControllerInput.Stick, "thumbstick"),
                new(ControllerInput.Primary, "a/click"),
                new(ControllerInput.Secondary, "b/click"),
                new(ControllerInput.Press, "thumbstick/click"),
            ]
        ),
        new(
            "microsoft/motion_controller",
            [
                .. Poses,
                new(ControllerInput.Trigger, "trigger/value"),
                new(ControllerInput.Squeeze, "squeeze/click"),
                new(ControllerInput.Stick, "thumbstick"),
                new(ControllerInput.Primary, "trackpad/click"),
                new(ControllerInput.Press, "thumbstick/click"),
                new(ControllerInput.Menu, "menu/click"),
            ]
        ),
        new(
            "htc/vive_controller",
            [
                .. Poses,
                new(ControllerInput.Trigger, "trigger/value"),
                new(ControllerInput.Squeeze, "squeeze/click"),
                new(ControllerInput.Stick, "trackpad"),
                new(ControllerInput.Press, "trackpad/click"),
                new(ControllerInput.Menu, "menu/click"),
            ]
        ),
        new(
            "khr/simple_controller",
            [.. Poses, new(ControllerInput.Trigger, "select/click"), new(ControllerInput.Menu, "menu/click")]
        ),
    ];
}
