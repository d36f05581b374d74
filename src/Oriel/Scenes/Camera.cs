namespace Oriel;

/// <summary>The viewer's head, for displays that do not track one. A headset or a capture overrides it.</summary>
public sealed class Camera
{
    internal Camera() { }

    /// <summary>
    /// The pose of the point between the eyes, in tracking coordinates (see <see cref="ViewerLocation.Origin"/>). The
    /// default is at the origin, looking along -Z.
    /// </summary>
    public Pose Pose
    {
        get;
        set
        {
            field = value.Checked(nameof(Pose));
            IsPlaced = true;
        }
    } = Pose.Identity;

    /// <summary>The vertical field of view, from 1 to 170 degrees. The default is 90.</summary>
    public float FovYDegrees
    {
        get;
        set => field = Require.InRange(value, 1, 170);
    } = 90;

    /// <summary>
    /// The interpupillary distance (IPD), which is the distance between the eyes, in metres. The default is 0.064.
    /// </summary>
    public float IpdMetres
    {
        get;
        set => field = Require.InRange(value, 0f, 10f);
    } = 0.064f;

    /// <summary>Whether anyone has set <see cref="Pose"/>.</summary>
    internal bool IsPlaced { get; private set; }
}
