namespace Oriel.Sensing;

/// <summary>A simulated room with a depth sensor and a passthrough camera, for work without a headset.</summary>
/// <remarks>
/// The built-in room is a furnished living room of 5.2 m by 5 m, whose floor is y = 0. Someone at the origin faces a
/// window of 2.2 m by 1.4 m, whose centre is at (0, 1.65, -3), and a hand sweeps past 0.6 m in front of them. The
/// sensor gets no depth from the dark screen on the right, and only blotches of false depth from the glass.
/// </remarks>
public sealed class SimulatedRoom : IEnvironment
{
    // The built-in scenery is posed for one time, so each use makes its own. A scan does not move, and is shared.
    private readonly Func<IScenery> _makeScenery;

    // One camera for each value of Eye.
    private readonly RoomCamera[] _cameras = [new(), new(), new()];

    /// <summary>Makes the built-in living room.</summary>
    /// <param name="sensor">The depth sensor's settings, or null for the defaults.</param>
    /// <param name="hand">Whether a hand sweeps through the view.</param>
    public SimulatedRoom(SimulatedSensor? sensor = null, bool hand = true)
        : this(sensor, () => new LivingRoom(hand), StandingPlace.AtOrigin) { }

    private SimulatedRoom(SimulatedSensor? sensor, Func<IScenery> makeScenery, Pose start)
    {
        _makeScenery = makeScenery;
        DepthCamera = new RoomDepthCamera(makeScenery(), sensor ?? new SimulatedSensor());
        Start = start;
    }

    /// <summary>A good starting pose for the head: standing on open floor, and facing the largest window.</summary>
    public Pose Start { get; }

    internal RoomDepthCamera DepthCamera { get; }

    /// <summary>
    /// Simulates the sensor and the camera in a scanned room. Its windows are glass, and there is no hand.
    /// </summary>
    /// <param name="scan">The room, of which the mesh is used, or the planes and boxes if it has no mesh.</param>
    /// <param name="sensor">The depth sensor's settings, or null for the defaults.</param>
    public static SimulatedRoom Of(Room scan, SimulatedSensor? sensor = null)
    {
        ArgumentNullException.ThrowIfNull(scan);
        var scenery = new ScannedScenery(scan);
        return new SimulatedRoom(sensor, () => scenery, StandingPlace.In(scan, scenery));
    }

    /// <inheritdoc/>
    public DepthFrame? SenseDepth(in Moment moment) => DepthCamera.Shoot(moment);

    /// <inheritdoc/>
    public Picture SenseColor(in Moment moment, Eye eye, Viewpoint viewpoint, int width, int height)
    {
        var camera = _cameras[(int)Require.Defined(eye, nameof(eye))];
        return camera.Shoot(SceneryAt(moment.TimeSeconds), viewpoint, width, height);
    }

    /// <summary>
    /// Returns the ground-truth depth that a perfect sensor would give, in metres, with the top row first. It is
    /// infinite where there is glass.
    /// </summary>
    public float[] TrueDepth(Viewpoint viewpoint, int width, int height, double timeSeconds)
    {
        var room = SceneryAt(timeSeconds);
        float[] metres = new float[width * height];
        for (int i = 0; i < metres.Length; i++)
        {
            var (y, x) = Math.DivRem(i, width);
            var ray = viewpoint.Ray((x + 0.5f) / width, (y + 0.5f) / height);
            var hit = room.Cast(viewpoint.Pose.Position, Vector3.Normalize(ray));
            metres[i] = hit.Finish == Finish.Glass ? float.PositiveInfinity : hit.Distance / ray.Length();
        }

        return metres;
    }

    /// <summary>Does nothing: the room holds only managed memory.</summary>
    public void Dispose() { }

    internal bool Surrounds(Vector3 point) => StandingPlace.IsInside(_makeScenery(), point);

    private IScenery SceneryAt(double timeSeconds)
    {
        var room = _makeScenery();
        room.MoveTo(timeSeconds);
        return room;
    }
}
