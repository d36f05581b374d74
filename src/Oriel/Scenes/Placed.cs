namespace Oriel;

/// <summary>
/// The base class of everything that has a transform in a space: objects, portals and grading volumes.
/// </summary>
public abstract class Placed
{
    private protected Placed() { }

    /// <summary>
    /// An optional name, as a scene file gives it, for people and apps to use. Oriel does not interpret it.
    /// </summary>
    public string? Name { get; set; }

    /// <summary>The position in the space, in metres. The default is the origin.</summary>
    public Vector3 Position
    {
        get;
        set => field = Require.Finite(value);
    }

    /// <summary>The rotation, which is normalised when it is set. The default is the identity.</summary>
    public Quaternion Rotation
    {
        get;
        set => field = Require.Rotation(value);
    } = Quaternion.Identity;

    /// <summary>
    /// The scale along the local axes, which is applied before the rotation. The default is 1 on each axis.
    /// </summary>
    public Vector3 Scale
    {
        get;
        set => field = Require.Finite(value);
    } = Vector3.One;

    /// <summary>Whether it is part of the scene. While this is false, it is ignored. The default is true.</summary>
    public bool Enabled { get; set; } = true;

    internal Pose Pose => new(Position, Rotation);

    internal Matrix4x4 Matrix => Matrix4x4.CreateScale(Scale) * Pose.Matrix;
}
