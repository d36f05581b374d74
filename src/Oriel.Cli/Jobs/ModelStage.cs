using Microsoft.Extensions.Logging;
using Oriel.Files;

namespace Oriel.Cli;

/// <summary>Frames and lights a model that was given without a scene.</summary>
internal static class ModelStage
{
    private const float FovYDegrees = 35;

    /// <summary>The radius that a model is scaled to, which suits a room.</summary>
    private const float ShownRadiusMetres = 0.3f;

    // The model is turned for a three-quarter view from a little above.
    private const float PitchRadians = 0.25f;
    private const float YawRadians = -0.5f;

    private const float KeyLightLux = 1.2f;

    /// <summary>The way that the key light travels, in the eye's axes: from above the left shoulder.</summary>
    private static readonly Vector3 KeyLightDirection = new(0.45f, -0.7f, -0.55f);

    /// <summary>Makes a scene that holds only a model.</summary>
    public static Scene Load(string path, ILogger logger)
    {
        var scene = new Scene();
        var model = Model.Load(path, logger);
        scene.Main.Add(model);
        if (model.Parts.Length == 0)
            logger.Warn($"{path}: the model has no triangles");

        foreach (var portal in model.Portals)
        {
            if (string.IsNullOrEmpty(portal.To) || scene.FindSpace(portal.To) is not null)
                continue;

            logger.Warn(
                $"{path}: a portal leads to {TextFile.Quote(portal.To)}, which is empty here; "
                    + "name the model in a scene file that has that space"
            );
            scene.AddSpace(portal.To);
        }

        return scene;
    }

    /// <summary>Loops the model's animation that has this name, or else this index.</summary>
    public static void Animate(Scene scene, string name)
    {
        var subject = scene.Main.Objects[0];
        var animations = subject.Model.Animations;
        var animation = Array.Find(animations, candidate => candidate.Name == name);
        if (animation is null && int.TryParse(name, out int index))
            animation = animations.ElementAtOrDefault(index);

        if (animation is null)
        {
            string advice = Spelling.Advice(name, subject.Model.AnimationNames);
            throw new UsageException($"--animation: the model has no animation {TextFile.Quote(name)}; {advice}");
        }

        subject.Loop(animation);
    }

    /// <summary>Scales the model, places it in front of the eye, and lights it.</summary>
    /// <param name="scene">The scene that <see cref="Load"/> made.</param>
    /// <param name="timeSeconds">The time of the animation at which the model is measured.</param>
    /// <param name="eyeInRoom">The pose of the eye in a real or simulated room, or null if there is no room.</param>
    public static void Arrange(Scene scene, double timeSeconds, Pose? eyeInRoom)
    {
        var subject = scene.Main.Objects[0];
        subject.Animator?.Advance(timeSeconds);
        var bounds = subject.Animator?.Pose.ComputeBounds() ?? subject.Model.Bounds;
        if (bounds.IsEmpty || bounds.HalfSize == Vector3.Zero)
            return;

        var eye = eyeInRoom ?? Pose.Identity;
        if (eyeInRoom is null)
            scene.Camera.FovYDegrees = FovYDegrees;

        // Outside a room, a model with lights of its own is not shrunk, so that they keep their reach.
        float radius = bounds.HalfSize.Length();
        bool mustNotShrink = subject.Model.Lights.Length > 0 && eyeInRoom is null;
        float shownRadius = mustNotShrink ? MathF.Max(radius, ShownRadiusMetres) : ShownRadiusMetres;
        subject.Scale = new Vector3(shownRadius / radius);

        var pitch = Quaternion.CreateFromAxisAngle(Vector3.UnitX, PitchRadians);
        var yaw = Quaternion.CreateFromAxisAngle(Vector3.UnitY, YawRadians);
        subject.Rotation = eye.Rotation * (pitch * yaw);

        // At this distance, the bounding sphere just fills the vertical field of view.
        float distance = shownRadius / float.SinPi(FovYDegrees / 360);
        var centreOffset = Vector3.Transform(bounds.Centre * subject.Scale, subject.Rotation);
        subject.Position = eye.Transform(new Vector3(0, 0, -distance)) - centreOffset;

        var keyLight = new Light(LightType.Directional)
        {
            Direction = Vector3.Transform(KeyLightDirection, eye.Rotation),
            Intensity = KeyLightLux,
            CastsShadows = true,
        };
        scene.Main.Skylight = StudioPanorama.Create();
        scene.Main.Add(keyLight);
    }
}
