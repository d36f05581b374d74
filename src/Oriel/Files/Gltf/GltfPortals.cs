namespace Oriel.Files;

/// <summary>
/// Reads the portal that a node's custom properties (its "extras") describe. docs/models.md lists them.
/// </summary>
internal static class GltfPortals
{
    private const int NoExitNode = -1;

    /// <summary>Returns a node's portal, or null if the node is not one.</summary>
    /// <param name="node">The node.</param>
    /// <param name="modelIndex">Its index among <paramref name="nodes"/>.</param>
    /// <param name="meshes">Its primitives, which are the portal's surface unless a size is given.</param>
    /// <param name="nodes">The model's nodes, one of which may be named as the exit.</param>
    /// <param name="context">Counts the portal against the limits.</param>
    public static ModelPortal? Read(
        JsonValue node,
        int modelIndex,
        List<Mesh> meshes,
        List<ModelNode> nodes,
        ReadContext context
    )
    {
        var extras = GltfFile.Extras(node);
        if (extras?["portal"] is not { } marker)
            return null;

        // "portal" is either an object that holds only Oriel's keys, or a switch. The keys then stand beside it, among
        // the properties of other tools.
        if (marker.IsObject)
        {
            marker.MembersOf(["size", "to", "exit", "mirror", .. PortalKeys.Cut.Names]);
        }
        else if (!GltfFile.IsOn(marker))
        {
            return null;
        }

        var json = marker.IsObject ? marker : extras;
        context.Counts.AddPortals(1, marker);
        var portal = CreatePortal(json, meshes, context);
        PortalKeys.Cut.FillIgnoringOtherKeys(portal, json, context);
        portal.Mirror = GltfFile.IsOn(json["mirror"]);

        int exitNode = json["exit"] is { } exit ? FindNode(exit, nodes) : NoExitNode;
        return new ModelPortal(modelIndex, portal, json["to"]?.Text(), exitNode);
    }

    private static Portal CreatePortal(JsonValue json, List<Mesh> meshes, ReadContext context)
    {
        if (json["size"] is { } size)
            return PortalKeys.CreateRectangle(size, context);
        if (meshes.Count == 0)
            throw json.Error("a portal on a node without a mesh needs \"size\"");

        return PortalKeys.CreateFromModel(ModelAtRest(meshes), json, GltfFile.IsOn(json["mirror"]), context);
    }

    private static int FindNode(JsonValue json, List<ModelNode> nodes)
    {
        string name = json.Text();
        var names = nodes.Select(node => node.Name);
        int index = Spelling.IndexOfName(name, names);
        if (index >= 0)
            return index;

        throw json.Error(
            $"there is no node {TextFile.Quote(name)}; {Spelling.Advice(name, [.. names.OfType<string>()])}"
        );
    }

    /// <summary>Makes a model of a portal's meshes. A portal keeps its shape, so every morph weight is 0.</summary>
    private static Model ModelAtRest(List<Mesh> meshes)
    {
        var parts = meshes.Select(mesh => new ModelPart(0, mesh, Material.Default));
        int targetCount = meshes.Max(mesh => mesh.Deformer?.TargetCount ?? 0);
        var morphs = Enumerable.Repeat(new ModelMorph("", 0), targetCount);
        return new Model([ModelNode.Root], [.. parts], [], [.. morphs]);
    }
}
