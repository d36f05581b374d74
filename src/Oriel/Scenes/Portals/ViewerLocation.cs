namespace Oriel;

/// <summary>Where the person is in the scene. Walking through a portal changes it; setting it teleports them.</summary>
public sealed class ViewerLocation
{
    private Space _space;
    private Pose _origin = Pose.Identity;

    internal ViewerLocation(Space space) => _space = space;

    /// <summary>Raised on the app's thread, before an update, for each portal that the head has passed.</summary>
    public event Action<PortalCrossing>? Crossed;

    /// <summary>
    /// The space that the head is in. In a frame in which it is set, even to the same space, no portal is crossed.
    /// </summary>
    public Space Space
    {
        get => _space;
        set
        {
            ArgumentNullException.ThrowIfNull(value);
            if (value.Scene != _space.Scene)
                throw new ArgumentException($"The space \"{value.Name}\" belongs to another scene.", nameof(value));
            _space = value;
            Teleports = Teleports + 1;
        }
    }

    /// <summary>
    /// Where the tracking origin stands in <see cref="Space"/>. Heads, hands and real depth are in tracking
    /// coordinates, so moving this carries the whole real room through the scene. A move across a portal walks through
    /// it.
    /// </summary>
    public Pose Origin
    {
        get => _origin;
        set => _origin = value.Checked(nameof(Origin));
    }

    /// <summary>How often the app has set <see cref="Space"/>.</summary>
    internal int Teleports { get; private set; }

    internal void Cross(in PortalCrossing crossing)
    {
        _space = crossing.To;
        _origin = crossing.Passage.Transform(_origin);
        Crossed?.Invoke(crossing);
    }
}
