using System.Runtime.CompilerServices;
using Oriel.Gpu;
using Vortice.Vulkan;
using static Vortice.Vulkan.VkDescriptorType;

namespace Oriel.Rendering;

/// <summary>The shaders of the eye pass. They share one layout: set 0 for the frame, and set 1 for a material's textures.</summary>
internal sealed class EyePrograms : IDisposable
{
    public const int FrameSet = 0, MaterialSet = 1;

    private readonly ShaderProgram[] _surface, _background;

    public EyePrograms(GpuDevice device)
    {
        Layout = new BindingLayout(
            device,
            Unsafe.SizeOf<DrawData>(),
            [UniformBufferDynamic, UniformBufferDynamic, StorageBuffer, StorageBuffer, StorageBuffer, StorageBuffer, CombinedImageSampler, CombinedImageSampler],
            [.. Enumerable.Repeat<VkDescriptorType>(CombinedImageSampler, 5)]);
        _surface = [new("surface.vert", "surface.frag", Layout, GpuVertex.Whole), new("surface.vert", "surface_effects.frag", Layout, GpuVertex.Whole)];
        _background = [new("background.vert", "background.frag", Layout), new("background.vert", "background_effects.frag", Layout)];
        Portal = new("portal.vert", null, Layout, GpuVertex.PositionOnly);
        HiddenArea = new("hidden_area.vert", null, Layout, GpuVertex.PositionOnly);
    }

    public BindingLayout Layout { get; }

    public ShaderProgram Portal { get; }

    public ShaderProgram HiddenArea { get; }

    public ShaderProgram Surface(bool effects) => _surface[effects ? 1 : 0];

    public ShaderProgram Background(bool effects) => _background[effects ? 1 : 0];

    public void Dispose() => Layout.Dispose();
}
