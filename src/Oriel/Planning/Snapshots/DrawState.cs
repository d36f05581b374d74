namespace Oriel.Planning;

/// <summary>
/// How a surface is combined with what is behind it. <see cref="DrawState.ChooseBlendMode"/> decides it.
/// </summary>
internal enum BlendMode
{
    /// <summary>Replaces the samples that it covers. An alpha-tested surface is opaque too.</summary>
    Opaque,

    /// <summary>
    /// Screen-door transparency: opaque, on a fraction of each pixel's samples that follows its alpha.
    /// </summary>
    Dithered,

    /// <summary>Alpha blending of every surface, sorted back to front.</summary>
    Blended,

    /// <summary>Draws an object's depth first, and then blends only its nearest surface.</summary>
    DepthThenBlend,

    /// <summary>Blends only what is close to the object's nearest surface in a second depth buffer.</summary>
    CustomDepth,
}

/// <summary>The parts of the surface shader that a material and its object switch on.</summary>
[Flags]
[Glsl("features", SpecializationConstant = 0)]
internal enum SurfaceFeatures
{
    None = 0,
    Unlit = 1 << 0,

    /// <summary>Alpha testing, anti-aliased through the sample mask.</summary>
    CutOut = 1 << 1,

    /// <summary>The material's own alpha counts.</summary>
    UsesAlpha = 1 << 2,
    Glass = 1 << 3,
    Additive = 1 << 4,

    /// <summary>The object has a height, near or rim fade.</summary>
    Fades = 1 << 5,

    /// <summary>The object has one shadow value, and reads no shadow map.</summary>
    UniformShadow = 1 << 6,
    Points = 1 << 7,

    /// <summary>Some of the mesh has no normals, so the shader derives them from its faces.</summary>
    FlatFaces = 1 << 8,
}

/// <summary>What the passes must know of a surface, and its shader need not.</summary>
[Flags]
internal enum DrawOptions
{
    None = 0,
    DoubleSided = 1 << 0,

    /// <summary>Its matrix has a negative determinant, so its front faces wind clockwise.</summary>
    Mirrored = 1 << 1,

    /// <summary>Real things hide it.</summary>
    Occluded = 1 << 2,
    CastsShadows = 1 << 3,
    PortalSurface = 1 << 4,
}

/// <summary>The kinds of blending among some draws. They decide which passes and attachments a view needs.</summary>
[Flags]
internal enum BlendedContent
{
    None = 0,

    /// <summary>Any blended draw. The other bits come only with this one.</summary>
    Any = 1 << 0,
    Glass = 1 << 1,
    Additive = 1 << 2,
    CustomDepth = 1 << 3,
}

/// <summary>
/// How a surface is drawn. Sorting, pipelines, shadows and pre-warming all read their answers from here.
/// </summary>
internal readonly record struct DrawState(BlendMode Blend, SurfaceFeatures Features, DrawOptions Options)
{
    public bool IsBlended => Blend is not (BlendMode.Opaque or BlendMode.Dithered);

    /// <summary>Whether the fragment shader chooses the samples that it covers.</summary>
    public bool WritesCoverage => Blend == BlendMode.Dithered || Has(SurfaceFeatures.CutOut);

    /// <summary>
    /// The step in which the surface is drawn. <see cref="Step.NearestColor"/> follows each NearestDepth.
    /// </summary>
    public Step FirstStep =>
        Blend switch
        {
            BlendMode.Opaque or BlendMode.Dithered => Step.Opaque,
            BlendMode.DepthThenBlend => Step.NearestDepth,
            _ => Step.Blended,
        };

    public BlendedContent BlendedContent
    {
        get
        {
            var content = IsBlended ? BlendedContent.Any : BlendedContent.None;
            if (Has(SurfaceFeatures.Glass))
                content |= BlendedContent.Glass;
            if (Has(SurfaceFeatures.Additive))
                content |= BlendedContent.Additive;
            if (Blend == BlendMode.CustomDepth)
                content |= BlendedContent.CustomDepth;
            return content;
        }
    }

    /// <summary>The state of a material on an object.</summary>
    /// <param name="material">The material.</param>
    /// <param name="isFaded">Whether the object has a fade, or an opacity below 1.</param>
    /// <param name="transparency">The object's way of being transparent.</param>
    public static DrawState Of(Material material, bool isFaded = false, Transparency transparency = Transparency.Blend)
    {
        var options = material.DoubleSided ? DrawOptions.DoubleSided : DrawOptions.None;
        return new DrawState(ChooseBlendMode(material, isFaded, transparency), FeaturesOf(material), options);
    }

    /// <summary>
    /// Whether light passes through a material, so that it hides nothing and casts no shadow in any mode.
    /// </summary>
    public static bool TransmitsLight(Material material) =>
        material.Glass > 0 || material.AlphaMode == AlphaMode.Additive;

    public bool Has(SurfaceFeatures any) => (Features & any) != 0;

    public bool Has(DrawOptions any) => (Options & any) != 0;

    public DrawState With(SurfaceFeatures features, DrawOptions options) =>
        new(Blend, Features | features, Options | options);

    /// <summary>The state in a shadow map, which cannot blend: a transparent caster is dithered there.</summary>
    public DrawState InShadowMap() => IsBlended ? this with { Blend = BlendMode.Dithered } : this;

    /// <summary>
    /// The state for a draw that tests for equal depth, where an earlier draw has chosen the samples.
    /// </summary>
    public DrawState WithoutCoverage() =>
        new(Blend == BlendMode.Dithered ? BlendMode.Opaque : Blend, Features & ~SurfaceFeatures.CutOut, Options);

    private static BlendMode ChooseBlendMode(Material material, bool isFaded, Transparency transparency)
    {
        if (TransmitsLight(material))
            return BlendMode.Blended;
        if (!isFaded && material.AlphaMode != AlphaMode.Blend)
            return BlendMode.Opaque;
        return transparency switch
        {
            Transparency.Masked => BlendMode.Dithered,
            Transparency.Translucent => BlendMode.DepthThenBlend,
            Transparency.CustomDepth => BlendMode.CustomDepth,
            _ => BlendMode.Blended,
        };
    }

    private static SurfaceFeatures FeaturesOf(Material material)
    {
        var alpha = material switch
        {
            { Glass: > 0 } => SurfaceFeatures.UsesAlpha | SurfaceFeatures.Glass,
            { AlphaMode: AlphaMode.Blend } => SurfaceFeatures.UsesAlpha,
            { AlphaMode: AlphaMode.Additive } => SurfaceFeatures.UsesAlpha | SurfaceFeatures.Additive,
            { CutsOut: true } => SurfaceFeatures.CutOut,
            _ => SurfaceFeatures.None,
        };
        return material.Unlit ? alpha | SurfaceFeatures.Unlit : alpha;
    }
}
