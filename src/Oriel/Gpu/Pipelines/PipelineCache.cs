using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>
/// Keeps one pipeline for each description. Those that are asked for ahead of their use are built on the thread pool.
/// </summary>
internal sealed class PipelineCache(GpuDevice device) : IDisposable
{
    private readonly Dictionary<(PipelineDescription Description, PassFormat Pass), Entry> _entries = [];
    private readonly Stack<Entry> _prepared = [];
    private readonly PipelineBuilder _builder = new(device);

    /// <summary>How often a pipeline was needed before it was built.</summary>
    public int Stalls { get; private set; }

    /// <summary>In no pass, it is a compute pipeline.</summary>
    public VkPipeline Get(in PipelineDescription description, in PassFormat pass)
    {
        if (!_entries.TryGetValue((description, pass), out var entry))
            _entries[(description, pass)] = entry = new Entry(_builder, description, pass);
        if (entry.Handle.IsNull)
            Stalls++;
        return entry.Handle.IsNull ? entry.Build() : entry.Handle;
    }

    public void Prewarm(in PipelineDescription description, in PassFormat pass)
    {
        if (_entries.ContainsKey((description, pass)))
            return;
        var entry = _entries[(description, pass)] = new Entry(_builder, description, pass);
        while (_prepared.TryPeek(out var built) && !built.Handle.IsNull)
        {
            _prepared.Pop();
        }
        _prepared.Push(entry);
        ThreadPool.UnsafeQueueUserWorkItem(entry, preferLocal: false);
    }

    /// <summary>Helps the pool, from the other end of the queue.</summary>
    public void FinishPrewarming()
    {
        while (_prepared.TryPop(out var entry))
        {
            entry.Build();
        }
    }

    /// <summary>Destroys the pipelines of a layout or a module that the GPU has finished with.</summary>
    public void Forget(GpuResource part)
    {
        foreach (var (key, entry) in _entries)
        {
            if (
                (key.Description.Program.Layout == part || key.Description.Program.Linked == part)
                && _entries.Remove(key)
            )
            {
                device.Api.vkDestroyPipeline(entry.Abandon());
            }
        }
    }

    public void Dispose() => _builder.Dispose();

    private sealed class Entry(PipelineBuilder builder, PipelineDescription description, PassFormat pass)
        : IThreadPoolWorkItem
    {
        private readonly Lock _lock = new();
        private bool _isAbandoned;

        /// <summary>Null until it is built.</summary>
        public VkPipeline Handle { get; private set; }

        public VkPipeline Build()
        {
            lock (_lock)
            {
                if (Handle.IsNull && !_isAbandoned)
                {
                    Handle =
                        pass == default ? builder.BuildCompute(description.Program) : builder.Build(description, pass);
                }
                return Handle;
            }
        }

        /// <summary>Waits for a build that has begun, and prevents one that has not.</summary>
        public VkPipeline Abandon()
        {
            lock (_lock)
            {
                _isAbandoned = true;
                return Handle;
            }
        }

        public void Execute()
        {
            try
            {
                Build();
            }
            catch (OrielException)
            {
                // The frame that needs it will try again, and can report the failure.
            }
        }
    }
}
