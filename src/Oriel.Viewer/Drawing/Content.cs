using Microsoft.Extensions.Logging;

namespace Oriel.Viewer;

/// <summary>A scene, the real world around it, and how it is first drawn.</summary>
internal sealed record Content(Scene Scene, IEnvironment? Environment, RenderSettings Settings)
{
    public Action<Frame>? Update { get; init; }

    public bool OwnsEnvironment { get; init; }

    public PassLayout Layout { get; init; }

    public bool ShowsCamera { get; init; } = true;
}

/// <summary>
/// Opens content by a scene's name and an environment's. Without examples, there is only the one scene.
/// </summary>
internal sealed record ContentSource(string Scene, string? Environment, string[] Examples, ContentOpener Open);

/// <summary>
/// A <paramref name="recording"/> is that environment, already open, for the new content to take over.
/// </summary>
internal delegate Content ContentOpener(string scene, string? environment, IEnvironment? recording, ILogger logger);
