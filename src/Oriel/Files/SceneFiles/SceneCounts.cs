namespace Oriel.Files;

/// <summary>
/// Counts what a scene file holds, and throws at the JSON value (the requester) that passes a limit. An item counts
/// once for each space that holds it, and a model's own meshes, lights and portals count too.
/// </summary>
internal sealed class SceneCounts
{
    private long _objects;
    private long _meshes;
    private long _lights;
    private long _portals;
    private long _joints;
    private long _portalTriangles;

    public void AddObjects(Model model, long count, JsonValue requester)
    {
        Add(ref _objects, count, Limits.Objects, "objects", requester);
        Add(ref _meshes, count * model.Parts.Length, Limits.PlacedMeshes, "placed meshes", requester);
        AddLights(count * model.Lights.Length, requester);
        AddPortals(count * model.Portals.Length, requester);
    }

    public void AddLights(long count, JsonValue requester) =>
        Add(ref _lights, count, Limits.Lights, "lights", requester);

    public void AddPortals(long count, JsonValue requester) =>
        Add(ref _portals, count, Limits.Portals, "portals", requester);

    /// <summary>Counts a posed object, which keeps its own copy of the model's joints and morph weights.</summary>
    public void AddPosed(Model model, JsonValue requester)
    {
        int count = model.Nodes.Length + model.Morphs.Length;
        Add(ref _joints, count, Limits.PosedJoints, "joints and morph targets in posed objects", requester);
    }

    public void AddPortalSurface(Model model, JsonValue requester)
    {
        long triangles = model.Parts.Sum(part => part.Mesh.Indices.Length / 3L);
        Add(ref _portalTriangles, triangles, Limits.PortalTriangles, "triangles in portals", requester);
    }

    private static void Add(ref long total, long count, int max, string noun, JsonValue requester)
    {
        total += count;
        if (total > max)
            throw requester.Error($"with this, the file passes the limit of {max} {noun}");
    }
}
