namespace Oriel.Sensing;

/// <summary>
/// Takes a simulated room's depth images, as late, as seldom and as noisy as a <see cref="SimulatedSensor"/> says.
/// </summary>
internal sealed class RoomDepthCamera(IScenery room, SimulatedSensor sensor)
{
    private const int RememberedMoments = 256;

    private readonly float[][] _images =
    [
        new float[sensor.Resolution * sensor.Resolution],
        new float[sensor.Resolution * sensor.Resolution],
    ];
    private readonly Queue<Moment> _history = new(RememberedMoments);
    private (long Tick, DepthFrame Frame)? _last;

    /// <summary>Anything but its resolution may change between frames.</summary>
    public SimulatedSensor Sensor { get; set; } = sensor;

    public DepthFrame Shoot(in Moment moment)
    {
        double takenSeconds = moment.TimeSeconds - Sensor.LagSeconds;
        var then = Recall(moment, takenSeconds);
        long tick = (long)Math.Floor(moment.TimeSeconds * Sensor.RateHz + 1e-6);
        if (_last is var (lastTick, lastFrame) && lastTick == tick)
            return lastFrame;

        room.MoveTo(takenSeconds);
        int seed = unchecked((Sensor.Seed * 1_000_003 + (int)tick) * 2);
        var frame = new DepthFrame(
            (_last?.Frame.Serial ?? 0) + 1,
            Sense(then.LeftEye, _images[0], seed),
            then.RightEye is { } right ? Sense(right, _images[1], seed + 1) : null
        );
        _last = (tick, frame);
        return frame;
    }

    /// <summary>
    /// For a head that moves while time stands still: the next image is a new one, from where the head is.
    /// </summary>
    public void Forget()
    {
        _history.Clear();
        if (_last is var (_, frame))
            _last = (long.MinValue, frame);
    }

    /// <summary>Where the eyes were at that time, or as long ago as is known.</summary>
    private Moment Recall(in Moment now, double takenSeconds)
    {
        if (_history.Count == RememberedMoments)
            _history.Dequeue();
        if (_history.TryPeek(out var oldest) && oldest.TimeSeconds > now.TimeSeconds)
            _history.Clear();
        _history.Enqueue(now);
        var then = _history.Peek();
        foreach (var moment in _history)
        {
            if (moment.TimeSeconds <= takenSeconds + 1e-6)
                then = moment;
        }

        return then;
    }

    private DepthView Sense(Pose eye, float[] metres, int seed)
    {
        const int HoleTexels = 2;
        int side = Sensor.Resolution;
        var view = new Viewpoint(eye, FieldOfView.Symmetric(Sensor.FovDegrees, 1));
        Vector3 corner = view.Ray(0.5f / side, 0.5f / side);
        Vector3 right = (view.Ray(1, 0) - view.Ray(0, 0)) / side;
        Vector3 down = (view.Ray(0, 1) - view.Ray(0, 0)) / side;
        for (int y = 0; y < side; y++)
        {
            for (int x = 0; x < side; x++)
            {
                var ray = corner + right * x + down * y;
                float length = ray.Length();
                var hit = room.Cast(eye.Position, ray / length);
                float depth = hit.Distance / length;
                bool lost =
                    hit.Finish == Finish.Dark
                    || (hit.Finish == Finish.Glass && !IsSmudged(eye.Position + ray * depth, seed))
                    || Noise.White(x / HoleTexels, y / HoleTexels, ~seed) < Sensor.Holes;
                metres[y * side + x] = lost
                    ? 0
                    : MathF.Max(0, depth + Sensor.NoiseMetres * depth * depth * Noise.Normal(x, y, seed));
            }
        }

        return new DepthView(view, side, side) { Values = metres };
    }

    /// <summary>Reflections and dirt give stereo something to match on glass, in patches that shimmer.</summary>
    private static bool IsSmudged(Vector3 point, int seed) =>
        float.IsFinite(point.X)
        && 0.85f * Noise.Cloudy(point.X * 3, point.Y * 3, 11) + 0.15f * Noise.Smooth(point.X * 9, point.Y * 9, seed)
            > 0.58f;
}
