namespace Oriel.Bench;

/// <summary>The scene whose memory traffic is audited, which has most features on in one frame.</summary>
internal static class Everything
{
    /// <summary>
    /// Loads the magic door, and adds refined occlusion, a full colour grade, a see-through window, shadows, and a
    /// masked and a translucent avatar. It has no glass or edge detection, which would add a second pass.
    /// </summary>
    public static Scene AtOnce(string examplesFolder)
    {
        var scene = Scene.Load(Path.Combine(examplesFolder, "magic-door.json"));
        scene.Occlusion.Mode = OcclusionMode.Refined;
        scene.Grading.Tonemap = Tonemap.Agx;
        scene.Grading.Saturation = 1.2f;
        scene.Grading.Vignette = 0.3f;

        var window = new Portal(2.2f, 1.4f) { Position = new(0, 1.65f, -3) };
        scene.Main.Add(window);
        scene.Main.Lights[0].CastsShadows = true;

        var avatar = Model.Load(Path.Combine(examplesFolder, "models/avatar.glb"));
        scene.Main.Add(FadedAvatar(avatar, Transparency.Masked, new Vector3(-1.4f, 0, -0.5f)));
        scene.Main.Add(FadedAvatar(avatar, Transparency.Translucent, new Vector3(-1.4f, 0, -1.3f)));
        return scene;
    }

    private static SceneObject FadedAvatar(Model model, Transparency mode, Vector3 position) =>
        new(model)
        {
            Position = position,
            Animation = "Idle",
            Opacity = 0.6f,
            Transparency = mode,
        };
}
