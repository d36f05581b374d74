namespace Oriel;

/// <summary>
/// A surface that acts on rays that meet its front. Any portal cuts the real world, so that the wall or glass where it
/// stands hides nothing. With <see cref="To"/>, <see cref="Exit"/> or <see cref="Mirror"/> it also leads the ray on.
/// </summary>
public sealed class Portal : Placed
{
    /// <summary>A rectangle in its XY plane, centred on its position. Its front is +Z.</summary>
    public Portal(float width, float height)
    {
        var size = new Vector3(
            Require.InRange(width, 1e-6f, Limits.Metres, nameof(width)),
            Require.InRange(height, 1e-6f, Limits.Metres, nameof(height)),
            1
        );
        Surface = PortalSurface.Rectangle(size);
    }

    /// <summary>
    /// The fronts of a model's triangles. To lead anywhere they must lie in one plane; their outline is free.
    /// </summary>
    public Portal(Model model)
    {
        ArgumentNullException.ThrowIfNull(model);
        Model = model;
        Surface = model.PortalSurface;
    }

    /// <summary>How fully the real world is cut, from 0 (ordinary occlusion) to 1 (the default).</summary>
    public float Strength
    {
        get;
        set => field = Require.InRange(value, 0f, 1f);
    } = 1;

    /// <summary>
    /// Real things nearer than the portal by more than this share of its distance still hide what is behind it: 0.05
    /// unless set.
    /// </summary>
    public float Margin
    {
        get;
        set => field = Require.InRange(value, 0f, 1f);
    } = 0.05f;

    /// <summary>Which real things the portal sees past.</summary>
    public PortalBypass Bypass
    {
        get;
        set => field = Require.Defined(value);
    }

    /// <summary>
    /// The space that it shows. If this is null and <see cref="Exit"/> or <see cref="Mirror"/> is set, it shows its
    /// own.
    /// </summary>
    public Space? To
    {
        get;
        set => field = Leading(value, value is not null);
    }

    /// <summary>
    /// Where the ray comes out: it leaves this pose as it met the portal's. If null, it goes straight on.
    /// </summary>
    public Pose? Exit
    {
        get;
        set => field = Leading(value?.Checked(nameof(Exit)), value is not null);
    }

    /// <summary>Reflects the ray. Nobody walks through a mirror.</summary>
    public bool Mirror
    {
        get;
        set => field = Leading(value, value);
    }

    /// <summary>Above 0, a pane with this <see cref="Material.Glass"/> fills the opening.</summary>
    public float Glass
    {
        get => Pane?.Glass ?? 0;
        set
        {
            if (value == Glass)
                return;
            Pane =
                value == 0
                    ? null
                    : new Material
                    {
                        Glass = value,
                        Color = new(0.75f, 0.9f, 1),
                        Alpha = 0.04f,
                        Roughness = 0.15f,
                    };
        }
    }

    /// <summary>Null for a rectangle.</summary>
    internal Model? Model { get; }

    internal PortalSurface Surface { get; }

    internal Material? Pane { get; private set; }

    /// <summary>The rigid move that takes a ray from before the portal to beyond it.</summary>
    internal Pose EntryToExit => Exit?.Transform(Pose.Inverse) ?? Pose.Identity;

    private T Leading<T>(T value, bool leads) =>
        !leads || Surface.IsFlat
            ? value
            : throw new InvalidOperationException("A portal that leads somewhere must be flat, and this mesh is not.");
}

/// <summary>Which real things a portal sees past.</summary>
public enum PortalBypass
{
    /// <summary>Those at the portal and behind it. A hand in front still hides what the portal shows.</summary>
    Behind,

    /// <summary>All of them.</summary>
    Always,
}
