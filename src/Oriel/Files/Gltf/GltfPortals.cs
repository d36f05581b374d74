namespace Oriel.Files;

/// <summary>
/// Reads the portal that a node's custom properties (its "extras") describe. docs/models.md lists them.
/// </summary>
internal static class GltfPortals
{
    /// <summary>
    /// Blender's custom properties may be booleans, numbers or text, by its version and the user's taste.
    /// </summary>
    public static bool IsOn(JsonValue? flag) =>
        flag is not null
        && (
            flag.IsNumber ? flag.RawNumber != 0
            : flag.IsText ? flag.Choice("false", "true") == 1
            : flag.Flag()
        );

    /// <summary>Returns null if the node is no portal.</summary>
    public static ModelPortal? Read(
        JsonValue node,
        int index,
        List<Mesh> meshes,
        List<ModelNode> nodes,
        ReadContext context
    )
    {
        if (
            node["extras"] is not { IsObject: true } extras
            || extras["portal"] is not { } mark
            || !(mark.IsObject || IsOn(mark))
        )
        {
            return null;
        }

        // Beside "portal" may stand the properties of other tools; within it, only ours.
        if (mark.IsObject)
            mark.MembersOf(["size", "to", "exit", "mirror", .. PortalKeys.Cut.Names]);
        var json = mark.IsObject ? mark : extras;
        context.Counts.AddPortals(1, mark);
        var portal =
            json["size"] is not null || meshes.Count == 0
                ? PortalKeys.Rectangle(
                    json["size"] ?? throw json.Error("a portal on a node without a mesh needs \"size\""),
                    context
                )
                : PortalKeys.OfModel(AtRest(meshes), json, IsOn(json["mirror"]), context);
        PortalKeys.Cut.FillFromPart(portal, json, context).Mirror = IsOn(json["mirror"]);

        int exit = -1;
        if (
            json["exit"] is { } name
            && name.Text() is var text
            && (exit = Spelling.IndexOfName(text, nodes.Select(other => other.Name))) < 0
        )
        {
            throw name.Error(
                $"there is no node {TextFile.Quote(text)}; {Spelling.Advice(text, [.. nodes.Select(other => other.Name).OfType<string>()])}"
            );
        }
        return new ModelPortal(index, portal, json["to"]?.Text(), exit);
    }

    /// <summary>A portal keeps its shape, so its morph targets stay at 0.</summary>
    private static Model AtRest(List<Mesh> meshes) =>
        new(
            [ModelNode.Root],
            [.. meshes.Select(mesh => new ModelPart(0, mesh, Material.Default))],
            [],
            [.. Enumerable.Repeat(new ModelMorph("", 0), meshes.Max(mesh => mesh.Deformer?.TargetCount ?? 0))]
        );
}
