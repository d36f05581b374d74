using System.Runtime.InteropServices;

namespace Oriel.Planning;

/// <summary>A space in a snapshot.</summary>
internal readonly record struct SpaceData
{
    /// <summary>The scene's space, for reporting crossings.</summary>
    public required Space Source { get; init; }

    public required Background? Background { get; init; }

    public required Vector3 Ambient { get; init; }

    public required Panorama? Skylight { get; init; }

    public required Fog? Fog { get; init; }

    public required GradeSettings Grading { get; init; }

    /// <summary>The items of its objects and glass panes. Portal surfaces are not among them.</summary>
    public required IndexRange Objects { get; init; }

    public required IndexRange Lights { get; init; }

    public required IndexRange Portals { get; init; }
}

/// <summary>
/// A flat copy of a scene at one moment, which <see cref="SnapshotBuilder"/> fills on the app's thread. The render
/// thread reads this and never the scene, so the app can go on to the next frame.
/// </summary>
internal sealed class Snapshot
{
    private readonly List<SpaceData> _spaces = [];
    private readonly List<PortalData> _portals = [];
    private readonly List<PlacedLight> _lights = [];
    private readonly List<VolumeData> _volumes = [];
    private readonly List<Model> _streamedModels = [];

    public SceneSettings Settings { get; private set; }

    public double TimeSeconds { get; private set; }

    public ItemList Contents { get; } = new();

    public ReadOnlySpan<Item> Items => Contents.Items;

    public ReadOnlySpan<Batch> Batches => Contents.Batches;

    public ReadOnlySpan<SpaceData> Spaces => CollectionsMarshal.AsSpan(_spaces);

    public ReadOnlySpan<PortalData> Portals => CollectionsMarshal.AsSpan(_portals);

    public ReadOnlySpan<PlacedLight> Lights => CollectionsMarshal.AsSpan(_lights);

    /// <summary>The grading volumes, from the lowest priority to the highest.</summary>
    public ReadOnlySpan<VolumeData> Volumes => CollectionsMarshal.AsSpan(_volumes);

    /// <summary>The streaming models of all objects, shown or not. A model may be listed more than once.</summary>
    public ReadOnlySpan<Model> StreamedModels => CollectionsMarshal.AsSpan(_streamedModels);

    public bool HasPortalsThatLead { get; private set; }

    public bool HasMirrors { get; private set; }

    /// <summary>Poses a scene and copies it, for a tool that looks at one moment and draws nothing.</summary>
    public static Snapshot Of(Scene scene, double timeSeconds = 0)
    {
        var snapshot = new Snapshot();
        new AnimationUpdater(resident: null).Advance(scene, timeSeconds);
        new SnapshotBuilder(resident: null).Capture(scene, timeSeconds, snapshot);
        return snapshot;
    }

    public ReadOnlySpan<PortalData> PortalsOf(int space) => Spaces[space].Portals.Of(Portals);

    public ReadOnlySpan<PlacedLight> LightsOf(int space) => Spaces[space].Lights.Of(Lights);

    public void Reset(in SceneSettings settings, double timeSeconds, int expectedItems)
    {
        Settings = settings;
        TimeSeconds = timeSeconds;
        HasPortalsThatLead = false;
        HasMirrors = false;
        Contents.Clear(expectedItems);
        _spaces.Clear();
        _portals.Clear();
        _lights.Clear();
        _volumes.Clear();
        _streamedModels.Clear();
    }

    public void Add(in SpaceData space) => _spaces.Add(space);

    public void Add(in PlacedLight light) => _lights.Add(light);

    public void Add(in PortalData portal)
    {
        _portals.Add(portal);
        HasPortalsThatLead |= portal.Leads;
        HasMirrors |= portal.IsMirror;
    }

    /// <summary>Inserts a volume by priority, after those of the same priority.</summary>
    public void Add(in VolumeData volume)
    {
        int index = _volumes.Count;
        while (index > 0 && Volumes[index - 1].Priority > volume.Priority)
        {
            index--;
        }
        _volumes.Insert(index, volume);
    }

    public void AddStreamedModel(Model model) => _streamedModels.Add(model);
}
