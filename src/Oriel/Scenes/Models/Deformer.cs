namespace Oriel;

/// <summary>How much a joint moves a vertex.</summary>
internal readonly record struct Influence(int Joint, float Weight);

/// <summary>What a morph target adds to a vertex at a weight of 1.</summary>
internal readonly record struct MorphOffset(int Target, Vector3 Position, Vector3 Normal, Vector3 Tangent);

/// <summary>Where a vertex's influences and morph offsets start. The next vertex's say where they end.</summary>
internal readonly record struct DeformerStart(int Influence, int Offset);

/// <summary>
/// A mesh's skin and morph targets, as a list of each for every vertex. A face has dozens of targets that each move a
/// few vertices, so only those are kept.
/// </summary>
internal sealed class Deformer
{
    private readonly Bounds[] _jointBounds;
    private readonly Bounds[] _targetBounds;

    /// <summary>A skinned vertex's weights add up to 1.</summary>
    public Deformer(
        ReadOnlySpan<Vertex> vertices,
        DeformerStart[] starts,
        Influence[] influences,
        MorphOffset[] offsets,
        int targets
    )
    {
        Starts = starts;
        Influences = influences;
        Offsets = offsets;
        _targetBounds = new Bounds[targets];
        foreach (var offset in offsets)
        {
            _targetBounds[offset.Target] = _targetBounds[offset.Target].Including(offset.Position);
        }

        _jointBounds = new Bounds[influences.Length == 0 ? 0 : influences.Max(influence => influence.Joint) + 1];
        Array.Fill(_jointBounds, Bounds.Empty);
        for (int i = 0; i < vertices.Length; i++)
        {
            foreach (var (joint, _) in influences.AsSpan(starts[i].Influence..starts[i + 1].Influence))
            {
                _jointBounds[joint] = _jointBounds[joint].Including(vertices[i].Position);
            }
        }
    }

    public DeformerStart[] Starts { get; }

    public Influence[] Influences { get; }

    public MorphOffset[] Offsets { get; }

    /// <summary>One more than the highest joint that it names.</summary>
    public int JointCount => _jointBounds.Length;

    public int TargetCount => _targetBounds.Length;

    /// <summary>
    /// A vertex is a weighted mean of where its joints take it, so it stays within the boxes that they carry.
    /// </summary>
    public Bounds Posed(Bounds unposed, ReadOnlySpan<Matrix4x4> joints, ReadOnlySpan<float> weights)
    {
        Vector3 min = default;
        Vector3 max = default;
        for (int target = 0; target < _targetBounds.Length; target++)
        {
            Vector3 a = _targetBounds[target].Min * weights[target];
            Vector3 b = _targetBounds[target].Max * weights[target];
            min = min + Vector3.Min(a, b);
            max = max + Vector3.Max(a, b);
        }

        if (joints.IsEmpty)
            return new Bounds(unposed.Min + min, unposed.Max + max);
        var posed = Bounds.Empty;
        for (int joint = 0; joint < _jointBounds.Length; joint++)
        {
            if (_jointBounds[joint] is { IsEmpty: false } box)
                posed = posed.Including(new Bounds(box.Min + min, box.Max + max).Transformed(joints[joint]));
        }

        return posed;
    }
}
