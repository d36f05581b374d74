namespace Oriel;

/// <summary>
/// A transform as translation, rotation and scale (TRS), which is the form that animations interpolate.
/// </summary>
internal record struct NodeTransform(Vector3 Translation, Quaternion Rotation, Vector3 Scale)
{
    public readonly Matrix4x4 Matrix
    {
        get
        {
            var rigid = Matrix4x4.CreateFromQuaternion(Rotation) with { Translation = Translation };
            return Matrix4x4.CreateScale(Scale) * rigid;
        }
    }

    /// <summary>Decomposes a matrix. One that cannot be decomposed keeps only its translation.</summary>
    public static NodeTransform Of(in Matrix4x4 matrix) =>
        Matrix4x4.Decompose(matrix, out var scale, out var rotation, out _)
            ? new(matrix.Translation, Quaternion.Normalize(rotation), scale)
            : new(matrix.Translation, Quaternion.Identity, Vector3.One);

    public static NodeTransform Interpolate(in NodeTransform from, in NodeTransform to, float fraction)
    {
        if (from == to)
            return to;

        return new NodeTransform(
            Vector3.Lerp(from.Translation, to.Translation, fraction),
            Quaternion.Normalize(Quaternion.Slerp(from.Rotation, to.Rotation, fraction)),
            Vector3.Lerp(from.Scale, to.Scale, fraction)
        );
    }
}
