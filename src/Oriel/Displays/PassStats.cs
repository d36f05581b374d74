namespace Oriel.Displays;

/// <summary>What one pass on the GPU cost.</summary>
public readonly record struct PassStats
{
    internal PassStats(string name, double gpuMs, int draws, long loadedBytes, long storedBytes)
    {
        Name = name;
        GpuMs = gpuMs;
        Draws = draws;
        LoadedBytes = loadedBytes;
        StoredBytes = storedBytes;
    }

    /// <summary>As RenderDoc shows it.</summary>
    public string Name { get; }

    /// <summary>Between timestamps before and after it.</summary>
    public double GpuMs { get; }

    /// <summary>Draw calls.</summary>
    public int Draws { get; }

    /// <summary>See <see cref="FrameStats.LoadedBytes"/>.</summary>
    public long LoadedBytes { get; }

    /// <summary>See <see cref="FrameStats.StoredBytes"/>.</summary>
    public long StoredBytes { get; }
}
