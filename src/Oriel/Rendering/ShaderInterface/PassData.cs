using Oriel.Planning;

namespace Oriel.Rendering;

/// <summary>
/// The uniforms of one run of the view passes, or of one shadow map, whose light is then the first eye.
/// </summary>
[Glsl("frame", Layout = "set = SCENE_SET_FRAME, binding = FRAME_BINDING_PASS", Instance = "pass")]
internal record struct PassData
{
    /// <summary>The eye whose gl_ViewIndex is 0.</summary>
    public EyeData FirstEye;

    public EyeData SecondEye;

    /// <summary>In pixels of the render target.</summary>
    public Vector2 ViewportCorner;

    /// <summary>As a fraction of the viewport.</summary>
    public Vector2 PixelSize;

    /// <summary>As a fraction of the depth map.</summary>
    public Vector2 DepthMapTexelSize;

    /// <summary>The depth that a red of 1 in the depth map stands for.</summary>
    public float DepthMapMetres;

    /// <summary>Real depth beyond this hides nothing.</summary>
    public float RangeMetres;

    /// <summary>1 minus the occlusion bias.</summary>
    public float BiasFactor;

    /// <summary>1 with MSAA, else 0.</summary>
    public float SampleSpread;

    /// <summary>The index of the first mask mesh's cut. It is negative if the depth map has no mask mesh.</summary>
    public int FirstMaskCut;

    /// <summary>As a fraction of the shadow atlas.</summary>
    public float ShadowTexelSize;

    /// <summary>The constant bias in metres, the gradient's factor, and the gradient's limit in metres.</summary>
    public Vector3 CustomDepthBiases;

    public float TimeSeconds;

    /// <summary>Where the parameters of custom materials start in the index lists' buffer.</summary>
    public int ParametersStart;
}

/// <summary>One eye's camera, in tracking coordinates.</summary>
[Glsl("frame")]
internal record struct EyeData
{
    /// <summary>Stands for an infinite far plane, which would turn clip distances into NaN.</summary>
    public const float MaxFarMetres = 1e9f;

    public Matrix4x4 TrackingToClip;

    public Vector3 Position;

    /// <summary>The app's near plane, which is a clip distance and no part of the projection.</summary>
    public float NearMetres;

    /// <summary>The ray through the view's top left corner, 1 m deep.</summary>
    public Vector3 RayCorner;

    public float FarMetres;

    /// <summary>What the ray gains from the left edge to the right.</summary>
    public Vector3 RayRight;

    /// <summary>0 for a view that leaves the background out, else 1.</summary>
    public float BackgroundAlpha;

    /// <summary>What the ray gains from the top edge to the bottom.</summary>
    public Vector3 RayDown;

    public float Padding;

    public SensorData Sensor;

    public CutGridData Cuts;
}

/// <summary>
/// Where an eye finds the real world: in its depth image, in that image's history, and in its camera's picture.
/// </summary>
[Glsl("frame")]
internal record struct SensorData
{
    /// <summary>To (x z, y z, z), with x and y in texels of the eye's depth image.</summary>
    public Matrix4x4 FromTracking;

    /// <summary>From (x, y, 1, 1 / z) in the depth image to (u, v, 1) in the camera's picture, up to scale.</summary>
    public Matrix4x4 ToCamera;

    /// <summary>From (x, y, 1, 1 / z) in the depth image to the same in the previous one, up to scale.</summary>
    public Matrix4x4 ToHistory;

    /// <summary>The size of the depth image. It is zero if the eye has none.</summary>
    public Vector2 SizeTexels;

    /// <summary>Where the depth image starts in the depth map.</summary>
    public float LeftTexels;

    /// <summary>The layer of the camera's picture. It is negative if there is none.</summary>
    public float CameraLayer;

    /// <summary>
    /// The time since the depth image arrived, as a fraction of the time between it and the previous one.
    /// </summary>
    public float Age;

    /// <summary>How much the previous depth image still counts.</summary>
    public float HistoryWeight;

    /// <summary>How many texels of this sensor make one of a headset's.</summary>
    public float Stride;

    public float Padding;
}

/// <summary>The see-through rectangles that an eye sees.</summary>
[Glsl("frame")]
internal record struct CutGridData
{
    /// <summary>The rectangle, if there is only one. Here a GPU can hold it in registers.</summary>
    public CutData Only;

    public int Count;

    /// <summary>The index of the first in the frame's cuts.</summary>
    public int First;

    /// <summary>Where the grid starts in the index lists.</summary>
    public int GridStart;

    /// <summary>No point of any rectangle is nearer than this.</summary>
    public float NearestMetres;
}
