using Oriel.Planning;

namespace Oriel.Rendering;

/// <summary>Where one of a user's LUTs is in the image that holds them all, and the colours that it covers.</summary>
[Glsl("grades")]
internal record struct TableData
{
    /// <summary>The colour of its first node.</summary>
    public Vector3 DomainMin;

    public int FirstTexel;

    public Vector3 NodesPerUnit;

    /// <summary>The number of nodes along a side. It is zero if there is no such table.</summary>
    public int Size;
}

/// <summary>One of the frame's grades.</summary>
[Glsl("grades")]
internal record struct GradeData
{
    /// <summary>The user's 1D LUT.</summary>
    public TableData Curves;

    /// <summary>The user's 3D LUT.</summary>
    public TableData Cube;

    /// <summary>A linear factor.</summary>
    public float Exposure;

    /// <summary>Where its baked LUT starts. It is negative if nothing is adjusted.</summary>
    public int FirstBakedTexel;

    public float Vignette;

    public uint Tonemap;

    public float LutStrength;

    public float Grain;

    public int Dither;

    public uint GrainSeed;

    /// <summary>
    /// Describes the frame's grade of an index. The grain changes with each millisecond of the display's time.
    /// </summary>
    public static GradeData Of(FramePlan plan, int index, in GradingLuts luts)
    {
        const int GrainSeeds = 65536;
        ref readonly var grade = ref plan.Grades.Grades[index];
        return new GradeData
        {
            Curves = luts.Locate(grade.Lut?.Curves),
            Cube = luts.Locate(grade.Lut?.Cube),
            Exposure = float.Exp2(grade.ExposureStops),
            FirstBakedTexel = grade.Adjustments != Adjustments.None ? GradingLutPass.FirstBakedTexelOf(index) : -1,
            Vignette = grade.Vignette,
            Tonemap = (uint)grade.Tonemap,
            LutStrength = grade.Lut is null ? 0 : grade.LutStrength,
            Grain = grade.Grain,
            Dither = grade.Dither ? 1 : 0,
            GrainSeed = (uint)(int)(plan.Description.TimeSeconds * 1000 % GrainSeeds),
        };
    }
}

[Glsl("grading_bake")]
internal enum BakeBinding
{
    Adjustments,
}

/// <summary>The colour adjustments to bake into one LUT.</summary>
[Glsl("grading_bake", Layout = "set = 0, binding = BAKE_BINDING_ADJUSTMENTS", Instance = "bake")]
internal record struct BakeData
{
    public Matrix4x4 WhiteBalance;

    public Matrix4x4 FilterAndMix;

    public Matrix4x4 HueAndSaturation;

    public Vector3 Lift;

    public float Contrast;

    public Vector3 Gain;

    /// <summary>The row of the image at which the LUT starts.</summary>
    public int FirstRow;

    public Vector3 InverseGamma;

    public int HasCurves;

    /// <summary>Red, green, blue, and the master curve for all three.</summary>
    public CurveSamples Curves;

    public static BakeData Of(in Adjustments adjustments, int firstRow) =>
        new()
        {
            WhiteBalance = ColorMatrices.WhiteBalance(adjustments),
            FilterAndMix = ColorMatrices.FilterAndMix(adjustments),
            HueAndSaturation = ColorMatrices.HueAndSaturation(adjustments),
            Lift = adjustments.Lift,
            Contrast = adjustments.Contrast,
            Gain = adjustments.Gain,
            FirstRow = firstRow,
            InverseGamma = Vector3.One / adjustments.Gamma,
            HasCurves = adjustments.Curves.Equals(Adjustments.None.Curves) ? 0 : 1,
            Curves = adjustments.Curves,
        };
}
