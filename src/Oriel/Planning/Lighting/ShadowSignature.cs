using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Oriel.Planning;

/// <summary>
/// Hashes all that decides what a shadow map holds, so that one in which nothing has moved is not drawn again.
/// </summary>
internal static class ShadowSignature
{
    public static ulong Of(Snapshot scene, in Matrix4x4 spaceToClip, ReadOnlySpan<int> casters)
    {
        var contents = scene.Contents;
        ulong hash = Mix(0, in spaceToClip);
        foreach (int caster in casters)
        {
            ref readonly var item = ref contents.Items[caster];
            ref readonly var batch = ref contents.Batches[item.Batch];
            hash = Mix(Mix(hash, item.Matrix), (RuntimeHelpers.GetHashCode(batch.Mesh), batch.Features));
            if (batch.Has(SurfaceFeatures.Covers | SurfaceFeatures.Blended))
            {
                hash = Mix(
                    Mix(hash, contents.LookOf(batch).HeightPlane),
                    (batch.Textures.GetHashCode(), item.Material.Alpha, item.Material.Cutoff, item.Opacity)
                );
            }
            if (
                batch.Has(SurfaceFeatures.CutOut | SurfaceFeatures.UsesAlpha)
                && contents.Shaders[batch.Shader] is ({ } code, var values)
            )
            {
                hash = Mix(
                    Mix(Mix(hash, scene.TimeSeconds), RuntimeHelpers.GetHashCode(code)),
                    contents.Shaders.Values.Slice(values.First, values.Count)
                );
            }
            if (batch.Deformation < 0)
                continue;
            var (_, joints, weights, _) = contents.Deformations[batch.Deformation];
            hash = Mix(
                Mix(hash, contents.Joints.Slice(joints.First, joints.Count)),
                contents.Weights.Slice(weights.First, weights.Count)
            );
        }

        return hash | 1;
    }

    private static ulong Mix<T>(ulong hash, in T value)
        where T : unmanaged => Mix(hash, new ReadOnlySpan<T>(in value));

    private static ulong Mix<T>(ulong hash, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        foreach (uint word in MemoryMarshal.Cast<T, uint>(values))
        {
            hash = (BitOperations.RotateLeft(hash, 23) ^ word) * 0x9E3779B97F4A7C15;
        }
        return hash;
    }
}
