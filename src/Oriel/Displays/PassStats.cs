namespace Oriel.Displays;

/// <summary>The cost of one GPU pass.</summary>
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

    /// <summary>The pass's name, which is also its label in a debugger such as RenderDoc.</summary>
    public string Name { get; }

    /// <summary>The time between the GPU timestamps before and after the pass, in milliseconds.</summary>
    public double GpuMs { get; }

    /// <summary>The number of draw calls in the pass.</summary>
    public int Draws { get; }

    /// <summary>The pass's part of <see cref="FrameStats.LoadedBytes"/>.</summary>
    public long LoadedBytes { get; }

    /// <summary>The pass's part of <see cref="FrameStats.StoredBytes"/>.</summary>
    public long StoredBytes { get; }
}
