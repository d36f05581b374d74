using SharpGLTF.Schema2;

namespace Oriel.Files;

/// <summary>Turns glTF primitives into meshes, each once. Skins and morph targets are applied in their rest pose.</summary>
internal sealed class GltfMeshes(GltfMaterials materials, string path)
{
    private readonly Dictionary<(SharpGLTF.Schema2.Mesh Mesh, Node? PosedBy), List<(Mesh, Material)>> _meshes = [];

    public List<(Mesh Mesh, Material Material)> Of(Node node)
    {
        var key = (node.Mesh, node.Skin is not null || node.MorphWeights.Count > 0 ? node : null);
        if (_meshes.TryGetValue(key, out var parts)) return parts;
        return _meshes[key] = [.. node.Mesh.Primitives
            .Where(primitive => primitive.DrawPrimitiveType >= PrimitiveType.TRIANGLES && primitive.GetVertexAccessor("POSITION") is not null)
            .Select(primitive => (Read(primitive, node), materials.Of(primitive.Material)))];
    }

    private Mesh Read(MeshPrimitive primitive, Node node)
    {
        Vector3[] positions = [.. primitive.GetVertexAccessor("POSITION").AsVector3Array()];
        Vector3[] normals = primitive.GetVertexAccessor("NORMAL") is { } given ? [.. given.AsVector3Array()] : new Vector3[positions.Length];
        Morph(primitive, node.MorphWeights, positions, normals);
        if (node.Skin is not null) Skin(primitive, node.Skin, positions, normals);

        var (uvSet, uvTransform) = GltfMaterials.UvMapping(primitive.Material);
        var uvs = primitive.GetVertexAccessor($"TEXCOORD_{uvSet}")?.AsVector2Array();
        var colors = primitive.GetVertexAccessor("COLOR_0")?.AsColorArray();
        var vertices = new Vertex[positions.Length];
        for (int i = 0; i < vertices.Length; i++)
            vertices[i] = new Vertex(positions[i], normals[i], Vector2.Transform(uvs?[i] ?? default, uvTransform)) { Color = colors?[i] ?? Vector4.One };
        try
        {
            return new Mesh(vertices, [.. primitive.GetTriangleIndices().SelectMany(corners => new[] { corners.A, corners.B, corners.C })]);
        }
        catch (ArgumentException error)
        {
            throw new InputException(path, $"meshes[{node.Mesh.LogicalIndex}]", error.Message.Split(". (")[0], error);
        }
    }

    private static void Morph(MeshPrimitive primitive, IReadOnlyList<float> weights, Vector3[] positions, Vector3[] normals)
    {
        for (int target = 0; target < Math.Min(weights.Count, primitive.MorphTargetsCount); target++)
        {
            foreach (var (attribute, accessor) in weights[target] == 0 ? [] : primitive.GetMorphTargetAccessors(target).ToArray())
            {
                if ((attribute == "POSITION" ? positions : attribute == "NORMAL" ? normals : null) is not { } values) continue;
                var offsets = accessor.AsVector3Array();
                for (int i = 0; i < values.Length; i++) values[i] += offsets[i] * weights[target];
            }
        }
    }

    private static void Skin(MeshPrimitive primitive, Skin skin, Vector3[] positions, Vector3[] normals)
    {
        if (primitive.GetVertexAccessor("JOINTS_0")?.AsVector4Array() is not { } joints || primitive.GetVertexAccessor("WEIGHTS_0")?.AsVector4Array() is not { } weights) return;
        var bones = Enumerable.Range(0, skin.JointsCount).Select(skin.GetJoint).Select(joint => joint.InverseBindMatrix * joint.Joint.WorldMatrix).ToArray();
        for (int i = 0; i < positions.Length; i++)
        {
            Matrix4x4 blend = default;
            float total = Vector4.Sum(weights[i]);
            for (int k = 0; k < 4; k++)
            {
                if (weights[i][k] > 0) blend += bones[(int)joints[i][k]] * (weights[i][k] / total);
            }

            (positions[i], normals[i]) = (Vector3.Transform(positions[i], blend), Vector3.TransformNormal(normals[i], blend));
        }
    }
}
