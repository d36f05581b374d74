using Oriel.Gpu;
using Oriel.Sensing;

namespace Oriel.Displays;

/// <summary>A frame on its way to the display. Its textures are in their attachment layouts again.</summary>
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

    /// <summary>Which frame it is, as the environment was told.</summary>
    public Moment Moment { get; }

    /// <summary>
    /// False if an error ended the frame. Give its textures back without showing them; the loop then stops.
    /// </summary>
    public bool IsDrawn => _commands is not null;

    /// <summary>
    /// Whether the textures' depth images were written. Under MSAA that takes a device that can resolve depth.
    /// </summary>
    public bool HasDepth { get; }

    /// <summary>When the app began to simulate the frame, on the provider's clock.</summary>
    internal double SimulatedAtSeconds { get; }

    /// <summary>
    /// Blocks until the GPU has drawn the frame. A provider that hands its textures on through the same queue need not
    /// call it.
    /// </summary>
    public void WaitForGpu() => _commands?.Wait();
}
