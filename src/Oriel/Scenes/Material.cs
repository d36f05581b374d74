namespace Oriel;

/// <summary>
/// A physically based material, in glTF's metallic-roughness model. A material is immutable: make a changed copy with a
/// <c>with</c> expression. One material can be used in every space and through every portal.
/// </summary>
public sealed record Material
{
    // No alpha reaches this cutoff. It keeps the cutoff finite where Alpha is 0.
    private const float UnreachableCutoff = 2;

    internal static Material Default { get; } = new();

    /// <summary>The base colour (albedo), in linear RGB. The default is white.</summary>
    public Vector3 Color
    {
        get;
        init => field = Require.Color(value);
    } = Vector3.One;

    /// <summary>
    /// The base colour texture, which multiplies <see cref="Color"/> and <see cref="Alpha"/>. The default is none.
    /// </summary>
    public Texture? ColorTexture { get; init; }

    /// <summary>
    /// The opacity of the surface, from 0 to 1. The default is 1. It has no effect while <see cref="AlphaMode"/> is
    /// opaque.
    /// </summary>
    public float Alpha
    {
        get;
        init => field = Require.InRange(value, 0f, 1f);
    } = 1;

    /// <summary>How the surface's alpha is used. The default is <see cref="AlphaMode.Opaque"/>.</summary>
    public AlphaMode AlphaMode
    {
        get;
        init => field = Require.Defined(value);
    }

    /// <summary>The metalness, from 0 for a dielectric to 1 for a metal. The default is 0.</summary>
    public float Metallic
    {
        get;
        init => field = Require.InRange(value, 0f, 1f);
    }

    /// <summary>The perceptual roughness, from 0 to 1. The default is 0.5.</summary>
    public float Roughness
    {
        get;
        init => field = Require.InRange(value, 0f, 1f);
    } = 0.5f;

    /// <summary>
    /// The light that the surface emits, in linear RGB. It does not light other objects. The default is black.
    /// </summary>
    public Vector3 Emissive
    {
        get;
        init => field = Require.Color(value);
    }

    /// <summary>Whether the base colour is shown as it is, with no lighting. The default is false.</summary>
    public bool Unlit { get; init; }

    /// <summary>Whether back faces are drawn too. The default is false, which culls them.</summary>
    public bool DoubleSided { get; init; }

    /// <summary>
    /// The strength of refraction, from 0 to 1. Above 0, the surface is a blended, rippled pane that distorts the
    /// virtual objects behind it. A frame with such a pane in view takes a second pass. The default is 0.
    /// </summary>
    public float Glass
    {
        get;
        init => field = Require.InRange(value, 0f, 1f);
    }

    /// <summary>
    /// A custom shader, which receives the surface that the rest of the material describes and may change it. The
    /// default is none.
    /// </summary>
    public MaterialShader? Shader { get; init; }

    internal float AlphaCutoff { get; init; } = 0.5f;

    internal Texture? MetallicRoughnessTexture { get; init; }

    internal Texture? NormalTexture { get; init; }

    internal Texture? AmbientOcclusionTexture { get; init; }

    internal Texture? EmissiveTexture { get; init; }

    internal Texture? LightMap { get; init; }

    /// <summary>Whether the material is alpha-tested.</summary>
    internal bool CutsOut => AlphaMode == AlphaMode.Mask && AlphaCutoff > 0 && Glass == 0;

    /// <summary>
    /// The threshold of the alpha test, for the product of texture alpha and vertex alpha. It is 0 if there is no test.
    /// </summary>
    internal float Cutoff => CutsOut ? MathF.Min(AlphaCutoff / Alpha, UnreachableCutoff) : 0;

    internal TextureSet Textures =>
        new(ColorTexture, MetallicRoughnessTexture, NormalTexture, AmbientOcclusionTexture, EmissiveTexture, LightMap)
        {
            Cutoff = ColorTexture is null || Shader is not null ? 0 : Cutoff,
            Custom = Shader?.Textures,
        };
}

/// <summary>The ways in which a material's alpha can be used.</summary>
public enum AlphaMode
{
    /// <summary>Alpha is ignored.</summary>
    Opaque,

    /// <summary>
    /// The surface is alpha-tested: it is cut away where alpha is under 0.5. Its edges are anti-aliased, and it does
    /// not thin out with distance.
    /// </summary>
    Mask,

    /// <summary>The surface is alpha-blended over what is behind it.</summary>
    Blend,

    /// <summary>
    /// The surface's light, times alpha, is added to what is behind it, the real world included. It hides nothing.
    /// </summary>
    Additive,
}
