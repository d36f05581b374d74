namespace Oriel.Planning;

/// <summary>
/// Finds the one shadow value of an object with <see cref="ShadowReceiving.Uniform"/>, by casting rays on the CPU.
/// </summary>
internal static class UniformShadow
{
    /// <summary>
    /// Where rays start, as fractions of half the object's size: its centre, and a tetrahedron around that.
    /// </summary>
    private static readonly Vector3[] RayOrigins =
    [
        default,
        new(0.5f, 0.5f, 0.5f),
        new(0.5f, -0.5f, -0.5f),
        new(-0.5f, 0.5f, -0.5f),
        new(-0.5f, -0.5f, 0.5f),
    ];

    /// <summary>
    /// The fraction of the shadowing lights' light that reaches an object past all the other objects.
    /// </summary>
    public static float Measure(Snapshot scene, int space, in ObjectConstants receiver)
    {
        float unshadowed = 0;
        float arriving = 0;
        foreach (var (light, castsShadows) in scene.LightsOf(space))
        {
            if (!castsShadows)
                continue;
            foreach (var offset in RayOrigins)
            {
                var origin = receiver.Bounds.Centre + offset * receiver.Bounds.HalfSize;
                float strength = light.StrengthAt(origin);
                if (strength == 0)
                    continue;

                var toLight = light.IsDirectional ? -light.Direction * Limits.Metres : light.Position - origin;
                unshadowed += strength;
                arriving += strength * (1 - OpacityAlong(scene, space, receiver.Items, origin, toLight));
            }
        }

        return unshadowed > 0 ? arriving / unshadowed : 1;
    }

    /// <summary>The opacity of the most opaque caster on a segment, leaving out the receiver's own items.</summary>
    private static float OpacityAlong(Snapshot scene, int space, IndexRange ownItems, Vector3 origin, Vector3 segment)
    {
        float opacity = 0;
        var objects = scene.Spaces[space].Objects;
        for (int i = objects.First; i < objects.End && opacity < 1; i++)
        {
            ref readonly var item = ref scene.Items[i];
            ref readonly var batch = ref scene.Batches[item.Batch];
            bool canShade = !ownItems.Contains(i) && batch.State.Has(DrawOptions.CastsShadows);
            if (!canShade || !IsHit(item, batch, origin, segment))
                continue;

            float alpha = batch.State.Has(SurfaceFeatures.UsesAlpha) ? item.Material.Alpha : 1;
            opacity = MathF.Max(opacity, item.Opacity * alpha);
        }

        return opacity;
    }

    private static bool IsHit(in Item item, in Batch batch, Vector3 origin, Vector3 segment)
    {
        float length = 1;
        if (!item.Bounds.IntersectsRay(origin, segment, length))
            return false;

        // A deformed mesh has its vertices only on the GPU, so its bounds stand in for it.
        if (batch.Deformation >= 0)
            return true;
        if (!Matrix4x4.Invert(item.Matrix, out var spaceToMesh))
            return false;

        var originInMesh = Vector3.Transform(origin, spaceToMesh);
        var segmentInMesh = Vector3.TransformNormal(segment, spaceToMesh);
        return batch.Mesh.Tree.Cast(originInMesh, segmentInMesh, ref length) >= 0;
    }
}
