using System.Runtime.InteropServices;

namespace Oriel.Planning;

/// <summary>A flat copy of a scene at one moment. The render thread reads this, and never the scene.</summary>
internal sealed class Snapshot
{
    private static readonly Vector3 StudioAmbient = new(0.35f);

    private readonly List<SpaceData> _spaces = [];
    private readonly List<PortalData> _portals = [];
    private readonly List<PlacedLight> _lights = [];
    private readonly List<VolumeData> _volumes = [];
    private readonly List<Model> _streamed = [];

    // These two hold the space that is being captured.
    private readonly List<(Portal Portal, Matrix4x4 Matrix, Space? To, Pose? Passage)> _waitingPortals = [];
    private readonly List<(SceneObject Object, int Look)> _uniformlyShadowed = [];

    public ItemList Contents { get; } = new();

    public ReadOnlySpan<Item> Items => Contents.Items;

    public ReadOnlySpan<Batch> Batches => Contents.Batches;

    public ReadOnlySpan<SpaceData> Spaces => CollectionsMarshal.AsSpan(_spaces);

    public ReadOnlySpan<PortalData> Portals => CollectionsMarshal.AsSpan(_portals);

    /// <summary>From the lowest priority to the highest.</summary>
    public ReadOnlySpan<VolumeData> Volumes => CollectionsMarshal.AsSpan(_volumes);

    /// <summary>The streaming models of all objects, shown or not. One may be listed twice.</summary>
    public ReadOnlySpan<Model> Streamed => CollectionsMarshal.AsSpan(_streamed);

    public SceneSettings Settings { get; private set; }

    public double TimeSeconds { get; private set; }

    public ReadOnlySpan<PortalData> PortalsOf(int space) =>
        Portals.Slice(Spaces[space].Portals.First, Spaces[space].Portals.Count);

    public ReadOnlySpan<PlacedLight> LightsOf(int space) =>
        CollectionsMarshal.AsSpan(_lights).Slice(Spaces[space].Lights.First, Spaces[space].Lights.Count);

    /// <summary>An object whose model streams is left out until that is <paramref name="resident"/>.</summary>
    public void Capture(Scene scene, double timeSeconds, ResidentModels? resident = null)
    {
        int things = 0;
        for (int i = 0; i < scene.Spaces.Count; i++)
        {
            things += scene.Spaces[i].Objects.Count + scene.Spaces[i].Portals.Count;
        }
        Contents.Clear(things);
        TimeSeconds = timeSeconds;
        _spaces.Clear();
        _portals.Clear();
        _lights.Clear();
        _streamed.Clear();
        Settings = SceneSettings.Of(scene);
        for (int i = 0; i < scene.Spaces.Count; i++)
        {
            AddSpace(scene.Spaces[i], timeSeconds, resident);
        }
        _volumes.Clear();
        for (int i = 0; i < scene.Volumes.Count; i++)
        {
            if (scene.Volumes[i] is { Enabled: true } volume)
                AddVolume(volume);
        }
    }

    private void AddVolume(GradingVolume volume)
    {
        int place = _volumes.Count;
        while (place > 0 && Volumes[place - 1].Priority > volume.Priority)
        {
            place--;
        }
        _volumes.Insert(place, VolumeData.Of(volume));
    }

    private void AddSpace(Space space, double timeSeconds, ResidentModels? resident)
    {
        int firstItem = Items.Length;
        int firstLight = _lights.Count;
        int firstPortal = _portals.Count;
        _waitingPortals.Clear();
        _uniformlyShadowed.Clear();
        bool studio = AddLights(space);
        for (int i = 0; i < space.Objects.Count; i++)
        {
            if (space.Objects[i] is not { } sceneObject)
                continue;
            if (sceneObject.Model.Streams)
                _streamed.Add(sceneObject.Model);
            if (sceneObject.Enabled && (!sceneObject.Model.Streams || resident?.Contains(sceneObject.Model) != false))
            {
                AddObject(sceneObject, space, timeSeconds);
            }
            else
            {
                Contents.Foresee(sceneObject);
            }
        }

        for (int i = 0; i < space.Portals.Count; i++)
        {
            if (space.Portals[i] is { Enabled: true } portal)
                QueuePortal(portal, portal.Matrix, portal.To, portal.Exit is null ? null : portal.EntryToExit);
        }

        foreach (
            var window in space == space.Scene.Main
                ? space.Scene.Windows.Place(space.Scene.Room, space.Scene.Viewer.Origin)
                : []
        )
        {
            QueuePortal(window, window.Matrix, window.To, null);
        }

        var objects = new IndexRange(firstItem, Items.Length - firstItem);
        foreach (var (portal, matrix, to, entryToExit) in _waitingPortals)
        {
            AddPortal(portal, matrix, space, to, entryToExit);
        }
        _spaces.Add(
            new SpaceData(
                space,
                space.Background,
                studio ? StudioAmbient : space.Ambient ?? default,
                space.Skylight,
                space.Fog,
                space.Grading.Settings,
                objects,
                new IndexRange(firstLight, _lights.Count - firstLight),
                new IndexRange(firstPortal, _portals.Count - firstPortal)
            )
        );
        foreach (var (sceneObject, look) in _uniformlyShadowed)
        {
            Contents.Looks[look].Lit = UniformShadow.Ease(
                sceneObject,
                space,
                UniformShadow.Measure(this, space.Index, Contents.Looks[look]),
                timeSeconds
            );
        }
    }

    /// <summary>Returns true if the space gives no light, and so has got the studio's.</summary>
    private bool AddLights(Space space)
    {
        int first = _lights.Count;
        for (int i = 0; i < space.Lights.Count; i++)
        {
            if (space.Lights[i] is { } light)
                _lights.Add(new PlacedLight(LightData.Of(light), light.CastsShadows));
        }

        if (_lights.Count > first || space.Ambient is not null || space.Skylight is not null)
            return false;
        _lights.Add(new PlacedLight(LightData.Directional(new Vector3(0.4f, -0.8f, -0.45f), new Vector3(2.2f)), false));
        _lights.Add(new PlacedLight(LightData.Directional(new Vector3(-0.7f, -0.2f, 0.6f), new Vector3(0.7f)), false));
        return true;
    }

    private void AddObject(SceneObject sceneObject, Space home, double timeSeconds)
    {
        var model = sceneObject.Model;
        var placement = sceneObject.Matrix;
        var pose = Contents.PoseOf(sceneObject, timeSeconds);
        int look = sceneObject.Opacity > 0 ? Contents.AddObject(sceneObject, placement, pose, home.Scene) : -1;
        if (sceneObject.Opacity == 0 || sceneObject.Transparency != Transparency.Blend)
            Contents.Foresee(sceneObject);
        if (look >= 0 && sceneObject.ReceivesShadows == ShadowReceiving.Uniform)
            _uniformlyShadowed.Add((sceneObject, look));
        foreach (var (node, light) in model.Lights)
        {
            // As KHR_lights_punctual says, scale moves a light and changes nothing else.
            var matrix = pose.NodeToModel[node] * placement;
            var direction = Vector3.Normalize(-matrix.Z.AsVector3());
            if (Require.IsFinite(matrix.Translation + direction))
            {
                _lights.Add(
                    new PlacedLight(
                        LightData.Of(light) with
                        {
                            Position = matrix.Translation,
                            Direction = direction,
                        },
                        light.CastsShadows
                    )
                );
            }
        }

        foreach (var (node, portal, name, exitNode) in model.Portals)
        {
            var matrix = pose.NodeToModel[node] * placement;
            var to = name is null
                ? null
                : home.Scene.FindSpace(name)
                    ?? throw new InvalidOperationException(
                        $"A model's portal leads to \"{name}\", and the scene has no such space."
                    );
            QueuePortal(
                portal,
                matrix,
                to,
                exitNode < 0 ? null : Rigid(pose.NodeToModel[exitNode] * placement).Transform(Rigid(matrix).Inverse)
            );
        }

        static Pose Rigid(in Matrix4x4 matrix) => new(matrix.Translation, NodeTransform.Of(matrix).Rotation);
    }

    /// <summary>Its pane is one of the space's objects, and its surface comes after all of those.</summary>
    private void QueuePortal(Portal portal, in Matrix4x4 placement, Space? to, Pose? entryToExit)
    {
        if (portal.Surface.IsEmpty)
            return;
        var matrix = portal.Surface.ToPortal * placement;
        _waitingPortals.Add((portal, matrix, to, entryToExit));
        if (portal.Pane is not { } pane)
            return;

        // Just before the surface, so that the portal never hides its own pane.
        const float ClearanceMetres = 0.005f;
        if (portal.Surface.IsFlat)
            matrix.Translation += Vector3.Normalize(matrix.Z.AsVector3()) * ClearanceMetres;
        Contents.Add(
            new Batch(portal.Surface.Mesh, default, ItemList.FeaturesOf(pane) | SurfaceFeatures.Occluded),
            matrix,
            pane
        );
    }

    private void AddPortal(Portal portal, in Matrix4x4 matrix, Space home, Space? to, Pose? entryToExit)
    {
        if (to is not null && to.Scene != home.Scene)
        {
            throw new InvalidOperationException(
                $"A portal in \"{home.Name}\" leads to \"{to.Name}\", a space of another scene."
            );
        }
        if (
            !Matrix4x4.Invert(matrix, out var inverse)
            || !Contents.Add(
                new Batch(portal.Surface.Mesh, default, SurfaceFeatures.PortalSurface),
                matrix,
                Material.Default
            )
        )
        {
            return;
        }
        var cut = new Cut(portal.Strength, portal.Bypass == PortalBypass.Always ? 0 : 1 - portal.Margin);
        int target = to is not null || entryToExit is not null || portal.Mirror ? (to ?? home).Index : -1;
        _portals.Add(
            new PortalData(portal, Items.Length - 1, inverse, cut, target, entryToExit ?? Pose.Identity, portal.Mirror)
        );
    }
}
