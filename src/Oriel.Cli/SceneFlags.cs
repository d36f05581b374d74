using System.CommandLine;
using Oriel.Displays;
using Oriel.Sensing;

namespace Oriel.Cli;

/// <summary>The options that say what to draw and how, on any display.</summary>
internal sealed class SceneFlags
{
    private static readonly DebugView[] Views = [DebugView.None, .. Enum.GetValues<DebugView>()];

    private readonly Argument<string> _scene = new("SCENE") { Description = $"A scene file, a glTF file, or an example: {string.Join(", ", Examples.Names)}" };
    private readonly Flag _environment = new("--environment", "none|simulated|FOLDER", "The real world: the simulated room, or a capture, TUM RGB-D or QuestRealityCapture folder");
    private readonly Flag _color = new("--color", "FILE", "A photo to use as the real world, seen from the origin");
    private readonly Flag _depth = new("--depth", "FILE", "The photo's depth: a 16-bit PNG");
    private readonly Flag _intrinsics = new("--intrinsics", "fx,fy,cx,cy", "The photo's intrinsics, in pixels");
    private readonly Flag _depthScale = new("--depth-scale", "METRES", "What 1 in the depth picture stands for [0.001]");
    private readonly Flag _occlusion = new("--occlusion", "auto|off|hard|soft", "How real things hide virtual ones");
    private readonly Flag _grading = new("--grading", "auto|forward|subpass|separate", "Where in the frame the grade is applied");
    private readonly Flag _shadows = new("--shadows", "forward|mask|off", "How surfaces receive shadows");
    private readonly Flag _transparency = new("--transparency", "blend|masked|translucent|custom-depth", "Replaces the mode of every object that has an opacity or a fade");
    private readonly Flag _animation = new("--animation", "NAME", "The animation to play, where SCENE is a glTF file");
    private readonly Flag _msaa = new("--msaa", "N", "Samples a pixel [4]");
    private readonly Flag _renderScale = new("--render-scale", "S", "Pixels drawn along each side, over the display's own count [1]");
    private readonly Flag _frames = new("--frames", "N", "How many frames to draw");
    private readonly Flag _time = new("--time", "SECONDS", "The first frame's animation time [0]");
    private readonly Flag _show = new("--show", "composite|virtual|depth|environment-depth|portal-mask|stencil|edges|shadow-mask|custom-depth", "What the picture shows");
    private readonly Flag _culling = new("--culling", "on|off", "Whether to skip portals and objects that are out of view");
    private readonly Option<bool> _edges = new("--edges") { Description = "Draw outlines and creases over the picture" };
    private readonly Flag _stats = new("--stats", "FILE", "Write each frame's time, draws and memory traffic as JSON");

    /// <summary>Without <paramref name="takesScene"/>, the scene is the demo.</summary>
    public SceneFlags(Command command, bool takesScene = true)
    {
        TakesScene = takesScene;
        if (takesScene) command.Add(_scene);
        foreach (var option in (Option[])[_environment, _color, _depth, _intrinsics, _depthScale, _occlusion, _grading, _shadows, _transparency, _animation, _msaa, _renderScale, _frames, _time, _show, _culling, _edges, _stats])
            command.Add(option);
    }

    private bool TakesScene { get; }

    /// <summary>On a headset, an example does not bring the simulated room: the real one is there.</summary>
    public SceneJob Read(ParseResult parsed, Terminal terminal, bool onHeadset = false)
    {
        int show = _show.Choice(parsed) ?? 0;
        var settings = new RenderSettings
        {
            Samples = _msaa.Whole(parsed, 1, 64) ?? 4,
            RenderScale = (float)(_renderScale.Number(parsed, 0.1, 4) ?? 1),
            Grading = (GradingPlace)(_grading.Choice(parsed) ?? 0),
            Shadows = (ShadowMode)(_shadows.Choice(parsed) ?? 0),
            DebugView = Views[show],
            Culling = _culling.Choice(parsed) != 1,
        };
        var (frames, time, occlusion) = (_frames.Whole(parsed, 1, int.MaxValue), _time.Number(parsed, -1e9, 1e9) ?? 0, _occlusion.Choice(parsed));

        var (scene, wantsRoom, isBareModel) = Examples.Load(TakesScene ? parsed.GetRequiredValue(_scene) : Examples.Demo, terminal);
        if (occlusion is { } mode) scene.Occlusion.Mode = (OcclusionMode)mode;
        if (_animation.Text(parsed) is { } animation) ModelStage.Animate(isBareModel ? scene : throw new UsageException("--animation is for a glTF file; in a scene file, give the object \"animation\""), animation);
        if (_transparency.Choice(parsed) is { } transparency)
        {
            foreach (var faded in scene.Spaces.SelectMany(space => space.Objects).Where(thing => thing.Opacity < 1 || thing.Fade != default)) faded.Transparency = (Transparency)transparency;
        }

        scene.Edges |= parsed.GetValue(_edges);
        var environment = OpenEnvironment(parsed, terminal, wantsRoom && !onHeadset);
        if (isBareModel) ModelStage.Arrange(scene, time, inRoom: onHeadset || environment is SimulatedRoom, environment?.Track?.Frames[0].Left.Pose);

        // The room's floor is at zero, so a scene that places no camera would be seen from the carpet.
        if (environment is SimulatedRoom && !scene.Camera.IsPlaced) scene.Camera.Pose = Pose.Identity with { Position = new Vector3(0, 1.6f, 0) };
        return new SceneJob(scene, environment, settings, frames, time, show == 0 ? PictureKind.Composite : PictureKind.Virtual, _stats.Text(parsed));
    }

    public bool AsksForNoEnvironment(ParseResult parsed) => string.Equals(_environment.Text(parsed), "none", StringComparison.OrdinalIgnoreCase);

    private IEnvironment? OpenEnvironment(ParseResult parsed, Terminal terminal, bool wantsRoom)
    {
        string? name = _environment.Text(parsed), color = _color.Text(parsed), depth = _depth.Text(parsed);
        float[]? intrinsics = _intrinsics.Numbers(parsed, [','], numbers => numbers[0] >= 0.01 && numbers[1] >= 0.01, "with fx and fy more than 0");
        double? scale = _depthScale.Number(parsed, 1e-9, 1000);
        if (color is null && depth is null && intrinsics is null && scale is null)
        {
            return (name ?? (wantsRoom ? "simulated" : "none")).ToLowerInvariant() switch
            {
                "none" => null,
                "simulated" => new SimulatedRoom(),
                _ => Recordings.Open(name!, terminal),
            };
        }

        if (name is not null) throw new UsageException("give --environment, or a photo with --color and --depth, but not both");
        if (color is null || depth is null || intrinsics is null)
            throw new UsageException($"a photo needs --color, --depth and --intrinsics, and {(color is null ? _color : depth is null ? _depth : _intrinsics).Name} is missing");
        return Recordings.OpenPhoto(color, depth, new Vector4(intrinsics), scale ?? 0.001);
    }
}
