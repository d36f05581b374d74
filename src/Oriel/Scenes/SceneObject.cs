namespace Oriel;

/// <summary>
/// An instance of a model, with a position, a rotation and a scale. An object that is added to several spaces stands in
/// all of them.
/// </summary>
/// <param name="model">The model to show.</param>
public sealed class SceneObject(Model model) : Placed
{
    /// <summary>The model that the object shows.</summary>
    public Model Model { get; } = model ?? throw new ArgumentNullException(nameof(model));

    /// <summary>A material that replaces all of the model's own, or null (the default) to keep them.</summary>
    public Material? Material { get; set; }

    /// <summary>
    /// A baked light map on the second UV set, which takes the place of diffuse ambient light. It holds the radiance
    /// that a white surface would have.
    /// </summary>
    public Texture? LightMap { get; set; }

    /// <summary>
    /// The opacity, from 0 to 1 (the default). Below 1, the object is drawn as <see cref="Transparency"/> says.
    /// </summary>
    public float Opacity
    {
        get;
        set => field = Require.InRange(value, 0f, 1f);
    } = 1;

    /// <summary>
    /// The way in which the object's opacity, its fade and its blended materials are drawn. The default is
    /// <see cref="Transparency.Blend"/>.
    /// </summary>
    public Transparency Transparency
    {
        get;
        set => field = Require.Defined(value);
    }

    /// <summary>
    /// Fades that lower the opacity by height, by distance from the eye or at the rim. The default is none.
    /// </summary>
    public Fade Fade { get; set; }

    /// <summary>
    /// Whether real things hide the object. The default is true. Turn it off for gloves, tools and panels.
    /// </summary>
    public bool Occluded { get; set; } = true;

    /// <summary>
    /// Whether the object casts shadows. The default is true. Turn it off for a sky dome, or for the bulb around a
    /// light.
    /// </summary>
    public bool CastsShadows { get; set; } = true;

    /// <summary>How the object receives shadows. The default is <see cref="ShadowReceiving.Full"/>.</summary>
    public ShadowReceiving ReceivesShadows
    {
        get;
        set => field = Require.Defined(value);
    }

    /// <summary>
    /// The animation that is playing: one of the model's <see cref="Model.AnimationNames"/>, or null for the rest pose.
    /// Setting it loops the animation in step with the frame's time.
    /// </summary>
    public string? Animation
    {
        get => Animator?.Playing?.Name;
        set => Loop(FindAnimation(value, nameof(value)));
    }

    /// <summary>Null until something poses it.</summary>
    internal Animator? Animator { get; private set; }

    /// <summary>Starts an animation from its beginning, in the next frame.</summary>
    /// <param name="animation">
    /// One of the model's <see cref="Model.AnimationNames"/>, or null for the rest pose.
    /// </param>
    /// <param name="fadeSeconds">The length of the cross-fade from what was playing.</param>
    /// <param name="loop">If false, the animation plays once and holds its last pose.</param>
    /// <param name="speed">A factor of its normal speed. Below 0, it plays backwards.</param>
    public void Play(string? animation, float fadeSeconds = 0, bool loop = true, float speed = 1) =>
        Animated()
            .Play(
                FindAnimation(animation, nameof(animation)),
                null,
                Require.InRange(fadeSeconds, 0, 1e6f, nameof(fadeSeconds)),
                Require.InRange(speed, -1e6f, 1e6f, nameof(speed)),
                loop
            );

    /// <summary>
    /// Returns a joint for the app to move. The name is one of the model's <see cref="Model.JointNames"/>. If several
    /// nodes have it, the first is taken.
    /// </summary>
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

/// <summary>How an object receives shadows.</summary>
public enum ShadowReceiving
{
    /// <summary>Every point of the object looks up the shadow maps.</summary>
    Full,

    /// <summary>
    /// The whole object has one shadow value, which comes from a few rays to each light and is smoothed over time. Its
    /// shader reads no shadow map.
    /// </summary>
    Uniform,

    /// <summary>The object receives no shadows.</summary>
    None,
}
