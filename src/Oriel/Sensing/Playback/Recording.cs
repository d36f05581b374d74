namespace Oriel.Sensing;

/// <summary>A depth reading that is still on disk. Frames that share one share the object.</summary>
internal sealed class RecordedDepth(Func<(DepthView Left, DepthView? Right)> read)
{
    public (DepthView Left, DepthView? Right) Read() => read();
}

internal sealed record RecordedFrame(CameraFrame Cameras, Func<int, Picture> ReadColor, RecordedDepth? Depth);

/// <summary>
/// A recording of any format, played back. Each frame's depth and pictures are decoded while the one before is drawn.
/// </summary>
internal sealed class Recording(int width, int height, IReadOnlyList<RecordedFrame> frames) : IEnvironment
{
    private readonly Prefetcher<RecordedDepth, (DepthView Left, DepthView? Right)> _depth = new(depth => depth.Read());
    private readonly Prefetcher<RecordedFrame, Picture>?[] _colors = new Prefetcher<RecordedFrame, Picture>?[2];
    private bool _disposed;

    public CameraTrack Track { get; } = new(width, height, [.. frames.Select(frame => frame.Cameras)]);

    public DepthFrame? SenseDepth(in Moment moment)
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        if (FrameAt(moment.Frame).Depth is not { } wanted)
            return null;
        var (left, right) = _depth.Get(wanted, FrameAt(moment.Frame + 1).Depth);
        return new DepthFrame(_depth.Serial, left, right);
    }

    public Picture SenseColor(in Moment moment, Eye eye, Viewpoint viewpoint, int width, int height)
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        var frame = FrameAt(moment.Frame);
        int camera = eye == Eye.Right && frame.Cameras.Right is not null ? 1 : 0;
        return (_colors[camera] ??= ColorsOf(camera)).Get(frame, FrameAt(moment.Frame + 1));
    }

    public void Dispose()
    {
        if (_disposed)
            return;
        _disposed = true;
        _depth.Dispose();
        foreach (var colors in _colors)
        {
            colors?.Dispose();
        }
    }

    private static Prefetcher<RecordedFrame, Picture> ColorsOf(int camera) => new(frame => frame.ReadColor(camera));

    private RecordedFrame FrameAt(long frame) => frames[(int)(frame % frames.Count)];
}
