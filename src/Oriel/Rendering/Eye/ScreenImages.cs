using Oriel.Gpu;
using Oriel.Planning;

namespace Oriel.Rendering;

/// <summary>
/// Binds the set of screen_images.glsl for one pass. It also holds the skylight, so spaces with different ones have a
/// set each.
/// </summary>
internal sealed class ScreenImages(EyePrograms programs, Assets assets)
{
    private readonly List<(MipChain? Skylight, DescriptorSet Set)> _sets = [];
    private FrameSlot _slot = null!;
    private GpuImage? _shadowMask;
    private GpuImage? _depth;
    private DescriptorSet? _bound;

    public void Begin(FrameSlot slot, GpuImage? shadowMask, GpuImage? depth)
    {
        _slot = slot;
        _shadowMask = shadowMask;
        _depth = depth;
        _bound = null;
        _sets.Clear();
        Bind(null);
    }

    /// <summary>A space without a skylight reads none, and so takes whichever set is bound.</summary>
    public void Bind(in SpaceData space)
    {
        if (space.Skylight is { } panorama)
            Bind(panorama.Blurred.Value);
    }

    private void Bind(MipChain? skylight)
    {
        int index = 0;
        while (index < _sets.Count && !ReferenceEquals(_sets[index].Skylight, skylight))
        {
            index++;
        }
        if (index == _sets.Count)
            _sets.Add((skylight, Fill(skylight)));
        if (_bound != _sets[index].Set)
            _slot.Commands.Bind(_bound = _sets[index].Set);
    }

    private DescriptorSet Fill(MipChain? skylight)
    {
        var set = _slot.TakeSet(programs.Layout, EyePrograms.ScreenSet);
        var blanks = assets.Fallbacks;
        var samplers = programs.Layout.Device.Samplers;
        set.Set(0, (_shadowMask ?? blanks.Integers).SampledArrayView, samplers.Nearest);
        set.Set(1, (_depth is { Description.Samples: 1 } ? _depth : blanks.Depth).SampledArrayView, samplers.Nearest);
        set.Set(
            2,
            (_depth is { Description.Samples: > 1 } ? _depth : blanks.DepthSamples).SampledArrayView,
            samplers.Nearest
        );
        set.Set(3, (skylight is null ? blanks.Cube : assets[new ImageKey(skylight)]).SampledView, samplers.Linear);
        return set;
    }
}
