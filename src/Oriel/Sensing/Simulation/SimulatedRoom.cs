namespace Oriel.Sensing;

/// <summary>
/// A furnished living room, 5.2 m by 5 m, for work without a headset. The floor is y = 0. Someone at the origin faces
/// a window, 2.2 m by 1.4 m, whose middle is at (0, 1.65, -3), and a hand sweeps past 0.6 m before them. The sensor gets
/// nothing back from the dark screen on the right, and from the glass only blotches of false depth.
/// </summary>
public sealed class SimulatedRoom : IEnvironment
{
    private const int RememberedMoments = 256;

    private readonly Func<IScenery> _scenery;
    private readonly IScenery _sensed;
    private readonly float[][] _images;
    private readonly RoomCamera[] _cameras = [new(), new(), new()];
    private readonly Queue<Moment> _history = new(RememberedMoments);
    private (long Tick, DepthFrame Frame)? _last;

    /// <summary>Makes the room, with or without its moving hand.</summary>
    public SimulatedRoom(SimulatedSensor? sensor = null, bool hand = true)
        : this(sensor, () => new LivingRoom(hand), Pose.Identity with { Position = new Vector3(0, StandingPlace.EyeHeightMetres, 0) })
    {
    }

    private SimulatedRoom(SimulatedSensor? sensor, Func<IScenery> scenery, Pose start)
    {
        (Sensor, _scenery, _sensed, Start) = (sensor ?? new SimulatedSensor(), scenery, scenery(), start);
        _images = [new float[Sensor.Resolution * Sensor.Resolution], new float[Sensor.Resolution * Sensor.Resolution]];
    }

    /// <summary>A good place for the head: standing on open floor, and facing the largest window.</summary>
    public Pose Start { get; }

    /// <summary>Anything but its resolution may change between frames.</summary>
    internal SimulatedSensor Sensor { get; set; }

    /// <summary>The same sensor in a scanned room. Its windows are glass, and there is no hand.</summary>
    public static SimulatedRoom Of(Room scan, SimulatedSensor? sensor = null)
    {
        ArgumentNullException.ThrowIfNull(scan);
        var scenery = new ScannedScenery(scan);
        return new SimulatedRoom(sensor, () => scenery, StandingPlace.In(scan, scenery));
    }

    /// <inheritdoc/>
    public DepthFrame? SenseDepth(in Moment moment)
    {
        double takenSeconds = moment.TimeSeconds - Sensor.LagSeconds;
        var then = Recall(moment, takenSeconds);
        long tick = (long)Math.Floor(moment.TimeSeconds * Sensor.RateHz + 1e-6);
        if (_last is var (lastTick, lastFrame) && lastTick == tick) return lastFrame;

        _sensed.MoveTo(takenSeconds);
        int seed = unchecked((Sensor.Seed * 1_000_003 + (int)tick) * 2);
        var frame = new DepthFrame((_last?.Frame.Serial ?? 0) + 1, Sense(then.LeftEye, _images[0], seed), then.RightEye is { } right ? Sense(right, _images[1], seed + 1) : null);
        _last = (tick, frame);
        return frame;
    }

    /// <inheritdoc/>
    public Picture SenseColor(in Moment moment, Eye eye, Viewpoint viewpoint, int width, int height) => _cameras[(int)eye].Shoot(At(moment.TimeSeconds), viewpoint, width, height);

    /// <summary>The depth that a perfect sensor would give, in metres, top row first. It sees through the glass, where depth is infinite.</summary>
    public float[] TrueDepth(Viewpoint viewpoint, int width, int height, double timeSeconds)
    {
        var room = At(timeSeconds);
        float[] metres = new float[width * height];
        for (int i = 0; i < metres.Length; i++)
        {
            var ray = viewpoint.Ray((i % width + 0.5f) / width, (i / width + 0.5f) / height);
            var hit = room.Cast(viewpoint.Pose.Position, Vector3.Normalize(ray));
            metres[i] = hit.Finish == Finish.Glass ? float.PositiveInfinity : hit.Distance / ray.Length();
        }

        return metres;
    }

    /// <summary>Does nothing: the room holds only managed memory.</summary>
    public void Dispose() { }

    /// <summary>For a head that moves while time stands still: the next image is a new one, from where the head is.</summary>
    internal void SenseAfresh()
    {
        _history.Clear();
        if (_last is var (_, frame)) _last = (long.MinValue, frame);
    }

    internal bool Surrounds(Vector3 point) => StandingPlace.IsInside(_scenery(), point);

    private IScenery At(double timeSeconds)
    {
        var room = _scenery();
        room.MoveTo(timeSeconds);
        return room;
    }

    /// <summary>Where the eyes were at that time, or as long ago as is known.</summary>
    private Moment Recall(in Moment now, double takenSeconds)
    {
        if (_history.Count == RememberedMoments) _history.Dequeue();
        if (_history.TryPeek(out var oldest) && oldest.TimeSeconds > now.TimeSeconds) _history.Clear();
        _history.Enqueue(now);
        var then = _history.Peek();
        foreach (var moment in _history)
        {
            if (moment.TimeSeconds <= takenSeconds + 1e-6) then = moment;
        }

        return then;
    }

    private DepthView Sense(Pose eye, float[] metres, int seed)
    {
        const int HoleTexels = 2;
        int side = Sensor.Resolution;
        var view = new Viewpoint(eye, FieldOfView.Symmetric(Sensor.FovDegrees, 1));
        Vector3 corner = view.Ray(0.5f / side, 0.5f / side), right = (view.Ray(1, 0) - view.Ray(0, 0)) / side, down = (view.Ray(0, 1) - view.Ray(0, 0)) / side;
        for (int y = 0; y < side; y++)
        {
            for (int x = 0; x < side; x++)
            {
                var ray = corner + right * x + down * y;
                float length = ray.Length();
                var hit = _sensed.Cast(eye.Position, ray / length);
                float depth = hit.Distance / length;
                bool lost = hit.Finish == Finish.Dark
                    || (hit.Finish == Finish.Glass && !IsSmudged(eye.Position + ray * depth, seed))
                    || Noise.White(x / HoleTexels, y / HoleTexels, ~seed) < Sensor.Holes;
                metres[y * side + x] = lost ? 0 : MathF.Max(0, depth + Sensor.NoiseMetres * depth * depth * Noise.Normal(x, y, seed));
            }
        }

        return new DepthView(view, side, side) { Values = metres };
    }

    /// <summary>Reflections and dirt give stereo something to match on glass, in patches that shimmer.</summary>
    private static bool IsSmudged(Vector3 point, int seed) =>
        float.IsFinite(point.X) && 0.85f * Noise.Cloudy(point.X * 3, point.Y * 3, 11) + 0.15f * Noise.Smooth(point.X * 9, point.Y * 9, seed) > 0.58f;
}
