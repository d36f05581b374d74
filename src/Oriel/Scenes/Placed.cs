namespace Oriel;

/// <summary>A thing with a place in a space.</summary>
public abstract class Placed
{
    private protected Placed() { }

    /// <summary>For people and apps to know it by, as in a scene file. Oriel does not read it.</summary>
    public string? Name { get; set; }

    /// <summary>In metres.</summary>
    public Vector3 Position
    {
        get;
        set => field = Require.Finite(value);
    }

    /// <summary>Normalised when set.</summary>
    public Quaternion Rotation
    {
        get;
        set => field = Require.Rotation(value);
    } = Quaternion.Identity;

    /// <summary>Along the thing's own axes, before it is rotated.</summary>
    public Vector3 Scale
    {
        get;
        set => field = Require.Finite(value);
    } = Vector3.One;

    /// <summary>While false, the thing is treated as if it were not there.</summary>
    public bool Enabled { get; set; } = true;

    internal Pose Pose => new(Position, Rotation);

    internal Matrix4x4 Matrix => Matrix4x4.CreateScale(Scale) * Pose.Matrix;
}
