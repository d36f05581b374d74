namespace Oriel.Gpu;

/// <summary>
/// The thread that frames are being drawn on, if any are. A device has one queue and no lock around it, so for that
/// long every other thread is refused: a race there would crash in the driver, and only now and then.
/// </summary>
internal sealed class DrawingThread
{
    private readonly Lock _lock = new();
    private volatile Thread? _owner;
    private int _claims;

    /// <summary>
    /// True while a display describes a frame, which is the one time in a run at which it may close its device.
    /// </summary>
    public bool IsDescribing { get; set; }

    public void Claim(Thread thread)
    {
        lock (_lock)
        {
            if ((_owner ?? thread) != thread)
            {
                throw new InvalidOperationException(
                    "Another renderer is drawing with this device on another thread. Let them take turns, or give each its own device."
                );
            }
            _owner = thread;
            _claims = _claims + 1;
        }
    }

    public void Release()
    {
        lock (_lock)
        {
            _owner = --_claims == 0 ? null : _owner;
        }
    }

    public void Require(string member)
    {
        if (_owner is { } owner && owner != Thread.CurrentThread)
        {
            throw new InvalidOperationException(
                $"{member} was called while frames run on the render thread. Call it from FrameCompleted or Frame.OnRenderThread, or once Run has returned."
            );
        }
    }

    public void RequireNoFrames(string disposed)
    {
        if (_owner is { } owner && !(owner == Thread.CurrentThread && IsDescribing))
        {
            throw new InvalidOperationException(
                $"The {disposed} is in use. Call Stop on the frame, and dispose it once Run has returned."
            );
        }
    }
}
