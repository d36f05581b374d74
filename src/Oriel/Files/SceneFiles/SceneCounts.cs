namespace Oriel.Files;

/// <summary>
/// Holds a scene file to its limits. A thing counts once for each space that it stands in, and a model brings its own
/// meshes, lights and portals.
/// </summary>
internal sealed class SceneCounts
{
    private long _objects;
    private long _meshes;
    private long _lights;
    private long _portals;
    private long _joints;
    private long _portalTriangles;

    public void AddObjects(Model model, long count, JsonValue asker)
    {
        Add(ref _objects, count, Limits.Objects, "objects", asker);
        Add(ref _meshes, count * model.Parts.Length, Limits.PlacedMeshes, "placed meshes", asker);
        AddLights(count * model.Lights.Length, asker);
        AddPortals(count * model.Portals.Length, asker);
    }

    public void AddLights(long count, JsonValue asker) => Add(ref _lights, count, Limits.Lights, "lights", asker);

    public void AddPortals(long count, JsonValue asker) => Add(ref _portals, count, Limits.Portals, "portals", asker);

    /// <summary>An object that is posed keeps its own copy of the model's joints.</summary>
    public void AddPosed(Model model, JsonValue asker) =>
        Add(
            ref _joints,
            model.Nodes.Length + model.Morphs.Length,
            Limits.PosedJoints,
            "joints and morph targets in posed objects",
            asker
        );

    public void AddPortalSurface(Model model, JsonValue asker) =>
        Add(
            ref _portalTriangles,
            model.Parts.Sum(part => part.Mesh.Indices.Length / 3L),
            Limits.PortalTriangles,
            "triangles in portals",
            asker
        );

    private static void Add(ref long total, long count, int max, string things, JsonValue asker)
    {
        if ((total += count) > max)
            throw asker.Error($"with this, the file passes the limit of {max} {things}");
    }
}
