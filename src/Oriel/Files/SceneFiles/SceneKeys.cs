using System.Text.Json.Nodes;
using static Oriel.Files.Converters;

namespace Oriel.Files;

/// <summary>The top level of a scene file, and the settings that a scene has once.</summary>
internal static class SceneKeys
{
    private const float MinLookAtMetres = 1e-6f;

    private static readonly KeyTable<Camera> Camera = new KeyTable<Camera>("camera", () => new Camera())
    {
        {
            "position",
            Converters.Vector.Optional(),
            camera => camera.IsPlaced ? camera.Pose.Position : null,
            (camera, position) => camera.Pose = camera.Pose with { Position = position!.Value },
            "The point between the eyes, in metres: the origin unless given."
        },
        {
            "rotation",
            Rotation,
            camera => camera.Pose.Rotation,
            (camera, rotation) => camera.Pose = camera.Pose with { Rotation = rotation },
            "A quaternion [x, y, z, w]. The camera looks along its -Z."
        },
        {
            "lookAt",
            Converters.Vector.Schema,
            (_, _) => null, // It is written as "rotation".
            (camera, json, _) => LookAt(camera, json),
            "A point to look at, in place of a rotation."
        },
        {
            "fovY",
            Number(1, 170),
            camera => camera.FovYDegrees,
            (camera, degrees) => camera.FovYDegrees = degrees,
            "The vertical angle of view, in degrees."
        },
        {
            "ipd",
            Number(0, 10),
            camera => camera.IpdMetres,
            (camera, metres) => camera.IpdMetres = metres,
            "The distance between the eyes, in metres."
        },
    }.WithExclusiveKeys("rotation", "lookAt");

    private static readonly KeyTable<ViewerLocation> Viewer = new("viewer", () => new Scene().Viewer)
    {
        {
            "space",
            SpaceNames.Converter,
            viewer => viewer.Space,
            (viewer, space) => viewer.Space = space,
            "The space that the head is in."
        },
        {
            "origin",
            PlaceKeys.Pose,
            viewer => viewer.Origin,
            (viewer, origin) => viewer.Origin = origin,
            "Where the real room's origin stands in that space."
        },
    };

    private static readonly KeyTable<Occlusion> Occlusion = new("occlusion", () => new Occlusion())
    {
        {
            "mode",
            Choice<OcclusionMode>(),
            occlusion => occlusion.Mode,
            (occlusion, mode) => occlusion.Mode = mode,
            "How a virtual surface is compared with real depth. auto is the best that the environment allows."
        },
        {
            "bias",
            Number(-1, 1).Optional(),
            occlusion => occlusion.Bias,
            (occlusion, bias) => occlusion.Bias = bias,
            "The share of its distance by which a virtual surface counts as nearer. Unless given, it suits the mode."
        },
        {
            "range",
            Number(0, 1000),
            occlusion => occlusion.RangeMetres,
            (occlusion, metres) => occlusion.RangeMetres = metres,
            "Real depth beyond this many metres hides nothing."
        },
    };

    private static readonly KeyTable<CustomDepth> CustomDepth = new("customDepth", () => new CustomDepth())
    {
        {
            "bias",
            Number(0, 10),
            depth => depth.BiasMetres,
            (depth, metres) => depth.BiasMetres = metres,
            "How far behind the nearest surface a fragment may always lie, in metres."
        },
        {
            "gradientFactor",
            Number(0, 100),
            depth => depth.GradientFactor,
            (depth, factor) => depth.GradientFactor = factor,
            "Multiplies the change in depth from one pixel to the next."
        },
        {
            "gradientLimit",
            Number(0, 10),
            depth => depth.GradientLimitMetres,
            (depth, metres) => depth.GradientLimitMetres = metres,
            "The most that the slope's term can be, in metres."
        },
    };

    public static KeyTable<Scene> Table { get; } =
        new KeyTable<Scene>("scene", () => new Scene())
        {
            { "camera", Camera, scene => scene.Camera, "The head. A recording or a headset overrides it." },
            { "viewer", Viewer, scene => scene.Viewer, "Where the person starts." },
            { "occlusion", Occlusion, scene => scene.Occlusion, "How real things hide virtual ones." },
            { "customDepth", CustomDepth, scene => scene.CustomDepth, "The biases of the custom-depth transparency." },
            {
                "grading",
                GradingKeys.Table,
                scene => scene.Grading,
                "How light becomes display colour, in every space."
            },
            {
                "mainGrading",
                GradingKeys.Table,
                scene => scene.Main.Grading,
                "Settings that hold for the main space alone."
            },
            {
                "volumes",
                VolumeKeys.Volumes.Schema,
                WriteVolumes,
                ReadVolumes,
                "Grades that take over as the head comes into a region."
            },
            {
                "edges",
                Bool,
                scene => scene.Edges,
                (scene, on) => scene.Edges = on,
                "Draws dark lines along outlines and creases."
            },
            {
                "maxPortalDepth",
                Integer(0, Limits.PortalDepth),
                scene => scene.MaxPortalDepth,
                (scene, count) => scene.MaxPortalDepth = count,
                "How many portals a ray passes."
            },
            {
                "maxPortalViews",
                Integer(0, Limits.PortalViews),
                scene => scene.MaxPortalViews,
                (scene, count) => scene.MaxPortalViews = count,
                "How many views through portals a frame draws in full."
            },
            {
                "room",
                AssetConverters.Room,
                scene => scene.Room,
                (scene, room) => scene.Room = room,
                "A room scan, whose windows become portals."
            },
            { "windows", PortalKeys.Windows, scene => scene.Windows, "What the windows of a room become." },
            {
                "rayCasts",
                Bool,
                scene => scene.RayCasts,
                (scene, on) => scene.RayCasts = on,
                "Lets an app cast rays against the real world."
            },
            { SpaceKeys.Contents, scene => scene.Main },
            {
                "spaces",
                SpaceKeys.OtherSpaces.Schema,
                SpaceKeys.WriteOtherSpaces,
                SpaceKeys.ReadOtherSpaces,
                "Other spaces, by name. The top level is the space \"main\"."
            },
        }.CreatedBy(SpaceNames.Declare);

    private static void LookAt(Camera camera, JsonValue json)
    {
        var target = json.Vector();
        if (Vector3.Distance(target, camera.Pose.Position) < MinLookAtMetres)
            throw json.Error("this is where the camera is, so it gives no direction");

        camera.Pose = Pose.LookAt(camera.Pose.Position, target);
    }

    private static JsonNode? WriteVolumes(Scene scene, WriteContext context) =>
        VolumeKeys.Volumes.Write([.. scene.Volumes.OfType<GradingVolume>()], context);

    private static void ReadVolumes(Scene scene, JsonValue list, ReadContext context)
    {
        foreach (var volume in VolumeKeys.Volumes.Read(list, context))
        {
            scene.Volumes.Add(volume);
        }
    }
}
