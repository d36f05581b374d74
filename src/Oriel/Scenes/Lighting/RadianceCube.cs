using System.Runtime.CompilerServices;

namespace Oriel;

/// <summary>
/// An HDR cube map on the CPU. Its faces have Vulkan's order and orientation: +X, -X, +Y, -Y, +Z, -Z.
/// </summary>
internal sealed class RadianceCube(RadiancePicture[] faces)
{
    public const int FaceCount = 6;

    public RadiancePicture[] Faces => faces;

    public int SideTexels => faces[0].Width;

    /// <summary>Makes a cube map from a function of face, column and row. The faces are computed in parallel.</summary>
    public static RadianceCube Of(int side, Func<int, int, int, Vector3> texel)
    {
        var faces = new RadiancePicture[FaceCount];
        Parallel.For(0, FaceCount, face => faces[face] = RadiancePicture.Of(side, side, (x, y) => texel(face, x, y)));
        return new RadianceCube(faces);
    }

    /// <summary>
    /// The direction through a point of a face. It is not normalised: its largest component is 1 or -1.
    /// </summary>
    public static Vector3 Direction(int face, float u, float v)
    {
        float s = 2 * u - 1;
        float t = 2 * v - 1;
        return face switch
        {
            0 => new(1, -t, -s),
            1 => new(-1, -t, s),
            2 => new(s, 1, t),
            3 => new(s, -1, -t),
            4 => new(s, -t, 1),
            _ => new(-s, -t, -1),
        };
    }

    /// <summary>Makes the next mipmap.</summary>
    public RadianceCube Halved() => new(Array.ConvertAll(faces, face => face.Halved()));

    /// <summary>Samples a direction, with bilinear filtering within one face.</summary>
    public Vector3 Sample(Vector3 direction)
    {
        var (face, s, t, major) = SelectFace(direction);
        return faces[face].Sample(0.5f + s / (2 * major), 0.5f + t / (2 * major));
    }

    /// <summary>
    /// The face that a direction points at, and the direction's components across, down and towards that face.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Face, float S, float T, float Major) SelectFace(Vector3 direction)
    {
        float x = direction.X;
        float y = direction.Y;
        float z = direction.Z;
        var size = Vector3.Abs(direction);
        if (size.X >= size.Y && size.X >= size.Z)
            return x > 0 ? (0, -z, -y, size.X) : (1, z, -y, size.X);
        if (size.Y >= size.Z)
            return y > 0 ? (2, x, z, size.Y) : (3, x, -z, size.Y);
        return z > 0 ? (4, x, -y, size.Z) : (5, -x, -y, size.Z);
    }
}
