using Oriel.Gpu;
using Oriel.Planning;

namespace Oriel.Rendering;

/// <summary>
/// Binds <see cref="SceneSet.PassInput"/> during one render pass. The set also holds the skylight, so each distinct
/// skylight takes a copy of it.
/// </summary>
internal sealed class PassInputBinder(PipelineLayout sceneLayout, Assets assets)
{
    private readonly List<(MipChain? Skylight, DescriptorSet Set)> _sets = [];
    private FrameResources _frame = null!;
    private GpuImage? _shadowMask;
    private GpuImage? _depth;
    private DescriptorSet? _bound;

    public void Begin(FrameResources frame, GpuImage? shadowMask, GpuImage? depth)
    {
        _frame = frame;
        _shadowMask = shadowMask;
        _depth = depth;
        _bound = null;
        _sets.Clear();
        Bind(skylight: null);
    }

    /// <summary>A space with no skylight reads none, so it takes whichever set is bound.</summary>
    public void BindSkylightOf(in SpaceData space)
    {
        if (space.Skylight is { } panorama)
            Bind(panorama.Prefiltered.Value);
    }

    private void Bind(MipChain? skylight)
    {
        var set = Find(skylight) ?? Add(skylight);
        if (set == _bound)
            return;
        _bound = set;
        _frame.Commands.Bind(set);
    }

    private DescriptorSet? Find(MipChain? skylight)
    {
        foreach (var entry in _sets)
        {
            if (ReferenceEquals(entry.Skylight, skylight))
                return entry.Set;
        }

        return null;
    }

    private DescriptorSet Add(MipChain? skylight)
    {
        var fallbacks = assets.Fallbacks;
        var shadowMask = _shadowMask ?? fallbacks.Integers;
        var depth = _depth is { Description.Samples: 1 } ? _depth : fallbacks.Depth;
        var depthSamples = _depth is { Description.Samples: > 1 } ? _depth : fallbacks.MultisampledDepth;
        var cube = skylight is null ? fallbacks.Cube : assets[new ImageKey(skylight)];

        var samplers = sceneLayout.Device.Samplers;
        var set = _frame.TakeSet(sceneLayout, (int)SceneSet.PassInput);
        set.Set(PassInputBinding.ShadowMask, shadowMask.SampledArrayView, samplers.Nearest);
        set.Set(PassInputBinding.Depth, depth.SampledArrayView, samplers.Nearest);
        set.Set(PassInputBinding.DepthSamples, depthSamples.SampledArrayView, samplers.Nearest);
        set.Set(PassInputBinding.Skylight, cube.SampledView, samplers.Trilinear);
        _sets.Add((skylight, set));
        return set;
    }
}
