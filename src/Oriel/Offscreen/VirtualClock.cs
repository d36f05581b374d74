namespace Oriel.Displays;

/// <summary>
/// A simulated clock, so that frame pacing can be tested exactly on any machine. Each thread has its own time, which
/// advances only when the thread spends time or waits. A thread that receives work from another catches up by waiting
/// until the sender's time.
/// </summary>
internal sealed class VirtualClock : DisplayClock
{
    private readonly Dictionary<Thread, double> _times = [];

    public override double NowSeconds
    {
        get
        {
            lock (_times)
            {
                return _times.GetValueOrDefault(Thread.CurrentThread);
            }
        }
    }

    /// <summary>Advances the calling thread's time, as work that takes this long would.</summary>
    public void Spend(double seconds) => WaitUntil(NowSeconds + seconds);

    public override void WaitUntil(double seconds)
    {
        lock (_times)
        {
            _times[Thread.CurrentThread] = Math.Max(NowSeconds, seconds);
        }
    }
}
