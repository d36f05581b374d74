using System.Drawing;

namespace Oriel.Planning;

/// <summary>
/// One square of the shadow image: a sun's cascade, a spot light's cone, or a face of the cube around a point light.
/// </summary>
internal record struct ShadowMap(int Layer, Rectangle Area)
{
    /// <summary>With reversed depth, as an eye has.</summary>
    public Matrix4x4 SpaceToClip;

    /// <summary>A texel's width; under a perspective, at 1 m.</summary>
    public float TexelMetres;

    /// <summary>
    /// In clip coordinates, the square in which it is used. It gives way to the light's next map over
    /// <see cref="FadeWidth"/> inside that.
    /// </summary>
    public Vector2 Centre;
    public float Radius;
    public float FadeWidth;

    /// <summary>A run of <see cref="ShadowPlan.Casters"/>.</summary>
    public IndexRange Casters;

    /// <summary>
    /// Two maps with the same signature hold the same depths. It is 0 while no view shows the map's space.
    /// </summary>
    public ulong Signature;
}

/// <summary>
/// A shadow map, laid out as the shaders read it. Its matrix gives (u w, v w, depth w, w) in its layer.
/// </summary>
internal readonly record struct ShadowData(
    Matrix4x4 SpaceToMap,
    Vector2 Centre,
    float Radius,
    float Sharpness,
    float Layer,
    float TexelMetres,
    Vector2 Unused = default
)
{
    public static ShadowData Of(in ShadowMap map, int layerSidePixels)
    {
        float scale = map.Area.Width / (2f * layerSidePixels);
        var middle = new Vector2(map.Area.X, map.Area.Y) / layerSidePixels + new Vector2(scale);
        var clipToMap = Matrix4x4.CreateScale(scale, scale, 1) with { Translation = new Vector3(middle, 0) };
        return new ShadowData(
            map.SpaceToClip * clipToMap,
            middle + map.Centre * scale,
            map.Radius * scale,
            1 / MathF.Max(map.FadeWidth * scale, 1e-9f),
            map.Layer,
            map.TexelMetres
        );
    }
}
