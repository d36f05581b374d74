namespace Oriel.Displays;

/// <summary>
/// Time that passes only when a thread spends it or waits, so that pacing can be tested exactly on any machine. Each
/// thread has its own time, and catches up when it takes something from another.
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

    /// <summary>Stands for work that takes this long on the calling thread.</summary>
    public void Spend(double seconds) => WaitUntil(NowSeconds + seconds);

    public override void WaitUntil(double seconds)
    {
        lock (_times)
        {
            _times[Thread.CurrentThread] = Math.Max(NowSeconds, seconds);
        }
    }
}
