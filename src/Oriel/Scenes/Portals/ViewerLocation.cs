namespace Oriel;

/// <summary>
/// Where the viewer (the person who sees the scene) is. Walking through a portal changes it, and the app can set it to
/// move or teleport them.
/// </summary>
public sealed class ViewerLocation
{
    private Space _space;
    private Pose _origin = Pose.Identity;

    internal ViewerLocation(Space space) => _space = space;

    /// <summary>
    /// Occurs once for each portal that the head has passed through. It is raised on the app's thread, before an
    /// update.
    /// </summary>
    public event Action<PortalCrossing>? Crossed;

    /// <summary>
    /// The space that the head is in. Setting it teleports the viewer: no portal is crossed in that frame, even if the
    /// space is the same.
    /// </summary>
    /// <exception cref="ArgumentException">The space belongs to another scene.</exception>
    public Space Space
    {
        get => _space;
        set
        {
            ArgumentNullException.ThrowIfNull(value);
            if (value.Scene != _space.Scene)
                throw new ArgumentException($"The space \"{value.Name}\" belongs to another scene.", nameof(value));

            _space = value;
            Teleports++;
        }
    }

    /// <summary>
    /// The pose of the tracking origin in <see cref="Space"/>. The head, the hands and real depth are in tracking
    /// coordinates, so moving the origin carries the whole real room through the scene. A move across a portal walks
    /// through it. The default is the identity.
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
