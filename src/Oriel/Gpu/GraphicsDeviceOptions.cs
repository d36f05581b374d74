using Microsoft.Extensions.Logging;

namespace Oriel.Displays;

/// <summary>The options for opening a <see cref="GraphicsDevice"/>.</summary>
public sealed record GraphicsDeviceOptions
{
    /// <summary>
    /// The logger that receives the messages of the device and of every renderer on it. If it is null, which is the
    /// default, nothing is logged.
    /// </summary>
    public ILogger? Logger { get; init; }

    /// <summary>
    /// Whether to run under the Khronos validation layer, with synchronisation validation, and log its messages as
    /// errors. The default is false, unless the environment variable <c>ORIEL_VALIDATION</c> is 1.
    /// </summary>
    public bool Validation { get; init; } = Environment.GetEnvironmentVariable("ORIEL_VALIDATION") == "1";

    /// <summary>
    /// A factory that creates the Vulkan instance and device, such as an OpenXR runtime. If it is null, which is the
    /// default, Oriel creates them.
    /// </summary>
    public IVulkanFactory? Factory { get; init; }

    /// <summary>Whether to enable fragment density maps, if the GPU has them.</summary>
    internal bool DensityMaps { get; init; }
}
