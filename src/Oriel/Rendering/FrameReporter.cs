using Oriel.Displays;
using Oriel.Gpu;

namespace Oriel.Rendering;

/// <summary>Completes a frame's statistics once the GPU has run it, and hands them to the app.</summary>
internal sealed class FrameReporter(GpuDevice device)
{
    private bool _hasWarnedOfEmptyDepth;

    /// <summary>Reports a frame if it has not been reported. Returns false if it is still on the GPU.</summary>
    public bool TryReport(FrameResources frame, Action<FrameStats> onCompleted, bool wait)
    {
        if (!frame.IsPending)
            return true;
        if (!wait && !frame.Commands.IsFinished)
            return false;
        frame.Commands.Wait();
        frame.IsPending = false;

        AddUpPasses(frame.Commands.Meter.Read(), frame.Stats);
        frame.Stats.GpuMemoryBytes = device.Memory.UsedBytes;

        // The frame's one occlusion query counts the valid texels of a new depth image.
        if (!_hasWarnedOfEmptyDepth && frame.Commands.Meter.OcclusionQueryFoundNothing())
        {
            _hasWarnedOfEmptyDepth = true;
            device.Logger.Warn(
                "A depth image has no valid texel, so nothing real hides anything. "
                    + "The sensor may be covered, switched off or not permitted."
            );
        }

        onCompleted(frame.Stats);
        return true;
    }

    private static void AddUpPasses(ReadOnlySpan<MeasuredPass> passes, FrameStats stats)
    {
        stats.PassList.Clear();
        stats.GpuMs = 0;
        stats.Draws = 0;
        stats.LoadedBytes = 0;
        stats.StoredBytes = 0;
        foreach (var pass in passes)
        {
            stats.PassList.Add(new PassStats(pass.Name, pass.GpuMs, pass.Draws, pass.LoadedBytes, pass.StoredBytes));
            stats.GpuMs += pass.GpuMs;
            stats.Draws += pass.Draws;
            stats.LoadedBytes += pass.LoadedBytes;
            stats.StoredBytes += pass.StoredBytes;
        }
    }
}
