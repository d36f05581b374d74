using Oriel.Planning;

namespace Oriel.Rendering;

/// <summary>The uniforms of one portal view: a space, as it is seen through a chain of portals.</summary>
[Glsl("frame", Layout = "set = SCENE_SET_FRAME, binding = FRAME_BINDING_VIEW", Instance = "view")]
internal record struct ViewData
{
    public Matrix4x4 SpaceToTracking;

    /// <summary>The last portal's plane in tracking coordinates, positive beyond it.</summary>
    public Vector4 EntryPlane;

    /// <summary>The first portal's plane, which cuts the real world. It is zero in an eye's own space.</summary>
    public Vector4 CutPlane;

    public Vector4 Background;

    public Vector3 Ambient;

    public float CutStrength;

    /// <summary>Its colour in the stencil debug view.</summary>
    public Vector3 DebugColor;

    public float CutDistanceFraction;

    public int FirstLight;

    /// <summary>How many of its lights are not in clusters.</summary>
    public int LightCount;

    /// <summary>How many of those, from the first on, have shadows.</summary>
    public int ShadowedLights;

    /// <summary>The index of its grade.</summary>
    public int Grade;

    /// <summary>The colour, and the density per metre.</summary>
    public Vector4 Fog;

    /// <summary>The fog on the near side of the entry plane.</summary>
    public Vector4 ParentFog;

    /// <summary>The cosine and the sine of the skylight's yaw, and its intensity.</summary>
    public Vector3 Skylight;

    public float ClustersPerMetre;

    /// <summary>The cosine and the sine of the background panorama's yaw, and its intensity.</summary>
    public Vector3 Panorama;

    /// <summary>Where its grid of light clusters starts in the index lists. It is negative if there is none.</summary>
    public int ClusterGridStart;

    public Int3 ClusterCounts;

    /// <summary>1 if its first light is the sun, else 0.</summary>
    public int FirstOtherLight;

    public SunData Sun;
}

/// <summary>
/// A space's first light, if that is directional. It lights nearly every fragment, and here a GPU can hold it in
/// registers.
/// </summary>
[Glsl("frame")]
internal record struct SunData
{
    /// <summary>Zero if there is no sun.</summary>
    public Vector3 Radiance;

    public int FirstShadow;

    public Vector3 ToLight;

    public int ShadowCount;

    public ShadowData FirstCascade;

    public static SunData Of(in LightData light, ShadowPlan shadows) =>
        new()
        {
            Radiance = light.Radiance,
            FirstShadow = light.FirstShadow,
            ToLight = -light.Direction,
            ShadowCount = light.ShadowCount,
            FirstCascade =
                light.ShadowCount > 0 ? ShadowData.Of(shadows.Maps[light.FirstShadow], shadows.SidePixels) : default,
        };
}

/// <summary>A shadow map, as a receiver looks it up.</summary>
[Glsl("frame")]
internal record struct ShadowData
{
    /// <summary>Keeps the sharpness of a map that does not fade finite.</summary>
    private const float MinFadeWidth = 1e-9f;

    /// <summary>To (u w, v w, depth w, w) in its layer of the atlas.</summary>
    public Matrix4x4 SpaceToMap;

    /// <summary>The centre of the square of the layer in which the map is used.</summary>
    public Vector2 Centre;

    /// <summary>Half the width of that square.</summary>
    public float Radius;

    /// <summary>The inverse of the width of the band in which it fades into the next map.</summary>
    public float Sharpness;

    public float Layer;

    /// <summary>A texel's width. Under a perspective projection, it is the width at 1 m.</summary>
    public float TexelMetres;

    public Vector2 Padding;

    public static ShadowData Of(in ShadowMap map, int atlasSidePixels)
    {
        float scale = map.Area.Width / (2f * atlasSidePixels);
        var middle = new Vector2(map.Area.X, map.Area.Y) / atlasSidePixels + new Vector2(scale);
        var clipToMap = Matrix4x4.CreateScale(scale, scale, 1) with { Translation = new Vector3(middle, 0) };
        return new ShadowData
        {
            SpaceToMap = map.SpaceToClip * clipToMap,
            Centre = middle + map.Centre * scale,
            Radius = map.Radius * scale,
            Sharpness = 1 / MathF.Max(map.FadeWidth * scale, MinFadeWidth),
            Layer = map.Layer,
            TexelMetres = map.TexelMetres,
        };
    }
}
