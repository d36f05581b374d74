using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>
/// Creates pipelines from their descriptions and the SPIR-V that is embedded in the library. Any thread may call it.
/// </summary>
internal sealed unsafe class PipelineBuilder(GpuDevice device) : IDisposable
{
    private const int WriteMaskBitsPerAttachment = 4;

    private readonly Lock _lock = new();
    private readonly Dictionary<string, VkShaderModule> _modules = [];
    private readonly PipelineCacheFile _driverCache = new(device);

    // A UTF-8 literal is followed by a null in memory, so a pointer to it is a C string.
    private static ReadOnlySpan<byte> EntryPoint => "main"u8;

    /// <summary>Returns the SPIR-V of an embedded shader, given a name such as "screen.vert".</summary>
    public static byte[] ReadEmbedded(string name)
    {
        using var stream = typeof(PipelineBuilder).Assembly.GetManifestResourceStream(name)
            ?? throw new InvalidOperationException($"No shader {name} is embedded.");
        byte[] code = new byte[stream.Length];
        stream.ReadExactly(code);
        return code;
    }

    public VkPipeline BuildCompute(ShaderProgram program)
    {
        fixed (byte* entryPoint = EntryPoint)
        {
            var stage = new VkPipelineShaderStageCreateInfo
            {
                stage = VkShaderStageFlags.Compute,
                module = GetModule(program.FirstShader),
                pName = entryPoint,
            };
            var info = new VkComputePipelineCreateInfo { stage = stage, layout = program.Layout.Handle };

            VkPipeline pipeline;
            device.Api.vkCreateComputePipelines(_driverCache.Handle, 1, &info, &pipeline).Check();
            return pipeline;
        }
    }

    public VkPipeline BuildGraphics(in PipelineDescription description, in PassFormat pass)
    {
        var program = description.Program;

        // The 64 feature bits reach both stages as two 32-bit specialisation constants.
        ulong features = description.Features;
        var constants = stackalloc[] { UintConstant(0), UintConstant(1) };
        var specialization = new VkSpecializationInfo
        {
            mapEntryCount = 2,
            pMapEntries = constants,
            dataSize = sizeof(ulong),
            pData = &features,
        };

        fixed (byte* entryPoint = EntryPoint)
        {
            var stages = stackalloc VkPipelineShaderStageCreateInfo[2];
            uint stageCount = 0;
            stages[stageCount++] = new VkPipelineShaderStageCreateInfo
            {
                stage = VkShaderStageFlags.Vertex,
                module = GetModule(program.FirstShader),
                pName = entryPoint,
                pSpecializationInfo = &specialization,
            };
            if (program.FragmentShader is { } fragmentShader)
            {
                stages[stageCount++] = new VkPipelineShaderStageCreateInfo
                {
                    stage = VkShaderStageFlags.Fragment,
                    module = program.Linked?.Module ?? GetModule(fragmentShader),
                    pName = entryPoint,
                    pSpecializationInfo = &specialization,
                };
            }

            var pipeline = CreateGraphicsPipeline(description, pass, stages, stageCount);
            string name = $"{program.FirstShader} {program.FragmentShader} {features:x}";
            device.SetDebugName(VkObjectType.Pipeline, pipeline.Handle, name);
            return pipeline;
        }
    }

    public void Dispose()
    {
        foreach (var module in _modules.Values)
        {
            device.Api.vkDestroyShaderModule(module);
        }

        _driverCache.Dispose();
    }

    /// <summary>Adds the fixed-function state to the shader stages, and creates the pipeline.</summary>
    private VkPipeline CreateGraphicsPipeline(
        in PipelineDescription description,
        in PassFormat pass,
        VkPipelineShaderStageCreateInfo* stages,
        uint stageCount
    )
    {
        var program = description.Program;
        int[] strides = program.Vertices?.StridesBytes ?? [];
        var bindings = stackalloc VkVertexInputBindingDescription[strides.Length];
        for (uint stream = 0; stream < strides.Length; stream++)
        {
            bindings[stream] = new VkVertexInputBindingDescription { binding = stream, stride = (uint)strides[stream] };
        }

        var layout = program.Vertices?.Attributes ?? [];
        var attributes = stackalloc VkVertexInputAttributeDescription[layout.Length];
        for (uint location = 0; location < layout.Length; location++)
        {
            var (stream, format, offsetBytes) = layout[location];
            attributes[location] = new(location, format, offset: (uint)offsetBytes, binding: (uint)stream);
        }

        var vertexInput = new VkPipelineVertexInputStateCreateInfo
        {
            vertexBindingDescriptionCount = (uint)strides.Length,
            pVertexBindingDescriptions = bindings,
            vertexAttributeDescriptionCount = (uint)layout.Length,
            pVertexAttributeDescriptions = attributes,
        };

        var inputAssembly = new VkPipelineInputAssemblyStateCreateInfo { topology = description.Topology };
        var viewport = new VkPipelineViewportStateCreateInfo { viewportCount = 1, scissorCount = 1 };
        var rasterization = RasterizationState(description);
        var multisample = new VkPipelineMultisampleStateCreateInfo
        {
            rasterizationSamples = (VkSampleCountFlags)pass.Samples,
        };
        var depthStencil = DepthStencilState(description);

        var blendAttachments = stackalloc VkPipelineColorBlendAttachmentState[AttachmentSlot.MaxColors];
        for (int attachment = 0; attachment < pass.ColorCount; attachment++)
        {
            blendAttachments[attachment] = BlendState(description, attachment);
        }

        var colorBlend = new VkPipelineColorBlendStateCreateInfo
        {
            attachmentCount = (uint)pass.ColorCount,
            pAttachments = blendAttachments,
        };

        const int DynamicStateCount = 4;
        var dynamicStates = stackalloc VkDynamicState[DynamicStateCount]
        {
            VkDynamicState.Viewport,
            VkDynamicState.Scissor,
            VkDynamicState.StencilReference,
            VkDynamicState.StencilCompareMask,
        };
        var dynamicState = new VkPipelineDynamicStateCreateInfo
        {
            dynamicStateCount = DynamicStateCount,
            pDynamicStates = dynamicStates,
        };

        var info = new VkGraphicsPipelineCreateInfo
        {
            stageCount = stageCount,
            pStages = stages,
            pVertexInputState = &vertexInput,
            pInputAssemblyState = &inputAssembly,
            pViewportState = &viewport,
            pRasterizationState = &rasterization,
            pMultisampleState = &multisample,
            pDepthStencilState = &depthStencil,
            pColorBlendState = &colorBlend,
            pDynamicState = &dynamicState,
            layout = program.Layout.Handle,
            renderPass = pass.Compatible,
            subpass = (uint)pass.Subpass,
        };
        VkPipeline pipeline;
        device.Api.vkCreateGraphicsPipelines(_driverCache.Handle, 1, &info, &pipeline).Check();
        return pipeline;
    }

    /// <summary>
    /// Maps the specialisation constant with this ID to the <c>uint</c> at the same index in the data.
    /// </summary>
    private static VkSpecializationMapEntry UintConstant(uint id) =>
        new()
        {
            constantID = id,
            offset = id * sizeof(uint),
            size = sizeof(uint),
        };

    private static VkPipelineRasterizationStateCreateInfo RasterizationState(in PipelineDescription description) =>
        new()
        {
            cullMode = description.CullMode,
            frontFace = description.Clockwise ? VkFrontFace.Clockwise : VkFrontFace.CounterClockwise,
            depthBiasEnable = description.DepthSlopeBias != 0,
            depthBiasSlopeFactor = description.DepthSlopeBias,
            lineWidth = 1,
        };

    private static VkPipelineDepthStencilStateCreateInfo DepthStencilState(in PipelineDescription description)
    {
        var stencil = new VkStencilOpState
        {
            compareOp = description.Stencil.Compare,
            passOp = description.Stencil.OnPass,
            writeMask = description.Stencil.WriteMask,
        };
        return new VkPipelineDepthStencilStateCreateInfo
        {
            // Vulkan writes no depth while the depth test is disabled.
            depthTestEnable = description.DepthWrite || description.DepthTest != VkCompareOp.Always,
            depthWriteEnable = description.DepthWrite,
            depthCompareOp = description.DepthTest,
            stencilTestEnable = description.Stencil != StencilTest.Off,
            front = stencil,
            back = stencil,
        };
    }

    private static VkPipelineColorBlendAttachmentState BlendState(in PipelineDescription description, int attachment)
    {
        int writeMask = description.WriteMask >> (WriteMaskBitsPerAttachment * attachment);
        var blendOp = description.Blending == Blending.Max ? VkBlendOp.Max : VkBlendOp.Add;

        // The factors are those of premultiplied alpha. VK_BLEND_OP_MAX ignores them.
        return new VkPipelineColorBlendAttachmentState
        {
            blendEnable = description.Blending != Blending.Replace,
            srcColorBlendFactor = VkBlendFactor.One,
            srcAlphaBlendFactor = VkBlendFactor.One,
            dstColorBlendFactor = VkBlendFactor.OneMinusSrcAlpha,
            dstAlphaBlendFactor = VkBlendFactor.OneMinusSrcAlpha,
            colorBlendOp = blendOp,
            alphaBlendOp = blendOp,
            colorWriteMask = (VkColorComponentFlags)writeMask & VkColorComponentFlags.All,
        };
    }

    private VkShaderModule GetModule(string name)
    {
        lock (_lock)
        {
            if (_modules.TryGetValue(name, out var module))
                return module;

            device.Api.vkCreateShaderModule(ReadEmbedded(name), null, out module).Check();
            _modules.Add(name, module);
            return module;
        }
    }
}
