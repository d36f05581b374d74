namespace Oriel;

/// <summary>
/// The settings of the portals that the windows of <see cref="Scene.Room"/> become. They stand in the main space, and
/// face into the room.
/// </summary>
public sealed class RoomWindows
{
    internal RoomWindows() { }

    /// <summary>
    /// The space that the windows show. If it is null (the default), they only cut the real world, so that the main
    /// space shows through the glass.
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

    /// <summary>Whether the room's doors become portals too. The default is false.</summary>
    public bool Doors { get; set; }

    /// <summary>
    /// Whether to look for windows in the real depth while the display has no room scan. Those that are found are
    /// offered as <see cref="Frame.Room"/>. The default is false.
    /// </summary>
    public bool Find { get; set; }

    internal Portal Template { get; } = new(1, 1);

    internal bool Takes(RoomLabel label) => label == RoomLabel.Window || (Doors && label == RoomLabel.Door);
}
