using Oriel.Planning;

namespace Oriel.Rendering;

/// <summary>The push constants of one draw.</summary>
[Glsl("frame", Layout = "push_constant", Instance = "draw")]
internal record struct DrawData
{
    /// <summary>The plane of the portal that a blended draw lies over. Only what is in front of it is kept.</summary>
    public Vector4 ExitPlane;

    /// <summary>A bit for each gl_ViewIndex that sees the draw.</summary>
    public uint EyeMask;

    public int DitherPattern;

    /// <summary>The near fade: a scale and an offset that take the distance from the eye to between 0 and 1.</summary>
    public Vector2 NearRamp;

    /// <summary>The height fade: a plane that does the same for a position in the space.</summary>
    public Vector4 HeightPlane;

    public float Rim;

    /// <summary>The object's uniform shadow.</summary>
    public float LitFraction;

    /// <summary>The index of its custom material's first parameter.</summary>
    public int FirstParameter;

    public static DrawData Of(Vector4 exitPlane, int eyeMask, in ObjectConstants constants, int firstParameter = 0) =>
        new()
        {
            ExitPlane = exitPlane,
            EyeMask = (uint)eyeMask,
            DitherPattern = constants.DitherPattern,
            NearRamp = constants.NearRamp,
            HeightPlane = constants.HeightPlane,
            Rim = constants.Rim,
            LitFraction = constants.LitFraction,
            FirstParameter = firstParameter,
        };

    public static DrawData Of(Vector4 exitPlane, int eyeMask, ItemList contents, in Batch batch) =>
        Of(exitPlane, eyeMask, contents.ConstantsOf(batch), contents.Shaders[batch.Shader].Values.First);
}

/// <summary>What may differ between the instances of one draw.</summary>
[Glsl("instance")]
internal record struct InstanceData
{
    public Matrix4x4 MeshToSpace;

    /// <summary>The base colour and alpha. A cut-out's alpha is 1 here, because it is folded into its cutoff.</summary>
    public Vector4 Color;

    public Vector3 Emissive;

    public float Opacity;

    public float Metallic;

    public float Roughness;

    public float Glass;

    public float Cutoff;

    public static InstanceData Of(in Item item)
    {
        var material = item.Material;
        return new InstanceData
        {
            MeshToSpace = item.Matrix,
            Color = new Vector4(material.Color, material.CutsOut ? 1 : material.Alpha),
            Emissive = material.Emissive,
            Opacity = item.Opacity,
            Metallic = material.Metallic,
            Roughness = material.Roughness,
            Glass = material.Glass,
            Cutoff = material.Cutoff,
        };
    }
}
