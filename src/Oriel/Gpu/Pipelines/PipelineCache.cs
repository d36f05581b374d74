using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>
/// Keeps one pipeline for each description and pass format. Pre-warmed pipelines are built on the thread pool, and any
/// other is built on first use.
/// </summary>
internal sealed class PipelineCache(GpuDevice device) : IDisposable
{
    private readonly Dictionary<(PipelineDescription Description, PassFormat Pass), Entry> _entries = [];
    private readonly PipelineBuilder _builder = new(device);

    // The entries that were queued on the thread pool, with the newest on top.
    private readonly Stack<Entry> _prewarming = [];

    /// <summary>How many times a pipeline was needed before it had been built.</summary>
    public int Stalls { get; private set; }

    /// <summary>
    /// Returns the pipeline, and builds it first if necessary. A default <paramref name="pass"/> means a compute
    /// pipeline.
    /// </summary>
    public VkPipeline Get(in PipelineDescription description, in PassFormat pass)
    {
        if (!_entries.TryGetValue((description, pass), out var entry))
            entry = AddEntry(description, pass);
        if (!entry.Handle.IsNull)
            return entry.Handle;

        Stalls++;
        return entry.Build();
    }

    /// <summary>Queues a pipeline to be built on the thread pool, unless it has been asked for before.</summary>
    public void Prewarm(in PipelineDescription description, in PassFormat pass)
    {
        if (_entries.ContainsKey((description, pass)))
            return;

        // Finished entries are dropped here, because FinishPrewarming may never be called again.
        while (_prewarming.TryPeek(out var newest) && !newest.Handle.IsNull)
        {
            _prewarming.Pop();
        }

        var entry = AddEntry(description, pass);
        _prewarming.Push(entry);
        ThreadPool.UnsafeQueueUserWorkItem(entry, preferLocal: false);
    }

    /// <summary>
    /// Builds all queued pipelines on this thread, and waits for those in progress. It takes the newest first, while
    /// the thread pool takes the oldest, so the two seldom wait for each other.
    /// </summary>
    public void FinishPrewarming()
    {
        while (_prewarming.TryPop(out var entry))
        {
            entry.Build();
        }
    }

    /// <summary>
    /// Destroys the pipelines that use a pipeline layout or a linked shader. The GPU must have finished with them.
    /// </summary>
    public void DestroyPipelinesOf(GpuResource layoutOrShader)
    {
        foreach (var (key, entry) in _entries)
        {
            var program = key.Description.Program;
            if (program.Layout != layoutOrShader && program.Linked != layoutOrShader)
                continue;

            _entries.Remove(key);
            device.Api.vkDestroyPipeline(entry.Cancel());
        }
    }

    /// <summary>Saves the driver's cache. The pipelines have already been destroyed with their layouts.</summary>
    public void Dispose() => _builder.Dispose();

    private Entry AddEntry(in PipelineDescription description, in PassFormat pass)
    {
        var entry = new Entry(_builder, description, pass);
        _entries.Add((description, pass), entry);
        return entry;
    }

    /// <summary>One pipeline, which is built by whichever thread gets to it first.</summary>
    private sealed class Entry(PipelineBuilder builder, PipelineDescription description, PassFormat pass)
        : IThreadPoolWorkItem
    {
        private readonly Lock _lock = new();
        private bool _isCancelled;

        /// <summary>The pipeline, or a null handle until it has been built.</summary>
        public VkPipeline Handle { get; private set; }

        public VkPipeline Build()
        {
            lock (_lock)
            {
                if (!Handle.IsNull || _isCancelled)
                    return Handle;

                bool isCompute = pass == default;
                Handle = isCompute
                    ? builder.BuildCompute(description.Program)
                    : builder.BuildGraphics(description, pass);
                return Handle;
            }
        }

        /// <summary>
        /// Waits for a build that has begun, or prevents one that has not. Returns the pipeline, if there is one.
        /// </summary>
        public VkPipeline Cancel()
        {
            lock (_lock)
            {
                _isCancelled = true;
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
                // The frame that needs the pipeline will build it again, and can report the failure.
            }
        }
    }
}
