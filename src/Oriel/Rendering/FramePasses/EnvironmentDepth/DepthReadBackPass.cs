using Oriel.Planning;

namespace Oriel.Rendering;

/// <summary>Copies each new depth image of the left eye to the CPU, for ray casts and the window finder.</summary>
internal sealed class DepthReadBackPass : FramePass
{
    private long _serial;

    // The range that the last copy was made for. It is null if there was none in the last frame.
    private float? _rangeMetres;

    public override bool IsNeeded(FramePlan plan) => plan.Scene.Settings.ReadsDepthBack;

    public override void Record(in FrameContext frame, ref FrameOutputs outputs)
    {
        float rangeMetres = frame.Plan.Occlusion.RangeMetres;
        if (outputs.DepthMap is not { } map || (!map.IsNew && rangeMetres == _rangeMetres))
            return;

        _rangeMetres = rangeMetres;
        _serial++;
        frame.Resources.DepthReadBack.Record(frame.Commands, map, _serial, rangeMetres);
    }

    public override void Skip(in FrameContext frame) => _rangeMetres = null;
}
