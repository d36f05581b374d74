using Oriel.Displays;
using Oriel.Gpu;

namespace Oriel.Rendering;

/// <summary>Completes a frame's statistics once the GPU has run it.</summary>
internal sealed class FrameReporter(GpuDevice device)
{
    private bool _toldOfEmptyDepth;

    /// <summary>Returns false if the slot's frame is still on the GPU.</summary>
    public bool Report(FrameSlot slot, Action<FrameStats> onCompleted, bool wait)
    {
        if (!slot.IsPending)
            return true;
        if (!wait && !slot.Commands.IsFinished)
            return false;
        slot.Commands.Wait();
        slot.IsPending = false;

        var stats = slot.Stats;
        stats.PassList.Clear();
        stats.GpuMs = 0;
        stats.Draws = 0;
        stats.LoadedBytes = 0;
        stats.StoredBytes = 0;
        stats.GpuMemoryBytes = device.Memory.UsedBytes;
        foreach (var pass in slot.Commands.Meter.Read())
        {
            stats.PassList.Add(new PassStats(pass.Name, pass.GpuMs, pass.Draws, pass.LoadedBytes, pass.StoredBytes));
            stats.GpuMs += pass.GpuMs;
            stats.Draws += pass.Draws;
            stats.LoadedBytes += pass.LoadedBytes;
            stats.StoredBytes += pass.StoredBytes;
        }

        if (!_toldOfEmptyDepth && slot.Commands.Meter.OcclusionQueryFoundNothing())
        {
            _toldOfEmptyDepth = true;
            device.Logger.Warn(
                "A depth image has no valid texel, so nothing real hides anything. The sensor may be covered, switched off or not permitted."
            );
        }

        onCompleted(stats);
        return true;
    }
}
