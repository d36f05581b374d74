using System.Runtime.ExceptionServices;

namespace Oriel.Sensing;

/// <summary>A depth reading that is still on disk. Frames that share one share the object.</summary>
internal sealed class RecordedDepth(Func<(DepthView Left, DepthView? Right)> read)
{
    public (DepthView Left, DepthView? Right) Read() => read();
}

internal sealed record RecordedFrame(CameraFrame Cameras, Func<int, Picture> ReadColor, RecordedDepth? Depth);

/// <summary>
/// A recording of any format, played back. A thread of its own decodes the next depth while the present one is drawn,
/// so the render thread allocates nothing, and at most two readings are in memory.
/// </summary>
internal sealed class Recording : IEnvironment
{
    private readonly IReadOnlyList<RecordedFrame> _frames;
    private readonly SemaphoreSlim _requested = new(0), _decoded = new(0);
    private readonly Thread _decoder;
    private RecordedDepth? _current, _upcoming;
    private DepthFrame _currentDepth;
    private (DepthView Left, DepthView? Right) _result;
    private ExceptionDispatchInfo? _failure;
    private bool _disposed;

    public Recording(int width, int height, IReadOnlyList<RecordedFrame> frames)
    {
        _frames = frames;
        Track = new CameraTrack(width, height, [.. frames.Select(frame => frame.Cameras)]);
        _decoder = new Thread(Decode) { Name = "Oriel recording", IsBackground = true };
        _decoder.Start();
    }

    public CameraTrack Track { get; }

    public DepthFrame? SenseDepth(in Moment moment)
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        if (FrameAt(moment.Frame).Depth is not { } wanted) return null;
        if (wanted != _current)
        {
            if (wanted != _upcoming) Request(wanted);
            AwaitDecoder();
            _failure?.Throw();
            (_current, _currentDepth) = (wanted, new DepthFrame(_currentDepth.Serial + 1, _result.Left, _result.Right));
        }

        if (FrameAt(moment.Frame + 1).Depth is { } next && next != _current && next != _upcoming) Request(next);
        return _currentDepth;
    }

    public Picture SenseColor(in Moment moment, Eye eye, Viewpoint viewpoint, int width, int height)
    {
        var frame = FrameAt(moment.Frame);
        return frame.ReadColor(eye == Eye.Right && frame.Cameras.Right is not null ? 1 : 0);
    }

    public void Dispose()
    {
        if (_disposed) return;
        _disposed = true;
        Request(null);
        _decoder.Join();
        _requested.Dispose();
        _decoded.Dispose();
    }

    private RecordedFrame FrameAt(long frame) => _frames[(int)(frame % _frames.Count)];

    private void Request(RecordedDepth? depth)
    {
        AwaitDecoder();
        _upcoming = depth;
        _requested.Release();
    }

    private void AwaitDecoder()
    {
        if (_upcoming is not null) _decoded.Wait();
        _upcoming = null;
    }

    private void Decode()
    {
        for (_requested.Wait(); _upcoming is { } depth; _requested.Wait())
        {
            try
            {
                (_result, _failure) = (depth.Read(), null);
            }
            catch (Exception error)
            {
                _failure = ExceptionDispatchInfo.Capture(error);
            }

            _decoded.Release();
        }
    }
}
