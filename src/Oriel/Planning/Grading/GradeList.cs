using System.Runtime.InteropServices;

namespace Oriel.Planning;

/// <summary>
/// The distinct grades of a frame, and which one each space takes. A space's grade starts as the scene's. Its own
/// settings override that, and then the volumes around the head do.
/// </summary>
/// <remarks>
/// <see cref="SharedTonemap"/>, <see cref="AreAllPlain"/> and <see cref="IsSingle"/> specialise the shaders. They hold
/// wherever the head goes, so that walking into a volume needs no new pipeline.
/// </remarks>
internal sealed class GradeList
{
    private readonly List<Grade> _grades = [];
    private readonly List<int> _indicesOfSpaces = [];

    public ReadOnlySpan<Grade> Grades => CollectionsMarshal.AsSpan(_grades);

    /// <summary>The tonemap of every grade, or null if they differ.</summary>
    public Tonemap? SharedTonemap { get; private set; }

    /// <summary>Whether every grade <see cref="Grade.IsPlain"/>.</summary>
    public bool AreAllPlain { get; private set; }

    /// <summary>Whether all the spaces have one grade.</summary>
    public bool IsSingle { get; private set; }

    public int IndexOf(int space) => _indicesOfSpaces[space];

    public void Build(Snapshot scene, Vector3 head)
    {
        _grades.Clear();
        _indicesOfSpaces.Clear();
        var sceneGrade = Grade.Default.With(scene.Settings.Grading, weight: 1);
        foreach (ref readonly var space in scene.Spaces)
        {
            var grade = sceneGrade.With(space.Grading, weight: 1);
            foreach (ref readonly var volume in scene.Volumes)
            {
                float weight = volume.WeightAt(head);
                if (weight > 0)
                    grade = grade.With(volume.Settings, weight);
            }

            _indicesOfSpaces.Add(FindOrAdd(grade));
        }

        if (_grades.Count > Limits.Grades)
        {
            throw new OrielException(
                $"The scene's spaces have {_grades.Count} different grades, and the limit is {Limits.Grades}."
            );
        }
        FindWhatAllShare(scene, sceneGrade);
    }

    private int FindOrAdd(in Grade grade)
    {
        int index = _grades.IndexOf(grade);
        if (index >= 0)
            return index;
        _grades.Add(grade);
        return _grades.Count - 1;
    }

    private void FindWhatAllShare(Snapshot scene, in Grade sceneGrade)
    {
        SharedTonemap = _grades[0].Tonemap;
        AreAllPlain = true;
        IsSingle = _grades.Count == 1 && (scene.Spaces.Length == 1 || scene.Volumes.IsEmpty);
        foreach (ref readonly var grade in Grades)
        {
            AllowFor(grade);
        }
        if (scene.Volumes.IsEmpty)
            return;

        // The head may leave all the volumes, or enter any of them.
        foreach (ref readonly var space in scene.Spaces)
        {
            AllowFor(sceneGrade.With(space.Grading, weight: 1));
        }
        foreach (ref readonly var volume in scene.Volumes)
        {
            AllowFor(_grades[0].With(volume.Settings, weight: 1));
        }
    }

    private void AllowFor(in Grade grade)
    {
        if (grade.Tonemap != SharedTonemap)
            SharedTonemap = null;
        AreAllPlain &= grade.IsPlain;
    }
}
