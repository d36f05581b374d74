using System.Runtime.InteropServices;

namespace Oriel.Planning;

/// <summary>A flat copy of a scene at one moment. The render thread reads this, and never the scene.</summary>
internal sealed class Snapshot
{
    private static readonly Vector3 StudioAmbient = new(0.35f);

    private readonly List<Item> _items = [];
    private readonly List<Batch> _batches = [];
    private readonly Dictionary<Batch, int> _batchIndices = [];
    private readonly List<SpaceData> _spaces = [];
    private readonly List<PortalData> _portals = [];
    private readonly List<LightData> _lights = [];
    private readonly List<VolumeData> _volumes = [];
    private readonly List<Matrix4x4> _posedNodes = [];

    public ReadOnlySpan<Item> Items => CollectionsMarshal.AsSpan(_items);

    public ReadOnlySpan<Batch> Batches => CollectionsMarshal.AsSpan(_batches);

    public ReadOnlySpan<SpaceData> Spaces => CollectionsMarshal.AsSpan(_spaces);

    public ReadOnlySpan<PortalData> Portals => CollectionsMarshal.AsSpan(_portals);

    public ReadOnlySpan<LightData> Lights => CollectionsMarshal.AsSpan(_lights);

    /// <summary>From the lowest priority to the highest.</summary>
    public ReadOnlySpan<VolumeData> Volumes => CollectionsMarshal.AsSpan(_volumes);

    public SceneSettings Settings { get; private set; }

    public ReadOnlySpan<PortalData> PortalsOf(int space) => Portals.Slice(Spaces[space].Portals.First, Spaces[space].Portals.Count);

    public void Capture(Scene scene, double timeSeconds)
    {
        _items.Clear();
        _batches.Clear();
        _batchIndices.Clear();
        _spaces.Clear();
        _portals.Clear();
        _lights.Clear();
        Settings = SceneSettings.Of(scene);
        for (int i = 0; i < scene.Spaces.Count; i++) AddSpace(scene.Spaces[i], timeSeconds);
        _volumes.Clear();
        for (int i = 0; i < scene.Volumes.Count; i++)
        {
            if (scene.Volumes[i] is { Enabled: true } volume) AddVolume(volume);
        }
    }

    private void AddVolume(GradingVolume volume)
    {
        int place = _volumes.Count;
        while (place > 0 && Volumes[place - 1].Priority > volume.Priority) place--;
        _volumes.Insert(place, VolumeData.Of(volume));
    }

    private void AddSpace(Space space, double timeSeconds)
    {
        int firstItem = _items.Count, firstLight = _lights.Count, firstPortal = _portals.Count;
        for (int i = 0; i < space.Objects.Count; i++)
        {
            if (space.Objects[i] is { Enabled: true, Opacity: > 0 } sceneObject) AddObject(sceneObject, timeSeconds);
        }

        for (int i = 0; i < space.Portals.Count; i++)
        {
            if (space.Portals[i] is { Enabled: true, Pane: { } pane, Surface.IsEmpty: false } portal) AddPane(portal, pane);
        }

        var objects = new Run(firstItem, _items.Count - firstItem);
        for (int i = 0; i < space.Portals.Count; i++)
        {
            if (space.Portals[i] is { Enabled: true, Surface.IsEmpty: false } portal) AddPortal(portal, space);
        }

        for (int i = 0; i < space.Lights.Count; i++)
        {
            if (space.Lights[i] is { } light) _lights.Add(LightData.Of(light));
        }

        bool studio = _lights.Count == firstLight && space.Ambient is null;
        if (studio)
        {
            _lights.Add(LightData.Directional(new Vector3(0.4f, -0.8f, -0.45f), new Vector3(2.2f)));
            _lights.Add(LightData.Directional(new Vector3(-0.7f, -0.2f, 0.6f), new Vector3(0.7f)));
        }

        _spaces.Add(new SpaceData(
            space,
            space.Background,
            studio ? StudioAmbient : space.Ambient ?? default,
            space.Grading.Settings,
            objects,
            new Run(firstLight, _lights.Count - firstLight),
            new Run(firstPortal, _portals.Count - firstPortal)));
    }

    private void AddObject(SceneObject sceneObject, double timeSeconds)
    {
        var model = sceneObject.Model;
        Span<Matrix4x4> nodes = model.RestPose;
        if (sceneObject.Playing is { } animation)
        {
            CollectionsMarshal.SetCount(_posedNodes, nodes.Length);
            nodes = CollectionsMarshal.AsSpan(_posedNodes);
            model.PoseNodes(animation, timeSeconds, nodes);
        }

        var placement = sceneObject.Matrix;
        foreach (var part in model.Parts)
        {
            var material = sceneObject.Material ?? part.Material;
            var traits = TraitsOf(material)
                | (sceneObject.Occluded ? SurfaceTraits.Occluded : 0)
                | (sceneObject.Opacity < 1 ? SurfaceTraits.Blended : 0)
                | (part.Mesh == Mesh.Quad ? SurfaceTraits.DoubleSided : 0);
            AddItem(part.Mesh, nodes[part.Node] * placement, material, sceneObject.Opacity, traits);
        }
    }

    private void AddPane(Portal portal, Material pane)
    {
        // Just before the surface, so that the portal never hides its own pane.
        const float ClearanceMetres = 0.005f;
        var matrix = portal.Surface.ToPortal * portal.Matrix;
        if (portal.Surface.IsFlat) matrix.Translation += Vector3.Normalize(matrix.Z.AsVector3()) * ClearanceMetres;
        AddItem(portal.Surface.Mesh, matrix, pane, 1, TraitsOf(pane) | SurfaceTraits.Occluded);
    }

    private void AddPortal(Portal portal, Space home)
    {
        if (portal.To is { } to && to.Scene != home.Scene)
            throw new InvalidOperationException($"A portal in \"{home.Name}\" leads to \"{to.Name}\", a space of another scene.");
        var matrix = portal.Surface.ToPortal * portal.Matrix;
        if (!Matrix4x4.Invert(matrix, out var inverse) || !AddItem(portal.Surface.Mesh, matrix, Material.Default, 1, SurfaceTraits.None)) return;
        var cut = new Cut(portal.Strength, portal.Bypass == PortalBypass.Always ? 0 : 1 - portal.Margin);
        int target = portal.Leads ? (portal.To ?? home).Index : -1;
        _portals.Add(new PortalData(portal, _items.Count - 1, inverse, cut, target, portal.Passage, portal.Mirror));
    }

    private bool AddItem(Mesh mesh, in Matrix4x4 matrix, Material material, float opacity, SurfaceTraits traits)
    {
        if (!Require.IsFinite(matrix)) return false;
        if (Vector3.Dot(Vector3.Cross(matrix.X.AsVector3(), matrix.Y.AsVector3()), matrix.Z.AsVector3()) < 0) traits |= SurfaceTraits.Mirrored;
        var batch = new Batch(mesh, material.Textures, traits);
        if (!_batchIndices.TryGetValue(batch, out int index))
        {
            _batchIndices[batch] = index = _batches.Count;
            _batches.Add(batch);
        }

        _items.Add(new Item(matrix, mesh.Bounds.Transformed(matrix), material, opacity, index));
        return true;
    }

    private static SurfaceTraits TraitsOf(Material material) =>
        (material.Unlit ? SurfaceTraits.Unlit : 0)
        | (material.DoubleSided ? SurfaceTraits.DoubleSided : 0)
        | (material.Glass > 0 ? SurfaceTraits.Glass | SurfaceTraits.Blended | SurfaceTraits.UsesAlpha
            : material.AlphaMode == AlphaMode.Blend ? SurfaceTraits.Blended | SurfaceTraits.UsesAlpha
            : material.AlphaMode == AlphaMode.Additive ? SurfaceTraits.Blended | SurfaceTraits.UsesAlpha | SurfaceTraits.Additive
            : material.AlphaMode == AlphaMode.Mask && material.AlphaCutoff > 0 ? SurfaceTraits.CutOut
            : 0);
}
