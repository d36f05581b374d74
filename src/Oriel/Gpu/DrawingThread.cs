namespace Oriel.Gpu;

/// <summary>
/// Tracks which thread owns a device while frames run, and refuses calls from any other. A Vulkan queue needs external
/// synchronisation, and the device's one queue has no lock: a race on it would be a rare crash inside the driver.
/// </summary>
internal sealed class DrawingThread
{
    private readonly Lock _lock = new();
    private volatile Thread? _owner;
    private int _claimCount;

    /// <summary>
    /// Whether the owner is inside a display provider's <c>DescribeFrame</c>. That is the only time while frames run at
    /// which a provider may dispose its device.
    /// </summary>
    public bool IsDescribing { get; set; }

    /// <summary>Makes a thread the owner. Claims by the same thread nest, and each needs its own release.</summary>
    public void Claim(Thread thread)
    {
        lock (_lock)
        {
            if (_owner is not null && _owner != thread)
            {
                throw new InvalidOperationException(
                    "Another renderer is drawing with this device on another thread. "
                        + "Let them take turns, or give each its own device."
                );
            }

            _owner = thread;
            _claimCount++;
        }
    }

    public void Release()
    {
        lock (_lock)
        {
            _claimCount--;
            if (_claimCount == 0)
                _owner = null;
        }
    }

    /// <summary>Throws if frames are running on a thread other than the caller's.</summary>
    /// <param name="member">The public member that was called, for the message.</param>
    public void RequireOwner(string member)
    {
        var owner = _owner;
        if (owner is null || owner == Thread.CurrentThread)
            return;

        throw new InvalidOperationException(
            $"{member} was called while frames run on the render thread. "
                + "Call it from FrameCompleted or Frame.OnRenderThread, or once Run has returned."
        );
    }

    /// <summary>Throws if the device cannot be disposed now, because frames are running.</summary>
    /// <param name="disposed">What is being disposed, for the message.</param>
    public void RequireNoFrames(string disposed)
    {
        var owner = _owner;
        if (owner is null || (owner == Thread.CurrentThread && IsDescribing))
            return;

        throw new InvalidOperationException(
            $"The {disposed} is in use. Call Stop on the frame, and dispose it once Run has returned."
        );
    }
}
