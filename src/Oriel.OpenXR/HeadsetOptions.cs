using Microsoft.Extensions.Logging;
using Oriel.Sensing;

namespace Oriel.OpenXR;

/// <summary>
/// The options for opening a <see cref="Headset"/>. A feature that the headset lacks is left out, with one line in the
/// log.
/// </summary>
public sealed record HeadsetOptions
{
    /// <summary>The app's name, as it is given to the OpenXR runtime. The default is "Oriel".</summary>
    public string AppName { get; init; } = "Oriel";

    /// <summary>
    /// The logger that receives a line for each missing feature, and the renderer's warnings. If it is null, which is
    /// the default, nothing is logged.
    /// </summary>
    public ILogger? Logger { get; init; }

    /// <summary>Whether the real world shows wherever the virtual image is transparent. The default is true.</summary>
    public bool Passthrough { get; init; } = true;

    /// <summary>
    /// Whether real objects occlude virtual ones, by the headset's depth sensor. The default is true.
    /// </summary>
    public bool EnvironmentDepth { get; init; } = true;

    /// <summary>
    /// Whether the user's hands are removed from the environment depth, for an app that draws its own. The default is
    /// false.
    /// </summary>
    public bool RemoveHands { get; init; }

    /// <summary>
    /// Whether row 0 of the environment depth image is the top of the view. The extension does not say, and Meta's
    /// samples imply the bottom, so the default is false. Set this if occlusion is upside down.
    /// </summary>
    public bool DepthTopRowFirst { get; init; }

    /// <summary>
    /// An environment to use in place of the headset's own depth, or null, which is the default. The caller still has
    /// to dispose it.
    /// </summary>
    public IEnvironment? Environment { get; init; }

    /// <summary>
    /// Whether depth is submitted to the compositor too, for better reprojection. Storing it costs memory bandwidth.
    /// The default is false.
    /// </summary>
    public bool SubmitDepth { get; init; }

    /// <summary>
    /// Whether hand tracking fills <see cref="Frame.LeftHand"/> and <see cref="Frame.RightHand"/>. A headset may ask
    /// the user's permission for it. The default is false.
    /// </summary>
    public bool TrackHands { get; init; }

    /// <summary>
    /// Whether <see cref="Frame.Room"/> holds the room that the user has scanned, and follows its spatial anchors. The
    /// default is false.
    /// </summary>
    public bool Room { get; init; }

    /// <summary>
    /// Whether a sharp inset view is drawn within each eye's view, on a headset that offers quad views. The default is
    /// true.
    /// </summary>
    public bool QuadViews { get; init; } = true;

    /// <summary>
    /// The level of fixed foveated rendering, which shades the edge of each view more coarsely than its middle. It
    /// needs support from the runtime and the GPU. The default is <see cref="Foveation.Off"/>.
    /// </summary>
    public Foveation Foveation
    {
        get;
        init => field = Require.Defined(value);
    }

    /// <summary>
    /// Whether <see cref="Foveation"/> is only the highest level that the runtime may use. It then uses a lower level
    /// while the GPU has time to spare. The default is false.
    /// </summary>
    public bool DynamicFoveation { get; init; }

    /// <summary>
    /// The refresh rate to ask for, in hertz. The nearest rate that the headset offers is used. If it is null, which is
    /// the default, the runtime's own rate is used.
    /// </summary>
    public float? RefreshHz
    {
        get;
        init => field = value is { } hertz ? Require.Positive(hertz) : null;
    }

    /// <summary>How long to wait for a lost runtime to come back. The default is 5 seconds.</summary>
    public TimeSpan RestartWait { get; init; } = TimeSpan.FromSeconds(5);
}

/// <summary>
/// The level of foveated rendering: how much detail the edge of a view gives up. The runtime chooses the pattern to
/// suit its lenses.
/// </summary>
public enum Foveation
{
    /// <summary>The whole view is shaded at full density.</summary>
    Off,

    /// <summary>The runtime's low level, which gives up the least detail.</summary>
    Low,

    /// <summary>The runtime's medium level.</summary>
    Medium,

    /// <summary>The runtime's high level, which gives up the most detail.</summary>
    High,
}
