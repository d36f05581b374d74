namespace Oriel.Sensing;

/// <summary>A depth reading that is still on disk. Frames with the same reading share one of these.</summary>
internal sealed class RecordedDepth(Func<(DepthView Left, DepthView? Right)> read)
{
    public (DepthView Left, DepthView? Right) Read() => read();
}

/// <summary>
/// One frame of a recording. <c>ReadColor</c> decodes the image of a camera: 0 for the left, 1 for the right.
/// </summary>
internal sealed record RecordedFrame(CameraFrame Cameras, Func<int, Picture> ReadColor, RecordedDepth? Depth);

/// <summary>
/// Plays back a recording of any format. Each frame's depth and colour images are decoded while the previous frame is
/// drawn.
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
        return ColorsOf(camera).Get(frame, FrameAt(moment.Frame + 1));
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

    /// <summary>A camera's prefetcher, whose thread starts on first use.</summary>
    private Prefetcher<RecordedFrame, Picture> ColorsOf(int camera) => _colors[camera] ??= PrefetchColors(camera);

    // This is a method of its own so that its closure is allocated only when it is called.
    private static Prefetcher<RecordedFrame, Picture> PrefetchColors(int camera) =>
        new(frame => frame.ReadColor(camera));

    private RecordedFrame FrameAt(long frame) => frames[(int)(frame % frames.Count)];
}
