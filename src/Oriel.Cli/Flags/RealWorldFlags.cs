using System.CommandLine;
using Microsoft.Extensions.Logging;
using Oriel.Files;
using Oriel.Sensing;

namespace Oriel.Cli;

/// <summary>
/// The options that choose the environment (the real world), and the room whose windows become portals.
/// </summary>
internal sealed class RealWorldFlags
{
    private const double MinFocalLengthPixels = 0.01;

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

    public RealWorldFlags(Command command) =>
        command.AddOptions(_environment, _color, _depth, _intrinsics, _depthScale, _room, _doors);

    public string? EnvironmentName(ParseResult parsed) => _environment.Text(parsed);

    public bool AsksForHeadsetRoom(ParseResult parsed) =>
        string.Equals(_room.Text(parsed), "headset", StringComparison.OrdinalIgnoreCase);

    public bool AsksForNoEnvironment(ParseResult parsed) =>
        string.Equals(_environment.Text(parsed), "none", StringComparison.OrdinalIgnoreCase);

    /// <summary>Opens the environment, or returns null for none.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="name">The value of --environment, or what was chosen in the viewer in its place.</param>
    /// <param name="logger">Receives warnings.</param>
    /// <param name="defaultsToSimulated">Whether the simulated room is used if nothing is named.</param>
    /// <param name="loadedRoom">The scene's room, which is reused if <paramref name="name"/> is the same scan.</param>
    public IEnvironment? Open(
        ParseResult parsed,
        string? name,
        ILogger logger,
        bool defaultsToSimulated,
        Room? loadedRoom
    )
    {
        var photo = ReadPhoto(parsed);
        if (photo.IsGiven && !IsChosenInViewer(parsed, name))
        {
            if (name is not null)
                throw new UsageException("give --environment, or a photo with --color and --depth, but not both");

            return OpenPhoto(photo);
        }

        name ??= defaultsToSimulated ? "simulated" : "none";
        return name.ToLowerInvariant() switch
        {
            "none" => null,
            "simulated" => new SimulatedRoom(),
            _ when IsScan(name) => OpenScan(name, loadedRoom, logger),
            _ => Recordings.Open(name, logger),
        };
    }

    /// <summary>
    /// Applies --room and --doors to a scene. Returns true if the scene is to take its room from each frame, as it does
    /// when the room is the headset's or is found in the depth.
    /// </summary>
    public bool ApplyRoom(ParseResult parsed, string? environment, Scene scene, ILogger logger, bool onHeadset)
    {
        // A scan that was dropped on the viewer brings its own windows.
        bool isDroppedScan = IsChosenInViewer(parsed, environment) && IsScan(environment);
        string? name = isDroppedScan ? environment : _room.Text(parsed);
        bool asksForDoors = parsed.GetValue(_doors);
        scene.Windows.Doors |= asksForDoors;

        if (name is null)
        {
            if (asksForDoors && scene.Room is null && !scene.Windows.Find)
                throw new UsageException("--doors needs a room; give --room too");

            return scene.Room is null && scene.Windows.Find;
        }

        scene.Windows.Find = name.Equals("find", StringComparison.OrdinalIgnoreCase);
        bool usesHeadsetRoom = AsksForHeadsetRoom(parsed);
        if (usesHeadsetRoom && !onHeadset)
            throw new UsageException("--room headset needs one; use `oriel run`, or name a room scan");
        if (usesHeadsetRoom || scene.Windows.Find)
            return true;

        scene.Room = Room.Load(name, logger);
        if (!scene.Room.Planes.Any(plane => scene.Windows.Takes(plane.Label)))
        {
            string openings = scene.Windows.Doors ? "windows or doors" : "windows";
            logger.Warn($"{name}: the scan has no {openings}, so it gives no portals");
        }

        return false;
    }

    /// <summary>
    /// Moves the camera to a simulated room's starting pose, unless the scene has placed it for that room. An example's
    /// camera is placed for the built-in room, so it is always moved in a scanned one.
    /// </summary>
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

    /// <summary>
    /// Whether a name is meant as a room scan: any file but a capture's index, or a missing .json file.
    /// </summary>
    private static bool IsScan(string? name)
    {
        if (name is null || Directory.Exists(name))
            return false;
        if (File.Exists(name))
            return !CaptureIndex.HasIndexName(name);

        return name.EndsWith(".json", StringComparison.OrdinalIgnoreCase);
    }

    private static SimulatedRoom OpenScan(string path, Room? loadedRoom, ILogger logger)
    {
        if (loadedRoom?.LoadedFrom == Path.GetFullPath(path))
            return SimulatedRoom.Of(loadedRoom);

        return SimulatedRoom.Of(Room.Load(path, logger));
    }

    private static UsageException MissingForPhoto(Flag flag) =>
        new($"a photo needs --color, --depth and --intrinsics, and {flag.Name} is missing");

    private bool IsChosenInViewer(ParseResult parsed, string? environment) => environment != EnvironmentName(parsed);

    private PhotoValues ReadPhoto(ParseResult parsed)
    {
        return new PhotoValues(
            ColorPath: _color.Text(parsed),
            DepthPath: _depth.Text(parsed),
            Intrinsics: _intrinsics.Numbers(parsed, [','], HasFocalLengths, "with fx and fy more than 0"),
            MetresPerUnit: _depthScale.Number(parsed, CaptureIndex.MinMetresPerUnit, CaptureIndex.MaxMetresPerUnit)
        );

        static bool HasFocalLengths(float[] numbers) =>
            numbers[0] >= MinFocalLengthPixels && numbers[1] >= MinFocalLengthPixels;
    }

    private IEnvironment OpenPhoto(PhotoValues photo)
    {
        string colorPath = photo.ColorPath ?? throw MissingForPhoto(_color);
        string depthPath = photo.DepthPath ?? throw MissingForPhoto(_depth);
        float[] intrinsics = photo.Intrinsics ?? throw MissingForPhoto(_intrinsics);
        double metresPerUnit = photo.MetresPerUnit ?? CaptureIndex.DefaultMetresPerUnit;
        return Recordings.OpenPhoto(colorPath, depthPath, new Vector4(intrinsics), metresPerUnit);
    }

    /// <summary>The values of the four options that make an environment of a photo.</summary>
    private sealed record PhotoValues(string? ColorPath, string? DepthPath, float[]? Intrinsics, double? MetresPerUnit)
    {
        public bool IsGiven =>
            ColorPath is not null || DepthPath is not null || Intrinsics is not null || MetresPerUnit is not null;
    }
}
