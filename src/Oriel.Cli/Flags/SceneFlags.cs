using System.CommandLine;
using Microsoft.Extensions.Logging;
using Oriel.Displays;
using Oriel.Files;
using Oriel.Sensing;
using Oriel.Viewer;

namespace Oriel.Cli;

/// <summary>The names of a scene and of its environment, and that environment if it is open already.</summary>
internal sealed record SceneSource(string Scene, string? Environment, IEnvironment? OpenEnvironment = null);

/// <summary>The options that say what to draw and how, on any display.</summary>
internal sealed class SceneFlags
{
    private const int DefaultSamples = 4;
    private const double MaxTimeSeconds = 1e9;

    private readonly bool _takesScene;

    private readonly Argument<string> _scene = new("SCENE")
    {
        Description = $"A scene file, a glTF file, or an example: {string.Join(", ", Examples.Names)}",
    };
    private readonly Flag _occlusion = new(
        "--occlusion",
        Spelling.ChoicesOf<OcclusionMode>(),
        "How real things hide virtual ones"
    );
    private readonly Flag _grading = new(
        "--grading",
        Spelling.ChoicesOf<GradingPlace>(),
        "Where in the frame the grade is applied"
    );
    private readonly Flag _shadows = new("--shadows", Spelling.ChoicesOf<ShadowMode>(), "How surfaces receive shadows");
    private readonly Flag _transparency = new(
        "--transparency",
        Spelling.ChoicesOf<Transparency>(),
        "Replaces the mode of every object that has an opacity or a fade"
    );
    private readonly Flag _animation = new("--animation", "NAME", "The animation to play, where SCENE is a glTF file");
    private readonly Flag _msaa = new("--msaa", "N", "Samples a pixel [4]");
    private readonly Flag _renderScale = new(
        "--render-scale",
        "S",
        "Pixels drawn along each side, over the display's own count [1]"
    );
    private readonly Flag _frames = new("--frames", "N", "How many frames to draw");
    private readonly Flag _time = new("--time", "SECONDS", "The first frame's animation time [0]");
    private readonly Flag _show = new("--show", ShowChoice.Words, "What the picture shows");
    private readonly Flag _culling = new(
        "--culling",
        "on|off",
        "Whether to skip portals and objects that are out of view"
    );
    private readonly Option<bool> _edges = new("--edges")
    {
        Description = "Draw outlines and creases over the picture",
    };
    private readonly Flag _stats = new("--stats", "FILE", "Write each frame's time, draws and memory traffic as JSON");

    /// <summary>
    /// Adds the options to a command. Without <paramref name="takesScene"/>, the scene is always the demo.
    /// </summary>
    public SceneFlags(Command command, bool takesScene = true)
    {
        _takesScene = takesScene;
        if (takesScene)
            command.Add(_scene);

        RealWorld = new RealWorldFlags(command);
        command.AddOptions(_occlusion, _grading, _shadows, _transparency, _animation, _msaa, _renderScale);
        command.AddOptions(_frames, _time, _show, _culling, _edges, _stats);
    }

    public RealWorldFlags RealWorld { get; }

    public string SceneName(ParseResult parsed) => _takesScene ? parsed.GetRequiredValue(_scene) : Examples.Demo;

    /// <summary>Reads the options that concern the whole run, whatever scene is shown.</summary>
    public (int? Frames, double StartSeconds, string? StatsPath) ReadRun(ParseResult parsed)
    {
        int? frames = _frames.Integer(parsed, 1, int.MaxValue);
        double startSeconds = _time.Number(parsed, -MaxTimeSeconds, MaxTimeSeconds) ?? 0;
        return (frames, startSeconds, _stats.Text(parsed));
    }

    /// <summary>Loads the scene and opens its environment, with the options applied.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="logger">Receives warnings.</param>
    /// <param name="onHeadset">
    /// If true, an example does not bring the simulated room, since the real one is there.
    /// </param>
    /// <param name="instead">What the viewer opens in place of what the command line names.</param>
    public SceneJob Read(ParseResult parsed, ILogger logger, bool onHeadset = false, SceneSource? instead = null)
    {
        var (debugView, showsCamera) = ShowChoice.At(_show.Choice(parsed) ?? 0);
        var settings = ReadSettings(parsed, debugView);
        var (frames, startSeconds, statsPath) = ReadRun(parsed);
        var occlusion = _occlusion.Choice<OcclusionMode>(parsed);

        var source = instead ?? new SceneSource(SceneName(parsed), RealWorld.EnvironmentName(parsed));
        var (scene, usesSimulatedRoom, isBareModel) = Examples.Load(source.Scene, logger);
        if (occlusion is { } mode)
            scene.Occlusion.Mode = mode;
        ApplyAnimation(parsed, source, scene, isBareModel);
        ApplyTransparency(parsed, scene);
        scene.Edges |= parsed.GetValue(_edges);

        bool followsRoom = RealWorld.ApplyRoom(parsed, source.Environment, scene, logger, onHeadset);
        bool defaultsToSimulated = usesSimulatedRoom && !onHeadset;
        var environment = source.OpenEnvironment
            ?? RealWorld.Open(parsed, source.Environment, logger, defaultsToSimulated, scene.Room);
        if (environment is SimulatedRoom room && !onHeadset)
        {
            bool isExample = !File.Exists(source.Scene);
            RealWorldFlags.PlaceCamera(source.Environment, scene.Camera, room, isExample, logger);
        }

        if (isBareModel)
            ModelStage.Arrange(scene, startSeconds, StartingEyePose(environment, onHeadset));

        var shows = showsCamera ? PictureKind.Composite : PictureKind.Virtual;
        return new SceneJob(scene, environment, settings, frames, startSeconds, shows, statsPath)
        {
            FollowsRoom = followsRoom,
        };
    }

    /// <summary>Returns where the eye starts in a real or simulated room, or null if there is no room.</summary>
    private static Pose? StartingEyePose(IEnvironment? environment, bool onHeadset)
    {
        if (environment?.Track is { } track)
            return track.Frames[0].Left.Pose;
        if (onHeadset)
            return new Pose(new Vector3(0, StandingPlace.EyeHeightMetres, 0), Quaternion.Identity);

        return (environment as SimulatedRoom)?.Start;
    }

    private RenderSettings ReadSettings(ParseResult parsed, DebugView debugView) =>
        new()
        {
            Samples = _msaa.Integer(parsed, 1, 64) ?? DefaultSamples,
            RenderScale = (float)(_renderScale.Number(parsed, 0.1, 4) ?? 1),
            Grading = _grading.Choice<GradingPlace>(parsed) ?? default,
            Shadows = _shadows.Choice<ShadowMode>(parsed) ?? default,
            DebugView = debugView,
            Culling = _culling.Word(parsed) != "off",
        };

    /// <summary>Applies --animation, which is only for the model that the command line names.</summary>
    private void ApplyAnimation(ParseResult parsed, SceneSource source, Scene scene, bool isBareModel)
    {
        if (_animation.Text(parsed) is not { } animation || source.Scene != SceneName(parsed))
            return;
        if (!isBareModel)
            throw new UsageException("--animation is for a glTF file; in a scene file, give the object \"animation\"");

        ModelStage.Animate(scene, animation);
    }

    private void ApplyTransparency(ParseResult parsed, Scene scene)
    {
        if (_transparency.Choice<Transparency>(parsed) is not { } transparency)
            return;

        foreach (var item in scene.Spaces.SelectMany(space => space.Objects))
        {
            if (item.IsFaded())
                item.Transparency = transparency;
        }
    }
}
