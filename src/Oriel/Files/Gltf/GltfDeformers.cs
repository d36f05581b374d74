using System.Runtime.CompilerServices;

namespace Oriel.Files;

/// <summary>Reads the skinning weights and the morph targets of a glTF primitive.</summary>
internal sealed class GltfDeformers(GltfFile file, GltfAccessors accessors)
{
    private const int JointsPerSet = 4;

    // What each vertex counts against the model's memory limit. A morph target is charged for every vertex, whether it
    // moves that vertex or not, because that is how long reading it takes.
    private const long BytesPerJointSet = 32;
    private const long BytesPerTarget = 4;

    /// <summary>Returns a primitive's deformer, or null if the primitive is rigid.</summary>
    /// <param name="primitive">The primitive.</param>
    /// <param name="count">The number of elements in each of its accessors.</param>
    /// <param name="vertices">The vertices of its mesh.</param>
    /// <param name="sources">For each of those vertices, its index in the accessors.</param>
    public Deformer? Read(JsonValue primitive, int count, Vertex[] vertices, int[] sources)
    {
        var attributes = primitive.Required("attributes");
        var sets = ReadJointSets(attributes, count);
        MorphTarget[] targets =
        [
            .. (primitive["targets"]?.Items() ?? []).Select(json => ReadTarget(json, attributes, count)),
        ];
        if (sets.Count == 0 && targets.Length == 0)
            return null;

        long bytesPerVertex = BytesPerJointSet * sets.Count + BytesPerTarget * targets.Length;
        file.Reserve(bytesPerVertex * sources.Length, primitive);

        var starts = new DeformerStart[sources.Length + 1];
        List<Influence> influences = [];
        List<MorphOffset> offsets = [];
        foreach (var (vertex, source) in sources.Index())
        {
            AddInfluences(influences, sets, source, attributes);

            int offsetsBefore = offsets.Count;
            AddMorphOffsets(offsets, targets, source);
            file.Reserve((long)(offsets.Count - offsetsBefore) * Unsafe.SizeOf<MorphOffset>(), primitive);

            starts[vertex + 1] = new DeformerStart(influences.Count, offsets.Count);
        }

        return new Deformer(vertices, starts, [.. influences], [.. offsets], targets.Length);
    }

    private List<JointSet> ReadJointSets(JsonValue attributes, int count)
    {
        List<JointSet> sets = [];
        while (attributes[$"JOINTS_{sets.Count}"] is { } reference)
        {
            var joints = accessors.Read(reference, count, JointsPerSet);
            var weights = accessors.Read(attributes.Required($"WEIGHTS_{sets.Count}"), count, JointsPerSet);
            sets.Add(new JointSet(joints, weights));
        }

        return sets;
    }

    private MorphTarget ReadTarget(JsonValue target, JsonValue attributes, int count)
    {
        return new MorphTarget(Offsets("POSITION"), Offsets("NORMAL"), Offsets("TANGENT"));

        // Offsets for an attribute that the primitive lacks are ignored.
        AccessorData? Offsets(string name) =>
            target[name] is { } reference && attributes[name] is not null
                ? accessors.Read(reference, count, components: 3)
                : null;
    }

    /// <summary>Adds an offset for each morph target that changes a vertex.</summary>
    private static void AddMorphOffsets(List<MorphOffset> offsets, MorphTarget[] targets, int vertex)
    {
        for (int i = 0; i < targets.Length; i++)
        {
            var position = targets[i].Positions?.Vector(vertex).AsVector3() ?? Vector3.Zero;
            var normal = targets[i].Normals?.Vector(vertex).AsVector3() ?? Vector3.Zero;
            var tangent = targets[i].Tangents?.Vector(vertex).AsVector3() ?? Vector3.Zero;
            if (position != Vector3.Zero || normal != Vector3.Zero || tangent != Vector3.Zero)
                offsets.Add(new MorphOffset(i, position, normal, tangent));
        }
    }

    /// <summary>Adds the joints that move a vertex, with weights that add up to 1.</summary>
    private static void AddInfluences(List<Influence> influences, List<JointSet> sets, int vertex, JsonValue attributes)
    {
        int first = influences.Count;
        float totalWeight = 0;
        foreach (var (joints, weights) in sets)
        {
            for (int i = 0; i < JointsPerSet; i++)
            {
                float weight = weights[vertex][i];
                if (weight <= 0)
                    continue;

                float joint = joints[vertex][i];
                if (joint is < 0 or > ushort.MaxValue)
                    throw attributes.Error($"vertex {vertex} names joint {joint}, which no skin can have");

                influences.Add(new Influence((int)joint, weight));
                totalWeight += weight;
            }
        }

        // Quantised weights do not quite add up to 1.
        for (int i = first; i < influences.Count; i++)
        {
            influences[i] = influences[i] with { Weight = influences[i].Weight / totalWeight };
        }

        // A skinned vertex with no weight would be drawn at the origin, so it follows the first joint.
        if (sets.Count > 0 && influences.Count == first)
            influences.Add(new Influence(0, 1));
    }

    /// <summary>A pair of attributes JOINTS_n and WEIGHTS_n.</summary>
    private sealed record JointSet(AccessorData Joints, AccessorData Weights);

    private sealed record MorphTarget(AccessorData? Positions, AccessorData? Normals, AccessorData? Tangents);
}
