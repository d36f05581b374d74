using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>Makes pipelines out of the SPIR-V that is embedded in the library. Any thread may call it.</summary>
internal sealed unsafe class PipelineBuilder(GpuDevice device) : IDisposable
{
    private readonly Lock _lock = new();
    private readonly Dictionary<string, VkShaderModule> _modules = [];
    private readonly PipelineCacheFile _file = new(device);

    public static byte[] ReadEmbedded(string name)
    {
        using var stream = typeof(PipelineBuilder).Assembly.GetManifestResourceStream(name)
            ?? throw new InvalidOperationException($"No shader {name} is embedded.");
        byte[] code = new byte[stream.Length];
        stream.ReadExactly(code);
        return code;
    }

    public void Dispose()
    {
        foreach (var module in _modules.Values)
        {
            device.Api.vkDestroyShaderModule(module);
        }
        _file.Dispose();
    }

    public VkPipeline BuildCompute(ShaderProgram program)
    {
        VkPipeline pipeline;
        fixed (byte* main = "main"u8)
        {
            var info = new VkComputePipelineCreateInfo
            {
                stage = new()
                {
                    stage = VkShaderStageFlags.Compute,
                    module = Module(program.FirstShader),
                    pName = main,
                },
                layout = program.Layout.Handle,
            };
            device.Api.vkCreateComputePipelines(_file.Handle, 1, &info, &pipeline).Check();
        }

        return pipeline;
    }

    public VkPipeline Build(in PipelineDescription description, in PassFormat pass)
    {
        var program = description.Program;
        ulong features = description.Features;
        var entries = stackalloc VkSpecializationMapEntry[]
        {
            new() { constantID = 0, size = sizeof(uint) },
            new()
            {
                constantID = 1,
                offset = sizeof(uint),
                size = sizeof(uint),
            },
        };
        var specialization = new VkSpecializationInfo
        {
            mapEntryCount = 2,
            pMapEntries = entries,
            dataSize = sizeof(ulong),
            pData = &features,
        };
        var main = stackalloc byte[] { (byte)'m', (byte)'a', (byte)'i', (byte)'n', 0 };
        var stages = stackalloc VkPipelineShaderStageCreateInfo[2];
        stages[0] = new()
        {
            stage = VkShaderStageFlags.Vertex,
            module = Module(program.FirstShader),
            pName = main,
            pSpecializationInfo = &specialization,
        };
        if (program.FragmentShader is { } fragment)
        {
            stages[1] = stages[0] with
            {
                stage = VkShaderStageFlags.Fragment,
                module = program.Linked?.Module ?? Module(fragment),
            };
        }

        var formats = program.Vertices?.Attributes ?? [];
        int[] strides = program.Vertices?.StridesBytes ?? [];
        var bindings = stackalloc VkVertexInputBindingDescription[strides.Length];
        for (int i = 0; i < strides.Length; i++)
        {
            bindings[i] = new() { binding = (uint)i, stride = (uint)strides[i] };
        }
        var attributes = stackalloc VkVertexInputAttributeDescription[formats.Length];
        for (int i = 0; i < formats.Length; i++)
        {
            attributes[i] = new((uint)i, formats[i].Format, (uint)formats[i].OffsetBytes, (uint)formats[i].Stream);
        }
        var input = new VkPipelineVertexInputStateCreateInfo
        {
            vertexBindingDescriptionCount = (uint)strides.Length,
            pVertexBindingDescriptions = bindings,
            vertexAttributeDescriptionCount = (uint)formats.Length,
            pVertexAttributeDescriptions = attributes,
        };

        var blends = stackalloc VkPipelineColorBlendAttachmentState[AttachmentSlot.MaxColors];
        for (int i = 0; i < pass.Colors; i++)
        {
            blends[i] = Blend(description.Blending, description.WriteMask >> (4 * i) & 15);
        }
        var blend = new VkPipelineColorBlendStateCreateInfo
        {
            attachmentCount = (uint)pass.Colors,
            pAttachments = blends,
        };
        var assembly = new VkPipelineInputAssemblyStateCreateInfo { topology = description.Topology };
        var viewport = new VkPipelineViewportStateCreateInfo { viewportCount = 1, scissorCount = 1 };
        var multisample = new VkPipelineMultisampleStateCreateInfo
        {
            rasterizationSamples = (VkSampleCountFlags)pass.Samples,
        };
        var raster = Raster(description);
        var depthStencil = DepthStencil(description);
        var states = stackalloc[] {
            VkDynamicState.Viewport,
            VkDynamicState.Scissor,
            VkDynamicState.StencilReference,
            VkDynamicState.StencilCompareMask,
        };
        var dynamic = new VkPipelineDynamicStateCreateInfo { dynamicStateCount = 4, pDynamicStates = states };
        var info = new VkGraphicsPipelineCreateInfo
        {
            stageCount = program.FragmentShader is null ? 1u : 2,
            pStages = stages,
            pVertexInputState = &input,
            pInputAssemblyState = &assembly,
            pViewportState = &viewport,
            pRasterizationState = &raster,
            pMultisampleState = &multisample,
            pDepthStencilState = &depthStencil,
            pColorBlendState = &blend,
            pDynamicState = &dynamic,
            layout = program.Layout.Handle,
            renderPass = pass.Compatible,
            subpass = (uint)pass.Subpass,
        };
        VkPipeline pipeline;
        device.Api.vkCreateGraphicsPipelines(_file.Handle, 1, &info, &pipeline).Check();
        device.Name(
            VkObjectType.Pipeline,
            pipeline.Handle,
            $"{program.FirstShader} {program.FragmentShader} {features:x}"
        );
        return pipeline;
    }

    private static VkPipelineRasterizationStateCreateInfo Raster(in PipelineDescription description) =>
        new()
        {
            cullMode = description.Cull,
            frontFace = description.Clockwise ? VkFrontFace.Clockwise : VkFrontFace.CounterClockwise,
            depthBiasEnable = description.DepthSlopeBias != 0,
            depthBiasSlopeFactor = description.DepthSlopeBias,
            lineWidth = 1,
        };

    private static VkPipelineDepthStencilStateCreateInfo DepthStencil(in PipelineDescription description)
    {
        var stencil = new VkStencilOpState
        {
            compareOp = description.Stencil.Compare,
            passOp = description.Stencil.OnPass,
            writeMask = description.Stencil.WriteMask,
        };
        return new()
        {
            depthTestEnable = description.DepthWrite || description.DepthTest != VkCompareOp.Always,
            depthWriteEnable = description.DepthWrite,
            depthCompareOp = description.DepthTest,
            stencilTestEnable = description.Stencil != StencilTest.Off,
            front = stencil,
            back = stencil,
        };
    }

    private static VkPipelineColorBlendAttachmentState Blend(Blending blending, int writeMask) =>
        new()
        {
            blendEnable = blending != Blending.Replace,
            srcColorBlendFactor = VkBlendFactor.One,
            srcAlphaBlendFactor = VkBlendFactor.One,
            dstColorBlendFactor = VkBlendFactor.OneMinusSrcAlpha,
            dstAlphaBlendFactor = VkBlendFactor.OneMinusSrcAlpha,
            colorBlendOp = blending == Blending.Max ? VkBlendOp.Max : VkBlendOp.Add,
            alphaBlendOp = blending == Blending.Max ? VkBlendOp.Max : VkBlendOp.Add,
            colorWriteMask = (VkColorComponentFlags)writeMask,
        };

    private VkShaderModule Module(string name)
    {
        lock (_lock)
        {
            if (_modules.TryGetValue(name, out var module))
                return module;
            device.Api.vkCreateShaderModule(ReadEmbedded(name), null, out module).Check();
            return _modules[name] = module;
        }
    }
}
