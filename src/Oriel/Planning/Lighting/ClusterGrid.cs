namespace Oriel.Planning;

/// <summary>
/// The cubic cells in which a space's lights are clustered. Indices wrap around, so the grid has no bounds that a stray
/// light could stretch. A far cell shares its list with a near one, and each rejects the other's lights by their range.
/// </summary>
/// <param name="Size">The number of cells along each axis. Each is a power of two.</param>
/// <param name="CellsPerMetre">The inverse of a cell's width.</param>
internal readonly record struct ClusterGrid(Int3 Size, float CellsPerMetre)
{
    private const int MaxCells = 1 << 15;
    private const int MaxCellsPerAxis = 1024;

    /// <summary>
    /// Beyond this many cells from the origin, a float no longer gives the CPU and the GPU the same cell.
    /// </summary>
    private const float MaxCellsFromOrigin = 1e6f;

    public int CellCount => Size.X * Size.Y * Size.Z;

    /// <summary>
    /// Picks a cell size from the lights' ranges, and enough cells that most of the lights do not wrap.
    /// </summary>
    /// <param name="lights">The lights that have a range.</param>
    /// <param name="scratch">Storage for sorting.</param>
    public static ClusterGrid Choose(ReadOnlySpan<LightData> lights, List<float> scratch)
    {
        const float CellsPerMedianRange = 3;
        const float CellsPerLargeRange = 8;
        const float CellGrowth = 1.25f;

        scratch.Clear();
        foreach (ref readonly var light in lights)
        {
            scratch.Add(light.RangeMetres);
        }
        scratch.Sort();
        float medianRange = Percentile(scratch, 50);
        float largeRange = Percentile(scratch, 90);
        var extentMetres = SpreadOf(lights, scratch) + new Vector3(2 * largeRange);

        // Cells grow until the grid is small enough, but not past the width of a typical light.
        float cellMetres = MathF.Max(medianRange / CellsPerMedianRange, largeRange / CellsPerLargeRange);
        var grid = Covering(extentMetres, cellMetres);
        while (grid.CellCount > MaxCells && cellMetres <= 2 * medianRange)
        {
            cellMetres *= CellGrowth;
            grid = Covering(extentMetres, cellMetres);
        }

        // From there on, the grid wraps sooner instead.
        while (grid.CellCount > MaxCells)
        {
            grid = grid with { Size = HalveLongestAxis(grid.Size) };
        }
        return grid;
    }

    /// <summary>
    /// False for a light so wide that it would wrap onto itself and be counted twice, or too far out.
    /// </summary>
    public bool CanHold(in LightData light)
    {
        // A light can touch one more cell at each end than its diameter spans.
        float cellsAcross = 2 * light.RangeMetres * CellsPerMetre + 2;
        int shortestAxis = Math.Min(Size.X, Math.Min(Size.Y, Size.Z));
        return cellsAcross <= shortestAxis && light.Position.Length() * CellsPerMetre < MaxCellsFromOrigin;
    }

    public int IndexOf(int x, int y, int z)
    {
        int column = x & (Size.X - 1);
        int row = y & (Size.Y - 1);
        int slice = z & (Size.Z - 1);
        return (slice * Size.Y + row) * Size.X + column;
    }

    public Vector3 CentreOf(int x, int y, int z) => new Vector3(x + 0.5f, y + 0.5f, z + 0.5f) / CellsPerMetre;

    private static ClusterGrid Covering(Vector3 extentMetres, float cellMetres)
    {
        const int SpareCells = 3;
        return new ClusterGrid(
            new Int3(CellsAlong(extentMetres.X), CellsAlong(extentMetres.Y), CellsAlong(extentMetres.Z)),
            1 / cellMetres
        );

        int CellsAlong(float metres) =>
            (int)BitOperations.RoundUpToPowerOf2((uint)MathF.Min(metres / cellMetres + SpareCells, MaxCellsPerAxis));
    }

    /// <summary>How far the middle 90% of the lights spread along each axis.</summary>
    private static Vector3 SpreadOf(ReadOnlySpan<LightData> lights, List<float> scratch)
    {
        var spread = Vector3.Zero;
        for (int axis = 0; axis < 3; axis++)
        {
            scratch.Clear();
            foreach (ref readonly var light in lights)
            {
                scratch.Add(light.Position[axis]);
            }
            scratch.Sort();
            spread[axis] = Percentile(scratch, 95) - Percentile(scratch, 5);
        }

        return spread;
    }

    private static Int3 HalveLongestAxis(Int3 size)
    {
        if (size.X >= size.Y && size.X >= size.Z)
            return size with { X = size.X / 2 };
        return size.Z >= size.Y ? size with { Z = size.Z / 2 } : size with { Y = size.Y / 2 };
    }

    private static float Percentile(List<float> sorted, int percent) =>
        sorted[(int)((sorted.Count - 1L) * percent / 100)];
}
