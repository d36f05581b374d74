using System.Runtime.InteropServices;

namespace Oriel.Planning;

/// <summary>A grading volume as it stood.</summary>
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
        new(
            volume.Shape,
            volume.Pose,
            Vector3.Abs(volume.Scale) / 2,
            volume.Priority,
            volume.Weight,
            volume.BlendMetres,
            volume.Grading.Settings
        );

    public float WeightAt(Vector3 head)
    {
        var local = Pose.Inverse.Transform(head);
        float outsideMetres = Shape switch
        {
            VolumeShape.Box => Vector3.Max(Vector3.Abs(local) - HalfSize, Vector3.Zero).Length(),
            VolumeShape.Sphere => local.Length() - HalfSize.X,
            _ => 0,
        };
        return outsideMetres <= 0 ? Weight
            : outsideMetres >= BlendMetres ? 0
            : Weight * (1 - outsideMetres / BlendMetres);
    }
}

/// <summary>
/// The distinct grades of a frame, and which each space has: the scene's, then the space's own, then the volumes around
/// the head.
/// </summary>
internal sealed class GradeList
{
    private readonly List<Grade> _grades = [];
    private readonly List<int> _indices = [];

    public ReadOnlySpan<Grade> Grades => CollectionsMarshal.AsSpan(_grades);

    /// <summary>
    /// The tonemap of all of them, or null if they differ in it. This and the next two hold wherever the head goes, so
    /// walking needs no new pipeline.
    /// </summary>
    public Tonemap? SharedTonemap { get; private set; }

    public bool AreAllPlain { get; private set; }

    public bool IsSingle { get; private set; }

    public int IndexOf(int space) => _indices[space];

    public void Build(Snapshot scene, Vector3 head)
    {
        _grades.Clear();
        _indices.Clear();
        var shared = Grade.Default.With(scene.Settings.Grading, 1);
        foreach (ref readonly var space in scene.Spaces)
        {
            var grade = shared.With(space.Grading, 1);
            foreach (ref readonly var volume in scene.Volumes)
            {
                if (volume.WeightAt(head) is > 0 and var weight)
                    grade = grade.With(volume.Settings, weight);
            }

            int index = _grades.IndexOf(grade);
            _indices.Add(index < 0 ? _grades.Count : index);
            if (index < 0)
                _grades.Add(grade);
        }

        if (_grades.Count > Limits.Grades)
        {
            throw new OrielException(
                $"The scene's spaces have {_grades.Count} different grades, and the limit is {Limits.Grades}."
            );
        }
        SharedTonemap = _grades[0].Tonemap;
        AreAllPlain = true;
        IsSingle = _grades.Count == 1 && (scene.Spaces.Length == 1 || scene.Volumes.IsEmpty);
        foreach (ref readonly var grade in Grades)
        {
            Allow(grade);
        }
        for (int i = 0; i < scene.Spaces.Length && !scene.Volumes.IsEmpty; i++)
        {
            Allow(shared.With(scene.Spaces[i].Grading, 1));
        }
        foreach (ref readonly var volume in scene.Volumes)
        {
            Allow(_grades[0].With(volume.Settings, 1));
        }
    }

    private void Allow(in Grade grade)
    {
        SharedTonemap = grade.Tonemap == SharedTonemap ? SharedTonemap : null;
        AreAllPlain = AreAllPlain && grade.IsPlain;
    }
}
