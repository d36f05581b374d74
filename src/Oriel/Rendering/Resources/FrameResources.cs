using Oriel.Displays;
using Oriel.Gpu;

namespace Oriel.Rendering;

/// <summary>What one frame in flight has to itself: its command list, its descriptor sets, and its results.</summary>
internal sealed class FrameResources(GpuDevice device, int index) : IDisposable
{
    /// <summary>How many frames can be on the GPU at once.</summary>
    public const int InFlight = 2;

    private readonly List<DescriptorSet> _sets = [];

    // The sets before this index have been taken in this frame.
    private int _takenSets;

    /// <summary>Which of the frames in flight it is. Passes use this to pick their own buffers.</summary>
    public int Index => index;

    public CommandList Commands { get; } = new(device);

    public FrameStats Stats { get; } = new();

    public DepthReadBack DepthReadBack { get; } = new();

    /// <summary>Whether the frame has been submitted, and not yet reported.</summary>
    public bool IsPending { get; set; }

    /// <summary>Waits for the GPU to finish the frame that last used these resources, and starts another.</summary>
    public void Begin()
    {
        Commands.Begin();
        _takenSets = 0;
    }

    /// <summary>
    /// A descriptor set to fill and bind in this frame. Sets are kept, so a steady frame allocates none.
    /// </summary>
    public DescriptorSet TakeSet(PipelineLayout layout, int setIndex = 0)
    {
        int found = _takenSets;
        while (found < _sets.Count && (_sets[found].Layout != layout || _sets[found].Index != setIndex))
        {
            found++;
        }
        if (found == _sets.Count)
            _sets.Add(new DescriptorSet(layout, setIndex));

        (_sets[_takenSets], _sets[found]) = (_sets[found], _sets[_takenSets]);
        return _sets[_takenSets++];
    }

    public void Dispose()
    {
        foreach (var set in _sets)
        {
            set.Dispose();
        }
        Commands.Dispose();
        DepthReadBack.Dispose();
    }
}
