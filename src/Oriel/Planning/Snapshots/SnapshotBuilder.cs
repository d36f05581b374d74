namespace Oriel.Planning;

/// <summary>Copies a scene into a <see cref="Snapshot"/>, one space after another. It only reads the scene.</summary>
/// <param name="resident">Keeps streaming models out until they are on the GPU. If null, they are all taken.</param>
internal sealed class SnapshotBuilder(ResidentModels? resident)
{
    /// <summary>How far a glass pane stands in front of its portal, so that the portal never hides it.</summary>
    private const float PaneOffsetMetres = 0.005f;

    // A space with no light of its own gets a studio's: ambient light, a key light and a fill light.
    private static readonly Vector3 StudioAmbient = new(0.35f);
    private static readonly LightData StudioKey = LightData.Directional(
        new Vector3(0.4f, -0.8f, -0.45f),
        new Vector3(2.2f)
    );
    private static readonly LightData StudioFill = LightData.Directional(
        new Vector3(-0.7f, -0.2f, 0.6f),
        new Vector3(0.7f)
    );

    private readonly ObjectHistory _history = new();
    private readonly WindowPortals _windows = new();

    // Work that waits until all the objects of the current space have been added.
    private readonly List<PendingPortal> _pendingPortals = [];
    private readonly List<(SceneObject Source, int Index)> _uniformlyShadowed = [];

    private Snapshot _snapshot = null!;

    public void Capture(Scene scene, double timeSeconds, Snapshot snapshot)
    {
        int expectedItems = 0;
        for (int i = 0; i < scene.Spaces.Count; i++)
        {
            expectedItems += scene.Spaces[i].Objects.Count + scene.Spaces[i].Portals.Count;
        }

        _snapshot = snapshot;
        snapshot.Reset(SceneSettings.Of(scene), timeSeconds, expectedItems);
        for (int i = 0; i < scene.Spaces.Count; i++)
        {
            AddSpace(scene.Spaces[i]);
        }

        for (int i = 0; i < scene.Volumes.Count; i++)
        {
            if (scene.Volumes[i] is { Enabled: true } volume)
                snapshot.Add(VolumeData.Of(volume));
        }
    }

    private void AddSpace(Space space)
    {
        int firstItem = _snapshot.Items.Length;
        int firstLight = _snapshot.Lights.Length;
        int firstPortal = _snapshot.Portals.Length;
        _pendingPortals.Clear();
        _uniformlyShadowed.Clear();

        var ambient = AddLights(space);
        AddObjects(space);
        QueuePortals(space);

        // Portal surfaces come after the objects, so that the objects' items are one range.
        var objects = IndexRange.Between(firstItem, _snapshot.Items.Length);
        foreach (var portal in _pendingPortals)
        {
            AddPortal(portal, space);
        }

        _snapshot.Add(
            new SpaceData
            {
                Source = space,
                Background = space.Background,
                Ambient = ambient,
                Skylight = space.Skylight,
                Fog = space.Fog,
                Grading = space.Grading.Settings,
                Objects = objects,
                Lights = IndexRange.Between(firstLight, _snapshot.Lights.Length),
                Portals = IndexRange.Between(firstPortal, _snapshot.Portals.Length),
            }
        );
        MeasureUniformShadows(space);
    }

    /// <summary>Adds a space's lights, or the studio's if it has none. Returns its ambient light.</summary>
    private Vector3 AddLights(Space space)
    {
        bool isLit = space.Ambient is not null || space.Skylight is not null;
        for (int i = 0; i < space.Lights.Count; i++)
        {
            if (space.Lights[i] is not { } light)
                continue;
            _snapshot.Add(new PlacedLight(LightData.Of(light), light.CastsShadows));
            isLit = true;
        }

        if (isLit)
            return space.Ambient ?? default;

        _snapshot.Add(new PlacedLight(StudioKey, CastsShadows: false));
        _snapshot.Add(new PlacedLight(StudioFill, CastsShadows: false));
        return StudioAmbient;
    }

    private void AddObjects(Space space)
    {
        for (int i = 0; i < space.Objects.Count; i++)
        {
            if (space.Objects[i] is not { } sceneObject)
                continue;
            if (sceneObject.Model.Streams)
                _snapshot.AddStreamedModel(sceneObject.Model);

            if (resident?.Shows(sceneObject) ?? sceneObject.Enabled)
            {
                AddObject(sceneObject, space.Scene);
            }
            else
            {
                _snapshot.Contents.AddExpectedKinds(sceneObject);
            }
        }
    }

    private void AddObject(SceneObject sceneObject, Scene scene)
    {
        var contents = _snapshot.Contents;
        var modelToSpace = sceneObject.Matrix;
        var pose = sceneObject.Animator?.Pose ?? sceneObject.Model.Rest;

        int index = sceneObject.Opacity > 0 ? contents.AddObject(sceneObject, modelToSpace, pose) : -1;
        if (sceneObject.Opacity == 0 || sceneObject.Transparency != Transparency.Blend)
            contents.AddExpectedKinds(sceneObject);
        if (index >= 0 && sceneObject.Transparency == Transparency.Masked)
            contents.Objects[index].DitherPattern = _history.DitherPatternOf(sceneObject, scene);
        if (index >= 0 && sceneObject.ReceivesShadows == ShadowReceiving.Uniform)
            _uniformlyShadowed.Add((sceneObject, index));

        AddLightsOfModel(sceneObject.Model, pose, modelToSpace);
        QueuePortalsOfModel(sceneObject.Model, pose, modelToSpace, scene);
    }

    private void AddLightsOfModel(Model model, ModelPose pose, in Matrix4x4 modelToSpace)
    {
        foreach (var (node, light) in model.Lights)
        {
            // As KHR_lights_punctual says, scale moves a light and changes nothing else about it.
            var nodeToSpace = pose.NodeToModel[node] * modelToSpace;
            var direction = Vector3.Normalize(-nodeToSpace.Z.AsVector3());
            if (!Require.IsFinite(nodeToSpace.Translation + direction))
                continue;

            var placed = LightData.Of(light) with { Position = nodeToSpace.Translation, Direction = direction };
            _snapshot.Add(new PlacedLight(placed, light.CastsShadows));
        }
    }

    private void QueuePortalsOfModel(Model model, ModelPose pose, in Matrix4x4 modelToSpace, Scene scene)
    {
        foreach (var (node, portal, targetName, exitNode) in model.Portals)
        {
            var target = targetName is null ? null : scene.FindSpace(targetName);
            if (targetName is not null && target is null)
            {
                throw new InvalidOperationException(
                    $"A model's portal leads to \"{targetName}\", and the scene has no such space."
                );
            }

            var portalToSpace = pose.NodeToModel[node] * modelToSpace;
            Pose? entryToExit = null;
            if (exitNode >= 0)
            {
                var exit = WithoutScale(pose.NodeToModel[exitNode] * modelToSpace);
                entryToExit = exit.Transform(WithoutScale(portalToSpace).Inverse);
            }

            QueuePortal(portal, portalToSpace, target, entryToExit);
        }

        static Pose WithoutScale(in Matrix4x4 matrix) => new(matrix.Translation, NodeTransform.Of(matrix).Rotation);
    }

    private void QueuePortals(Space space)
    {
        for (int i = 0; i < space.Portals.Count; i++)
        {
            if (space.Portals[i] is { Enabled: true } portal)
                QueuePortal(portal, portal.Matrix, portal.To, portal.Exit is null ? null : portal.EntryToExit);
        }

        if (space != space.Scene.Main)
            return;
        foreach (var window in _windows.Place(space.Scene))
        {
            QueuePortal(window, window.Matrix, window.To, entryToExit: null);
        }
    }

    /// <summary>
    /// Queues a portal's surface. Its glass pane, if it has one, is added at once, among the objects.
    /// </summary>
    private void QueuePortal(Portal portal, in Matrix4x4 portalToSpace, Space? target, Pose? entryToExit)
    {
        if (portal.Surface.IsEmpty)
            return;
        var surfaceToSpace = portal.Surface.ToPortal * portalToSpace;
        _pendingPortals.Add(new PendingPortal(portal, surfaceToSpace, target, entryToExit));
        if (portal.Pane is not { } pane)
            return;

        var paneToSpace = surfaceToSpace;
        if (portal.Surface.IsFlat)
            paneToSpace.Translation += Vector3.Normalize(paneToSpace.Z.AsVector3()) * PaneOffsetMetres;
        var state = DrawState.Of(pane).With(SurfaceFeatures.None, DrawOptions.Occluded);
        _snapshot.Contents.TryAdd(new Batch(portal.Surface.Mesh, Textures: default, state), paneToSpace, pane);
    }

    private void AddPortal(in PendingPortal pending, Space home)
    {
        var (portal, surfaceToSpace, target, entryToExit) = pending;
        if (target is not null && target.Scene != home.Scene)
        {
            throw new InvalidOperationException(
                $"A portal in \"{home.Name}\" leads to \"{target.Name}\", a space of another scene."
            );
        }

        var surface = new Batch(
            portal.Surface.Mesh,
            Textures: default,
            new DrawState { Options = DrawOptions.PortalSurface }
        );
        if (!Matrix4x4.Invert(surfaceToSpace, out var spaceToSurface))
            return;
        if (!_snapshot.Contents.TryAdd(surface, surfaceToSpace, Material.Default))
            return;

        bool leads = target is not null || entryToExit is not null || portal.Mirror;
        _snapshot.Add(
            new PortalData
            {
                Source = portal,
                Item = _snapshot.Items.Length - 1,
                SpaceToSurface = spaceToSurface,
                Cut = Cut.Of(portal),
                Target = leads ? (target ?? home).Index : -1,
                EntryToExit = entryToExit ?? Pose.Identity,
                IsMirror = portal.Mirror,
            }
        );
    }

    private void MeasureUniformShadows(Space space)
    {
        foreach (var (source, index) in _uniformlyShadowed)
        {
            ref var constants = ref _snapshot.Contents.Objects[index];
            float measured = UniformShadow.Measure(_snapshot, space.Index, constants);
            constants.LitFraction = _history.EaseShadow(source, space, measured, _snapshot.TimeSeconds);
        }
    }

    private readonly record struct PendingPortal(
        Portal Portal,
        Matrix4x4 SurfaceToSpace,
        Space? Target,
        Pose? EntryToExit
    );
}
