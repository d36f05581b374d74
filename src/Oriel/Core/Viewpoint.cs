namespace Oriel;

/// <summary>The pose and the projection of an eye, a camera or a depth sensor. It looks along its -Z.</summary>
/// <param name="Pose">Its pose, in tracking coordinates.</param>
/// <param name="Field">Its field of view.</param>
public readonly record struct Viewpoint(Pose Pose, FieldOfView Field)
{
    /// <summary>
    /// The view-projection matrix from tracking coordinates to (u * z, v * z, z, 1). Here z is the depth in metres, and
    /// u and v run from 0 to 1 across the image, from its top left.
    /// </summary>
    internal Matrix4x4 TrackingToPicture
    {
        get
        {
            float width = Field.Right - Field.Left;
            float height = Field.Up - Field.Down;
            var projection = Matrix4x4.Create(
                new Vector4(1 / width, 0, 0, 0),
                new Vector4(0, -1 / height, 0, 0),
                new Vector4(Field.Left / width, -Field.Up / height, -1, 0),
                new Vector4(0, 0, 0, 1)
            );
            return Pose.Inverse.Matrix * projection;
        }
    }

    /// <summary>Returns the direction through (u, v) in tracking coordinates, scaled to a depth of 1 m.</summary>
    internal Vector3 Ray(float u, float v) => Vector3.Transform(Field.Ray(u, v), Pose.Rotation);

    /// <summary>Returns the same viewpoint moved along its own X axis, as an eye is from the head.</summary>
    internal Viewpoint Shifted(float rightMetres)
    {
        var position = Pose.Transform(new Vector3(rightMetres, 0, 0));
        return new Viewpoint(new Pose(position, Pose.Rotation), Field);
    }
}
