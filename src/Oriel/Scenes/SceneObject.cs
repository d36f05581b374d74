namespace Oriel;

/// <summary>A model at a place. Add one object to several spaces and it stands in all of them.</summary>
/// <param name="model">What it shows.</param>
public sealed class SceneObject(Model model) : Placed
{
    /// <summary>What it shows.</summary>
    public Model Model { get; } = model ?? throw new ArgumentNullException(nameof(model));

    /// <summary>Replaces every material of the model, when set.</summary>
    public Material? Material { get; set; }

    /// <summary>
    /// Baked light on the second UV set: the radiance that a white surface would have. It takes the place of diffuse
    /// ambient light.
    /// </summary>
    public Texture? LightMap { get; set; }

    /// <summary>
    /// Below 1, what is behind the object shows through it, in the way that <see cref="Transparency"/> says.
    /// </summary>
    public float Opacity
    {
        get;
        set => field = Require.InRange(value, 0f, 1f);
    } = 1;

    /// <summary>How its opacity, its fade and its materials' blended alpha are drawn.</summary>
    public Transparency Transparency
    {
        get;
        set => field = Require.Defined(value);
    }

    /// <summary>Where it is less opaque than <see cref="Opacity"/>.</summary>
    public Fade Fade { get; set; }

    /// <summary>Whether real things hide it: true unless set. Turn it off for gloves, tools and panels.</summary>
    public bool Occluded { get; set; } = true;

    /// <summary>True unless set. Turn it off for a sky dome, or the bulb around a light.</summary>
    public bool CastsShadows { get; set; } = true;

    /// <summary>How shadows fall on it.</summary>
    public ShadowReceiving ReceivesShadows
    {
        get;
        set => field = Require.Defined(value);
    }

    /// <summary>
    /// One of the model's <see cref="Model.AnimationNames"/>, or null for the rest pose. Once set, it loops with the
    /// frame's time.
    /// </summary>
    public string? Animation
    {
        get => Animator?.Playing?.Name;
        set => Loop(FindAnimation(value, nameof(value)));
    }

    /// <summary>Null until something poses it.</summary>
    internal Animator? Animator { get; private set; }

    /// <summary>Picks its dither. It is 0 until a scene first needs one.</summary>
    internal int Pattern { get; set; }

    /// <summary>For each space that it has stood in, its one shadow value and the time of that.</summary>
    internal Dictionary<Space, (float Lit, double TimeSeconds)> EasedShadows => field ??= [];

    /// <summary>Starts an animation from its beginning, in the next frame.</summary>
    /// <param name="animation">
    /// One of the model's <see cref="Model.AnimationNames"/>, or null for the rest pose.
    /// </param>
    /// <param name="fadeSeconds">How long it takes to cross-fade from what was playing.</param>
    /// <param name="loop">If false, it holds its last pose.</param>
    /// <param name="speed">Below 0, it plays backwards.</param>
    public void Play(string? animation, float fadeSeconds = 0, bool loop = true, float speed = 1) =>
        Animated()
            .Play(
                FindAnimation(animation, nameof(animation)),
                null,
                Require.InRange(fadeSeconds, 0, 1e6f, nameof(fadeSeconds)),
                Require.InRange(speed, -1e6f, 1e6f, nameof(speed)),
                loop
            );

    /// <summary>The first node with one of the model's <see cref="Model.JointNames"/>, for the app to move.</summary>
    public Joint Joint(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Animated().FindJoint(name)
            ?? throw new ArgumentException($"The model has no joint \"{name}\".", nameof(name));
    }

    /// <summary>
    /// Sets the weight of every morph target with one of the model's <see cref="Model.MorphNames"/>. Null hands it back
    /// to the animation.
    /// </summary>
    public void SetMorph(string name, float? weight)
    {
        if (weight is { } given)
            Require.InRange(given, -1e3f, 1e3f, nameof(weight));
        if (!Animated().SetMorph(name, weight))
            throw new ArgumentException($"The model has no morph target \"{name}\".", nameof(name));
    }

    /// <summary>Whether it has an opacity or a fade, and so a use for <see cref="Transparency"/>.</summary>
    internal bool IsFaded() => Opacity < 1 || Fade != default;

    internal void Loop(ModelAnimation? animation)
    {
        if (animation is not null || Animator is not null)
            Animated().Play(animation, startSeconds: 0, fadeSeconds: 0, speed: 1, loops: true);
    }

    internal Animator Animated() => Animator ??= new Animator(Model);

    private ModelAnimation? FindAnimation(string? name, string parameter)
    {
        foreach (var animation in Model.Animations)
        {
            if (animation.Name == name)
                return animation;
        }

        return name is null ? null : throw new ArgumentException($"The model has no animation \"{name}\".", parameter);
    }
}

/// <summary>How shadows fall on an object.</summary>
public enum ShadowReceiving
{
    /// <summary>From the shadow maps, at every point.</summary>
    Full,

    /// <summary>
    /// As one value for the whole object, from a few rays to each light, eased over time. Its shader reads no shadow
    /// map.
    /// </summary>
    Uniform,

    /// <summary>Not at all.</summary>
    None,
}
