using System.Runtime.InteropServices;

namespace Oriel.Planning;

/// <summary>A skinned or morphed mesh in one pose.</summary>
/// <param name="Mesh">The mesh at rest.</param>
/// <param name="Joints">A range of <see cref="DeformationList.Joints"/>, which is empty without a skin.</param>
/// <param name="Weights">
/// A range of <see cref="DeformationList.Weights"/>, which is empty while they are all zero.
/// </param>
/// <param name="Bounds">Its bounds in this pose.</param>
internal readonly record struct Deformation(Mesh Mesh, IndexRange Joints, IndexRange Weights, Bounds Bounds);

/// <summary>
/// The deformed meshes of a snapshot, with their joint matrices and morph weights. Each pose is listed once, so an
/// object in several spaces is skinned once, and so are all the objects that show one model at rest.
/// </summary>
internal sealed class DeformationList
{
    private readonly List<Deformation> _deformations = [];
    private readonly List<Matrix4x4> _joints = [];
    private readonly List<float> _weights = [];
    private readonly Dictionary<(ModelPose Pose, int Part), int> _indices = [];
    private readonly Dictionary<(ModelPose Pose, Skin Skin), IndexRange> _jointRanges = [];

    public ReadOnlySpan<Deformation> All => CollectionsMarshal.AsSpan(_deformations);

    /// <summary>The skinning matrices. Each takes a mesh's coordinates to its model's.</summary>
    public ReadOnlySpan<Matrix4x4> Joints => CollectionsMarshal.AsSpan(_joints);

    public ReadOnlySpan<float> Weights => CollectionsMarshal.AsSpan(_weights);

    public void Clear()
    {
        _deformations.Clear();
        _joints.Clear();
        _weights.Clear();
        _indices.Clear();
        _jointRanges.Clear();
    }

    /// <summary>
    /// Returns the index of a part's deformation, adding it if it is new, or -1 if the part is rigid.
    /// </summary>
    public int IndexOf(ModelPose pose, in ModelPart part, int partIndex)
    {
        bool deforms = part.Skin is not null || part.Mesh.Deformer?.TargetCount > 0;
        if (!deforms)
            return -1;
        if (_indices.TryGetValue((pose, partIndex), out int known))
            return known;

        var joints = part.Skin is { } skin ? JointsOf(pose, skin) : default;
        var weights = pose.WeightsOf(part);
        var weightRange = new IndexRange(_weights.Count, weights.ContainsAnyExcept(0) ? weights.Length : 0);
        _weights.AddRange(weights);

        var bounds = part.Mesh.Deformer!.PosedBounds(part.Mesh.Bounds, joints.Of(Joints), weights);
        _indices.Add((pose, partIndex), _deformations.Count);
        _deformations.Add(new Deformation(part.Mesh, joints, weightRange, bounds));
        return _deformations.Count - 1;
    }

    private IndexRange JointsOf(ModelPose pose, Skin skin)
    {
        if (_jointRanges.TryGetValue((pose, skin), out var known))
            return known;

        var range = new IndexRange(_joints.Count, skin.Nodes.Length);
        CollectionsMarshal.SetCount(_joints, range.End);
        pose.WriteJoints(skin, CollectionsMarshal.AsSpan(_joints)[range.First..]);
        _jointRanges.Add((pose, skin), range);
        return range;
    }
}
