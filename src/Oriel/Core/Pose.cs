namespace Oriel;

/// <summary>
/// A rigid transform: a position and an orientation. It takes local coordinates to those of the parent, by rotating and
/// then translating. Forward is -Z, and up is +Y.
/// </summary>
/// <param name="Position">The position, in metres.</param>
/// <param name="Rotation">The orientation, as a unit quaternion.</param>
public readonly record struct Pose(Vector3 Position, Quaternion Rotation)
{
    // How far from 1 a rotation's squared length may be in a valid pose.
    private const float RotationTolerance = 0.01f;

    // A unit direction is vertical if the square of its horizontal part is below this.
    private const float VerticalTolerance = 1e-12f;

    /// <summary>
    /// Creates the <see cref="Identity"/> pose, so that an object initialiser may leave out the rotation.
    /// </summary>
    public Pose()
        : this(Vector3.Zero, Quaternion.Identity) { }

    /// <summary>The pose at the origin that looks along -Z.</summary>
    public static Pose Identity => new(Vector3.Zero, Quaternion.Identity);

    internal Matrix4x4 Matrix => Matrix4x4.CreateFromQuaternion(Rotation) with { Translation = Position };

    internal Pose Inverse
    {
        get
        {
            var inverseRotation = Quaternion.Conjugate(Rotation);
            return new Pose(Vector3.Transform(-Position, inverseRotation), inverseRotation);
        }
    }

    internal bool IsValid => Require.IsFinite(Position) && MathF.Abs(Rotation.LengthSquared() - 1) < RotationTolerance;

    /// <summary>
    /// Returns the pose at <paramref name="position"/> whose -Z points at <paramref name="target"/>, with its +Y as
    /// near to up as it can be.
    /// </summary>
    public static Pose LookAt(Vector3 position, Vector3 target)
    {
        if (position == target)
            throw new ArgumentException("The target is the position itself, so it gives no direction.", nameof(target));

        var forward = Vector3.Normalize(target - position);

        // Looking straight up or down, +Y cannot serve as the up vector. This is the one that pitching from -Z gives.
        bool isVertical = forward.X * forward.X + forward.Z * forward.Z < VerticalTolerance;
        var up = isVertical ? new Vector3(0, 0, MathF.Sign(forward.Y)) : Vector3.UnitY;

        var rotation = Quaternion.CreateFromRotationMatrix(Matrix4x4.CreateWorld(Vector3.Zero, forward, up));
        return new Pose(position, Quaternion.Normalize(rotation));
    }

    /// <summary>Transforms a point from this pose's local coordinates to its parent's.</summary>
    public Vector3 Transform(Vector3 point) => Position + Vector3.Transform(point, Rotation);

    /// <summary>Transforms a pose from this pose's local coordinates to its parent's.</summary>
    public Pose Transform(Pose inner) =>
        new(Transform(inner.Position), Quaternion.Normalize(Rotation * inner.Rotation));

    /// <summary>Transforms a point from the parent's coordinates to this pose's local ones.</summary>
    public Vector3 InverseTransform(Vector3 point) => Inverse.Transform(point);

    /// <summary>Transforms a pose from the parent's coordinates to this pose's local ones.</summary>
    public Pose InverseTransform(Pose outer) => Inverse.Transform(outer);

    /// <summary>Interpolates two poses: the position linearly, and the rotation by slerp.</summary>
    internal static Pose Interpolate(Pose from, Pose to, float fraction) =>
        new(
            Vector3.Lerp(from.Position, to.Position, fraction),
            Quaternion.Normalize(Quaternion.Slerp(from.Rotation, to.Rotation, fraction))
        );

    /// <summary>
    /// Returns the pose with its rotation normalised, or throws for the named argument if it is invalid.
    /// </summary>
    internal Pose Checked(string name) => new(Require.Finite(Position, name), Require.Rotation(Rotation, name));
}
