namespace Oriel.Viewer;

/// <summary>
/// The viewer's clock, which can be paused, stepped and moved, and an environment as it is at that time. For a
/// recording it gives the frame at <see cref="Index"/>, whichever frame the renderer asks for.
/// </summary>
internal sealed class Playback(IEnvironment? source) : IEnvironment
{
    // Without a recording, a step is one frame of a headset at this rate.
    private const double StepsPerSecond = 72;

    // Frames with equal times get this length, so that playback always gets past them.
    private const double MinFrameSeconds = 1e-3;

    // The last camera picture of each eye.
    private readonly (PictureKey Key, Picture? Picture)[] _pictures = new (PictureKey, Picture?)[2];
    private double _sinceFrameSeconds;

    /// <summary>The environment to give a renderer, or null if there is no real world.</summary>
    public IEnvironment? Environment => source is null ? null : this;

    public double TimeSeconds { get; set; }

    /// <summary>The current frame of a recording.</summary>
    public int Index { get; private set; }

    /// <summary>The number of frames in a recording, or 0 for any other environment.</summary>
    public int Count => source?.Track?.Frames.Count ?? 0;

    /// <summary>A track that holds only the current frame, or null if there is no recording.</summary>
    public CameraTrack? Track { get; private set; } =
        source?.Track is { } whole ? whole with { Frames = [whole.Frames[0]] } : null;

    public DepthFrame? LastDepth { get; private set; }

    /// <summary>
    /// Moves the clock on. A recording plays in real time, and so skips frames where drawing is slower.
    /// </summary>
    public void Advance(double seconds)
    {
        TimeSeconds += seconds;
        if (source?.Track is not { } track)
            return;

        int index = Index;
        _sinceFrameSeconds += seconds;
        while (_sinceFrameSeconds >= DurationSeconds(track, index))
        {
            _sinceFrameSeconds -= DurationSeconds(track, index);
            index = (index + 1) % Count;
        }

        Seek(index, movesTime: false);
    }

    /// <summary>Steps forwards or backwards by a number of frames.</summary>
    public void Step(int frames)
    {
        if (Count > 0)
        {
            Seek((Index + frames + Count) % Count);
        }
        else
        {
            TimeSeconds += frames / StepsPerSecond;
        }
    }

    /// <summary>Goes to a frame of a recording, and moves the clock by as much unless told not to.</summary>
    public void Seek(int index, bool movesTime = true)
    {
        if (source?.Track is not { } track)
            return;

        index = Math.Clamp(index, 0, Count - 1);
        if (index == Index)
            return;

        if (movesTime)
        {
            TimeSeconds = TimeSeconds + track.Frames[index].TimeSeconds - track.Frames[Index].TimeSeconds;
            _sinceFrameSeconds = 0;
        }

        Index = index;
        Track = track with { Frames = [track.Frames[index]] };
    }

    public DepthFrame? SenseDepth(in Moment moment)
    {
        LastDepth = source!.SenseDepth(AtCurrentFrame(moment));
        return LastDepth;
    }

    /// <summary>
    /// The picture is cached, because guided occlusion and both sides of a split all ask for it, and it is slow to
    /// simulate.
    /// </summary>
    public Picture? SenseColor(in Moment moment, Eye eye, Viewpoint viewpoint, int width, int height)
    {
        var key = new PictureKey(Index, moment.TimeSeconds, viewpoint, width, height);
        ref var cached = ref _pictures[(int)eye];
        if (cached.Key != key)
        {
            cached.Picture = source?.SenseColor(AtCurrentFrame(moment), eye, viewpoint, width, height);
            cached.Key = key;
        }

        return cached.Picture;
    }

    /// <summary>Does nothing, because the content owns the source.</summary>
    public void Dispose() { }

    private static double DurationSeconds(CameraTrack track, int index)
    {
        double start = track.At(index, periodSeconds: 1).TimeSeconds;
        double end = track.At(index + 1, periodSeconds: 1).TimeSeconds;
        return Math.Max(end - start, MinFrameSeconds);
    }

    private Moment AtCurrentFrame(in Moment moment) => Count > 0 ? moment with { Frame = Index } : moment;

    private readonly record struct PictureKey(
        int Index,
        double TimeSeconds,
        Viewpoint Viewpoint,
        int Width,
        int Height
    );
}
