namespace Oriel.Sensing;

/// <summary>
/// Renders a simulated room's depth images by ray casting, with the latency, the rate, the noise and the holes that a
/// <see cref="SimulatedSensor"/> describes.
/// </summary>
internal sealed class RoomDepthCamera(IScenery room, SimulatedSensor sensor)
{
    private const int MaxHistoryFrames = 256;
    private const int HoleSideTexels = 2;

    // A time that rounding has put just before a boundary counts as on it.
    private const double RoundingTolerance = 1e-6;

    // This prime keeps the noise of different sensor seeds apart.
    private const int SeedStride = 1_000_003;

    private readonly float[] _leftImage = new float[sensor.Resolution * sensor.Resolution];
    private readonly float[] _rightImage = new float[sensor.Resolution * sensor.Resolution];
    private readonly Queue<Moment> _history = new(MaxHistoryFrames);

    // A tick counts the sensor's periods from time 0. It is null when the next image must be a new one.
    private long? _lastTick;
    private DepthFrame _lastFrame;

    /// <summary>The sensor's settings. All but the resolution may change between frames.</summary>
    public SimulatedSensor Sensor { get; set; } = sensor;

    public DepthFrame Shoot(in Moment moment)
    {
        Remember(moment);
        long tick = (long)Math.Floor(moment.TimeSeconds * Sensor.RateHz + RoundingTolerance);
        if (tick == _lastTick)
            return _lastFrame;

        double takenSeconds = moment.TimeSeconds - Sensor.LagSeconds;
        var taken = Recall(takenSeconds);
        room.MoveTo(takenSeconds);

        // Each tick has two seeds, one for each eye.
        int seed = unchecked((Sensor.Seed * SeedStride + (int)tick) * 2);
        var left = Render(taken.LeftEye, _leftImage, seed);
        DepthView? right = taken.RightEye is { } rightEye ? Render(rightEye, _rightImage, seed + 1) : null;

        _lastFrame = new DepthFrame(_lastFrame.Serial + 1, left, right);
        _lastTick = tick;
        return _lastFrame;
    }

    /// <summary>
    /// Makes the next image a new one, taken from where the head then is. This is for a head that moves while time
    /// stands still.
    /// </summary>
    public void Forget()
    {
        _history.Clear();
        _lastTick = null;
    }

    /// <summary>
    /// Whether glass has depth at a point. Reflections and dirt give a stereo sensor something to match, in fixed
    /// patches whose edges shimmer from image to image.
    /// </summary>
    private static bool IsSmudged(Vector3 point, int seed)
    {
        const float PatchesPerMetre = 3;
        const float ShimmerPerMetre = 9;
        const float PatchWeight = 0.85f;
        const float ShimmerWeight = 0.15f;
        const float Threshold = 0.58f;

        if (!float.IsFinite(point.X))
            return false;

        float patches = Noise.Fractal(point.X * PatchesPerMetre, point.Y * PatchesPerMetre, seed: 11);
        float shimmer = Noise.Smooth(point.X * ShimmerPerMetre, point.Y * ShimmerPerMetre, seed);
        return PatchWeight * patches + ShimmerWeight * shimmer > Threshold;
    }

    private void Remember(in Moment now)
    {
        if (_history.Count == MaxHistoryFrames)
            _history.Dequeue();

        // The history is useless once time has jumped back.
        if (_history.TryPeek(out var oldest) && oldest.TimeSeconds > now.TimeSeconds)
            _history.Clear();

        _history.Enqueue(now);
    }

    /// <summary>The last frame at or before a time, or the oldest that is remembered.</summary>
    private Moment Recall(double timeSeconds)
    {
        var found = _history.Peek();
        foreach (var moment in _history)
        {
            if (moment.TimeSeconds <= timeSeconds + RoundingTolerance)
                found = moment;
        }

        return found;
    }

    private DepthView Render(Pose eye, float[] metres, int seed)
    {
        int side = Sensor.Resolution;
        var view = new Viewpoint(eye, FieldOfView.Symmetric(Sensor.FovDegrees, 1));
        var firstRay = view.Ray(0.5f / side, 0.5f / side);
        var stepRight = (view.Ray(1, 0) - view.Ray(0, 0)) / side;
        var stepDown = (view.Ray(0, 1) - view.Ray(0, 0)) / side;

        for (int y = 0; y < side; y++)
        {
            for (int x = 0; x < side; x++)
            {
                var ray = firstRay + stepRight * x + stepDown * y;
                float length = ray.Length();
                var hit = room.Cast(eye.Position, ray / length);
                float depth = hit.Distance / length;

                bool isClearGlass = hit.Finish == Finish.Glass && !IsSmudged(eye.Position + ray * depth, seed);
                bool isUnknown = hit.Finish == Finish.Dark || isClearGlass || IsInHole(x, y, seed);
                metres[y * side + x] = isUnknown ? 0 : WithNoise(depth, x, y, seed);
            }
        }

        return new DepthView(view, side, side) { Values = metres };
    }

    /// <summary>The seed is inverted so that the holes do not correlate with the noise.</summary>
    private bool IsInHole(int x, int y, int seed) =>
        Noise.White(x / HoleSideTexels, y / HoleSideTexels, ~seed) < Sensor.Holes;

    private float WithNoise(float depth, int x, int y, int seed)
    {
        float deviation = Sensor.NoiseMetres * depth * depth;
        return MathF.Max(0, depth + deviation * Noise.Gaussian(x, y, seed));
    }
}
