namespace Oriel;

/// <summary>
/// A world of its own: objects, lights, portals and a background. All spaces of a scene share coordinates.
/// </summary>
public sealed class Space
{
    internal Space(Scene scene, string name, int index)
    {
        Scene = scene;
        Name = name;
        Index = index;
    }

    /// <summary>Unique in its scene.</summary>
    public string Name { get; }

    /// <summary>
    /// If null, passthrough for the main space of a display that shows the real world, and otherwise black.
    /// </summary>
    public Background? Background { get; set; }

    /// <summary>
    /// Linear light from all directions. A space with no lights, no skylight and a null ambient gets a neutral studio
    /// light.
    /// </summary>
    public Vector3? Ambient
    {
        get;
        set => field = value is { } color ? Require.Color(color) : null;
    }

    /// <summary>Image-based light, which is added to <see cref="Ambient"/>.</summary>
    public Panorama? Skylight { get; set; }

    /// <summary>None unless set.</summary>
    public Fog? Fog { get; set; }

    /// <summary>
    /// Settings that override the scene's for this space, whether it is seen from within or through a portal.
    /// </summary>
    public Grading Grading { get; } = new();

    /// <summary>Their order does not matter. Null entries are skipped.</summary>
    public IList<SceneObject> Objects { get; } = [];

    /// <summary>They light this space alone. Null entries are skipped.</summary>
    public IList<Light> Lights { get; } = [];

    /// <summary>Their order does not matter. Null entries are skipped.</summary>
    public IList<Portal> Portals { get; } = [];

    internal Scene Scene { get; }

    internal int Index { get; }

    /// <summary>Puts a model here, and returns the new object.</summary>
    public SceneObject Add(Model model, Vector3 position = default) =>
        Add(new SceneObject(model) { Position = position });

    /// <summary>Adds an object and returns it.</summary>
    public SceneObject Add(SceneObject sceneObject) => Append(Objects, sceneObject);

    /// <summary>Adds a light and returns it.</summary>
    public Light Add(Light light) => Append(Lights, light);

    /// <summary>Adds a portal and returns it.</summary>
    public Portal Add(Portal portal) => Append(Portals, portal);

    private static T Append<T>(IList<T> list, T item)
    {
        list.Add(item);
        return item;
    }
}
