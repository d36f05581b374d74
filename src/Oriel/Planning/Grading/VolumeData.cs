namespace Oriel.Planning;

/// <summary>A grading volume in a snapshot.</summary>
internal readonly record struct VolumeData(
    VolumeShape Shape,
    Pose Pose,
    Vector3 HalfSize,
    int Priority,
    float Weight,
    float BlendMetres,
    GradeSettings Settings
)
{
    public static VolumeData Of(GradingVolume volume) =>
        new()
        {
            Shape = volume.Shape,
            Pose = volume.Pose,
            HalfSize = Vector3.Abs(volume.Scale) / 2,
            Priority = volume.Priority,
            Weight = volume.Weight,
            BlendMetres = volume.BlendMetres,
            Settings = volume.Grading.Settings,
        };

    /// <summary>The volume's whole weight inside it, falling linearly to 0 over the blend distance outside.</summary>
    public float WeightAt(Vector3 head)
    {
        var local = Pose.Inverse.Transform(head);
        float outsideMetres = Shape switch
        {
            VolumeShape.Box => Vector3.Max(Vector3.Abs(local) - HalfSize, Vector3.Zero).Length(),
            VolumeShape.Sphere => local.Length() - HalfSize.X,
            _ => 0,
        };
        if (outsideMetres <= 0)
            return Weight;
        return outsideMetres >= BlendMetres ? 0 : Weight * (1 - outsideMetres / BlendMetres);
    }
}
