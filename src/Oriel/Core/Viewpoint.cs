namespace Oriel;

/// <summary>Where an eye, a camera or a depth sensor is, and what it takes in. It looks along its -Z.</summary>
/// <param name="Pose">In tracking coordinates.</param>
/// <param name="Field">Its projection.</param>
public readonly record struct Viewpoint(Pose Pose, FieldOfView Field)
{
    /// <summary>Takes a point to (u z, v z, z, 1): its place in the picture from 0 to 1, times its depth.</summary>
    internal Matrix4x4 TrackingToPicture
    {
        get
        {
            float width = Field.Right - Field.Left;
            float height = Field.Up - Field.Down;
            return Pose.Inverse.Matrix
                * new Matrix4x4(
                    1 / width,
                    0,
                    0,
                    0,
                    0,
                    -1 / height,
                    0,
                    0,
                    Field.Left / width,
                    -Field.Up / height,
                    -1,
                    0,
                    0,
                    0,
                    0,
                    1
                );
        }
    }

    /// <summary>The ray through (u, v), in tracking coordinates and 1 m deep.</summary>
    internal Vector3 Ray(float u, float v) => Vector3.Transform(Field.Ray(u, v), Pose.Rotation);

    /// <summary>The same view, moved along its own X.</summary>
    internal Viewpoint Shifted(float rightMetres) =>
        this with
        {
            Pose = Pose with { Position = Pose.Transform(new Vector3(rightMetres, 0, 0)) },
        };
}
