using System.Runtime.InteropServices;

namespace Oriel.Planning;

/// <summary>
/// A space's lights, and a grid of cubes in its own coordinates that lists those which reach each cube. It knows no
/// eye, so it serves every view, and stands until a light changes. The grid repeats, so no stray light can stretch it:
/// a far cube shares a list with a near one, and the lights of the other are out of range.
/// </summary>
internal sealed class LightClusters
{
    private const int MaxCells = 1 << 15;

    // So few are quicker to loop over than to look up.
    private const int FewLights = 4;

    private readonly List<PlacedLight> _source = [];
    private readonly List<LightData> _lights = [];
    private readonly List<LightData> _ranged = [];
    private readonly List<int> _words = [];
    private readonly List<(int Cell, int Light)> _pairs = [];
    private readonly List<float> _sorted = [];
    private bool _culls;

    /// <summary>Those that cast shadows, then the others that every fragment visits, then those of the grid.</summary>
    public ReadOnlySpan<LightData> Lights => CollectionsMarshal.AsSpan(_lights);

    public int Shadowed { get; private set; }

    /// <summary>How many of <see cref="Lights"/> are not in the grid.</summary>
    public int Everywhere { get; private set; }

    /// <summary>Whether the first of <see cref="Lights"/> is directional.</summary>
    public bool HasSun => _lights.Count > 0 && _lights[0].IsLocal == 0;

    /// <summary>
    /// For each cube, where its list starts among these words, and one more for the end; then the lists. Empty if there
    /// is no grid.
    /// </summary>
    public ReadOnlySpan<int> Words => CollectionsMarshal.AsSpan(_words);

    public float CellsPerMetre { get; private set; }

    /// <summary>Cubes along each axis: powers of two.</summary>
    public (int X, int Y, int Z) Size { get; private set; }

    /// <summary>Without <paramref name="cull"/>, there is no grid.</summary>
    public void Build(ReadOnlySpan<PlacedLight> lights, bool cull)
    {
        if (cull == _culls && lights.SequenceEqual(CollectionsMarshal.AsSpan(_source)))
            return;
        _culls = cull;
        _source.Clear();
        _source.AddRange(lights);
        _lights.Clear();
        _ranged.Clear();
        _words.Clear();
        Shadowed = 0;
        foreach (var (light, castsShadows) in lights)
        {
            if (castsShadows)
            {
                _lights.Insert(Shadowed++, light);
            }
            else
            {
                (light.RangeMetres <= Limits.Metres ? _ranged : _lights).Add(light);
            }
        }

        if (cull && _ranged.Count > FewLights)
            ChooseGrid();
        int kept = 0;
        for (int i = 0; i < _ranged.Count; i++)
        {
            if (cull && _ranged.Count > FewLights && Fits(_ranged[i]))
            {
                _ranged[kept++] = _ranged[i];
            }
            else
            {
                _lights.Add(_ranged[i]);
            }
        }

        Everywhere = _lights.Count;
        _lights.AddRange(CollectionsMarshal.AsSpan(_ranged)[..kept]);
        if (kept > 0)
            Fill();
    }

    /// <summary>Cubes a third of a typical range across, and as many as cover most of the lights.</summary>
    private void ChooseGrid()
    {
        Sort(axis: -1);
        float typical = Percentile(50);
        float large = Percentile(90);
        float cell = MathF.Max(typical / 3, large / 8);
        Vector3 extent = default;
        for (int axis = 0; axis < 3; axis++)
        {
            Sort(axis);
            extent[axis] = Percentile(95) - Percentile(5) + 2 * large;
        }

        for (; ; cell *= 1.25f)
        {
            Size = (Cells(extent.X), Cells(extent.Y), Cells(extent.Z));
            if (Size.X * Size.Y * Size.Z <= MaxCells || cell > 2 * typical)
                break;
        }

        while (Size is var (x, y, z) && x * y * z > MaxCells)
        {
            Size =
                x >= y && x >= z ? (x / 2, y, z)
                : z >= y ? (x, y, z / 2)
                : (x, y / 2, z);
        }
        CellsPerMetre = 1 / cell;

        int Cells(float metres) => (int)BitOperations.RoundUpToPowerOf2((uint)MathF.Min(metres / cell + 3, 1024));
    }

    /// <summary>Sorts one coordinate of the lights, or their ranges.</summary>
    private void Sort(int axis)
    {
        _sorted.Clear();
        foreach (var light in _ranged)
        {
            _sorted.Add(axis < 0 ? light.RangeMetres : light.Position[axis]);
        }
        _sorted.Sort();
    }

    private float Percentile(int percent) => _sorted[(int)((_sorted.Count - 1L) * percent / 100)];

    /// <summary>
    /// A light as wide as the grid would meet itself, and be counted twice. One too far out has no exact cube.
    /// </summary>
    private bool Fits(in LightData light) =>
        2 * light.RangeMetres * CellsPerMetre + 2 <= Math.Min(Size.X, Math.Min(Size.Y, Size.Z))
        && light.Position.Length() * CellsPerMetre < 1e6f;

    private void Fill()
    {
        _pairs.Clear();
        for (int light = Everywhere; light < _lights.Count; light++)
        {
            AddPairs(light);
        }

        // A counting sort: each cube's word counts its lights, becomes the end of its list, and is counted back to the
        // start.
        int cells = Size.X * Size.Y * Size.Z;
        CollectionsMarshal.SetCount(_words, cells + 1 + _pairs.Count);
        var words = CollectionsMarshal.AsSpan(_words);
        words[..(cells + 1)].Clear();
        foreach (var (cell, _) in _pairs)
        {
            words[cell]++;
        }
        words[0] += cells + 1;
        for (int cell = 1; cell <= cells; cell++)
        {
            words[cell] += words[cell - 1];
        }
        foreach (var (cell, light) in _pairs)
        {
            words[--words[cell]] = light;
        }
    }

    private void AddPairs(int index)
    {
        ref readonly var light = ref Lights[index];
        var centre = light.Position * CellsPerMetre;
        float radius = light.RangeMetres * CellsPerMetre;
        for (int z = Floor(centre.Z - radius); z <= centre.Z + radius; z++)
        {
            for (int y = Floor(centre.Y - radius); y <= centre.Y + radius; y++)
            {
                float squared = radius * radius - new Vector2(Gap(centre.Y, y), Gap(centre.Z, z)).LengthSquared();
                float across = MathF.Sqrt(squared);
                if (squared < 0)
                    continue;
                int row = ((z & Size.Z - 1) * Size.Y + (y & Size.Y - 1)) * Size.X;
                for (int x = Floor(centre.X - across); x <= centre.X + across; x++)
                {
                    const float HalfDiagonal = 0.867f;
                    if (
                        light.ConeScale == 0
                        || light.Reaches(
                            new Vector3(x + 0.5f, y + 0.5f, z + 0.5f) / CellsPerMetre,
                            HalfDiagonal / CellsPerMetre
                        )
                    )
                    {
                        _pairs.Add((row + (x & Size.X - 1), index));
                    }
                }
            }
        }

        static int Floor(float value) => (int)MathF.Floor(value);

        static float Gap(float place, int cell) => MathF.Max(0, MathF.Max(cell - place, place - cell - 1));
    }
}
