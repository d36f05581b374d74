namespace Oriel;

/// <summary>
/// One virtual world of a scene, with its own objects, lights, portals and background. Portals show one space within
/// another. All the spaces of a scene share one coordinate system.
/// </summary>
public sealed class Space
{
    internal Space(Scene scene, string name, int index)
    {
        Scene = scene;
        Name = name;
        Index = index;
    }

    /// <summary>The name of the space, which is unique in its scene.</summary>
    public string Name { get; }

    /// <summary>
    /// What the space shows where it has no object. The default is null, which means passthrough for the main space on
    /// a display that shows the real world, and black otherwise.
    /// </summary>
    public Background? Background { get; set; }

    /// <summary>
    /// The ambient light, which comes evenly from all directions, in linear RGB. The default is null. A space with no
    /// lights, no skylight and a null ambient gets a neutral studio light.
    /// </summary>
    public Vector3? Ambient
    {
        get;
        set => field = value is { } color ? Require.Color(color) : null;
    }

    /// <summary>
    /// The panorama for image-based lighting (IBL), which is added to <see cref="Ambient"/>. The default is none.
    /// </summary>
    public Panorama? Skylight { get; set; }

    /// <summary>The fog that fills the space. The default is none.</summary>
    public Fog? Fog { get; set; }

    /// <summary>
    /// The colour grading settings that override the scene's for this space, whether it is seen from within or through
    /// a portal.
    /// </summary>
    public Grading Grading { get; } = new();

    /// <summary>The objects in the space. Their order does not matter, and null entries are skipped.</summary>
    public IList<SceneObject> Objects { get; } = [];

    /// <summary>The lights in the space, which light no other space. Null entries are skipped.</summary>
    public IList<Light> Lights { get; } = [];

    /// <summary>The portals in the space. Their order does not matter, and null entries are skipped.</summary>
    public IList<Portal> Portals { get; } = [];

    internal Scene Scene { get; }

    internal int Index { get; }

    /// <summary>Adds an object that shows a model at a position in metres, and returns the new object.</summary>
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
