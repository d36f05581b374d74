namespace Oriel.Displays;

/// <summary>The state of one hand's controller. The default value is a controller that is absent.</summary>
public readonly record struct Controller
{
    /// <summary>
    /// The grip pose, which is where the controller is held, in tracking coordinates. It is null while the controller
    /// is not tracked.
    /// </summary>
    public Pose? Grip { get; init; }

    /// <summary>
    /// The aim pose, whose -Z is the direction in which the controller points, in tracking coordinates. It is null
    /// while the controller is not tracked.
    /// </summary>
    public Pose? Aim { get; init; }

    /// <summary>How far the trigger is pulled, from 0 to 1.</summary>
    public float Trigger { get; init; }

    /// <summary>How far the grip button is squeezed, from 0 to 1.</summary>
    public float Squeeze { get; init; }

    /// <summary>The position of the thumbstick, from -1 to 1 on each axis. +Y is away from the user.</summary>
    public Vector2 Stick { get; init; }

    /// <summary>The buttons that are held down.</summary>
    public ControllerButtons Buttons { get; init; }
}

/// <summary>A controller's buttons.</summary>
[Flags]
public enum ControllerButtons
{
    /// <summary>No button is held down.</summary>
    None = 0,

    /// <summary>The A or X button.</summary>
    Primary = 1,

    /// <summary>The B or Y button.</summary>
    Secondary = 2,

    /// <summary>The thumbstick, pressed in.</summary>
    Stick = 4,

    /// <summary>The menu button.</summary>
    Menu = 8,
}
