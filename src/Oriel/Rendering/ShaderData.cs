using Oriel.Planning;

namespace Oriel.Rendering;

// Each of these mirrors the GLSL block of the same name, and a test compares their offsets with the SPIR-V's.

internal record struct EyeData(
    Matrix4x4 TrackingToClip,
    Matrix4x4 TrackingToSensor,
    Vector3 Position,
    float NearMetres,
    Vector3 RayCorner,
    float FarMetres,
    Vector3 RayRight,
    float BackgroundAlpha,
    Vector3 RayDown,
    float SensorLeftTexels,
    Vector2 SensorSizeTexels,
    int FirstCutWord,
    int FirstCut,
    Matrix4x4 SensorToCamera,
    float CameraLayer,
    float DepthAge,
    float SensorStride,
    float EarlierFraction,
    Matrix4x4 SensorToEarlier,
    CutRectangle OnlyCut,
    int CutCount,
    float NearestCutMetres,
    Vector2 Unused
);

internal record struct PassData(
    EyeData FirstEye,
    EyeData SecondEye,
    Vector2 ViewportCorner,
    Vector2 PixelSize,
    Vector2 DepthMapTexelSize,
    float DepthMapMetres,
    float RangeMetres,
    float Unbiased,
    float SampleSpread,
    int FirstMaskCut,
    float ShadowTexelSize,
    Vector3 CustomDepthBiases,
    float TimeSeconds,
    int FirstParameterWord
);

internal record struct ViewData(
    Matrix4x4 SpaceToTracking,
    Vector4 EntryPlane,
    Vector4 CutPlane,
    Vector4 Background,
    Vector3 Ambient,
    float CutStrength,
    Vector3 Label,
    float CutDistanceFraction,
    int FirstLight,
    int LightCount,
    int ShadowedLights,
    int Grade,
    Vector4 Fog,
    Vector4 FogBefore,
    Vector3 Skylight,
    float ClustersPerMetre,
    Vector3 Panorama,
    int FirstClusterWord,
    int ClusterColumns,
    int ClusterRows,
    int ClusterSlices,
    int FirstOtherLight,
    SunData Sun
);

internal record struct SunData(Vector3 Radiance, int FirstShadow, Vector3 ToLight, int ShadowCount, ShadowData Nearest)
{
    public static SunData Of(in LightData light, ShadowPlan shadows) =>
        new(
            light.Radiance,
            light.FirstShadow,
            -light.Direction,
            light.ShadowCount,
            light.ShadowCount > 0 ? ShadowData.Of(shadows.Maps[light.FirstShadow], shadows.SidePixels) : default
        );
}

internal record struct DrawData(
    Vector4 ExitPlane,
    int EyeMask,
    int Pattern,
    Vector2 NearRamp,
    Vector4 HeightPlane,
    float Rim,
    float Lit,
    int FirstParameter
)
{
    public static DrawData Of(Vector4 exitPlane, int eyeMask, in Look look, int firstParameter = 0) =>
        new(exitPlane, eyeMask, look.Pattern, look.NearRamp, look.HeightPlane, look.Rim, look.Lit, firstParameter);

    public static DrawData Of(Vector4 exitPlane, int eyeMask, ItemList contents, in Batch batch) =>
        Of(exitPlane, eyeMask, contents.LookOf(batch), contents.Shaders[batch.Shader].Values.First);
}

internal record struct InstanceData(
    Matrix4x4 MeshToSpace,
    Vector4 Color,
    Vector3 Emissive,
    float Opacity,
    float Metallic,
    float Roughness,
    float Glass,
    float Cutoff
)
{
    /// <summary>A cut-out's own alpha is part of its cutoff.</summary>
    public static InstanceData Of(in Item item)
    {
        var material = item.Material;
        var color = new Vector4(material.Color, material.CutsOut ? 1 : material.Alpha);
        return new(
            item.Matrix,
            color,
            material.Emissive,
            item.Opacity,
            material.Metallic,
            material.Roughness,
            material.Glass,
            material.Cutoff
        );
    }
}

internal record struct MappingData(Vector3 U, float UvSet, Vector3 V, float Strength);

internal record struct DeformData(
    int VertexCount,
    int StartsWord,
    int InfluencesWord,
    int OffsetsWord,
    int FirstVertex,
    int OutputWord,
    int FirstJoint,
    int FirstWeight
);

internal record struct TableData(Vector3 Min, int FirstTexel, Vector3 NodesPerUnit, int Size);

internal record struct GradeData(
    TableData Curves,
    TableData Cube,
    float Exposure,
    int FirstBakedTexel,
    float Vignette,
    int Tonemap,
    float LutStrength,
    float Grain,
    int Dither,
    int GrainSeed
);

internal record struct BakeData(
    Matrix4x4 WhiteBalance,
    Matrix4x4 FilterAndMix,
    Matrix4x4 HueAndSaturation,
    Vector3 Lift,
    float Contrast,
    Vector3 Gain,
    int FirstRow,
    Vector3 InverseGamma,
    int HasCurves,
    CurveSamples Curves
);

internal record struct SensorData(
    int Width,
    int Height,
    int Layer,
    int BottomRowFirst,
    float NearMetres,
    float NearOverFar,
    Vector2 Unused = default
);

internal record struct DecodeData(SensorData Left, SensorData Right, int TileWidth, float DepthMapMetres);

internal record struct SoftData(
    int LeftWidth,
    int LeftHeight,
    int RightWidth,
    int RightHeight,
    int TileWidth,
    float DepthMapMetres,
    float RangeMetres
);

internal record struct RefineData(
    Matrix4x4 ToEarlier,
    int Left,
    int Top,
    int Right,
    int Bottom,
    float DepthMapMetres,
    float RangeMetres,
    int HasHistory,
    int Stride
);

internal record struct MaskData(Matrix4x4 MeshToSensor, Vector2 TileScale, float TileLeft, int Rank);

internal record struct ScreenData(Vector2 ViewportCorner, Vector2 PixelSize, Vector2 SharePerTangent, int FirstLayer);
