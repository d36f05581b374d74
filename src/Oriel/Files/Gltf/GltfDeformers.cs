using System.Runtime.CompilerServices;

namespace Oriel.Files;

/// <summary>Reads a glTF primitive's joints, weights and morph targets.</summary>
internal static class GltfDeformers
{
    /// <summary>
    /// <paramref name="sources"/> has each vertex's place among the primitive's <paramref name="count"/>. Returns null
    /// for a rigid primitive.
    /// </summary>
    public static Deformer? Read(
        GltfFile file,
        GltfAccessors accessors,
        JsonValue primitive,
        int count,
        Vertex[] vertices,
        int[] sources
    )
    {
        var attributes = primitive.Required("attributes");
        List<(Elements Joints, Elements Weights)> sets = [];
        while (attributes[$"JOINTS_{sets.Count}"] is { } joints)
        {
            sets.Add(
                (
                    accessors.Read(joints, count, 4),
                    accessors.Read(attributes.Required($"WEIGHTS_{sets.Count}"), count, 4)
                )
            );
        }
        Elements?[][] targets =
        [
            .. (primitive["targets"]?.Items() ?? []).Select(target =>
                Array.ConvertAll<string, Elements?>(["POSITION", "NORMAL", "TANGENT"], name =>
                    target[name] is { } reference && attributes[name] is not null
                        ? accessors.Read(reference, count, 3)
                        : null
                )
            ),
        ];
        if (sets.Count == 0 && targets.Length == 0)
            return null;

        // Charged as if every target moved every vertex a little, since that is how long reading takes.
        file.Spend((32L * sets.Count + 4L * targets.Length) * sources.Length, primitive);
        var starts = new DeformerStart[sources.Length + 1];
        List<Influence> influences = [];
        List<MorphOffset> offsets = [];
        foreach (var (vertex, source) in sources.Index())
        {
            AddInfluences(influences, sets, source, attributes);
            for (int target = 0; target < targets.Length; target++)
            {
                var offset = new MorphOffset(target, Part(0), Part(1), Part(2));
                if (offset != default(MorphOffset) with { Target = target })
                    offsets.Add(offset);

                Vector3 Part(int attribute) => targets[target][attribute]?.Vector(source).AsVector3() ?? default;
            }

            file.Spend((long)(offsets.Count - starts[vertex].Offset) * Unsafe.SizeOf<MorphOffset>(), primitive);
            starts[vertex + 1] = new DeformerStart(influences.Count, offsets.Count);
        }

        return new Deformer(vertices, starts, [.. influences], [.. offsets], targets.Length);
    }

    private static void AddInfluences(
        List<Influence> influences,
        List<(Elements Joints, Elements Weights)> sets,
        int vertex,
        JsonValue attributes
    )
    {
        int first = influences.Count;
        float total = 0;
        foreach (var (joints, weights) in sets)
        {
            for (int i = 0; i < 4; i++)
            {
                if (weights[vertex][i] <= 0)
                    continue;
                float joint = joints[vertex][i];
                if (joint is < 0 or > ushort.MaxValue)
                    throw attributes.Error($"vertex {vertex} names joint {joint}, which no skin can have");
                influences.Add(new Influence((int)joint, weights[vertex][i]));
                total += weights[vertex][i];
            }
        }

        // Quantised weights do not quite add up, and a vertex with none would be drawn at the origin.
        for (int i = first; i < influences.Count; i++)
        {
            influences[i] = influences[i] with { Weight = influences[i].Weight / total };
        }
        if (sets.Count > 0 && influences.Count == first)
            influences.Add(new Influence(0, 1));
    }
}
