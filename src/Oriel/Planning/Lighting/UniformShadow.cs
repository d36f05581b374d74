namespace Oriel.Planning;

/// <summary>The one shadow value of an object with <see cref="ShadowReceiving.Uniform"/>.</summary>
internal static class UniformShadow
{
    private const float EaseSeconds = 0.15f;

    // The middle of its bounds and the corners of a tetrahedron within them, as shares of half their size.
    private static readonly Vector3[] Origins =
    [
        default,
        new(0.5f, 0.5f, 0.5f),
        new(0.5f, -0.5f, -0.5f),
        new(-0.5f, 0.5f, -0.5f),
        new(-0.5f, -0.5f, 0.5f),
    ];

    /// <summary>The share of the shadow-casting lights that reaches the object past all others.</summary>
    public static float Measure(Snapshot scene, int space, in Look look)
    {
        float arriving = 0;
        float sent = 0;
        foreach (var (light, castsShadows) in scene.LightsOf(space))
        {
            for (int i = 0; castsShadows && i < Origins.Length; i++)
            {
                var origin = look.Bounds.Centre + Origins[i] * look.Bounds.HalfSize;
                float strength = light.StrengthAt(origin);
                if (strength == 0)
                    continue;
                sent += strength;
                arriving +=
                    strength
                    * (
                        1
                        - Blocked(
                            scene,
                            space,
                            look.Items,
                            origin,
                            light.IsLocal == 0 ? -light.Direction * Limits.Metres : light.Position - origin
                        )
                    );
            }
        }

        return sent > 0 ? arriving / sent : 1;
    }

    public static float Ease(SceneObject sceneObject, Space space, float measured, double timeSeconds)
    {
        if (sceneObject.EasedShadows.TryGetValue(space, out var last) && timeSeconds >= last.TimeSeconds)
            measured = float.Lerp(measured, last.Lit, MathF.Exp((float)(last.TimeSeconds - timeSeconds) / EaseSeconds));
        sceneObject.EasedShadows[space] = (measured, timeSeconds);
        return measured;
    }

    /// <summary>A deformed mesh has its vertices on the GPU alone, so its bounds stand in for it.</summary>
    private static float Blocked(Snapshot scene, int space, IndexRange own, Vector3 origin, Vector3 ray)
    {
        float blocked = 0;
        var objects = scene.Spaces[space].Objects;
        for (int i = objects.First; i < objects.End && blocked < 1; i++)
        {
            ref readonly var item = ref scene.Items[i];
            ref readonly var batch = ref scene.Batches[item.Batch];
            if (
                (i >= own.First && i < own.End)
                || !batch.Has(SurfaceFeatures.CastsShadows)
                || !item.Bounds.Meets(origin, ray, 1)
            )
            {
                continue;
            }
            float reach = 1;
            if (
                batch.Deformation >= 0
                || (
                    Matrix4x4.Invert(item.Matrix, out var toMesh)
                    && batch.Mesh.Tree.Cast(
                        Vector3.Transform(origin, toMesh),
                        Vector3.TransformNormal(ray, toMesh),
                        ref reach
                    ) >= 0
                )
            )
            {
                blocked = MathF.Max(
                    blocked,
                    item.Opacity * (batch.Has(SurfaceFeatures.UsesAlpha) ? item.Material.Alpha : 1)
                );
            }
        }

        return blocked;
    }
}
