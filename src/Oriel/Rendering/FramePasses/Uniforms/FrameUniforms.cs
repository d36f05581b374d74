using Oriel.Gpu;

namespace Oriel.Rendering;

/// <summary>Where the portal views and the instances of some draws start in the frame's buffers.</summary>
internal readonly record struct ListStarts(int FirstView, int FirstInstance);

/// <summary>The frame's descriptor set, and where each pass finds its own part of the buffers behind it.</summary>
internal readonly record struct FrameUniforms
{
    public required DescriptorSet Set { get; init; }

    /// <summary>A block for each view job, at the job's index, and then one for each stale shadow map.</summary>
    public required StreamBuffer<PassData> Passes { get; init; }

    public required StreamBuffer<ViewData> Views { get; init; }

    public required List<ListStarts> CullingPasses { get; init; }

    public required ListStarts Shadows { get; init; }

    public required int FirstShadowPass { get; init; }

    /// <summary>Binds the set, with dynamic offsets that select one pass's block and one portal view's.</summary>
    public void Bind(CommandList commands, int pass, int portalView) =>
        commands.Bind(Set, Passes.OffsetOf(pass), Views.OffsetOf(portalView));
}
