using System.Runtime.CompilerServices;

namespace Oriel;

/// <summary>
/// Blurs a panorama into a cube map with a mip level for each roughness. The last level is also its diffuse light.
/// </summary>
internal static class Skylight
{
    private const int Side = 256;
    private const int Levels = 6;

    // From this size down, every direction is summed, so that a small bright sun leaves no blotches in a wide lobe.
    private const int SummedSide = 32;

    public static MipChain Prefilter(RadiancePicture panorama)
    {
        while (panorama.Width > 8 * Side)
        {
            panorama = panorama.Halved();
        }
        List<RadiancePicture[]> sharp = [Cube(Side, (face, x, y) => Footprint(panorama, face, x, y))];
        while (sharp[^1][0].Width > 1)
        {
            sharp.Add(Array.ConvertAll(sharp[^1], face => face.Halved()));
        }

        var coarse = Directions(sharp.Find(cube => cube[0].Width == SummedSide / 2)!);
        List<byte[]> levels = [MipChain.ToHalves(sharp[0])];
        for (int level = 1; level < Levels; level++)
        {
            // The inverse of the shader's level = 5 r (1.6 - 0.6 r).
            float roughness = (1.6f - MathF.Sqrt(2.56f - 2.4f * level / (Levels - 1))) / 1.2f;
            float alpha = roughness * roughness;
            int side = Side >> level;
            var lobe = side > SummedSide ? Lobe(alpha, 16 << level) : null;
            levels.Add(
                MipChain.ToHalves(
                    Cube(side, (face, x, y) =>
                        Vector3.Normalize(Ray(face, (x + 0.5f) / side, (y + 0.5f) / side)) is var normal && lobe is null
                            ? Sum(coarse, normal, alpha)
                            : Gather(sharp, lobe!, normal)
                    )
                )
            );
        }

        return new MipChain(TexelFormat.Half, Side, Side, [.. levels], faces: 6);
    }

    private static RadiancePicture[] Cube(int side, Func<int, int, int, Vector3> texel)
    {
        var faces = new RadiancePicture[6];
        Parallel.For(0, 6, face => faces[face] = RadiancePicture.Of(side, side, (x, y) => texel(face, x, y)));
        return faces;
    }

    /// <summary>Vulkan's order and orientation of faces.</summary>
    private static Vector3 Ray(int face, float u, float v)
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

    private static Vector3 Sample(RadiancePicture[] cube, Vector3 ray)
    {
        var size = Vector3.Abs(ray);
        var (face, s, t, depth) =
            size.X >= size.Y && size.X >= size.Z
                ? (ray.X > 0 ? (0, -ray.Z, -ray.Y, size.X) : (1, ray.Z, -ray.Y, size.X))
            : size.Y >= size.Z ? (ray.Y > 0 ? (2, ray.X, ray.Z, size.Y) : (3, ray.X, -ray.Z, size.Y))
            : ray.Z > 0 ? (4, ray.X, -ray.Y, size.Z)
            : (5, -ray.X, -ray.Y, size.Z);
        return cube[face].Sample(0.5f + s / (2 * depth), 0.5f + t / (2 * depth));
    }

    /// <summary>The mean of four points within a texel, so that none of the panorama's falls between two.</summary>
    private static Vector3 Footprint(RadiancePicture panorama, int face, int x, int y)
    {
        var sum = Vector3.Zero;
        for (int i = 0; i < 4; i++)
        {
            var ray = Vector3.Normalize(
                Ray(face, (x + 0.25f + i % 2 * 0.5f) / Side, (y + 0.25f + i / 2 * 0.5f) / Side)
            );
            sum += panorama.Sample(
                0.5f + MathF.Atan2(ray.X, -ray.Z) / MathF.Tau,
                MathF.Acos(Math.Clamp(ray.Y, -1, 1)) / MathF.PI,
                wraps: true
            );
        }

        return sum / 4;
    }

    /// <summary>
    /// Rays about +Z, each with the level whose texels fill the gap to its neighbours (Křivánek and Colbert).
    /// </summary>
    private static (Vector3 Ray, int Level)[] Lobe(float alpha, int count) =>
        [
            .. from index in Enumerable.Range(0, count)
            let facet = Ggx.VisibleNormal(Vector3.UnitZ, alpha, Ggx.EvenPoint(index, count))
            let ray = Vector3.Reflect(-Vector3.UnitZ, facet)
            let texels = 4 / (count * Ggx.Distribution(alpha, facet.Z)) / (4 * MathF.PI / (6 * Side * Side))
            where ray.Z > 0
            select (ray, (int)Math.Clamp(MathF.Log2(texels) / 2 + 1, 0, Levels - 1)),
        ];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vector3 Gather(List<RadiancePicture[]> sharp, (Vector3 Ray, int Level)[] lobe, Vector3 normal)
    {
        Vector3 across = Vector3.Normalize(Vector3.Cross(Vector3.UnitY, normal));
        Vector3 up = Vector3.Cross(normal, across);
        var sum = Vector4.Zero;
        foreach (var (ray, level) in lobe)
        {
            sum += new Vector4(Sample(sharp[level], across * ray.X + up * ray.Y + normal * ray.Z), 1) * ray.Z;
        }
        return sum.AsVector3() / sum.W;
    }

    /// <summary>Each texel's direction, and its light and a 1, both times its solid angle.</summary>
    private static (Vector3 Ray, Vector4 Light)[] Directions(RadiancePicture[] cube) =>
        [
            .. from face in Enumerable.Range(0, 6)
            let side = cube[face].Width
            from texel in cube[face].Texels.Index()
            let ray = Ray(face, (texel.Index % side + 0.5f) / side, (texel.Index / side + 0.5f) / side)
            select (Vector3.Normalize(ray), new Vector4(texel.Item, 1) / MathF.Pow(ray.Length(), 3)),
        ];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vector3 Sum((Vector3 Ray, Vector4 Light)[] directions, Vector3 normal, float alpha)
    {
        var sum = Vector4.Zero;
        foreach (var (ray, light) in directions)
        {
            float nl = Vector3.Dot(ray, normal);
            if (nl > 0)
                sum += light * (nl * Ggx.Distribution(alpha, MathF.Sqrt(0.5f + nl / 2)));
        }

        return sum.AsVector3() / sum.W;
    }
}
