using Microsoft.Extensions.Logging;
using Oriel.Files;

namespace Oriel.Cli;

/// <summary>Frames and lights a model that was given without a scene.</summary>
internal static class ModelStage
{
    private const float FovYDegrees = 35;

    public static Scene Load(string path, ILogger logger)
    {
        var scene = new Scene();
        var model = scene.Main.Add(Model.Load(path, logger)).Model;
        if (model.Parts.Length == 0)
            logger.Warn($"{path}: the model has no triangles");
        foreach (
            string name in model
                .Portals.Select(portal => portal.To)
                .OfType<string>()
                .Where(name => name != "" && scene.FindSpace(name) is null)
        )
        {
            logger.Warn(
                $"{path}: a portal leads to {TextFile.Quote(name)}, which is empty here; name the model in a scene file that has that space"
            );
            scene.AddSpace(name);
        }

        return scene;
    }

    public static void Animate(Scene scene, string name)
    {
        var subject = scene.Main.Objects[0];
        var names = subject.Model.AnimationNames;
        var animations = subject.Model.Animations;
        subject.Loop(
            Array.Find(animations, animation => animation.Name == name)
                ?? (int.TryParse(name, out int number) ? animations.ElementAtOrDefault(number) : null)
                ?? throw new UsageException(
                    $"--animation: the model has no animation {TextFile.Quote(name)}; {Spelling.Advice(name, names)}"
                )
        );
    }

    /// <summary>
    /// In a room it is scaled to a size that suits one. Elsewhere the camera comes to it, so that its own lights keep
    /// their reach.
    /// </summary>
    public static void Arrange(Scene scene, double timeSeconds, Pose? eyeInRoom)
    {
        var subject = scene.Main.Objects[0];
        subject.Animator?.Advance(timeSeconds);
        var bounds = subject.Animator?.Pose.Measure() ?? subject.Model.Bounds;
        if (bounds.IsEmpty || bounds.HalfSize == Vector3.Zero)
            return;

        var turn =
            Quaternion.CreateFromAxisAngle(Vector3.UnitX, 0.25f) * Quaternion.CreateFromAxisAngle(Vector3.UnitY, -0.5f);
        var eye = eyeInRoom ?? Pose.Identity;
        float radius = bounds.HalfSize.Length();
        float shownRadius = subject.Model.Lights.Length > 0 && eyeInRoom is null ? MathF.Max(radius, 0.3f) : 0.3f;
        if (eyeInRoom is null)
            scene.Camera.FovYDegrees = FovYDegrees;
        subject.Scale = new Vector3(shownRadius / radius);
        subject.Rotation = eye.Rotation * turn;
        subject.Position =
            eye.Transform(new Vector3(0, 0, -shownRadius / float.SinPi(FovYDegrees / 360)))
            - Vector3.Transform(bounds.Centre * subject.Scale, subject.Rotation);

        scene.Main.Skylight = new Panorama(RadiancePicture.Of(256, 128, Studio));
        scene.Main.Add(
            new Light(LightType.Directional)
            {
                Direction = Vector3.Transform(new Vector3(0.45f, -0.7f, -0.55f), eye.Rotation),
                Intensity = 1.2f,
                CastsShadows = true,
            }
        );
    }

    /// <summary>
    /// A photographer's studio: grey walls, a darker floor, and three soft boxes for metals to reflect.
    /// </summary>
    private static Vector3 Studio(int x, int y)
    {
        var (sinYaw, cosYaw) = float.SinCosPi((x + 0.5f) / 128 - 1);
        var (across, up) = float.SinCosPi((y + 0.5f) / 128);
        var ray = new Vector3(across * sinYaw, up, -across * cosYaw);
        return new Vector3(0.3f + 0.15f * up)
            + Box(new(-0.5f, 0.65f, 0.6f), 0.93f) * new Vector3(3.4f, 3.2f, 2.9f)
            + Box(new(0.9f, 0.15f, 0.4f), 0.94f) * new Vector3(1.3f, 1.45f, 1.7f)
            + Box(new(0.2f, 0.6f, -0.8f), 0.96f) * new Vector3(2.5f);

        float Box(Vector3 direction, float edgeCosine) =>
            Math.Clamp((Vector3.Dot(ray, Vector3.Normalize(direction)) - edgeCosine) * 50, 0, 1);
    }
}
