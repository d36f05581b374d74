namespace Oriel.Planning;

/// <summary>
/// One mesh at one place in a space: a part of an object, a portal's surface, or a portal's glass pane.
/// </summary>
/// <param name="Matrix">From the mesh's coordinates to the space's.</param>
/// <param name="Bounds">Its bounding box in the space.</param>
/// <param name="Material">Gives the colour and the other values that may differ between instances.</param>
/// <param name="Opacity">Its object's opacity.</param>
/// <param name="Batch">The index of its batch.</param>
internal readonly record struct Item(Matrix4x4 Matrix, Bounds Bounds, Material Material, float Opacity, int Batch);

/// <summary>
/// Everything that items must share to be instances of one draw. <c>Object</c>, <c>Deformation</c> and <c>Shader</c>
/// are indices into the lists of <see cref="ItemList"/>, or -1.
/// </summary>
internal readonly record struct Batch(
    Mesh Mesh,
    TextureSet Textures,
    DrawState State,
    int Object = -1,
    int Deformation = -1,
    int Shader = -1
)
{
    /// <summary>Hashes only what usually tells batches apart, because every object is hashed in every frame.</summary>
    public override int GetHashCode()
    {
        const int Prime = 31;
        int hash = Mesh.GetHashCode();
        hash = hash * Prime + Object;
        hash = hash * Prime + Deformation;
        hash = hash * Prime + Shader;
        return hash * Prime + (Textures.IsEmpty ? 0 : Textures.GetHashCode());
    }
}

/// <summary>The part of a batch that decides its pipeline.</summary>
internal readonly record struct DrawKind(DrawState State, MapFeatures Maps, Topology Topology, ShaderCode? Shader)
{
    /// <summary>
    /// A background's kind. Real things hide any background but passthrough, which is the real world.
    /// </summary>
    public static DrawKind Of(Background background)
    {
        var options = background == Background.Passthrough ? DrawOptions.None : DrawOptions.Occluded;
        var maps = new TextureSet(background.Panorama?.Texture).Features;
        return new DrawKind(new DrawState { Options = options }, maps, Topology.Triangles, Shader: null);
    }
}

/// <summary>
/// The values that hold for an object as a whole, and reach its draws as push constants. Only an object with a fade, a
/// transparency mode or a uniform shadow has its own, since they keep it from being instanced with others.
/// </summary>
internal record struct ObjectConstants
{
    /// <summary>
    /// The height fade, as a plane in the space that gives 0 where the object is gone and 1 where it is whole.
    /// </summary>
    public Vector4 HeightPlane;

    /// <summary>The near fade, as the scale and offset that do the same for the distance from the eye.</summary>
    public Vector2 NearRamp;

    /// <summary>See <see cref="Fade.Rim"/>.</summary>
    public float Rim;

    /// <summary>The uniform shadow: the fraction of the light that reaches the object.</summary>
    public float LitFraction;

    /// <summary>Shifts the blue noise, so that overlapping dithered objects cover different samples.</summary>
    public int DitherPattern;

    /// <summary>The bounds of all of <see cref="Items"/>.</summary>
    public Bounds Bounds;

    public IndexRange Items;

    /// <summary>No fade and no shadow.</summary>
    public static ObjectConstants Default =>
        new()
        {
            HeightPlane = Planes.KeepAll,
            NearRamp = Vector2.UnitY,
            LitFraction = 1,
        };

    public static ObjectConstants Of(in Fade fade, in Matrix4x4 modelToSpace)
    {
        var constants = Default with { Rim = fade.Rim };
        if (fade.Near is { } near)
            constants.NearRamp = near.Ramp;
        if (fade.Height is { } height && Matrix4x4.Invert(modelToSpace, out var spaceToModel))
            constants.HeightPlane = Planes.ToLocal(new Vector4(0, height.Ramp.X, 0, height.Ramp.Y), spaceToModel);
        return constants;
    }
}
