namespace Oriel.Bench;

internal static class Everything
{
    /// <summary>
    /// The magic door with refined occlusion, a see-through window, a masked and a translucent avatar, and a full
    /// grade.
    /// </summary>
    public static Scene AtOnce(string examples)
    {
        var scene = Scene.Load(Path.Combine(examples, "magic-door.json"));
        scene.Occlusion.Mode = OcclusionMode.Refined;
        scene.Grading.Tonemap = Tonemap.Agx;
        scene.Grading.Saturation = 1.2f;
        scene.Grading.Vignette = 0.3f;
        scene.Main.Add(new Portal(2.2f, 1.4f) { Position = new(0, 1.65f, -3) });
        scene.Main.Lights[0].CastsShadows = true;
        var avatar = Model.Load(Path.Combine(examples, "models/avatar.glb"));
        foreach (var (mode, z) in new[] { (Transparency.Masked, -0.5f), (Transparency.Translucent, -1.3f) })
        {
            scene.Main.Add(
                new SceneObject(avatar)
                {
                    Position = new(-1.4f, 0, z),
                    Animation = "Idle",
                    Opacity = 0.6f,
                    Transparency = mode,
                }
            );
        }
        return scene;
    }
}
