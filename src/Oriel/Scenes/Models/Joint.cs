namespace Oriel;

/// <summary>
/// A node (bone) of one object's model, for the app to pose. A property that is set overrides the animation, and one
/// that is null follows it. All are null at first.
/// </summary>
public sealed class Joint
{
    internal Joint() { }

    /// <summary>The position relative to the parent node, in metres.</summary>
    public Vector3? Position
    {
        get;
        set => field = value is { } position ? Require.Finite(position) : null;
    }

    /// <summary>The rotation relative to the parent node.</summary>
    public Quaternion? Rotation
    {
        get;
        set => field = value is { } rotation ? Require.Rotation(rotation) : null;
    }

    /// <summary>The scale along the joint's own axes.</summary>
    public Vector3? Scale
    {
        get;
        set => field = value is { } scale ? Require.Finite(scale) : null;
    }

    /// <summary>
    /// The pose in the model's own coordinates, whatever the parent nodes do, as a tracker reports it. It overrides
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
