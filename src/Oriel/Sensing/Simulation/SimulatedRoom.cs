namespace Oriel.Sensing;

/// <summary>
/// A furnished living room, 5.2 m by 5 m, for work without a headset. The floor is y = 0. Someone at the origin faces
/// a window, 2.2 m by 1.4 m, whose middle is at (0, 1.65, -3), and a hand sweeps past 0.6 m before them. The sensor
/// gets nothing back from the dark screen on the right, and from the glass only blotches of false depth.
/// </summary>
public sealed class SimulatedRoom : IEnvironment
{
    private readonly Func<IScenery> _scenery;
    private readonly RoomCamera[] _cameras = [new(), new(), new()];

    /// <summary>Makes the room, with or without its moving hand.</summary>
    public SimulatedRoom(SimulatedSensor? sensor = null, bool hand = true)
        : this(
            sensor,
            () => new LivingRoom(hand),
            Pose.Identity with
            {
                Position = new Vector3(0, StandingPlace.EyeHeightMetres, 0),
            }
        ) { }

    private SimulatedRoom(SimulatedSensor? sensor, Func<IScenery> scenery, Pose start)
    {
        _scenery = scenery;
        DepthCamera = new RoomDepthCamera(scenery(), sensor ?? new SimulatedSensor());
        Start = start;
    }

    /// <summary>A good place for the head: standing on open floor, and facing the largest window.</summary>
    public Pose Start { get; }

    internal RoomDepthCamera DepthCamera { get; }

    /// <summary>The same sensor in a scanned room. Its windows are glass, and there is no hand.</summary>
    public static SimulatedRoom Of(Room scan, SimulatedSensor? sensor = null)
    {
        ArgumentNullException.ThrowIfNull(scan);
        var scenery = new ScannedScenery(scan);
        return new SimulatedRoom(sensor, () => scenery, StandingPlace.In(scan, scenery));
    }

    /// <inheritdoc/>
    public DepthFrame? SenseDepth(in Moment moment) => DepthCamera.Shoot(moment);

    /// <inheritdoc/>
    public Picture SenseColor(in Moment moment, Eye eye, Viewpoint viewpoint, int width, int height) =>
        _cameras[(int)Require.Defined(eye, nameof(eye))].Shoot(At(moment.TimeSeconds), viewpoint, width, height);

    /// <summary>
    /// The depth that a perfect sensor would give, in metres, top row first. It sees through the glass, where depth is
    /// infinite.
    /// </summary>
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

    internal bool Surrounds(Vector3 point) => StandingPlace.IsInside(_scenery(), point);

    private IScenery At(double timeSeconds)
    {
        var room = _scenery();
        room.MoveTo(timeSeconds);
        return room;
    }
}
