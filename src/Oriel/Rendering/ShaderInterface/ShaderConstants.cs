using Oriel.Displays;
using Oriel.Planning;

namespace Oriel.Rendering;

/// <summary>The numbers that both C# and GLSL depend on. Each has its definition in the type that owns it.</summary>
[Glsl("constants")]
internal static class ShaderConstants
{
    /// <summary>Reversed Z with an infinite far plane: a depth buffer holds this over the depth in metres.</summary>
    public const float DepthScaleMetres = DisplayTexture.DepthScaleMetres;

    public const uint OcclusionOff = (uint)OcclusionMode.Off;
    public const uint OcclusionHard = (uint)OcclusionMode.Hard;
    public const uint OcclusionSoft = (uint)OcclusionMode.Soft;
    public const uint OcclusionGuided = (uint)OcclusionMode.Guided;

    public const uint ShowPicture = (uint)DebugView.None;
    public const uint ShowDepth = (uint)DebugView.Depth;
    public const uint ShowEnvironmentDepth = (uint)DebugView.EnvironmentDepth;
    public const uint ShowPortalMask = (uint)DebugView.PortalMask;
    public const uint ShowStencil = (uint)DebugView.Stencil;
    public const uint ShowShadowMask = (uint)DebugView.ShadowMask;
    public const uint ShowCustomDepth = (uint)DebugView.CustomDepth;

    /// <summary>
    /// Stands in the place of a tonemap when the grades differ, so that the shader reads it from each grade.
    /// </summary>
    public const uint TonemapOfEachGrade = (uint)PassFeatures.TonemapField;

    public const int MaxGrades = Limits.Grades;
    public const int CurveSteps = ToneCurve.Steps;

    /// <summary>The width of the images that hold LUTs.</summary>
    public const int TableRowTexels = GradingLutPass.RowTexels;

    /// <summary>The number of nodes along each side of a baked LUT.</summary>
    public const int BakedSide = GradingLutPass.BakedSide;

    /// <summary>The number of cells along each side of an eye's grid of see-through rectangles.</summary>
    public const int CutGridSide = CutGrid.Side;

    /// <summary>The low bits of the portal mask, which hold a mask mesh's depth.</summary>
    public const uint NearnessBits = 16 - PortalMaskList.RankBits;

    /// <summary>The side of the block of depth texels that shares one motion vector.</summary>
    public const float MotionBlockTexels = RefinedDepthPass.MotionBlockTexels;

    public const int BlueNoiseSideLog2 = BlueNoise.SideLog2;
    public const float AlbedoTableSide = Ggx.TableSideTexels;

    /// <summary>The number of a material's built-in maps.</summary>
    public const int MapCount = TextureSet.Count;

    /// <summary>The work group size of skinning.</summary>
    public const uint SkinningGroupVertices = SkinningPass.GroupVertices;

    /// <summary>The 32-bit words of a vertex's position, normal and tangent.</summary>
    public const uint ShapeWords = GpuMesh.ShapeBytes / sizeof(uint);
}
