using Oriel.Displays;
using Oriel.Planning;

namespace Oriel.Rendering;

/// <summary>
/// Builds the two specialisation constants that frame.glsl takes apart: SURFACE in the low half, FRAME in the high.
/// </summary>
internal static class ShaderFeatures
{
    public const ulong ReadsShadowMask = 0x1000;
    public const ulong InShadowMap = 0x2000;

    private const int OcclusionShift = 24;
    private const int TonemapShift = 32;
    private const int ShowShift = 36;
    private const int LightingShift = 44;
    private const int SamplesShift = 60;
    private const ulong TonemapOfEachGrade = 15;
    private const ulong FullGrade = 1ul << 40;
    private const ulong GradedLater = 1ul << 41;
    private const ulong OneGrade = 1ul << 42;

    public static ulong OfGrading(FramePlan plan, GradingPlace place) =>
        place != GradingPlace.Forward
            ? GradedLater
            : ((ulong?)plan.Grades.SharedTonemap ?? TonemapOfEachGrade) << TonemapShift
                | (plan.Grades.AreAllPlain ? 0 : FullGrade)
                | (plan.Grades.IsSingle ? OneGrade : 0)
                | (plan.Settings.DebugView == DebugView.Edges ? 0 : (ulong)plan.Settings.DebugView << ShowShift);

    public static ulong OfLighting(LightingFeatures features) => (ulong)features << LightingShift;

    public static ulong OfSamples(int samples) => (ulong)int.Log2(samples) << SamplesShift;

    public static ulong OfSurface(
        SurfaceFeatures features,
        MapFeatures maps,
        OcclusionMode occlusion = OcclusionMode.Off
    ) =>
        (ulong)(features & SurfaceFeatures.ForShaders)
        | (ulong)maps
        | (ulong)((features & SurfaceFeatures.Occluded) != 0 ? occlusion : OcclusionMode.Off) << OcclusionShift;
}
