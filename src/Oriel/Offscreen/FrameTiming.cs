namespace Oriel.Displays;

/// <summary>
/// The timing of one frame of a <see cref="SimulatedHeadset"/>. Times are in seconds from the headset's first vsync.
/// </summary>
public readonly record struct FrameTiming
{
    internal FrameTiming(
        long index,
        double simulatedSeconds,
        double posedSeconds,
        double finishedSeconds,
        double shownSeconds,
        int missedVsyncs
    )
    {
        Index = index;
        SimulatedSeconds = simulatedSeconds;
        PosedSeconds = posedSeconds;
        FinishedSeconds = finishedSeconds;
        ShownSeconds = shownSeconds;
        MissedVsyncs = missedVsyncs;
    }

    /// <summary>The frame's number, from 0.</summary>
    public long Index { get; }

    /// <summary>The time at which the app began to simulate the frame.</summary>
    public double SimulatedSeconds { get; }

    /// <summary>The time at which the frame's poses were fetched, and drawing began.</summary>
    public double PosedSeconds { get; }

    /// <summary>The time at which the GPU had drawn the frame.</summary>
    public double FinishedSeconds { get; }

    /// <summary>The time of the vsync at which the frame was shown.</summary>
    public double ShownSeconds { get; }

    /// <summary>The number of vsyncs at which the previous frame was repeated, because this one was late.</summary>
    public int MissedVsyncs { get; }

    /// <summary>The age of the frame's poses when it was shown, in seconds: the latency from pose to display.</summary>
    public double PoseAgeSeconds => ShownSeconds - PosedSeconds;
}
