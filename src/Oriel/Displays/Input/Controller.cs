namespace Oriel.Displays;

/// <summary>A hand's controller. The default is one that is absent.</summary>
public readonly record struct Controller
{
    /// <summary>Where it is held, in tracking coordinates; null while it is not tracked.</summary>
    public Pose? Grip { get; init; }

    /// <summary>Its -Z is where it points; null while it is not tracked.</summary>
    public Pose? Aim { get; init; }

    /// <summary>From 0 to 1.</summary>
    public float Trigger { get; init; }

    /// <summary>From 0 to 1.</summary>
    public float Squeeze { get; init; }

    /// <summary>From -1 to 1; +Y is away from the user.</summary>
    public Vector2 Stick { get; init; }

    /// <summary>Those that are down.</summary>
    public ControllerButtons Buttons { get; init; }
}

/// <summary>A controller's buttons.</summary>
[Flags]
public enum ControllerButtons
{
    /// <summary>None is down.</summary>
    None = 0,

    /// <summary>A or X.</summary>
    Primary = 1,

    /// <summary>B or Y.</summary>
    Secondary = 2,

    /// <summary>The stick, pressed in.</summary>
    Stick = 4,

    /// <summary>The menu button.</summary>
    Menu = 8,
}
