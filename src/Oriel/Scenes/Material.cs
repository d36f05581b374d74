namespace Oriel;

/// <summary>
/// What a surface is made of, in glTF's metallic-roughness model. A material never changes: make another with
/// <c>with</c>. One material serves every space and portal.
/// </summary>
public sealed record Material
{
    internal static Material Default { get; } = new();

    /// <summary>Linear base colour: white unless set.</summary>
    public Vector3 Color
    {
        get;
        init => field = Require.Color(value);
    } = Vector3.One;

    /// <summary>Multiplies <see cref="Color"/> and <see cref="Alpha"/>.</summary>
    public Texture? ColorTexture { get; init; }

    /// <summary>
    /// How much of what is behind it the surface covers. It counts only where <see cref="AlphaMode"/> is not opaque.
    /// </summary>
    public float Alpha
    {
        get;
        init => field = Require.InRange(value, 0f, 1f);
    } = 1;

    /// <summary>What alpha does: nothing unless set.</summary>
    public AlphaMode AlphaMode
    {
        get;
        init => field = Require.Defined(value);
    }

    /// <summary>0 for a dielectric (the default), 1 for a metal.</summary>
    public float Metallic
    {
        get;
        init => field = Require.InRange(value, 0f, 1f);
    }

    /// <summary>Perceptual roughness: 0.5 unless set.</summary>
    public float Roughness
    {
        get;
        init => field = Require.InRange(value, 0f, 1f);
    } = 0.5f;

    /// <summary>Linear light that the surface gives off. It lights nothing else.</summary>
    public Vector3 Emissive
    {
        get;
        init => field = Require.Color(value);
    }

    /// <summary>Shows the base colour as it is, with no lighting.</summary>
    public bool Unlit { get; init; }

    /// <summary>Draws back faces too.</summary>
    public bool DoubleSided { get; init; }

    /// <summary>
    /// Above 0, the surface is a blended, rippled pane that distorts the virtual things behind it, most at 1.
    /// A frame in which such a pane is in view takes a second pass.
    /// </summary>
    public float Glass
    {
        get;
        init => field = Require.InRange(value, 0f, 1f);
    }

    /// <summary>
    /// A function of your own, which gets the surface that the rest of the material describes and may change it.
    /// </summary>
    public MaterialShader? Shader { get; init; }

    internal float AlphaCutoff { get; init; } = 0.5f;

    internal Texture? MetallicRoughnessTexture { get; init; }

    internal Texture? NormalTexture { get; init; }

    internal Texture? AmbientOcclusionTexture { get; init; }

    internal Texture? EmissiveTexture { get; init; }

    internal Texture? LightMap { get; init; }

    internal bool CutsOut => AlphaMode == AlphaMode.Mask && AlphaCutoff > 0 && Glass == 0;

    /// <summary>The least product of texture and vertex alpha that a cut-out keeps.</summary>
    internal float Cutoff => CutsOut ? MathF.Min(AlphaCutoff / Alpha, 2) : 0;

    internal TextureSet Textures =>
        new(ColorTexture, MetallicRoughnessTexture, NormalTexture, AmbientOcclusionTexture, EmissiveTexture, LightMap)
        {
            Cutoff = ColorTexture is null || Shader is not null ? 0 : Cutoff,
            Custom = Shader?.Textures,
        };
}

/// <summary>What a material's alpha does.</summary>
public enum AlphaMode
{
    /// <summary>Alpha is ignored.</summary>
    Opaque,

    /// <summary>
    /// The surface is cut away where alpha is under a half. Its edges are anti-aliased, and it does not thin out with
    /// distance.
    /// </summary>
    Mask,

    /// <summary>The surface is blended over what is behind it.</summary>
    Blend,

    /// <summary>
    /// Its light, times alpha, is added to what is behind it, the real world included. It covers nothing.
    /// </summary>
    Additive,
}
