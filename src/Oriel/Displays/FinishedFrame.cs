using Oriel.Gpu;
using Oriel.Sensing;

namespace Oriel.Displays;

/// <summary>
/// A frame that the renderer hands to <see cref="IDisplayProvider.SubmitFrame"/>. Its commands leave its textures in
/// their Vulkan attachment layouts.
/// </summary>
public readonly struct FinishedFrame
{
    private readonly CommandList? _commands;

    internal FinishedFrame(Moment moment, CommandList? commands, bool hasDepth, double simulatedAtSeconds)
    {
        Moment = moment;
        _commands = commands;
        HasDepth = hasDepth;
        SimulatedAtSeconds = simulatedAtSeconds;
    }

    /// <summary>The frame's index, time and eye poses, as they were given to the environment.</summary>
    public Moment Moment { get; }

    /// <summary>
    /// Whether the frame was drawn. If it is false, an error ended the frame: release its textures without showing
    /// them. The frame loop then stops.
    /// </summary>
    public bool IsDrawn => _commands is not null;

    /// <summary>
    /// Whether the textures' depth images were written. With MSAA, that needs a device that can resolve depth.
    /// </summary>
    public bool HasDepth { get; }

    /// <summary>When the app began to simulate the frame, on the provider's clock.</summary>
    internal double SimulatedAtSeconds { get; }

    /// <summary>
    /// Blocks until the GPU has drawn the frame. A provider that hands its textures on through the same Vulkan queue
    /// need not call it.
    /// </summary>
    public void WaitForGpu() => _commands?.Wait();
}
