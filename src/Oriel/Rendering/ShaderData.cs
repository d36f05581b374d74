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
    int FirstCut);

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
    int FirstMaskCut);

internal record struct ViewData(
    Matrix4x4 SpaceToTracking,
    Vector4 EntryPlane,
    Vector4 CutPlane,
    Vector4 Background,
    Vector3 Ambient,
    float CutStrength,
    Vector3 Label,
    float CutDistanceShare,
    int FirstLight,
    int LightCount,
    int Grade);

internal record struct DrawData(Vector4 ExitPlane, int EyeMask);

internal record struct InstanceData(
    Matrix4x4 MeshToSpace, Vector4 Color, Vector3 Emissive, float Opacity, float Metallic, float Roughness, float Glass, float NormalScale)
{
    /// <summary>The shader cuts out at an alpha of a half, so alpha is scaled to put the material's cutoff there.</summary>
    public static InstanceData Of(in Item item)
    {
        var material = item.Material;
        float alpha = material is { AlphaMode: AlphaMode.Mask, AlphaCutoff: > 0, Glass: 0 } ? material.Alpha * 0.5f / material.AlphaCutoff : material.Alpha;
        return new(item.Matrix, new Vector4(material.Color, alpha), material.Emissive, item.Opacity, material.Metallic, material.Roughness, material.Glass, material.NormalScale);
    }
}

internal record struct TableData(Vector3 Least, int FirstTexel, Vector3 NodesPerUnit, int Size);

internal record struct GradeData(
    TableData Curves, TableData Cube, float Exposure, int FirstBakedTexel, float Vignette, int Tonemap, float LutStrength, float Grain, int Dither, int GrainSeed);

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
    CurveSamples Curves);

internal record struct SensorData(int Width, int Height, int Layer, int BottomRowFirst, float NearMetres, float NearOverFar, Vector2 Unused = default);

internal record struct DecodeData(SensorData Left, SensorData Right, int TileWidth, float DepthMapMetres);

internal record struct SoftData(int LeftWidth, int LeftHeight, int RightWidth, int RightHeight, int TileWidth, float DepthMapMetres, float RangeMetres);

internal record struct MaskData(Matrix4x4 MeshToSensor, Vector2 TileScale, float TileLeft, int Rank);

internal record struct ScreenData(Vector2 ViewportCorner, Vector2 PixelSize, Vector2 SharePerTangent, int FirstLayer);
