namespace Oriel.Viewer;

/// <summary>
/// The viewer's clock, and an environment as it is at that time. A recording shows the frame that was asked for,
/// whichever is being drawn.
/// </summary>
internal sealed class Playback(IEnvironment? source) : IEnvironment
{
    private readonly (Key Key, Picture? Picture)[] _pictures = new (Key, Picture?)[2];
    private double _sinceFrameSeconds;

    /// <summary>Null if there is no real world.</summary>
    public IEnvironment? Environment => source is null ? null : this;

    public double TimeSeconds { get; set; }

    public int Index { get; private set; }

    public int Count => source?.Track?.Frames.Count ?? 0;

    /// <summary>Of the present frame alone.</summary>
    public CameraTrack? Track { get; private set; } =
        source?.Track is { } whole ? whole with { Frames = [whole.Frames[0]] } : null;

    public DepthFrame? LastDepth { get; private set; }

    /// <summary>A recording keeps its own pace, and so skips frames where drawing is slower.</summary>
    public void Advance(double seconds)
    {
        const double ShortestSeconds = 1e-3;
        TimeSeconds += seconds;
        if (source?.Track is not { } track)
            return;
        int index = Index;
        for (_sinceFrameSeconds += seconds; ; index = (index + 1) % Count)
        {
            double length = Math.Max(
                track.At(index + 1, 1).TimeSeconds - track.At(index, 1).TimeSeconds,
                ShortestSeconds
            );
            if (_sinceFrameSeconds < length)
                break;
            _sinceFrameSeconds -= length;
        }

        Seek(index, movesTime: false);
    }

    /// <summary>Without a recording, a step is one of a headset's frames.</summary>
    public void Step(int frames)
    {
        if (Count > 0)
        {
            Seek((Index + frames + Count) % Count);
        }
        else
        {
            TimeSeconds += frames / 72.0;
        }
    }

    public void Seek(int index, bool movesTime = true)
    {
        if (source?.Track is not { } track || (index = Math.Clamp(index, 0, Count - 1)) == Index)
            return;
        if (movesTime)
        {
            TimeSeconds = TimeSeconds + track.Frames[index].TimeSeconds - track.Frames[Index].TimeSeconds;
            _sinceFrameSeconds = 0;
        }
        Index = index;
        Track = track with { Frames = [track.Frames[index]] };
    }

    public DepthFrame? SenseDepth(in Moment moment) =>
        LastDepth = source!.SenseDepth(Count > 0 ? moment with { Frame = Index } : moment);

    /// <summary>
    /// Guided occlusion and both sides of a split all ask for the same picture, which is slow to simulate.
    /// </summary>
    public Picture? SenseColor(in Moment moment, Eye eye, Viewpoint viewpoint, int width, int height)
    {
        var key = new Key(Index, moment.TimeSeconds, viewpoint, width, height);
        ref var last = ref _pictures[(int)eye];
        if (last.Key != key)
        {
            last = (
                key,
                source?.SenseColor(Count > 0 ? moment with { Frame = Index } : moment, eye, viewpoint, width, height)
            );
        }
        return last.Picture;
    }

    /// <summary>The source is not ours.</summary>
    public void Dispose() { }

    private readonly record struct Key(int Index, double TimeSeconds, Viewpoint Viewpoint, int Width, int Height);
}
