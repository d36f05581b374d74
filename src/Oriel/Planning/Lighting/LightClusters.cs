using System.Runtime.InteropServices;

namespace Oriel.Planning;

/// <summary>
/// Clustered forward lighting for one space: orders its lights, and lists those that reach each cell of a grid. The
/// grid is in the space's own coordinates and not in froxels, so it serves every eye and portal view, and is built
/// again only when a light changes.
/// </summary>
internal sealed class LightClusters
{
    /// <summary>Up to this many lights are quicker to loop over than to look up.</summary>
    private const int MaxLightsWithoutGrid = 4;

    private readonly List<PlacedLight> _source = [];
    private readonly List<LightData> _lights = [];
    private readonly List<LightData> _withRange = [];
    private readonly List<(int Cell, int Light)> _overlaps = [];
    private readonly List<int> _cellLists = [];
    private readonly List<float> _scratch = [];
    private bool _culls;

    /// <summary>
    /// First the lights with shadows, then the others that every fragment visits, then those in the grid.
    /// </summary>
    public ReadOnlySpan<LightData> Lights => CollectionsMarshal.AsSpan(_lights);

    /// <summary>How many of <see cref="Lights"/> cast shadows.</summary>
    public int ShadowedCount { get; private set; }

    /// <summary>How many of <see cref="Lights"/> are not in the grid.</summary>
    public int UnclusteredCount { get; private set; }

    /// <summary>Whether the first of <see cref="Lights"/> is directional.</summary>
    public bool HasSun => _lights.Count > 0 && _lights[0].IsDirectional;

    public bool HasGrid => _cellLists.Count > 0;

    public ClusterGrid Grid { get; private set; }

    /// <summary>
    /// For each cell, the index in this span at which its list of lights starts, and one more entry for the end of the
    /// last. The lists follow. It is empty if there is no grid.
    /// </summary>
    public ReadOnlySpan<int> CellLists => CollectionsMarshal.AsSpan(_cellLists);

    /// <summary>
    /// Orders the lights, and builds the grid if <paramref name="cull"/> is set and there are enough of them.
    /// </summary>
    public void Build(ReadOnlySpan<PlacedLight> lights, bool cull)
    {
        if (cull == _culls && lights.SequenceEqual(CollectionsMarshal.AsSpan(_source)))
            return;
        _culls = cull;
        _source.Clear();
        _source.AddRange(lights);

        SortOutLightsWithRange(lights);
        bool usesGrid = cull && _withRange.Count > MaxLightsWithoutGrid;
        if (usesGrid)
            Grid = ClusterGrid.Choose(CollectionsMarshal.AsSpan(_withRange), _scratch);

        foreach (var light in _withRange)
        {
            if (!usesGrid || !Grid.CanHold(light))
                _lights.Add(light);
        }

        UnclusteredCount = _lights.Count;
        foreach (var light in _withRange)
        {
            if (usesGrid && Grid.CanHold(light))
                _lights.Add(light);
        }

        _cellLists.Clear();
        if (_lights.Count > UnclusteredCount)
            FillCells();
    }

    /// <summary>Starts the list with the lights that can never be in the grid, and sets the others aside.</summary>
    private void SortOutLightsWithRange(ReadOnlySpan<PlacedLight> lights)
    {
        _lights.Clear();
        _withRange.Clear();
        ShadowedCount = 0;
        foreach (var (light, castsShadows) in lights)
        {
            if (castsShadows)
            {
                _lights.Insert(ShadowedCount++, light);
            }
            else if (light.RangeMetres <= Limits.Metres)
            {
                _withRange.Add(light);
            }
            else
            {
                _lights.Add(light);
            }
        }
    }

    /// <summary>A counting sort of the overlaps by cell.</summary>
    private void FillCells()
    {
        _overlaps.Clear();
        for (int light = UnclusteredCount; light < _lights.Count; light++)
        {
            AddOverlaps(light);
        }

        int headerLength = Grid.CellCount + 1;
        CollectionsMarshal.SetCount(_cellLists, headerLength + _overlaps.Count);
        var entries = CollectionsMarshal.AsSpan(_cellLists);

        // Each cell's entry first counts its lights, and a prefix sum turns that into the end of its list.
        entries[..headerLength].Clear();
        foreach (var (cell, _) in _overlaps)
        {
            entries[cell]++;
        }
        entries[0] += headerLength;
        for (int cell = 1; cell < headerLength; cell++)
        {
            entries[cell] += entries[cell - 1];
        }

        // Filling each list backwards leaves the entry at its start.
        foreach (var (cell, light) in _overlaps)
        {
            entries[cell]--;
            entries[entries[cell]] = light;
        }
    }

    /// <summary>Rasterises a light's sphere into the grid a row at a time. Lengths here are in cells.</summary>
    private void AddOverlaps(int index)
    {
        const float CellBoundingRadius = 0.867f;

        ref readonly var light = ref Lights[index];
        var grid = Grid;
        var centre = light.Position * grid.CellsPerMetre;
        float radius = light.RangeMetres * grid.CellsPerMetre;
        for (int z = Floor(centre.Z - radius); z <= centre.Z + radius; z++)
        {
            for (int y = Floor(centre.Y - radius); y <= centre.Y + radius; y++)
            {
                var toRow = new Vector2(DistanceToCell(centre.Y, y), DistanceToCell(centre.Z, z));
                float halfChordSquared = radius * radius - toRow.LengthSquared();
                if (halfChordSquared < 0)
                    continue;

                float halfChord = MathF.Sqrt(halfChordSquared);
                for (int x = Floor(centre.X - halfChord); x <= centre.X + halfChord; x++)
                {
                    bool isReached =
                        !light.IsSpot || light.Reaches(grid.CentreOf(x, y, z), CellBoundingRadius / grid.CellsPerMetre);
                    if (isReached)
                        _overlaps.Add((grid.IndexOf(x, y, z), index));
                }
            }
        }

        static int Floor(float value) => (int)MathF.Floor(value);

        static float DistanceToCell(float position, int cell) =>
            MathF.Max(0, MathF.Max(cell - position, position - cell - 1));
    }
}
