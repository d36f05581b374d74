using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>
/// A shader module whose SPIR-V was linked at run time. Destroying it also destroys the pipelines that use it.
/// </summary>
internal sealed unsafe class LinkedShader : GpuResource
{
    public LinkedShader(GpuDevice device, byte[] spirv)
        : base(device)
    {
        Api.vkCreateShaderModule(spirv, null, out var module).Check();
        Module = module;
    }

    public VkShaderModule Module { get; }

    public override void Destroy()
    {
        Device.Pipelines.DestroyPipelinesOf(this);
        Api.vkDestroyShaderModule(Module);
    }
}
