namespace Oriel.Displays;

/// <summary>One frame of a <see cref="SimulatedHeadset"/>, in seconds from its first vsync.</summary>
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

    /// <summary>Counts from 0.</summary>
    public long Index { get; }

    /// <summary>When the app began to simulate it.</summary>
    public double SimulatedSeconds { get; }

    /// <summary>When its poses were fetched, and drawing began.</summary>
    public double PosedSeconds { get; }

    /// <summary>When the GPU had drawn it.</summary>
    public double FinishedSeconds { get; }

    /// <summary>The vsync at which it was shown.</summary>
    public double ShownSeconds { get; }

    /// <summary>How many vsyncs before that showed an old frame again.</summary>
    public int MissedVsyncs { get; }

    /// <summary>How old its poses were when it was shown.</summary>
    public double PoseAgeSeconds => ShownSeconds - PosedSeconds;
}
