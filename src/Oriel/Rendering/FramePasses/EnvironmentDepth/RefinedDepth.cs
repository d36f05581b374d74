using Oriel.Gpu;

namespace Oriel.Rendering;

/// <summary>What <see cref="RefinedDepthPass"/> makes. refined_depth.glsl says what the images' texels hold.</summary>
/// <param name="Current">The newest depth image, refined. It is laid out as the depth map is.</param>
/// <param name="History">The previous one.</param>
/// <param name="Motion">The optical flow of near things between the two, with a texel for each block.</param>
/// <param name="Left">The left eye's relation to its history.</param>
/// <param name="Right">The right eye's.</param>
internal readonly record struct RefinedDepth(
    GpuImage Current,
    GpuImage History,
    GpuImage Motion,
    RefinedEye Left,
    RefinedEye Right
)
{
    public RefinedEye this[int eye] => eye == 0 ? Left : Right;
}

/// <summary>The fields of <see cref="SensorData"/> that come from refining.</summary>
internal readonly record struct RefinedEye(Matrix4x4 ToHistory, int Stride, float Age, float HistoryWeight);

[Glsl("depth_refine")]
internal enum RefineBinding
{
    Source,
    History,
    Motion,
}

/// <summary>The push constants of the three draws that refine one eye's depth image.</summary>
[Glsl("depth_refine", Layout = "push_constant", Instance = "refine")]
internal record struct RefineData
{
    /// <summary>
    /// From (x, y, 1, 1 / z), with x and y in texels, to the same in the previous depth image, up to scale.
    /// </summary>
    public Matrix4x4 ToHistory;

    /// <summary>The eye's top left texel in the depth map.</summary>
    public Int2 FirstTexel;

    /// <summary>The eye's bottom right texel.</summary>
    public Int2 LastTexel;

    /// <summary>The depth that a red of 1 in the depth map stands for.</summary>
    public float DepthMapMetres;

    public float RangeMetres;

    public int HasHistory;

    /// <summary>How many texels of this sensor make one of a headset's.</summary>
    public int Stride;
}
