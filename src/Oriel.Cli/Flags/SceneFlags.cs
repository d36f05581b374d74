using System.CommandLine;
using Microsoft.Extensions.Logging;
using Oriel.Displays;
using Oriel.Files;
using Oriel.Sensing;
using Oriel.Viewer;

namespace Oriel.Cli;

/// <summary>The options that say what to draw and how, on any display.</summary>
internal sealed class SceneFlags
{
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

    /// <summary>Without <paramref name="takesScene"/>, the scene is the demo.</summary>
    public SceneFlags(Command command, bool takesScene = true)
    {
        TakesScene = takesScene;
        if (takesScene)
            command.Add(_scene);
        RealWorld = new RealWorldFlags(command);
        foreach (
            var option in (Option[])
                [
                    _occlusion,
                    _grading,
                    _shadows,
                    _transparency,
                    _animation,
                    _msaa,
                    _renderScale,
                    _frames,
                    _time,
                    _show,
                    _culling,
                    _edges,
                    _stats,
                ]
        )
        {
            command.Add(option);
        }
    }

    public RealWorldFlags RealWorld { get; }

    private bool TakesScene { get; }

    public string SceneName(ParseResult parsed) => TakesScene ? parsed.GetRequiredValue(_scene) : Examples.Demo;

    public (int? Frames, double StartSeconds, string? StatsPath) ReadRun(ParseResult parsed) =>
        (_frames.Whole(parsed, 1, int.MaxValue), _time.Number(parsed, -1e9, 1e9) ?? 0, _stats.Text(parsed));

    /// <summary>
    /// On a headset, an example does not bring the simulated room: the real one is there. The window opens other things
    /// <paramref name="instead"/>.
    /// </summary>
    public SceneJob Read(
        ParseResult parsed,
        ILogger logger,
        bool onHeadset = false,
        (string Scene, string? Environment, IEnvironment? Opened)? instead = null
    )
    {
        var (debugView, showsCamera) = ShowChoice.At(_show.Choice(parsed) ?? 0);
        var settings = new RenderSettings
        {
            Samples = _msaa.Whole(parsed, 1, 64) ?? 4,
            RenderScale = (float)(_renderScale.Number(parsed, 0.1, 4) ?? 1),
            Grading = (GradingPlace)(_grading.Choice(parsed) ?? 0),
            Shadows = (ShadowMode)(_shadows.Choice(parsed) ?? 0),
            DebugView = debugView,
            Culling = _culling.Choice(parsed) != 1,
        };
        var (frames, time, statsPath) = ReadRun(parsed);
        var occlusion = _occlusion.Choice(parsed);

        var (name, world, opened) = instead ?? (SceneName(parsed), RealWorld.EnvironmentName(parsed), null);
        var (scene, wantsRoom, isBareModel) = Examples.Load(name, logger);
        if (occlusion is { } mode)
            scene.Occlusion.Mode = (OcclusionMode)mode;
        if (_animation.Text(parsed) is { } animation && name == SceneName(parsed))
        {
            ModelStage.Animate(
                isBareModel
                    ? scene
                    : throw new UsageException(
                        "--animation is for a glTF file; in a scene file, give the object \"animation\""
                    ),
                animation
            );
        }
        if (_transparency.Choice(parsed) is { } transparency)
        {
            foreach (var faded in scene.Spaces.SelectMany(space => space.Objects).Where(thing => thing.IsFaded()))
            {
                faded.Transparency = (Transparency)transparency;
            }
        }

        scene.Edges |= parsed.GetValue(_edges);
        bool followsRoom = RealWorld.ReadRoom(parsed, world, scene, logger, onHeadset);
        var environment = opened ?? RealWorld.Open(parsed, world, logger, wantsRoom && !onHeadset, scene.Room);
        if (environment is SimulatedRoom room && !onHeadset)
            RealWorldFlags.PlaceCamera(world, scene.Camera, room, isExample: !File.Exists(name), logger);
        var eye = environment?.Track?.Frames[0].Left.Pose
            ?? (
                onHeadset
                    ? Pose.Identity with
                    {
                        Position = new Vector3(0, StandingPlace.EyeHeightMetres, 0),
                    }
                    : (environment as SimulatedRoom)?.Start
            );
        if (isBareModel)
            ModelStage.Arrange(scene, time, eye);
        return new SceneJob(
            scene,
            environment,
            settings,
            frames,
            time,
            showsCamera ? PictureKind.Composite : PictureKind.Virtual,
            statsPath
        )
        {
            FollowsRoom = followsRoom,
        };
    }
}
