namespace Oriel.Planning;

/// <summary>Clip planes, as vectors whose dot product with (x, y, z, 1) is positive on the side that is kept.</summary>
internal static class Planes
{
    public static Vector4 KeepAll => Vector4.UnitW;

    /// <summary>Takes a plane from the coordinates that a matrix leads to, back to those that it starts from.</summary>
    public static Vector4 ToLocal(Vector4 plane, in Matrix4x4 localToWorld) =>
        Vector4.Transform(plane, Matrix4x4.Transpose(localToWorld));
}
