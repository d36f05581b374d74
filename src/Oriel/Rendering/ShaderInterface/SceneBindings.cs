using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>The descriptor sets of the pipeline layout that all the scene's shaders share.</summary>
[Glsl("bindings")]
internal enum SceneSet
{
    Frame,

    /// <summary>Compiled materials are bound to this number, so it can never change.</summary>
    Material = ShaderCode.DescriptorSet,

    /// <summary>The input attachments of the grading subpass.</summary>
    SubpassInput,

    /// <summary>The images that earlier passes have drawn.</summary>
    PassInput,
}

/// <summary>What any scene shader can read during a frame.</summary>
[Glsl("bindings")]
internal enum FrameBinding
{
    Pass,
    View,
    Instances,
    IndexLists,
    Lights,
    Cuts,
    DepthMap,

    /// <summary>The depth map after the occlusion mode's own filter: soft's two layers, or refined depth.</summary>
    FilteredDepth,
    Grades,
    BakedLuts,
    UserLuts,
    Shadows,
    ShadowAtlas,
    AlbedoTable,
    BlueNoise,
    CameraPictures,
    DepthMotion,
    DepthHistory,
}

/// <summary>A material's textures. A built-in map's binding is also the index of its mapping.</summary>
[Glsl("bindings")]
internal enum MaterialBinding
{
    Color = TextureSet.ColorSlot,
    MetallicRoughness = TextureSet.MetallicRoughnessSlot,
    Normal = TextureSet.NormalSlot,
    AmbientOcclusion = TextureSet.AmbientOcclusionSlot,
    Emissive = TextureSet.EmissiveSlot,
    Light = TextureSet.LightSlot,

    /// <summary>Each built-in map's UV transform and strength.</summary>
    Mappings = TextureSet.Count,

    /// <summary>
    /// A custom material's own textures start here. Compiled materials are bound to it, so it can never change.
    /// </summary>
    FirstCustom = ShaderCode.FirstTextureBinding,
}

/// <summary>
/// What late grading reads: in a subpass as input attachments, and in a pass of its own as material textures.
/// </summary>
[Glsl("bindings")]
internal enum GradingBinding
{
    Hdr,
    Auxiliary,
}

[Glsl("bindings")]
internal enum PassInputBinding
{
    ShadowMask,

    /// <summary>An earlier pass's depth, without MSAA.</summary>
    Depth,

    /// <summary>The same with MSAA. Only one of the two is real.</summary>
    DepthSamples,
    Skylight,
}

/// <summary>The locations of a vertex's attributes.</summary>
[Glsl("bindings")]
internal enum VertexLocation
{
    Position,
    Normal,
    Uv,
    SecondUv,
    Color,
    Tangent,
}

/// <summary>
/// The main pass's colour attachments. With no screen effects, the auxiliary one moves up to location 1.
/// </summary>
[Glsl("bindings")]
internal enum OutputLocation
{
    Color = 0,
    Auxiliary = 1,
    Geometry = Auxiliary,
    Refraction = 2,
    AuxiliaryAfterEffects = 3,
}

internal static class SceneBindings
{
    /// <summary>The type of each binding of each <see cref="SceneSet"/>.</summary>
    public static VkDescriptorType[][] DescriptorTypes() =>
        [
            Bindings.TypesOf<FrameBinding>(TypeOf),
            TypesOfMaterial(),
            Bindings.TypesOf<GradingBinding>(VkDescriptorType.InputAttachment),
            Bindings.TypesOf<PassInputBinding>(VkDescriptorType.CombinedImageSampler),
        ];

    private static VkDescriptorType TypeOf(FrameBinding binding) =>
        binding switch
        {
            FrameBinding.Pass or FrameBinding.View => VkDescriptorType.UniformBufferDynamic,
            FrameBinding.Grades => VkDescriptorType.UniformBuffer,
            FrameBinding.Instances
            or FrameBinding.IndexLists
            or FrameBinding.Lights
            or FrameBinding.Cuts
            or FrameBinding.Shadows => VkDescriptorType.StorageBuffer,
            _ => VkDescriptorType.CombinedImageSampler,
        };

    private static VkDescriptorType[] TypesOfMaterial()
    {
        var types = new VkDescriptorType[(int)MaterialBinding.FirstCustom + ShaderCode.MaxTextures];
        Array.Fill(types, VkDescriptorType.CombinedImageSampler);
        types[(int)MaterialBinding.Mappings] = VkDescriptorType.UniformBuffer;
        return types;
    }
}
