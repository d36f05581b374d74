using Oriel.Displays;
using Oriel.Planning;

namespace Oriel.Rendering;

/// <summary>Builds the specialisation constant that frame.glsl takes apart.</summary>
internal static class ShaderFeatures
{
    private const int TextureShift = 4, OcclusionShift = 12, TonemapShift = 16, ShowShift = 20;

    public static uint OfFrame(Tonemap tonemap, DebugView view) => (uint)tonemap << TonemapShift | (view == DebugView.Edges ? 0 : (uint)view << ShowShift);

    public static uint OfSurface(SurfaceTraits traits, in TextureSet textures, OcclusionMode occlusion) =>
        Bit(traits, SurfaceTraits.Unlit, 0x1)
        | Bit(traits, SurfaceTraits.CutOut, 0x2)
        | Bit(traits, SurfaceTraits.UsesAlpha, 0x4)
        | Bit(traits, SurfaceTraits.Glass, 0x8)
        | Bit(traits, SurfaceTraits.Blended, 0x200)
        | (uint)textures.Presence << TextureShift
        | (uint)((traits & SurfaceTraits.Occluded) != 0 ? occlusion : OcclusionMode.Off) << OcclusionShift;

    private static uint Bit(SurfaceTraits traits, SurfaceTraits trait, uint bit) => (traits & trait) != 0 ? bit : 0;
}
