using System.Diagnostics;

namespace Oriel.Displays;

/// <summary>The clock by which a display and the frame loop pace frames. Tests replace it with a virtual one.</summary>
internal abstract class DisplayClock
{
    /// <summary>The machine's monotonic clock.</summary>
    public static DisplayClock Real { get; } = new RealClock();

    /// <summary>The current time, counted from an arbitrary start.</summary>
    public abstract double NowSeconds { get; }

    /// <summary>Returns once <see cref="NowSeconds"/> is at least the given time.</summary>
    public abstract void WaitUntil(double seconds);

    private sealed class RealClock : DisplayClock
    {
        // A sleep can overrun by about this much, so the last part of a wait only yields, with Sleep(0).
        private const double SleepErrorSeconds = 0.0015;

        public override double NowSeconds => (double)Stopwatch.GetTimestamp() / Stopwatch.Frequency;

        public override void WaitUntil(double seconds)
        {
            double remainingSeconds = seconds - NowSeconds;
            while (remainingSeconds > 0)
            {
                double sleepMs = (remainingSeconds - SleepErrorSeconds) * 1000;
                Thread.Sleep((int)Math.Max(0, sleepMs));
                remainingSeconds = seconds - NowSeconds;
            }
        }
    }
}
