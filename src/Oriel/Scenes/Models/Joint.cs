namespace Oriel;

/// <summary>
/// A node of one object's model. What is set here takes the place of the animation; what is null follows it.
/// </summary>
public sealed class Joint
{
    internal Joint() { }

    /// <summary>Within its parent.</summary>
    public Vector3? Position
    {
        get;
        set => field = value is { } position ? Require.Finite(position) : null;
    }

    /// <summary>Within its parent.</summary>
    public Quaternion? Rotation
    {
        get;
        set => field = value is { } rotation ? Require.Rotation(rotation) : null;
    }

    /// <summary>Along its own axes.</summary>
    public Vector3? Scale
    {
        get;
        set => field = value is { } scale ? Require.Finite(scale) : null;
    }

    /// <summary>
    /// Its place in the model's own coordinates, whatever its parents do, as a tracker reports it. It overrides
    /// <see cref="Position"/> and <see cref="Rotation"/>.
    /// </summary>
    public Pose? Pose
    {
        get;
        set => field = value?.Checked(nameof(Pose));
    }

    internal NodeTransform Override(in NodeTransform animated) =>
        new(Position ?? animated.Translation, Rotation ?? animated.Rotation, Scale ?? animated.Scale);
}
