using System.Diagnostics;

namespace Oriel.Displays;

/// <summary>Time, as a display and the frame loop see it.</summary>
public abstract class DisplayClock
{
    private protected DisplayClock() { }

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
            for (double left; (left = seconds - NowSeconds) > 0;) Thread.Sleep((int)Math.Max(0, (left - SleepErrorSeconds) * 1000));
        }
    }
}

/// <summary>
/// Time that passes only when a thread spends it or waits, so that pacing can be tested exactly on any machine. Each
/// thread has its own time, and catches up when it takes something from another.
/// </summary>
public sealed class VirtualClock : DisplayClock
{
    private readonly Dictionary<Thread, double> _times = [];

    /// <inheritdoc/>
    public override double NowSeconds
    {
        get
        {
            lock (_times) return _times.GetValueOrDefault(Thread.CurrentThread);
        }
    }

    /// <summary>Stands for work that takes this long on the calling thread.</summary>
    public void Spend(double seconds) => WaitUntil(NowSeconds + seconds);

    /// <inheritdoc/>
    public override void WaitUntil(double seconds)
    {
        lock (_times) _times[Thread.CurrentThread] = Math.Max(NowSeconds, seconds);
    }
}
