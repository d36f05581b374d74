using System.Runtime.ExceptionServices;
using Oriel.Displays;

namespace Oriel.Loop;

/// <summary>
/// The render thread, and the two signals by which it and the app take turns. The app starts on a frame when the
/// display has described the one before, so the display paces both threads and no frame waits in a queue.
/// </summary>
internal sealed class RenderThread : IDisposable
{
    private readonly SemaphoreSlim _appMayStart = new(1);
    private readonly SemaphoreSlim _packetIsReady = new(0);
    private readonly FrameDriver _driver;
    private readonly Thread _thread;
    private long _framesLeft;
    private FramePacket? _packet;
    private ExceptionDispatchInfo? _failure;
    private volatile bool _ended;
    private bool _isLast;

    public RenderThread(FrameDriver driver, long frames)
    {
        _driver = driver;
        _framesLeft = frames;
        _thread = new Thread(Loop) { Name = "Oriel render", IsBackground = true };
        driver.Claim(_thread);
        _thread.Start();
    }

    /// <summary>Returns false once no more frames are wanted.</summary>
    public bool AwaitTurn()
    {
        if (!_ended)
            _appMayStart.Wait();
        return !_ended;
    }

    public void Hand(FramePacket? packet)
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

    /// <summary>If the app has thrown, this lets the frame in progress finish and then ends the thread.</summary>
    public void Dispose()
    {
        Hand(null);
        _thread.Join();
        _appMayStart.Dispose();
        _packetIsReady.Dispose();
    }

    private void Loop()
    {
        try
        {
            Action<FrameAction> onDescribed = LetAppGoOn;
            while (!_isLast)
            {
                _packetIsReady.Wait();
                if (_packet is not { } packet)
                    break;
                _isLast = packet.IsLast;
                _driver.Draw(packet, onDescribed);
            }

            _driver.Drain();
        }
        catch (Exception error)
        {
            _failure = ExceptionDispatchInfo.Capture(error);
        }

        _ended = true;
        _appMayStart.Release();
    }

    private void LetAppGoOn(FrameAction action)
    {
        _isLast |= action == FrameAction.Stop || (action == FrameAction.Draw && --_framesLeft == 0);
        if (!_isLast)
            _appMayStart.Release();
    }
}
