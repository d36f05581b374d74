using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>A shader that was put together at run time. Its pipelines go when it goes.</summary>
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
        Device.Pipelines.Forget(this);
        Api.vkDestroyShaderModule(Module);
    }
}
