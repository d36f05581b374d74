namespace Oriel;

/// <summary>
/// What to draw, as plain data. Change it freely on the app's thread: the renderer reads only a snapshot, which is
/// taken after each update.
/// </summary>
public sealed partial class Scene
{
    private readonly List<Space> _spaces = [];

    /// <summary>Makes a scene with one empty space.</summary>
    public Scene()
    {
        Spaces = _spaces.AsReadOnly();
        Main = AddSpace("main");
        Viewer = new ViewerLocation(Main);
    }

    /// <summary>The space in which the viewer starts.</summary>
    public Space Main { get; }

    /// <summary>Every space, <see cref="Main"/> first.</summary>
    public IReadOnlyList<Space> Spaces { get; }

    /// <summary>The head, where the display tracks none.</summary>
    public Camera Camera { get; } = new();

    /// <summary>Which space the viewer is in, and where.</summary>
    public ViewerLocation Viewer { get; }

    /// <summary>How real things hide virtual ones.</summary>
    public Occlusion Occlusion { get; } = new();

    /// <summary>The real room, from a scan or from the frame. Its windows are portals.</summary>
    public Room? Room { get; set; }

    /// <summary>What the room's windows become.</summary>
    public RoomWindows Windows { get; } = new();

    /// <summary>
    /// Lets the app cast rays against the real world. Each new depth image is then copied back from the GPU.
    /// </summary>
    public bool RayCasts { get; set; }

    /// <summary>The biases of <see cref="Transparency.CustomDepth"/>.</summary>
    public CustomDepth CustomDepth { get; } = new();

    /// <summary>How light becomes display colour.</summary>
    public Grading Grading { get; } = new();

    /// <summary>They change the grade of every space, by where the head is. Null entries are skipped.</summary>
    public IList<GradingVolume> Volumes { get; } = [];

    /// <summary>
    /// How many portals a ray passes: 4 unless set, at most 32. One more shows the background of the space that it
    /// leads to.
    /// </summary>
    public int MaxPortalDepth
    {
        get;
        set => field = Require.InRange(value, 0, Limits.PortalDepth);
    } = 4;

    /// <summary>
    /// How many views through portals a frame draws: 1024 unless set. The smallest beyond that show their background.
    /// </summary>
    public int MaxPortalViews
    {
        get;
        set => field = Require.InRange(value, 0, Limits.PortalViews);
    } = 1024;

    /// <summary>
    /// Draws dark lines along outlines and creases, as they are seen through portals. It takes a second pass.
    /// </summary>
    public bool Edges { get; set; }

    /// <summary>How many objects have been given a dither pattern.</summary>
    internal int Patterns { get; set; }

    /// <summary>Adds an empty space.</summary>
    public Space AddSpace(string name)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        if (FindSpace(name) is not null)
            throw new ArgumentException($"The scene already has a space \"{name}\".", nameof(name));
        _spaces.Add(new Space(this, name, _spaces.Count));
        return _spaces[^1];
    }

    /// <summary>The space of that name, or null.</summary>
    public Space? FindSpace(string name)
    {
        foreach (var space in _spaces)
        {
            if (space.Name == name)
                return space;
        }

        return null;
    }
}
