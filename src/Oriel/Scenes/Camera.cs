namespace Oriel;

/// <summary>The head, for displays that track none. A headset or a capture overrides it.</summary>
public sealed class Camera
{
    internal Camera() { }

    /// <summary>
    /// The point between the eyes, in tracking coordinates (see <see cref="ViewerLocation.Origin"/>).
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

    /// <summary>The vertical angle of view: 90 unless set.</summary>
    public float FovYDegrees
    {
        get;
        set => field = Require.InRange(value, 1, 170);
    } = 90;

    /// <summary>The distance between the eyes: 0.064 unless set.</summary>
    public float IpdMetres
    {
        get;
        set => field = Require.InRange(value, 0f, 10f);
    } = 0.064f;

    /// <summary>Whether anyone has set <see cref="Pose"/>.</summary>
    internal bool IsPlaced { get; private set; }
}
