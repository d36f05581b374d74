namespace Oriel;

/// <summary>A model at a place. Add one object to several spaces and it stands in all of them.</summary>
/// <param name="model">What it shows.</param>
public sealed class SceneObject(Model model) : Placed
{
    /// <summary>What it shows.</summary>
    public Model Model { get; } = model ?? throw new ArgumentNullException(nameof(model));

    /// <summary>Replaces every material of the model, when set.</summary>
    public Material? Material { get; set; }

    /// <summary>Below 1, the object is blended over what is behind it.</summary>
    public float Opacity { get; set => field = Require.InRange(value, 0f, 1f); } = 1;

    /// <summary>Whether real things hide it: true unless set. Turn it off for gloves, tools and panels.</summary>
    public bool Occluded { get; set; } = true;

    /// <summary>One of the model's <see cref="Model.AnimationNames"/>, which then loops with the frame's time; or null for the rest pose.</summary>
    public string? Animation
    {
        get => Playing?.Name;
        set => Playing = value is null
            ? null
            : FindAnimation(value) ?? throw new ArgumentException($"The model has no animation \"{value}\".", nameof(value));
    }

    internal ModelAnimation? Playing { get; set; }

    private ModelAnimation? FindAnimation(string name)
    {
        foreach (var animation in Model.Animations)
        {
            if (animation.Name == name) return animation;
        }

        return null;
    }
}
