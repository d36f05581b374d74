namespace Oriel;

/// <summary>
/// Everything that is drawn, as plain data. The app may change it freely on its own thread, because the renderer reads
/// only a snapshot, which it takes after each update.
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

    /// <summary>The space in which the user starts.</summary>
    public Space Main { get; }

    /// <summary>Every space of the scene, with <see cref="Main"/> first.</summary>
    public IReadOnlyList<Space> Spaces { get; }

    /// <summary>The viewpoint for a display that does not track a head.</summary>
    public Camera Camera { get; } = new();

    /// <summary>The space that the user is in, and where the tracking origin stands in it.</summary>
    public ViewerLocation Viewer { get; }

    /// <summary>How real things hide virtual ones.</summary>
    public Occlusion Occlusion { get; } = new();

    /// <summary>The real room, from a room scan or from <see cref="Frame.Room"/>. Its windows become portals.</summary>
    public Room? Room { get; set; }

    /// <summary>The settings of the portals that the room's windows become.</summary>
    public RoomWindows Windows { get; } = new();

    /// <summary>
    /// Whether the app may call <see cref="Frame.CastRay"/>. Each new depth image is then read back from the GPU. The
    /// default is false.
    /// </summary>
    public bool RayCasts { get; set; }

    /// <summary>The depth biases of <see cref="Transparency.CustomDepth"/>.</summary>
    public CustomDepth CustomDepth { get; } = new();

    /// <summary>The exposure, colour grading and tonemapping of the whole scene.</summary>
    public Grading Grading { get; } = new();

    /// <summary>
    /// The grading volumes, which change the grade of every space according to where the head is. Null entries are
    /// skipped.
    /// </summary>
    public IList<GradingVolume> Volumes { get; } = [];

    /// <summary>
    /// The limit of portal recursion, from 0 to 32. The default is 4. A portal one level deeper shows only the
    /// background of the space that it leads to.
    /// </summary>
    public int MaxPortalDepth
    {
        get;
        set => field = Require.InRange(value, 0, Limits.PortalDepth);
    } = 4;

    /// <summary>
    /// The most views through portals that a frame draws. The default is 1024. Beyond it, the smallest views show only
    /// their background.
    /// </summary>
    public int MaxPortalViews
    {
        get;
        set => field = Require.InRange(value, 0, Limits.PortalViews);
    } = 1024;

    /// <summary>
    /// Whether to draw dark lines along outlines and creases, also through portals. This takes a second render pass.
    /// The default is false.
    /// </summary>
    public bool Edges { get; set; }

    /// <summary>Adds an empty space. Its name must be new to the scene.</summary>
    public Space AddSpace(string name)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        if (FindSpace(name) is not null)
            throw new ArgumentException($"The scene already has a space \"{name}\".", nameof(name));
        _spaces.Add(new Space(this, name, _spaces.Count));
        return _spaces[^1];
    }

    /// <summary>Returns the space that has a name, or null if there is none.</summary>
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
