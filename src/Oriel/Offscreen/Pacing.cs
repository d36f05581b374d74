namespace Oriel.Displays;

/// <summary>The frame pacing of a <see cref="SimulatedHeadset"/>.</summary>
public sealed record Pacing
{
    /// <summary>
    /// The refresh rate, in hertz, from 1 to 1000. The default is 72. Headsets also run at 90 and 120.
    /// </summary>
    public float RefreshHz
    {
        get;
        init => field = Require.InRange(value, 1f, 1000f);
    } = 72;

    /// <summary>
    /// The running start, in seconds, from 0 to 1. A frame starts this long before one vsync, and is due at the next.
    /// The default is 0.002. A longer running start gives a frame more time, and adds latency.
    /// </summary>
    public float RunningStartSeconds
    {
        get;
        init => field = Require.InRange(value, 0f, 1f);
    } = 0.002f;

    /// <summary>
    /// Whether the headset waits for the running start when it takes a finished frame, as a window's swapchain does.
    /// The default is false: it waits when it describes the next frame, as OpenXR does.
    /// </summary>
    public bool WaitsInSubmit { get; init; }

    /// <summary>The clock to pace by. The default is the real one.</summary>
    internal DisplayClock Clock { get; init; } = DisplayClock.Real;
}
