namespace Oriel.Planning;

/// <summary>
/// One mesh at one place: a part of an object, a portal's surface or its pane. Items with the same batch can be
/// instanced together.
/// </summary>
internal readonly record struct Item(Matrix4x4 Matrix, Bounds Bounds, Material Material, float Opacity, int Batch);

/// <summary>
/// Everything that two items must share to go in one draw. <c>Look</c>, <c>Deformation</c> and <c>Shader</c> are
/// indices, or -1.
/// </summary>
internal readonly record struct Batch(
    Mesh Mesh,
    TextureSet Textures,
    SurfaceFeatures Features,
    int Look = -1,
    int Deformation = -1,
    int Shader = -1
)
{
    public bool Has(SurfaceFeatures any) => (Features & any) != 0;

    /// <summary>Every object is hashed in every frame, so this takes only what usually tells batches apart.</summary>
    public override int GetHashCode() =>
        (((Mesh.GetHashCode() * 31 + Look) * 31 + Deformation) * 31 + Shader) * 31
        + (Textures.IsEmpty ? 0 : Textures.GetHashCode());
}

/// <summary>What a pipeline must know of a batch.</summary>
internal readonly record struct DrawKind(
    SurfaceFeatures Features,
    MapFeatures Maps,
    Topology Topology,
    ShaderCode? Shader
)
{
    public bool Has(SurfaceFeatures any) => (Features & any) != 0;
}

/// <summary>A mesh in one pose. It has no weights while they are all zero.</summary>
internal readonly record struct Deformation(Mesh Mesh, IndexRange Joints, IndexRange Weights, Bounds Bounds);

/// <summary>
/// What holds for one object as a whole: its fades, its dither and its one shadow value. Each fade is 0 where the
/// object is gone, and 1 where it is whole.
/// </summary>
internal record struct Look(
    Vector4 HeightPlane,
    Vector2 NearRamp,
    float Rim,
    float Lit,
    int Pattern,
    Bounds Bounds,
    IndexRange Items
)
{
    public static Look Plain => new(Vector4.UnitW, Vector2.UnitY, 0, 1, 0, default, default);

    public static Look Of(SceneObject sceneObject, in Matrix4x4 placement, Bounds bounds, IndexRange items)
    {
        var fade = sceneObject.Fade;
        var plane =
            fade.Height?.Ramp is { } ramp && Matrix4x4.Invert(placement, out var toModel)
                ? PortalView.PlaneBefore(new Vector4(0, ramp.X, 0, ramp.Y), toModel)
                : Plain.HeightPlane;
        return new Look(plane, fade.Near?.Ramp ?? Plain.NearRamp, fade.Rim, 1, sceneObject.Pattern, bounds, items);
    }
}

/// <summary>The bits up to <see cref="ForShaders"/> are those of frame.glsl's SURFACE.</summary>
[Flags]
internal enum SurfaceFeatures
{
    None = 0,
    Unlit = 0x1,
    CutOut = 0x2,
    UsesAlpha = 0x4,
    Glass = 0x8,
    Blended = 0x10,
    Additive = 0x20,
    Masked = 0x40,
    Fades = 0x80,
    CustomDepth = 0x100,
    UniformShadow = 0x200,
    Points = 0x400,
    FlatFaces = 0x800,
    ForShaders = 0xFFF,

    Translucent = 0x1000,
    DoubleSided = 0x2000,

    /// <summary>Its matrix turns it inside out, so its fronts wind clockwise.</summary>
    Mirrored = 0x4000,
    Occluded = 0x8000,
    CastsShadows = 0x10000,
    PortalSurface = 0x20000,

    /// <summary>Its shader decides which samples it covers.</summary>
    Covers = CutOut | Masked,
}
