namespace Oriel;

/// <summary>
/// An opening that is seen from its front. Every portal makes a hole in real-world occlusion, so that the real wall or
/// glass where it stands hides nothing. With <see cref="To"/>, <see cref="Exit"/> or <see cref="Mirror"/>, it also
/// shows another space, another place or a reflection.
/// </summary>
public sealed class Portal : Placed
{
    private const float MinSideMetres = 1e-6f;

    // The material of the pane that Glass adds, apart from the strength of its refraction.
    private static readonly Material ClearPane = new()
    {
        Color = new(0.75f, 0.9f, 1),
        Alpha = 0.04f,
        Roughness = 0.15f,
    };

    /// <summary>
    /// Makes a rectangular portal, with a size in metres. It lies in its own XY plane, centred on its position, and its
    /// front faces +Z.
    /// </summary>
    public Portal(float width, float height)
    {
        Require.InRange(width, MinSideMetres, Limits.Metres, nameof(width));
        Require.InRange(height, MinSideMetres, Limits.Metres, nameof(height));
        Surface = PortalSurface.Rectangle(new Vector3(width, height, 1));
    }

    /// <summary>
    /// Makes a portal from the front faces of a model's triangles, with any outline. To use <see cref="To"/>,
    /// <see cref="Exit"/> or <see cref="Mirror"/>, the triangles must lie in one plane.
    /// </summary>
    public Portal(Model model)
    {
        ArgumentNullException.ThrowIfNull(model);
        Model = model;
        Surface = model.PortalSurface;
    }

    /// <summary>
    /// How fully the portal turns off real-world occlusion, from 0 (ordinary occlusion) to 1. The default is 1.
    /// </summary>
    public float Strength
    {
        get;
        set => field = Require.InRange(value, 0f, 1f);
    } = 1;

    /// <summary>
    /// The tolerance for real surfaces just in front of the portal, as a fraction of the portal's distance. A real
    /// object that is nearer than the portal by more than this still hides what is behind it. The default is 0.05.
    /// </summary>
    public float Margin
    {
        get;
        set => field = Require.InRange(value, 0f, 1f);
    } = 0.05f;

    /// <summary>Which real objects the portal sees through. The default is <see cref="PortalBypass.Behind"/>.</summary>
    public PortalBypass Bypass
    {
        get;
        set => field = Require.Defined(value);
    }

    /// <summary>
    /// The destination space, which the portal shows. The default is null, with which a portal that has an
    /// <see cref="Exit"/> or is a <see cref="Mirror"/> shows the space that it stands in.
    /// </summary>
    /// <exception cref="InvalidOperationException">The portal is not flat.</exception>
    public Space? To
    {
        get;
        set => field = RequireFlatIf(value is not null, value);
    }

    /// <summary>
    /// The destination pose. The view continues from it, with the same offset and direction that it had relative to the
    /// portal. The default is null, with which the view continues straight on.
    /// </summary>
    /// <exception cref="InvalidOperationException">The portal is not flat.</exception>
    public Pose? Exit
    {
        get;
        set => field = RequireFlatIf(value is not null, value?.Checked(nameof(Exit)));
    }

    /// <summary>
    /// Whether the portal is a planar mirror. The viewer cannot walk through a mirror. The default is false.
    /// </summary>
    /// <exception cref="InvalidOperationException">The portal is not flat.</exception>
    public bool Mirror
    {
        get;
        set => field = RequireFlatIf(value, value);
    }

    /// <summary>
    /// The strength of refraction, from 0 to 1. Above 0, a pane with this <see cref="Material.Glass"/> fills the
    /// opening. The default is 0.
    /// </summary>
    public float Glass
    {
        get => Pane?.Glass ?? 0;
        set
        {
            if (value != Glass)
                Pane = value == 0 ? null : ClearPane with { Glass = value };
        }
    }

    /// <summary>The model that gives the portal its shape, or null for a rectangle.</summary>
    internal Model? Model { get; }

    internal PortalSurface Surface { get; }

    internal Material? Pane { get; private set; }

    /// <summary>
    /// The portal transform: the rigid transform that takes a ray from in front of the portal to beyond its exit.
    /// </summary>
    internal Pose EntryToExit => Exit?.Transform(Pose.Inverse) ?? Pose.Identity;

    /// <summary>Returns <paramref name="value"/>, after checking that a portal that leads somewhere is flat.</summary>
    private T RequireFlatIf<T>(bool leadsSomewhere, T value)
    {
        if (leadsSomewhere && !Surface.IsFlat)
            throw new InvalidOperationException("A portal that leads somewhere must be flat, and this mesh is not.");
        return value;
    }
}

/// <summary>The real objects that a portal sees through.</summary>
public enum PortalBypass
{
    /// <summary>
    /// The portal sees through real objects at its surface and behind it. A hand in front of it still hides what it
    /// shows.
    /// </summary>
    Behind,

    /// <summary>The portal sees through all real objects, even those in front of it.</summary>
    Always,
}
