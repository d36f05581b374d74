using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>
/// A <c>VkPipelineLayout</c> with its descriptor set layouts, and the descriptor pools that its sets come from.
/// </summary>
internal sealed unsafe class PipelineLayout : GpuResource
{
    private const int SetsPerPool = 32;

    // These three are indexed by set number.
    private readonly VkDescriptorType[][] _descriptorTypes;
    private readonly VkDescriptorSetLayout[] _setLayouts;
    private readonly Stack<VkDescriptorSet>[] _freeSets;

    private readonly List<VkDescriptorPool> _pools = [];
    private readonly Dictionary<(string First, string? Fragment, VertexLayout? Vertices), ShaderProgram> _programs = [];

    public PipelineLayout(GpuDevice device, VkPipelineBindPoint bindPoint, int pushBytes, VkDescriptorType[][] sets)
        : base(device)
    {
        BindPoint = bindPoint;
        _descriptorTypes = sets;
        _setLayouts = new VkDescriptorSetLayout[sets.Length];
        _freeSets = new Stack<VkDescriptorSet>[sets.Length];
        for (int set = 0; set < sets.Length; set++)
        {
            _setLayouts[set] = CreateSetLayout(sets[set]);
            _freeSets[set] = new Stack<VkDescriptorSet>();
        }

        var pushConstants = new VkPushConstantRange { stageFlags = Stages, size = (uint)pushBytes };
        fixed (VkDescriptorSetLayout* layouts = _setLayouts)
        {
            var info = new VkPipelineLayoutCreateInfo
            {
                setLayoutCount = (uint)sets.Length,
                pSetLayouts = layouts,
                pushConstantRangeCount = pushBytes > 0 ? 1u : 0,
                pPushConstantRanges = &pushConstants,
            };
            Api.vkCreatePipelineLayout(&info, out var handle).Check();
            Handle = handle;
        }
    }

    public VkPipelineLayout Handle { get; }

    public VkPipelineBindPoint BindPoint { get; }

    /// <summary>The shader stages that can read the push constants and the buffers.</summary>
    public VkShaderStageFlags Stages =>
        BindPoint == VkPipelineBindPoint.Compute
            ? VkShaderStageFlags.Compute
            : VkShaderStageFlags.Vertex | VkShaderStageFlags.Fragment;

    /// <summary>
    /// Returns the program of these embedded shaders. The same arguments always give the same object, since pipelines
    /// are cached by the program's identity.
    /// </summary>
    public ShaderProgram Program(string firstShader, string? fragmentShader, VertexLayout? vertices = null)
    {
        var key = (firstShader, fragmentShader, vertices);
        if (!_programs.TryGetValue(key, out var program))
        {
            program = new ShaderProgram(firstShader, fragmentShader, this, vertices);
            _programs.Add(key, program);
        }

        return program;
    }

    public int BindingCount(int set) => _descriptorTypes[set].Length;

    public VkDescriptorType DescriptorType(int set, int binding) => _descriptorTypes[set][binding];

    /// <summary>Takes a descriptor set from the free list. A recycled set still holds its old descriptors.</summary>
    public VkDescriptorSet AllocateSet(int set)
    {
        if (_freeSets[set].Count == 0)
            AddPool(set);
        return _freeSets[set].Pop();
    }

    /// <summary>Returns a descriptor set to the free list. The GPU must have finished with it.</summary>
    public void FreeSet(int set, VkDescriptorSet handle) => _freeSets[set].Push(handle);

    public override void Destroy()
    {
        Device.Pipelines.DestroyPipelinesOf(this);
        Api.vkDestroyPipelineLayout(Handle);
        foreach (var pool in _pools)
        {
            Api.vkDestroyDescriptorPool(pool);
        }
        foreach (var layout in _setLayouts)
        {
            Api.vkDestroyDescriptorSetLayout(layout);
        }
    }

    /// <summary>Returns the stages that can read a binding. Vertex shaders read no images.</summary>
    private VkShaderStageFlags StagesOf(VkDescriptorType type)
    {
        bool isImage = type is VkDescriptorType.InputAttachment or VkDescriptorType.CombinedImageSampler;
        return isImage && BindPoint == VkPipelineBindPoint.Graphics ? VkShaderStageFlags.Fragment : Stages;
    }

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

    /// <summary>
    /// Creates a descriptor pool for one set number, and allocates all of its sets into the free list.
    /// </summary>
    private void AddPool(int set)
    {
        var types = _descriptorTypes[set];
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
        new Span<VkDescriptorSetLayout>(layouts, SetsPerPool).Fill(_setLayouts[set]);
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
            _freeSets[set].Push(handles[i]);
        }
    }
}
