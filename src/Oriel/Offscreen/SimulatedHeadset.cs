using Oriel.Files;
using Oriel.Sensing;

namespace Oriel.Displays;

/// <summary>
/// An offscreen display that paces frames as a headset does, with a vsync clock and a running start. It records when
/// each frame was simulated, drawn and shown.
/// </summary>
public sealed class SimulatedHeadset : IDisplayProvider, IDisposable
{
    // Fifteen minutes of frames at 72 Hz. The queue is allocated at the start, so that no frame allocates.
    private const int TimelineCapacity = 1 << 16;

    // A time that is past a vsync by only this fraction of a period, through rounding, still makes that vsync.
    private const double VsyncTolerance = 1e-9;

    private readonly Pacing _pacing;
    private readonly double _periodSeconds;
    private readonly Queue<FrameTiming> _timeline = new(TimelineCapacity);

    // Vsyncs are numbered from 0, which is at this time on the clock. The first frame is due at vsync 1.
    private double? _firstVsyncSeconds;
    private long _lastShownVsync;
    private double _posedSeconds;

    /// <summary>Opens the simulated headset. It has two eyes, unless the options say otherwise.</summary>
    public SimulatedHeadset(OffscreenOptions? options = null, Pacing? pacing = null)
    {
        _pacing = pacing ?? new Pacing();
        _periodSeconds = 1.0 / _pacing.RefreshHz;
        options ??= new OffscreenOptions();
        Screen = new OffscreenDisplay(options with { Stereo = options.Stereo ?? true });
    }

    /// <summary>The display that it draws to, from which its images can be read.</summary>
    public OffscreenDisplay Screen { get; }

    /// <summary>The timings of the latest 65,536 frames, oldest first. Read it while no frames run.</summary>
    public IReadOnlyCollection<FrameTiming> Timeline => _timeline;

    /// <inheritdoc/>
    public GraphicsDevice Device => Screen.Device;

    /// <inheritdoc/>
    public IEnvironment? Environment => Screen.Environment;

    DisplayClock IDisplayProvider.Clock => Clock;

    private DisplayClock Clock => _pacing.Clock;

    /// <summary>The time since the first vsync.</summary>
    private double NowSeconds => Clock.NowSeconds - _firstVsyncSeconds!.Value;

    /// <inheritdoc/>
    public FrameAction DescribeFrame(in FrameRequest request, FrameDescription frame)
    {
        ArgumentNullException.ThrowIfNull(frame);
        _firstVsyncSeconds ??= Clock.NowSeconds + _pacing.RunningStartSeconds;
        if (!_pacing.WaitsInSubmit)
            WaitForRunningStart();

        _posedSeconds = NowSeconds;
        var action = Screen.DescribeFrame(request, frame);

        // The app's time is 0 at vsync 1, when the first frame is due.
        frame.TimeSeconds = (NextFreeVsync() - 1) * _periodSeconds;
        frame.PeriodSeconds = _periodSeconds;
        return action;
    }

    /// <inheritdoc/>
    public void SubmitFrame(in FinishedFrame frame)
    {
        Screen.SubmitFrame(frame);
        if (!frame.IsDrawn)
            return;

        long shownVsync = NextFreeVsync();
        var timing = new FrameTiming(
            index: frame.Moment.Frame,
            simulatedSeconds: frame.SimulatedAtSeconds - _firstVsyncSeconds!.Value,
            posedSeconds: _posedSeconds,
            finishedSeconds: NowSeconds,
            shownSeconds: shownVsync * _periodSeconds,
            missedVsyncs: (int)(shownVsync - _lastShownVsync - 1)
        );
        if (_timeline.Count == TimelineCapacity)
            _timeline.Dequeue();
        _timeline.Enqueue(timing);

        _lastShownVsync = shownVsync;
        if (_pacing.WaitsInSubmit)
            WaitForRunningStart();
    }

    /// <summary>Writes the timeline in Chrome's trace format, for Perfetto or chrome://tracing.</summary>
    public void SaveTrace(string path) => OutputFiles.WriteOne(path, WriteTrace);

    /// <inheritdoc/>
    public void Dispose() => Screen.Dispose();

    internal void WriteTrace(Stream stream) => ChromeTrace.Write(stream, _timeline, _periodSeconds);

    /// <summary>
    /// Waits until the running start before the vsync that shows the previous frame. If that has passed, the late frame
    /// starts at once: waiting for the next running start would halve the frame rate while frames are slow.
    /// </summary>
    private void WaitForRunningStart() =>
        Clock.WaitUntil(_firstVsyncSeconds!.Value + _lastShownVsync * _periodSeconds - _pacing.RunningStartSeconds);

    /// <summary>Returns the first vsync that has not passed, and that shows no earlier frame.</summary>
    private long NextFreeVsync()
    {
        long nextVsync = (long)Math.Ceiling(NowSeconds / _periodSeconds - VsyncTolerance);
        return Math.Max(_lastShownVsync + 1, nextVsync);
    }
}
