using System.Runtime.ExceptionServices;
using Oriel.Displays;

namespace Oriel.Loop;

/// <summary>
/// The render thread, and the two semaphores by which it and the app take turns. The app starts on a frame as soon as
/// the display has described the one before. So the display paces both threads, and no frame waits in a queue.
/// </summary>
internal sealed class RenderThread : IDisposable
{
    private readonly SemaphoreSlim _appMayStart = new(initialCount: 1);
    private readonly SemaphoreSlim _packetIsReady = new(initialCount: 0);
    private readonly FrameDriver _driver;
    private readonly Thread _thread;

    // The semaphores order the two threads' access to these.
    private FramePacket? _packet;
    private ExceptionDispatchInfo? _failure;
    private volatile bool _hasEnded;

    // Only the render thread uses these.
    private long _framesLeft;
    private bool _isLastFrame;

    public RenderThread(FrameDriver driver, long frames)
    {
        _driver = driver;
        _framesLeft = frames;
        _thread = new Thread(Run) { Name = "Oriel render", IsBackground = true };
        driver.Claim(_thread);
        _thread.Start();
    }

    /// <summary>Blocks the app's thread until it may update. Returns false once no more frames are wanted.</summary>
    public bool WaitForTurn()
    {
        if (!_hasEnded)
            _appMayStart.Wait();
        return !_hasEnded;
    }

    /// <summary>Hands a frame to the render thread. Null ends the thread.</summary>
    public void Submit(FramePacket? packet)
    {
        _packet = packet;
        _packetIsReady.Release();
    }

    /// <summary>Waits for the thread to end, and throws what it threw.</summary>
    public void Finish()
    {
        _thread.Join();
        _failure?.Throw();
    }

    /// <summary>Ends the thread. If the app has thrown, the frame in progress is finished first.</summary>
    public void Dispose()
    {
        Submit(null);
        _thread.Join();
        _appMayStart.Dispose();
        _packetIsReady.Dispose();
    }

    private void Run()
    {
        try
        {
            // The delegate is made once, since a frame must not allocate.
            Action<FrameAction> onDescribed = ReleaseApp;
            while (!_isLastFrame)
            {
                _packetIsReady.Wait();
                if (_packet is not { } packet)
                    break;
                _isLastFrame = packet.IsLast;
                _driver.Draw(packet, onDescribed);
            }

            _driver.Drain();
        }
        catch (Exception error)
        {
            _failure = ExceptionDispatchInfo.Capture(error);
        }

        _hasEnded = true;
        _appMayStart.Release();
    }

    /// <summary>
    /// Lets the app start on the next frame, unless there is to be none. A skipped frame is not counted.
    /// </summary>
    private void ReleaseApp(FrameAction action)
    {
        if (action == FrameAction.Draw)
            _framesLeft--;
        _isLastFrame |= action == FrameAction.Stop || _framesLeft == 0;
        if (!_isLastFrame)
            _appMayStart.Release();
    }
}
