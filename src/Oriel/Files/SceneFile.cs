using Microsoft.Extensions.Logging;

namespace Oriel.Files;

/// <summary>Reads the scene file that docs/scene-file.md describes: here its settings and spaces.</summary>
internal static class SceneFile
{
    private const int Version = 1;

    private static readonly string[] SpaceKeys = ["background", "ambient", "fog", "lights", "objects", "portals", "grading"];

    public static Scene Read(string path, ILogger logger)
    {
        var root = JsonFile.Read(path).OfVersion(Version)
            .WithKeys(["version", "$schema", "camera", "occlusion", "customDepth", "volumes", "edges", "maxPortalDepth", "maxPortalViews", "windows", "spaces", .. SpaceKeys]);
        var scene = new Scene();
        if (root["camera"] is { } camera) ReadCamera(camera, scene.Camera);
        if (root["occlusion"] is { } occlusion) ReadOcclusion(occlusion, scene.Occlusion);
        if (root["customDepth"] is { } biases) ReadCustomDepth(biases, scene.CustomDepth);
        scene.Edges = root["edges"]?.Flag() ?? false;
        scene.MaxPortalDepth = root["maxPortalDepth"]?.Whole(0, Limits.PortalDepth) ?? scene.MaxPortalDepth;
        scene.MaxPortalViews = root["maxPortalViews"]?.Whole(0, Limits.PortalViews) ?? scene.MaxPortalViews;

        // Every space is named first, so that a portal can lead to one that comes later.
        var others = root["spaces"]?.Members() ?? [];
        foreach (var space in others)
        {
            if (space.Key.Contains(TextFile.Undecodable)) throw space.Error(TextFile.NotUnicode);
            if (space.Key == "") throw space.Error("a space needs a name");
            if (scene.FindSpace(space.Key) is not null) throw space.Error(space.Key == scene.Main.Name ? "\"main\" is the top level, so it cannot be listed here" : "this space is given twice");
            scene.AddSpace(space.Key);
        }

        var contents = new SceneContents(scene, logger);
        var lighting = new SceneLighting();
        foreach (var (json, space) in others.Select(other => other.WithKeys(SpaceKeys)).Prepend(root).Zip(scene.Spaces))
        {
            lighting.Read(json, space);
            contents.Read(json, space);
        }

        var grading = new SceneGrading();
        grading.Read(root["grading"], scene.Grading);
        for (int i = 0; i < others.Count; i++) grading.Read(others[i]["grading"], scene.Spaces[i + 1].Grading);
        foreach (var volume in contents.Entries(root["volumes"])) scene.Volumes.Add(grading.ReadVolume(volume));
        if (root["windows"] is { } windows) contents.ReadWindows(windows, scene.Windows);
        return scene;
    }

    private static void ReadCamera(JsonValue json, Camera camera)
    {
        json.WithKeys("position", "rotation", "lookAt", "fovY", "ipd");
        camera.Pose = json.Pose();
        if (json["lookAt"] is { } lookAt)
        {
            if (json["rotation"] is not null) throw lookAt.Error("give \"lookAt\" or \"rotation\", not both");
            if (Vector3.Distance(lookAt.Vector(), camera.Pose.Position) < 1e-6f) throw lookAt.Error("this is where the camera is, so it gives no direction");
            camera.Pose = Pose.LookAt(camera.Pose.Position, lookAt.Vector());
        }

        camera.FovYDegrees = json["fovY"]?.Number(1, 170) ?? camera.FovYDegrees;
        camera.IpdMetres = json["ipd"]?.Number(0, 10) ?? camera.IpdMetres;
    }

    private static void ReadCustomDepth(JsonValue json, CustomDepth biases)
    {
        json.WithKeys("bias", "gradientFactor", "gradientLimit");
        biases.BiasMetres = json["bias"]?.Number(0, 10) ?? biases.BiasMetres;
        biases.GradientFactor = json["gradientFactor"]?.Number(0, 100) ?? biases.GradientFactor;
        biases.GradientLimitMetres = json["gradientLimit"]?.Number(0, 10) ?? biases.GradientLimitMetres;
    }

    private static void ReadOcclusion(JsonValue json, Occlusion occlusion)
    {
        json.WithKeys("mode", "bias", "range");
        occlusion.Mode = (OcclusionMode)(json["mode"]?.Choice("auto", "off", "hard", "soft", "refined", "guided") ?? 0);
        occlusion.Bias = json["bias"]?.Number(-1, 1);
        occlusion.RangeMetres = json["range"]?.Number(0, 1000) ?? occlusion.RangeMetres;
    }
}
