namespace Oriel.Displays;

/// <summary>The cadence of a <see cref="SimulatedHeadset"/>.</summary>
public sealed record Pacing
{
    /// <summary>Vsyncs a second: 72 unless set. Headsets also run at 90 and 120.</summary>
    public float RefreshHz
    {
        get;
        init => field = Require.InRange(value, 1f, 1000f);
    } = 72;

    /// <summary>
    /// A frame starts this long before a vsync, and is due at the one after: 0.002 unless set. It buys slack, and costs
    /// latency.
    /// </summary>
    public float RunningStartSeconds
    {
        get;
        init => field = Require.InRange(value, 0f, 1f);
    } = 0.002f;

    /// <summary>
    /// Blocks as it takes a finished frame, like a swapchain, and not as it describes the next, like OpenXR.
    /// </summary>
    public bool WaitsInSubmit { get; init; }

    /// <summary>The real clock unless set.</summary>
    internal DisplayClock Clock { get; init; } = DisplayClock.Real;
}
