using System.Runtime.CompilerServices;
using Oriel.Gpu;
using Oriel.Planning;
using Vortice.Vulkan;
using static Vortice.Vulkan.VkDescriptorType;

namespace Oriel.Rendering;

/// <summary>
/// The shaders of the eye pass. They share one layout: a set each for the frame, a material's textures, the tile's own
/// images, and those of earlier passes.
/// </summary>
internal sealed class EyePrograms : IDisposable
{
    public const int MaterialSet = 1;
    public const int InputSet = 2;
    public const int ScreenSet = 3;

    // A shader has exactly the outputs and inputs that its pass has, so scripts/compile-shaders.sh builds each of
    // these.
    private static readonly string[] Outputs = ["", "_side", "_effects", "_effects_side"];
    private static readonly string[] Inputs =
    [
        "",
        "_side",
        "_subpass",
        "_subpass_side",
        "_subpass_samples",
        "_subpass_samples_side",
    ];

    private readonly ShaderProgram[] _surface;
    private readonly ShaderProgram[] _covering;
    private readonly ShaderProgram[] _background;
    private readonly ShaderProgram[] _grading;
    private readonly ShaderProgram _coveredDepth;
    private readonly IdleCache<ShaderCode, CustomPrograms> _custom = new();

    public EyePrograms(GpuDevice device)
    {
        Layout = device.Layouts.Graphics(
            Unsafe.SizeOf<DrawData>(),
            [
                UniformBufferDynamic,
                UniformBufferDynamic,
                StorageBuffer,
                StorageBuffer,
                StorageBuffer,
                StorageBuffer,
                CombinedImageSampler,
                CombinedImageSampler,
                UniformBuffer,
                CombinedImageSampler,
                CombinedImageSampler,
                StorageBuffer,
                .. Enumerable.Repeat<VkDescriptorType>(CombinedImageSampler, 6),
            ],
            [
                .. Enumerable.Repeat<VkDescriptorType>(CombinedImageSampler, TextureSet.Count),
                UniformBuffer,
                .. Enumerable.Repeat<VkDescriptorType>(CombinedImageSampler, ShaderCode.MaxTextures),
            ],
            [InputAttachment, InputAttachment],
            [CombinedImageSampler, CombinedImageSampler, CombinedImageSampler, CombinedImageSampler]
        );
        _surface = Array.ConvertAll(Outputs, variant =>
            Layout.Program("surface.vert", $"surface{variant}.frag", GpuMesh.Whole)
        );
        _covering = Array.ConvertAll(Outputs, variant =>
            Layout.Program("surface_coverage.vert", $"surface_coverage{variant}.frag", GpuMesh.Whole)
        );
        _background = Array.ConvertAll(Outputs, variant =>
            Layout.Program("background.vert", $"background{variant}.frag")
        );
        _grading = Array.ConvertAll(Inputs, variant => Layout.Program("screen.vert", $"grading{variant}.frag"));
        Portal = Layout.Program("portal.vert", null, GpuMesh.PositionOnly);
        HiddenArea = Layout.Program("hidden_area.vert", null, GpuMesh.PositionOnly);
        DepthOnly = Layout.Program("surface_depth.vert", null, GpuMesh.PositionOnly);
        _coveredDepth = Layout.Program(
            "surface_coverage_depth.vert",
            "surface_coverage_depth.frag",
            GpuMesh.WithoutTangent
        );
        FarDepth = Layout.Program("background.vert", null);
        ShadowMask = Layout.Program("background.vert", "shadow_mask.frag");
        DepthMerge = Layout.Program("screen.vert", "depth_merge.frag");
    }

    public PipelineLayout Layout { get; }

    public ShaderProgram Portal { get; }

    public ShaderProgram HiddenArea { get; }

    public ShaderProgram DepthOnly { get; }

    public ShaderProgram FarDepth { get; }

    public ShaderProgram ShadowMask { get; }

    public ShaderProgram DepthMerge { get; }

    public ShaderProgram Surface(in EyeJob job, bool choosesSamples, ShaderCode? custom) =>
        With(custom, (choosesSamples ? _covering : _surface)[(job.Effects ? 2 : 0) + (job.HasSide ? 1 : 0)]);

    public ShaderProgram CoveredDepth(ShaderCode? custom) => With(custom, _coveredDepth);

    public ShaderProgram Background(in EyeJob job) => _background[(job.Effects ? 2 : 0) + (job.HasSide ? 1 : 0)];

    public ShaderProgram Grading(bool onTile, bool multisampled, bool hasSide) =>
        _grading[
            (
                !onTile ? 0
                : multisampled ? 4
                : 2
            ) + (hasSide ? 1 : 0)
        ];

    /// <summary>Keeps the programs of the scene's custom shaders, in view or not, and lets the others go.</summary>
    public void EndFrame(Snapshot scene)
    {
        foreach (var kind in scene.Contents.Kinds)
        {
            if (kind.Shader is { } code)
                _custom.TryGet(code, out _);
        }

        _custom.EndFrame();
    }

    public void Dispose() => _custom.Dispose();

    private ShaderProgram With(ShaderCode? code, ShaderProgram builtIn) =>
        code is null
            ? builtIn
            : (
                _custom.TryGet(code, out var programs) ? programs : _custom.Add(code, new CustomPrograms(code))
            ).InPlaceOf(builtIn);
}
