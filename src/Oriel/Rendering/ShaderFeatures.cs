using Oriel.Displays;
using Oriel.Planning;

namespace Oriel.Rendering;

/// <summary>Builds the specialisation constant that frame.glsl takes apart.</summary>
internal static class ShaderFeatures
{
    private const int TextureShift = 4, OcclusionShift = 12, TonemapShift = 16, ShowShift = 20, SamplesShift = 28;
    private const uint TonemapOfEachGrade = 15, FullGrade = 0x1000000, GradedLater = 0x2000000;

    public static uint OfFrame(FramePlan plan, GradingPlace place) => place != GradingPlace.Forward
        ? GradedLater
        : ((uint?)plan.Grades.SharedTonemap ?? TonemapOfEachGrade) << TonemapShift
            | (plan.Grades.AreAllPlain ? 0 : FullGrade)
            | (plan.Settings.DebugView == DebugView.Edges ? 0 : (uint)plan.Settings.DebugView << ShowShift);

    public static uint OfSamples(int samples) => (uint)int.Log2(samples) << SamplesShift;

    public static uint OfSurface(SurfaceTraits traits, in TextureSet textures, OcclusionMode occlusion) =>
        Bit(traits, SurfaceTraits.Unlit, 0x1)
        | Bit(traits, SurfaceTraits.CutOut, 0x2)
        | Bit(traits, SurfaceTraits.UsesAlpha, 0x4)
        | Bit(traits, SurfaceTraits.Glass, 0x8)
        | Bit(traits, SurfaceTraits.Blended, 0x200)
        | Bit(traits, SurfaceTraits.Additive, 0x400)
        | (uint)textures.Presence << TextureShift
        | (uint)((traits & SurfaceTraits.Occluded) != 0 ? occlusion : OcclusionMode.Off) << OcclusionShift;

    private static uint Bit(SurfaceTraits traits, SurfaceTraits trait, uint bit) => (traits & trait) != 0 ? bit : 0;
}
