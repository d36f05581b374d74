using System.Diagnostics;
using System.Drawing;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Oriel.Displays;
using Oriel.Sensing;

namespace Oriel.OpenXR;

/// <summary>
/// An OpenXR headset, which is both a display and a source of environment depth. It follows the session's state as the
/// headset is taken off and put on, and reconnects if the runtime is lost and comes back.
/// </summary>
public sealed class Headset : IDisplayProvider, IDisposable
{
    // The pause between polls of a session that is not running, and between attempts to reconnect.
    private const int IdleMilliseconds = 10;
    private const int RetryMilliseconds = 250;

    private readonly HeadsetOptions _options;
    private readonly ILogger _logger;
    private readonly FeatureLog _features;
    private Connection _connection;
    private bool _isDisposed;

    // Why and when the runtime was lost, or null while it is connected.
    private (RuntimeLostException Cause, long Timestamp)? _loss;

    // The time on the runtime's clock at which the app's time is 0.
    private long? _timeOrigin;
    private double _lastTimeSeconds;

    private Headset(HeadsetOptions options)
    {
        _options = options;
        _logger = options.Logger ?? NullLogger.Instance;
        _features = new FeatureLog(_logger);
        _connection = new Connection(options, _features);
    }

    /// <summary>The headset's name, as its runtime gives it.</summary>
    public string Name => _connection.Session.Runtime.SystemName;

    /// <summary>The name and the version of the OpenXR runtime.</summary>
    public string RuntimeName => _connection.Session.Runtime.Name;

    /// <summary>The size that the runtime recommends for each view, in pixels.</summary>
    public IReadOnlyList<Size> ViewSizes => [.. _connection.Session.Views.Select(RecommendedSize)];

    /// <summary>
    /// The refresh rates that <see cref="HeadsetOptions.RefreshHz"/> chooses among, in hertz. The list is empty if the
    /// runtime offers no choice.
    /// </summary>
    public IReadOnlyList<float> RefreshRates => _connection.RefreshRates;

    /// <summary>
    /// Whether the user sees the app, and the app receives their input. An app should pause while this is false.
    /// </summary>
    public bool HasFocus =>
        !_isDisposed && _loss is null && _connection.Session.State == XrSessionState.XR_SESSION_STATE_FOCUSED;

    /// <inheritdoc/>
    public GraphicsDevice Device => _connection.Session.Device;

    /// <inheritdoc/>
    public IEnvironment? Environment => _options.Environment ?? _connection.Depth;

    /// <summary>Connects to the active OpenXR runtime, and opens its headset.</summary>
    /// <exception cref="HeadsetNotFoundException">There is no loader, runtime or headset.</exception>
    public static Headset Open(HeadsetOptions? options = null) => new(options ?? new HeadsetOptions());

    /// <summary>Returns whether a feature is in use, or the reason why it is not.</summary>
    public FeatureStatus StatusOf(HeadsetFeature feature) => _features[feature];

    /// <summary>
    /// Shows a scene with the default settings, until the app stops or the user quits. For other settings, create a
    /// <see cref="Renderer"/> for the headset.
    /// </summary>
    public void Run(Scene scene, Action<Frame>? update = null)
    {
        using var renderer = new Renderer(this);
        renderer.Run(scene, update);
    }

    FrameAction IDisplayProvider.DescribeFrame(in FrameRequest request, FrameDescription frame)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        if (_loss is not null && !TryReconnect())
            return SleepAndSkip(RetryMilliseconds);

        try
        {
            var session = _connection.Session;
            session.PollEvents();
            if (session.State == XrSessionState.XR_SESSION_STATE_EXITING)
                return FrameAction.Stop;
            if (!session.IsRunning)
                return SleepAndSkip(IdleMilliseconds);
            if (!_connection.Frames.Begin(request.Hints, frame))
                return FrameAction.Skip;

            long displayTime = _connection.Frames.DisplayTime;
            frame.Room = _connection.Room?.Update(displayTime);
            frame.TimeSeconds = AdvanceTime(displayTime);
            return FrameAction.Draw;
        }
        catch (RuntimeLostException loss)
        {
            OnRuntimeLost(loss);
            return FrameAction.Skip;
        }
    }

    void IDisplayProvider.SubmitFrame(in FinishedFrame frame)
    {
        try
        {
            _connection.Frames.Finish(frame.IsDrawn, frame.HasDepth);
        }
        catch (RuntimeLostException loss)
        {
            OnRuntimeLost(loss);
        }
    }

    /// <summary>Ends the session, and closes the device.</summary>
    public void Dispose()
    {
        Device.Drawing.RequireNoFrames("headset");
        _isDisposed = true;
        _connection.Dispose();
    }

    private static Size RecommendedSize(XrViewConfigurationView view) =>
        new((int)view.recommendedImageRectWidth, (int)view.recommendedImageRectHeight);

    private static FrameAction SleepAndSkip(int milliseconds)
    {
        Thread.Sleep(milliseconds);
        return FrameAction.Skip;
    }

    /// <summary>
    /// Returns the app's time in seconds for a display time. A new connection has a new clock, so its origin is chosen
    /// to make the app's time continue from where it was.
    /// </summary>
    private double AdvanceTime(long displayTime)
    {
        _timeOrigin ??= displayTime - (long)(_lastTimeSeconds * XrCalls.NanosecondsPerSecond);
        _lastTimeSeconds = (displayTime - _timeOrigin.Value) / XrCalls.NanosecondsPerSecond;
        return _lastTimeSeconds;
    }

    private void OnRuntimeLost(RuntimeLostException loss)
    {
        _loss = (loss, Stopwatch.GetTimestamp());
        _logger.Warn($"{loss.Message} Waiting up to {_options.RestartWait.TotalSeconds:0.#} s for it to come back.");
    }

    /// <summary>Makes one attempt at a new connection. It throws once the runtime has been gone too long.</summary>
    private bool TryReconnect()
    {
        var (loss, timestamp) = _loss!.Value;
        _connection.Dispose();
        try
        {
            _connection = new Connection(_options, _features);
            _loss = null;
            _timeOrigin = null;
            return true;
        }
        catch (OrielException error)
        {
            if (Stopwatch.GetElapsedTime(timestamp) < _options.RestartWait)
                return false;

            throw new OrielException(
                $"The OpenXR runtime was lost ({loss.Cause}) and has not come back. Start it again, and then the app.",
                error
            );
        }
    }
}
