namespace Oriel.Cli;

/// <summary>Frames a model that was given without a scene.</summary>
internal static class ModelStage
{
    /// <summary>Scales it to a size that suits any display, and puts it before the eye, turned a little.</summary>
    public static void Arrange(Scene scene, bool inRoom, Pose? recordedCamera)
    {
        const float RadiusMetres = 0.3f, FovYDegrees = 35;
        var subject = scene.Main.Objects[0];
        var bounds = subject.Model.Bounds;
        if (bounds.IsEmpty || bounds.HalfSize == Vector3.Zero) return;

        var eye = recordedCamera ?? Pose.Identity with { Position = new Vector3(0, inRoom ? 1.6f : 0, 0) };
        if (!inRoom) scene.Camera.FovYDegrees = FovYDegrees;
        subject.Scale = new Vector3(RadiusMetres / bounds.HalfSize.Length());
        subject.Rotation = eye.Rotation * Quaternion.CreateFromAxisAngle(Vector3.UnitX, 0.25f) * Quaternion.CreateFromAxisAngle(Vector3.UnitY, -0.5f);
        subject.Position = eye.Transform(new Vector3(0, 0, -RadiusMetres / float.SinPi(FovYDegrees / 360))) - Vector3.Transform(bounds.Centre * subject.Scale, subject.Rotation);
    }
}
