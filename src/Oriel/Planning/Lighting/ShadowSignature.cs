using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Oriel.Planning;

/// <summary>
/// Shadow map caching: hashes everything that decides what a map holds, so that a map in which nothing has moved is not
/// drawn again.
/// </summary>
internal struct ShadowSignature
{
    private ulong _hash;

    /// <summary>The signature of a map. It is never 0.</summary>
    public static ulong Of(Snapshot scene, in Matrix4x4 spaceToClip, ReadOnlySpan<int> casters)
    {
        ShadowSignature signature = default;
        signature.Add(spaceToClip);
        foreach (int caster in casters)
        {
            signature.AddCaster(scene, scene.Items[caster]);
        }
        return signature._hash | 1;
    }

    private void AddCaster(Snapshot scene, in Item item)
    {
        var contents = scene.Contents;
        ref readonly var batch = ref contents.Batches[item.Batch];
        Add(item.Matrix);
        Add((RuntimeHelpers.GetHashCode(batch.Mesh), batch.State));

        if (batch.State.InShadowMap().WritesCoverage)
        {
            Add(contents.ConstantsOf(batch).HeightPlane);
            Add((batch.Textures.GetHashCode(), item.Material.Alpha, item.Material.Cutoff, item.Opacity));
        }

        // A custom shader's alpha may change with time, so such a caster is drawn in every frame.
        var (code, parameters) = contents.Shaders[batch.Shader];
        if (code is not null && batch.State.Has(SurfaceFeatures.CutOut | SurfaceFeatures.UsesAlpha))
        {
            Add(scene.TimeSeconds);
            Add(RuntimeHelpers.GetHashCode(code));
            AddAll(parameters.Of(contents.Shaders.Values));
        }

        if (batch.Deformation >= 0)
        {
            var deformations = contents.Deformations;
            var deformation = deformations.All[batch.Deformation];
            AddAll(deformation.Joints.Of(deformations.Joints));
            AddAll(deformation.Weights.Of(deformations.Weights));
        }
    }

    private void Add<T>(in T value)
        where T : unmanaged => AddAll(new ReadOnlySpan<T>(in value));

    /// <summary>A rotate, xor and multiply hash. The multiplier is 2^64 over the golden ratio.</summary>
    private void AddAll<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        const int RotationBits = 23;
        const ulong Multiplier = 0x9E3779B97F4A7C15;

        ulong hash = _hash;
        foreach (uint word in MemoryMarshal.Cast<T, uint>(values))
        {
            hash = (BitOperations.RotateLeft(hash, RotationBits) ^ word) * Multiplier;
        }
        _hash = hash;
    }
}
