using System.Runtime.InteropServices;

namespace Oriel;

/// <summary>
/// What the windows of <see cref="Scene.Room"/> become: portals of the main space, which face into the room.
/// </summary>
public sealed class RoomWindows
{
    private readonly List<Portal> _portals = [];

    internal RoomWindows() { }

    /// <summary>
    /// The space that they show. If null, they only cut the real world, so that the main space shows through the glass.
    /// </summary>
    public Space? To
    {
        get => Template.To;
        set => Template.To = value;
    }

    /// <inheritdoc cref="Portal.Strength"/>
    public float Strength
    {
        get => Template.Strength;
        set => Template.Strength = value;
    }

    /// <inheritdoc cref="Portal.Margin"/>
    public float Margin
    {
        get => Template.Margin;
        set => Template.Margin = value;
    }

    /// <inheritdoc cref="Portal.Bypass"/>
    public PortalBypass Bypass
    {
        get => Template.Bypass;
        set => Template.Bypass = value;
    }

    /// <inheritdoc cref="Portal.Glass"/>
    public float Glass
    {
        get => Template.Glass;
        set => Template.Glass = value;
    }

    /// <summary>Whether doors become portals too.</summary>
    public bool Doors { get; set; }

    /// <summary>
    /// Looks for windows in the real depth while the display has no scan, and offers them as the frame's room.
    /// </summary>
    public bool Find { get; set; }

    internal Portal Template { get; } = new(1, 1);

    internal bool Takes(RoomLabel label) => label == RoomLabel.Window || (Doors && label == RoomLabel.Door);

    /// <summary>
    /// The portals for a room whose tracking origin stands there. They are reused, so that a frame allocates nothing.
    /// </summary>
    internal ReadOnlySpan<Portal> Place(Room? room, Pose origin)
    {
        int count = 0;
        for (int i = 0; i < room?.Planes.Count; i++)
        {
            var (label, pose, size) = room.Planes[i];
            if (!Takes(label))
                continue;
            if (count == _portals.Count)
                _portals.Add(new Portal(1, 1));
            var portal = _portals[count++];
            ((portal.Position, portal.Rotation), portal.Scale) = (origin.Transform(pose), new Vector3(size, 1));
            portal.To = To;
            portal.Strength = Strength;
            portal.Margin = Margin;
            portal.Bypass = Bypass;
            portal.Glass = Glass;
        }

        return CollectionsMarshal.AsSpan(_portals)[..count];
    }
}
