using Oriel.Displays;
using Oriel.Planning;

namespace Oriel.Rendering;

/// <summary>The parts of the surface shader that depend on how a pass draws the surface.</summary>
[Flags]
[Glsl("features", SpecializationConstant = 0)]
internal enum DrawFeatures
{
    None = 0,
    Blended = 1 << 9,

    /// <summary>Alpha sets the number of samples that are covered.</summary>
    Dithered = 1 << 10,

    /// <summary>Fragments behind the second depth buffer are discarded.</summary>
    CustomDepth = 1 << 11,
    ReadsShadowMask = 1 << 12,
    InShadowMap = 1 << 13,

    /// <summary>The occlusion mode.</summary>
    OcclusionField = 0xF << 24,
}

/// <summary>The parts of a shader that are the same for a whole pass.</summary>
[Flags]
[Glsl("features", SpecializationConstant = 1)]
internal enum PassFeatures
{
    None = 0,

    /// <summary>The tonemap, if all grades have the same.</summary>
    TonemapField = 0xF,

    /// <summary>The debug view.</summary>
    ShowField = 0xF << 4,

    /// <summary>Some grade is more than an exposure and a tonemap.</summary>
    FullGrade = 1 << 8,

    /// <summary>The shader writes HDR colour, and a later subpass or pass grades it.</summary>
    GradedLater = 1 << 9,

    /// <summary>All spaces have the same grade.</summary>
    OneGrade = 1 << 10,

    /// <summary>The base-2 logarithm of the MSAA sample count.</summary>
    SampleCountLog2Field = 0x7 << 28,
}

/// <summary>
/// A variant of the scene's shaders. Variants are bits of two specialisation constants, so one SPIR-V module serves
/// them all, and the driver removes the code that a pipeline does not need.
/// </summary>
internal readonly record struct ShaderFeatures(
    SurfaceFeatures Surface,
    MapFeatures Maps,
    DrawFeatures Draw,
    PassFeatures Pass,
    LightingFeatures Lighting
)
{
    /// <summary>Specialisation constant 0 in the low half, and 1 in the high half.</summary>
    public ulong Bits
    {
        get
        {
            uint ofDraw = (uint)Surface | (uint)Maps | (uint)Draw;
            uint ofPass = (uint)Pass | (uint)Lighting;
            return ((ulong)ofPass << 32) | ofDraw;
        }
    }

    public static DrawFeatures OfBlendMode(BlendMode mode) =>
        mode switch
        {
            BlendMode.Opaque => DrawFeatures.None,
            BlendMode.Dithered => DrawFeatures.Dithered,
            BlendMode.CustomDepth => DrawFeatures.Blended | DrawFeatures.CustomDepth,
            _ => DrawFeatures.Blended,
        };

    public static DrawFeatures OfOcclusion(FramePlan plan, in DrawState state)
    {
        var mode = state.Has(DrawOptions.Occluded) ? plan.Occlusion.Mode : OcclusionMode.Off;
        return (DrawFeatures)InField((int)mode, (int)DrawFeatures.OcclusionField);
    }

    public static PassFeatures OfSamples(int samples) =>
        (PassFeatures)InField(int.Log2(samples), (int)PassFeatures.SampleCountLog2Field);

    /// <summary>
    /// The features of a shader that applies the frame's grades, or shows a debug view in their place.
    /// </summary>
    public static PassFeatures OfGrades(FramePlan plan)
    {
        var grades = plan.Grades;
        int tonemap = (int?)grades.SharedTonemap ?? (int)ShaderConstants.TonemapOfEachGrade;

        // The view of edges is made by the screen pass, from an ordinary picture.
        var show = plan.Settings.DebugView == DebugView.Edges ? DebugView.None : plan.Settings.DebugView;
        return (PassFeatures)InField(tonemap, (int)PassFeatures.TonemapField)
            | (PassFeatures)InField((int)show, (int)PassFeatures.ShowField)
            | (grades.AreAllPlain ? 0 : PassFeatures.FullGrade)
            | (grades.IsSingle ? PassFeatures.OneGrade : 0);
    }

    private static int InField(int value, int mask) => value << BitOperations.TrailingZeroCount(mask);
}
