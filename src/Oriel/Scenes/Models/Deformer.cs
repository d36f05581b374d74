namespace Oriel;

/// <summary>The skin weight of one joint on a vertex.</summary>
internal readonly record struct Influence(int Joint, float Weight);

/// <summary>What a morph target adds to a vertex at a weight of 1.</summary>
internal readonly record struct MorphOffset(int Target, Vector3 Position, Vector3 Normal, Vector3 Tangent);

/// <summary>
/// The indices of a vertex's first influence and first morph offset. Its ranges end where the next vertex's start.
/// </summary>
internal readonly record struct DeformerStart(int Influence, int Offset);

/// <summary>
/// A mesh's skin weights and morph targets (blend shapes), as sparse lists for each vertex. A face has dozens of
/// targets that each move a few vertices, so only the offsets that move a vertex are stored.
/// </summary>
internal sealed class Deformer
{
    // For each joint, the bounds of the unposed vertices that it moves.
    private readonly Bounds[] _jointBounds;

    // For each morph target, the bounds of its position offsets and of zero.
    private readonly Bounds[] _targetBounds;

    /// <summary>The weights of each skinned vertex must add up to 1.</summary>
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

        int jointCount = influences.Length == 0 ? 0 : influences.Max(influence => influence.Joint) + 1;
        _jointBounds = new Bounds[jointCount];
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

    /// <summary>One more than the highest joint index in <see cref="Influences"/>.</summary>
    public int JointCount => _jointBounds.Length;

    public int TargetCount => _targetBounds.Length;

    /// <summary>
    /// Conservative bounds of the morphed and skinned mesh. A skinned vertex is a weighted mean of the positions that
    /// its joints give it, so it stays within the bounds of all the joints' transformed boxes.
    /// </summary>
    public Bounds PosedBounds(Bounds unposed, ReadOnlySpan<Matrix4x4> joints, ReadOnlySpan<float> weights)
    {
        var minOffset = Vector3.Zero;
        var maxOffset = Vector3.Zero;
        for (int target = 0; target < _targetBounds.Length; target++)
        {
            // A negative weight swaps the two corners.
            var a = _targetBounds[target].Min * weights[target];
            var b = _targetBounds[target].Max * weights[target];
            minOffset += Vector3.Min(a, b);
            maxOffset += Vector3.Max(a, b);
        }

        if (joints.IsEmpty)
            return new Bounds(unposed.Min + minOffset, unposed.Max + maxOffset);

        var posed = Bounds.Empty;
        for (int joint = 0; joint < _jointBounds.Length; joint++)
        {
            var box = _jointBounds[joint];
            if (box.IsEmpty)
                continue;

            var morphed = new Bounds(box.Min + minOffset, box.Max + maxOffset);
            posed = posed.Including(morphed.Transformed(joints[joint]));
        }

        return posed;
    }
}
