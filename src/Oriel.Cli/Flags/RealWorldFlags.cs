using System.CommandLine;
using Microsoft.Extensions.Logging;
using Oriel.Files;
using Oriel.Sensing;

namespace Oriel.Cli;

/// <summary>The options that say what the real world is, and where its windows are.</summary>
internal sealed class RealWorldFlags
{
    private readonly Flag _environment = new(
        "--environment",
        "none|simulated|FOLDER|SCAN",
        "The real world: the simulated room; a capture, TUM RGB-D or QuestRealityCapture folder; or a room scan"
    );
    private readonly Flag _color = new("--color", "FILE", "A photo to use as the real world, seen from the origin");
    private readonly Flag _depth = new("--depth", "FILE", "The photo's depth: a 16-bit PNG");
    private readonly Flag _intrinsics = new("--intrinsics", "fx,fy,cx,cy", "The photo's intrinsics, in pixels");
    private readonly Flag _depthScale = new(
        "--depth-scale",
        "METRES",
        "What 1 in the depth picture stands for [0.001]"
    );
    private readonly Flag _room = new(
        "--room",
        "SCAN|headset|find",
        "Makes portals of the windows of a room scan, of the headset's own, or of those found in the depth"
    );
    private readonly Option<bool> _doors = new("--doors") { Description = "Make portals of the room's doors too" };

    public RealWorldFlags(Command command)
    {
        foreach (var option in (Option[])[_environment, _color, _depth, _intrinsics, _depthScale, _room, _doors])
        {
            command.Add(option);
        }
    }

    public string? EnvironmentName(ParseResult parsed) => _environment.Text(parsed);

    public bool AsksForHeadsetRoom(ParseResult parsed) =>
        string.Equals(_room.Text(parsed), "headset", StringComparison.OrdinalIgnoreCase);

    public bool AsksForNoEnvironment(ParseResult parsed) =>
        string.Equals(_environment.Text(parsed), "none", StringComparison.OrdinalIgnoreCase);

    public IEnvironment? Open(ParseResult parsed, string? name, ILogger logger, bool wantsRoom, Room? loaded)
    {
        string? color = _color.Text(parsed);
        string? depth = _depth.Text(parsed);
        float[]? intrinsics = _intrinsics.Numbers(
            parsed,
            [','],
            numbers => numbers[0] >= 0.01 && numbers[1] >= 0.01,
            "with fx and fy more than 0"
        );
        double? scale = _depthScale.Number(parsed, 1e-9, 1000);
        if (name != EnvironmentName(parsed) || (color is null && depth is null && intrinsics is null && scale is null))
        {
            return (name ?? (wantsRoom ? "simulated" : "none")).ToLowerInvariant() switch
            {
                "none" => null,
                "simulated" => new SimulatedRoom(),
                _ when IsScan(name) => SimulatedRoom.Of(
                    loaded?.LoadedFrom == Path.GetFullPath(name!) ? loaded : Room.Load(name!, logger)
                ),
                _ => Recordings.Open(name!, logger),
            };
        }

        if (name is not null)
            throw new UsageException("give --environment, or a photo with --color and --depth, but not both");
        if (color is null || depth is null || intrinsics is null)
        {
            throw new UsageException(
                $"a photo needs --color, --depth and --intrinsics, and {(color is null ? _color : depth is null ? _depth : _intrinsics).Name} is missing"
            );
        }
        return Recordings.OpenPhoto(color, depth, new Vector4(intrinsics), scale ?? 0.001);
    }

    /// <summary>
    /// Returns true if the room is to come with the frames. A scan that was dropped on the window brings its windows
    /// along.
    /// </summary>
    public bool ReadRoom(ParseResult parsed, string? environment, Scene scene, ILogger logger, bool onHeadset)
    {
        string? name = environment != EnvironmentName(parsed) && IsScan(environment) ? environment : _room.Text(parsed);
        scene.Windows.Doors |= parsed.GetValue(_doors);
        if (name is null && scene.Room is null && !scene.Windows.Find && parsed.GetValue(_doors))
            throw new UsageException("--doors needs a room; give --room too");
        if (name is null)
            return scene.Room is null && scene.Windows.Find;
        scene.Windows.Find = name.Equals("find", StringComparison.OrdinalIgnoreCase);
        if (AsksForHeadsetRoom(parsed))
        {
            return onHeadset
                ? true
                : throw new UsageException("--room headset needs one; use `oriel run`, or name a room scan");
        }
        if (scene.Windows.Find)
            return true;

        scene.Room = Room.Load(name, logger);
        if (!scene.Room.Planes.Any(plane => scene.Windows.Takes(plane.Label)))
        {
            logger.Warn(
                $"{name}: the scan has no windows{(scene.Windows.Doors ? " or doors" : "")}, so it gives no portals"
            );
        }
        return false;
    }

    /// <summary>The camera stays where the scene put it, unless that was for another room.</summary>
    public static void PlaceCamera(
        string? environment,
        Camera camera,
        SimulatedRoom room,
        bool isExample,
        ILogger logger
    )
    {
        if (camera.IsPlaced && !IsScan(environment))
            return;
        if (camera.IsPlaced && !isExample)
        {
            if (room.Surrounds(camera.Pose.Position))
                return;
            logger.Warn($"{environment}: the scene's camera is outside this room, so it is moved inside");
        }

        camera.Pose = room.Start;
    }

    private static bool IsScan(string? name) =>
        File.Exists(name)
            ? !CaptureIndex.IsNamed(name)
            : !Directory.Exists(name) && name?.EndsWith(".json", StringComparison.OrdinalIgnoreCase) == true;
}
