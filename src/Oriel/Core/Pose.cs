namespace Oriel;

/// <summary>A place and a facing. It takes a thing's own coordinates to those around it.</summary>
/// <param name="Position">In metres.</param>
/// <param name="Rotation">A unit quaternion.</param>
public readonly record struct Pose(Vector3 Position, Quaternion Rotation)
{
    /// <summary>The same as <see cref="Identity"/>, so that an initialiser may leave the rotation out.</summary>
    public Pose()
        : this(Vector3.Zero, Quaternion.Identity) { }

    /// <summary>At the origin, looking along -Z.</summary>
    public static Pose Identity => new(Vector3.Zero, Quaternion.Identity);

    internal Matrix4x4 Matrix => Matrix4x4.CreateFromQuaternion(Rotation) with { Translation = Position };

    internal Pose Inverse
    {
        get
        {
            var back = Quaternion.Conjugate(Rotation);
            return new Pose(Vector3.Transform(-Position, back), back);
        }
    }

    internal bool IsValid => Require.IsFinite(Position) && MathF.Abs(Rotation.LengthSquared() - 1) < 0.01f;

    /// <summary>
    /// The pose at <paramref name="position"/> whose -Z points at <paramref name="target"/>, with +Y as near to up as
    /// it can be.
    /// </summary>
    public static Pose LookAt(Vector3 position, Vector3 target)
    {
        if (position == target)
            throw new ArgumentException("The target is the position itself, so it gives no direction.", nameof(target));
        var forward = Vector3.Normalize(target - position);
        bool vertical = forward.X * forward.X + forward.Z * forward.Z < 1e-12f;
        var up = vertical ? new Vector3(0, 0, MathF.Sign(forward.Y)) : Vector3.UnitY;
        return new Pose(
            position,
            Quaternion.Normalize(Quaternion.CreateFromRotationMatrix(Matrix4x4.CreateWorld(default, forward, up)))
        );
    }

    /// <summary>Takes a point from this pose's own coordinates to those around it.</summary>
    public Vector3 Transform(Vector3 point) => Position + Vector3.Transform(point, Rotation);

    /// <summary>Takes a pose from this pose's own coordinates to those around it.</summary>
    public Pose Transform(Pose inner) =>
        new(Transform(inner.Position), Quaternion.Normalize(Rotation * inner.Rotation));

    /// <summary>Takes a point from the coordinates around this pose to its own.</summary>
    public Vector3 InverseTransform(Vector3 point) => Inverse.Transform(point);

    /// <summary>Takes a pose from the coordinates around this pose to its own.</summary>
    public Pose InverseTransform(Pose outer) => Inverse.Transform(outer);

    internal static Pose Between(Pose from, Pose to, float fraction) =>
        new(
            Vector3.Lerp(from.Position, to.Position, fraction),
            Quaternion.Normalize(Quaternion.Slerp(from.Rotation, to.Rotation, fraction))
        );

    internal Pose Checked(string name) => new(Require.Finite(Position, name), Require.Rotation(Rotation, name));
}
