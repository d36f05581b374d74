using Oriel.Files;
using Oriel.Sensing;

namespace Oriel.Displays;

/// <summary>An offscreen display with a headset's cadence, which records when each frame was made and shown.</summary>
public sealed class SimulatedHeadset : IDisplayProvider, IDisposable
{
    // Fifteen minutes at 72 Hz, set aside at the start so that no frame allocates.
    private const int RememberedFrames = 1 << 16;

    private readonly Pacing _pacing;
    private readonly double _periodSeconds;
    private readonly Queue<FrameTiming> _timeline = new(RememberedFrames);
    private double? _firstVsyncSeconds;
    private long _lastShownVsync;
    private double _posedSeconds;

    /// <summary>Opens it. Unless the options say otherwise, it has two eyes.</summary>
    public SimulatedHeadset(OffscreenOptions? options = null, Pacing? pacing = null)
    {
        _pacing = pacing ?? new Pacing();
        _periodSeconds = 1.0 / _pacing.RefreshHz;
        options ??= new OffscreenOptions();
        Screen = new OffscreenDisplay(options with { Stereo = options.Stereo ?? true });
    }

    /// <summary>Has its pictures.</summary>
    public OffscreenDisplay Screen { get; }

    /// <summary>The newest 65,536 frames, oldest first. Read it while no frames run.</summary>
    public IReadOnlyCollection<FrameTiming> Timeline => _timeline;

    /// <inheritdoc/>
    public GraphicsDevice Device => Screen.Device;

    /// <inheritdoc/>
    public IEnvironment? Environment => Screen.Environment;

    DisplayClock IDisplayProvider.Clock => Clock;

    private DisplayClock Clock => _pacing.Clock;

    private double NowSeconds => Clock.NowSeconds - _firstVsyncSeconds!.Value;

    /// <inheritdoc/>
    public FrameAction DescribeFrame(in FrameRequest request, FrameDescription frame)
    {
        ArgumentNullException.ThrowIfNull(frame);
        _firstVsyncSeconds ??= Clock.NowSeconds + _pacing.RunningStartSeconds;
        if (!_pacing.WaitsInSubmit)
            AwaitRunningStart();
        _posedSeconds = NowSeconds;
        var action = Screen.DescribeFrame(request, frame);
        long dueVsync = Math.Max(_lastShownVsync + 1, NextVsync());
        frame.TimeSeconds = (dueVsync - 1) * _periodSeconds;
        frame.PeriodSeconds = _periodSeconds;
        return action;
    }

    /// <inheritdoc/>
    public void SubmitFrame(in FinishedFrame frame)
    {
        Screen.SubmitFrame(frame);
        if (!frame.IsDrawn)
            return;
        long shown = Math.Max(_lastShownVsync + 1, NextVsync());
        if (_timeline.Count == RememberedFrames)
            _timeline.Dequeue();
        double simulated = frame.SimulatedAtSeconds - _firstVsyncSeconds!.Value;
        _timeline.Enqueue(
            new FrameTiming(
                frame.Moment.Frame,
                simulated,
                _posedSeconds,
                NowSeconds,
                shown * _periodSeconds,
                (int)(shown - _lastShownVsync - 1)
            )
        );
        _lastShownVsync = shown;
        if (_pacing.WaitsInSubmit)
            AwaitRunningStart();
    }

    /// <summary>Writes the timeline in Chrome's trace format, for Perfetto or chrome://tracing.</summary>
    public void SaveTrace(string path) => OutputFiles.WriteOne(path, WriteTrace);

    /// <inheritdoc/>
    public void Dispose() => Screen.Dispose();

    internal void WriteTrace(Stream stream) => ChromeTrace.Write(stream, _timeline, _periodSeconds);

    /// <summary>
    /// A frame that is late already starts at once. Waiting for the next running start would halve the rate for as long
    /// as frames are slow.
    /// </summary>
    private void AwaitRunningStart() =>
        Clock.WaitUntil(_firstVsyncSeconds!.Value + _lastShownVsync * _periodSeconds - _pacing.RunningStartSeconds);

    private long NextVsync() => (long)Math.Ceiling(NowSeconds / _periodSeconds - 1e-9);
}
