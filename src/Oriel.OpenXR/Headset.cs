using System.Diagnostics;
using System.Drawing;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Oriel.Displays;
using Oriel.Sensing;

namespace Oriel.OpenXR;

/// <summary>
/// An OpenXR headset, as a display and as the real world around it. It follows the session as the headset is taken off
/// and put on, and connects again if the runtime is lost and comes back.
/// </summary>
public sealed class Headset : IDisplayProvider, IDisposable
{
    private const int IdleMilliseconds = 10;
    private const int RetryMilliseconds = 250;

    private readonly HeadsetOptions _options;
    private readonly ILogger _logger;
    private readonly FeatureLog _features;
    private Connection _connection;
    private (RuntimeLostException Cause, long Timestamp)? _loss;
    private long? _firstDisplayTime;
    private double _lastTimeSeconds;
    private bool _disposed;

    private Headset(HeadsetOptions options)
    {
        _options = options;
        _logger = options.Logger ?? NullLogger.Instance;
        _features = new FeatureLog(_logger);
        _connection = new Connection(options, _features);
    }

    /// <summary>The headset, as its runtime names it.</summary>
    public string Name => _connection.Session.Runtime.SystemName;

    /// <summary>The runtime and its version.</summary>
    public string RuntimeName => _connection.Session.Runtime.Name;

    /// <summary>The size that the runtime recommends for each view.</summary>
    public IReadOnlyList<Size> ViewSizes =>
        [
            .. _connection.Session.Views.Select(view => new Size(
                (int)view.recommendedImageRectWidth,
                (int)view.recommendedImageRectHeight
            )),
        ];

    /// <summary>
    /// The rates that <see cref="HeadsetOptions.RefreshHz"/> chooses among; empty if there is no choice.
    /// </summary>
    public IReadOnlyList<float> RefreshRates => _connection.RefreshRates;

    /// <summary>
    /// Whether the user sees the app and it has their input. An app should pause while this is false.
    /// </summary>
    public bool HasFocus =>
        !_disposed && _loss is null && _connection.Session.State == XrSessionState.XR_SESSION_STATE_FOCUSED;

    /// <inheritdoc/>
    public GraphicsDevice Device => _connection.Session.Device;

    /// <inheritdoc/>
    public IEnvironment? Environment => _options.Environment ?? _connection.Depth;

    /// <summary>Connects to the active runtime.</summary>
    /// <exception cref="HeadsetNotFoundException">There is no loader, runtime or headset.</exception>
    public static Headset Open(HeadsetOptions? options = null) => new(options ?? new HeadsetOptions());

    /// <summary>What became of a feature.</summary>
    public FeatureStatus StatusOf(HeadsetFeature feature) => _features[feature];

    /// <summary>
    /// Shows a scene until the app stops or the user quits. For other settings, make a <see cref="Renderer"/> for the
    /// headset.
    /// </summary>
    public void Run(Scene scene, Action<Frame>? update = null)
    {
        using var renderer = new Renderer(this);
        renderer.Run(scene, update);
    }

    FrameAction IDisplayProvider.DescribeFrame(in FrameRequest request, FrameDescription frame)
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        if (_loss is not null && !Reconnect())
            return Idle(RetryMilliseconds);
        try
        {
            var session = _connection.Session;
            session.PollEvents();
            if (session.State == XrSessionState.XR_SESSION_STATE_EXITING)
                return FrameAction.Stop;
            if (!session.IsRunning)
                return Idle(IdleMilliseconds);
            if (!_connection.Frames.Begin(request.Hints, frame))
                return FrameAction.Skip;
            frame.Room = _connection.Room?.Follow(_connection.Frames.DisplayTime);

            // A new connection has a new clock, and the app's time goes on from where it was.
            _firstDisplayTime ??= _connection.Frames.DisplayTime - (long)(_lastTimeSeconds * 1e9);
            frame.TimeSeconds = _lastTimeSeconds = (_connection.Frames.DisplayTime - _firstDisplayTime.Value) / 1e9;
            return FrameAction.Draw;
        }
        catch (RuntimeLostException loss)
        {
            NoteLoss(loss);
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
            NoteLoss(loss);
        }
    }

    /// <summary>Ends the session, and closes the device.</summary>
    public void Dispose()
    {
        Device.Drawing.RequireNoFrames("headset");
        _disposed = true;
        _connection.Dispose();
    }

    private static FrameAction Idle(int milliseconds)
    {
        Thread.Sleep(milliseconds);
        return FrameAction.Skip;
    }

    private void NoteLoss(RuntimeLostException loss)
    {
        _loss = (loss, Stopwatch.GetTimestamp());
        _logger.Warn($"{loss.Message} Waiting up to {_options.RestartWait.TotalSeconds:0.#} s for it to come back.");
    }

    private bool Reconnect()
    {
        var (loss, timestamp) = _loss!.Value;
        _connection.Dispose();
        try
        {
            _connection = new Connection(_options, _features);
            _loss = null;
            _firstDisplayTime = null;
            return true;
        }
        catch (OrielException error)
        {
            return Stopwatch.GetElapsedTime(timestamp) < _options.RestartWait
                ? false
                : throw new OrielException(
                    $"The OpenXR runtime was lost ({loss.Cause}) and has not come back. Start it again, and then the app.",
                    error
                );
        }
    }
}
