using System.Runtime.InteropServices;
using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>The descriptor sets and push constants of some shaders, and the pools that their sets come from.</summary>
internal sealed unsafe class PipelineLayout : GpuResource
{
    private const int SetsPerPool = 32;

    private readonly VkDescriptorType[][] _sets;
    private readonly VkDescriptorSetLayout[] _layouts;
    private readonly Stack<VkDescriptorSet>[] _spare;
    private readonly List<VkDescriptorPool> _pools = [];
    private readonly Dictionary<(string, string?, VertexLayout?), ShaderProgram> _programs = [];

    public PipelineLayout(GpuDevice device, VkPipelineBindPoint bindPoint, int pushBytes, VkDescriptorType[][] sets)
        : base(device)
    {
        _sets = sets;
        BindPoint = bindPoint;
        _layouts = new VkDescriptorSetLayout[sets.Length];
        for (int i = 0; i < sets.Length; i++)
        {
            _layouts[i] = CreateSetLayout(sets[i]);
        }
        _spare = Array.ConvertAll(sets, _ => new Stack<VkDescriptorSet>());
        var push = new VkPushConstantRange { stageFlags = Stages, size = (uint)pushBytes };
        fixed (VkDescriptorSetLayout* layouts = _layouts)
        {
            var info = new VkPipelineLayoutCreateInfo
            {
                setLayoutCount = (uint)sets.Length,
                pSetLayouts = layouts,
                pushConstantRangeCount = pushBytes > 0 ? 1u : 0,
                pPushConstantRanges = &push,
            };
            Api.vkCreatePipelineLayout(&info, out var handle).Check();
            Handle = handle;
        }
    }

    public VkPipelineLayout Handle { get; }

    public VkPipelineBindPoint BindPoint { get; }

    public VkShaderStageFlags Stages =>
        BindPoint == VkPipelineBindPoint.Compute
            ? VkShaderStageFlags.Compute
            : VkShaderStageFlags.Vertex | VkShaderStageFlags.Fragment;

    /// <summary>The same shaders always give the same program, which is what pipelines are kept by.</summary>
    public ShaderProgram Program(string firstShader, string? fragmentShader, VertexLayout? vertices = null) =>
        CollectionsMarshal.GetValueRefOrAddDefault(_programs, (firstShader, fragmentShader, vertices), out _) ??=
            new ShaderProgram(firstShader, fragmentShader, this, vertices);

    public int BindingsIn(int set) => _sets[set].Length;

    public VkDescriptorType TypeOf(int set, int binding) => _sets[set][binding];

    public VkDescriptorSet Take(int set)
    {
        if (_spare[set].Count == 0)
            AddPool(set);
        return _spare[set].Pop();
    }

    public void Give(int set, VkDescriptorSet handle) => _spare[set].Push(handle);

    public override void Destroy()
    {
        Device.Pipelines.Forget(this);
        Api.vkDestroyPipelineLayout(Handle);
        foreach (var pool in _pools)
        {
            Api.vkDestroyDescriptorPool(pool);
        }
        foreach (var layout in _layouts)
        {
            Api.vkDestroyDescriptorSetLayout(layout);
        }
    }

    private VkShaderStageFlags StagesOf(VkDescriptorType type) =>
        type is VkDescriptorType.InputAttachment or VkDescriptorType.CombinedImageSampler
        && BindPoint == VkPipelineBindPoint.Graphics
            ? VkShaderStageFlags.Fragment
            : Stages;

    private VkDescriptorSetLayout CreateSetLayout(VkDescriptorType[] types)
    {
        var bindings = stackalloc VkDescriptorSetLayoutBinding[types.Length];
        for (uint i = 0; i < types.Length; i++)
        {
            bindings[i] = new()
            {
                binding = i,
                descriptorType = types[i],
                descriptorCount = 1,
                stageFlags = StagesOf(types[i]),
            };
        }
        var info = new VkDescriptorSetLayoutCreateInfo { bindingCount = (uint)types.Length, pBindings = bindings };
        Api.vkCreateDescriptorSetLayout(&info, out var layout).Check();
        return layout;
    }

    private void AddPool(int set)
    {
        var types = _sets[set];
        var sizes = stackalloc VkDescriptorPoolSize[types.Length];
        for (int i = 0; i < types.Length; i++)
        {
            sizes[i] = new() { type = types[i], descriptorCount = SetsPerPool };
        }
        var info = new VkDescriptorPoolCreateInfo
        {
            maxSets = SetsPerPool,
            poolSizeCount = (uint)types.Length,
            pPoolSizes = sizes,
        };
        VkDescriptorPool pool;
        Api.vkCreateDescriptorPool(&info, null, &pool).Check();
        _pools.Add(pool);

        var layouts = stackalloc VkDescriptorSetLayout[SetsPerPool];
        new Span<VkDescriptorSetLayout>(layouts, SetsPerPool).Fill(_layouts[set]);
        var handles = stackalloc VkDescriptorSet[SetsPerPool];
        var allocation = new VkDescriptorSetAllocateInfo
        {
            descriptorPool = pool,
            descriptorSetCount = SetsPerPool,
            pSetLayouts = layouts,
        };
        Api.vkAllocateDescriptorSets(&allocation, handles).Check();
        for (int i = 0; i < SetsPerPool; i++)
        {
            _spare[set].Push(handles[i]);
        }
    }
}
