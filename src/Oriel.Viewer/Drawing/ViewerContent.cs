using Microsoft.Extensions.Logging;

namespace Oriel.Viewer;

/// <summary>
/// What the viewer shows: a scene, the real world around it, and the settings with which it is first drawn.
/// </summary>
internal sealed record ViewerContent(Scene Scene, IEnvironment? Environment, RenderSettings Settings)
{
    public Action<Frame>? Update { get; init; }

    /// <summary>Whether the viewer is to dispose the environment.</summary>
    public bool OwnsEnvironment { get; init; }

    public PassLayout Layout { get; init; }

    /// <summary>Whether the virtual image is composited over the camera's.</summary>
    public bool ShowsCamera { get; init; } = true;
}

/// <summary>
/// The names of a scene and an environment, and a way to open them. If there are no examples, the scene is a program's
/// own, and no other can be opened.
/// </summary>
internal sealed record ContentSource(string Scene, string? Environment, string[] Examples, ContentOpener Open);

/// <summary>
/// Opens a scene and an environment by name. If <paramref name="recording"/> is not null, it is that environment,
/// already open, and the new content takes it over.
/// </summary>
internal delegate ViewerContent ContentOpener(
    string scene,
    string? environment,
    IEnvironment? recording,
    ILogger logger
);
