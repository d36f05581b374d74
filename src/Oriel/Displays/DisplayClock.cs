using System.Diagnostics;

namespace Oriel.Displays;

/// <summary>Time, as a display and the frame loop see it.</summary>
internal abstract class DisplayClock
{
    /// <summary>The machine's steady clock.</summary>
    public static DisplayClock Real { get; } = new RealClock();

    /// <summary>From an arbitrary start.</summary>
    public abstract double NowSeconds { get; }

    /// <summary>Returns once <see cref="NowSeconds"/> is at least the given time.</summary>
    public abstract void WaitUntil(double seconds);

    private sealed class RealClock : DisplayClock
    {
        // A sleep can overrun by about this much, so the rest of the wait only yields.
        private const double SleepErrorSeconds = 0.0015;

        public override double NowSeconds => (double)Stopwatch.GetTimestamp() / Stopwatch.Frequency;

        public override void WaitUntil(double seconds)
        {
            for (double left; (left = seconds - NowSeconds) > 0; )
            {
                Thread.Sleep((int)Math.Max(0, (left - SleepErrorSeconds) * 1000));
            }
        }
    }
}
