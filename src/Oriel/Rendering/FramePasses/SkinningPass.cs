using System.Runtime.CompilerServices;
using Oriel.Gpu;
using Oriel.Planning;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>The positions, normals and tangents of the frame's deformed meshes.</summary>
/// <param name="Buffer">Holds them all.</param>
/// <param name="OffsetsBytes">Where each of the snapshot's deformations starts.</param>
internal readonly record struct SkinnedVertices(GpuBuffer Buffer, List<long> OffsetsBytes);

[Glsl("skinning")]
internal enum SkinningSet
{
    Frame,

    /// <summary>Its one binding is the mesh's own buffer.</summary>
    Mesh,
}

[Glsl("skinning")]
internal enum SkinningBinding
{
    Joints,
    Weights,
    Output,
}

/// <summary>One dispatch of skinning. Offsets into buffers are in 32-bit words.</summary>
[Glsl("skinning", Layout = "push_constant", Instance = "job")]
internal record struct DeformData
{
    public uint VertexCount;

    /// <summary>In the mesh's buffer: for each vertex, where its influences and its morph offsets start.</summary>
    public uint StartsWord;

    public uint InfluencesWord;

    public uint OffsetsWord;

    /// <summary>The first vertex of this dispatch.</summary>
    public uint FirstVertex;

    public uint OutputWord;

    /// <summary>Negative without a skin.</summary>
    public int FirstJoint;

    /// <summary>Negative while no morph target is applied.</summary>
    public int FirstWeight;
}

/// <summary>
/// Compute skinning: morphs and skins each mesh that the frame draws, once, into a vertex buffer that every pass, eye
/// and portal view then reads.
/// </summary>
internal sealed class SkinningPass : FramePass, IDisposable
{
    public const int GroupVertices = 64;

    /// <summary>The most work groups along an axis that Vulkan guarantees.</summary>
    private const int MaxGroups = 65535;

    private readonly GpuDevice _device;
    private readonly Assets _assets;
    private readonly ShaderProgram _program;
    private readonly PerFrameBuffer<Matrix4x4> _joints;
    private readonly PerFrameBuffer<float> _weights;
    private readonly GpuBuffer?[] _vertices = new GpuBuffer?[FrameResources.InFlight];

    // One entry for each deformation.
    private readonly List<long> _offsetsBytes = [];
    private readonly List<bool> _isDrawn = [];

    public SkinningPass(GpuDevice device, Assets assets)
    {
        _device = device;
        _assets = assets;
        _joints = new(device, "joints", VkBufferUsageFlags.StorageBuffer);
        _weights = new(device, "morph weights", VkBufferUsageFlags.StorageBuffer);
        var layout = device.Layouts.Compute(
            Unsafe.SizeOf<DeformData>(),
            Bindings.TypesOf<SkinningBinding>(VkDescriptorType.StorageBuffer),
            [VkDescriptorType.StorageBuffer]
        );
        _program = layout.Program("deform.comp", null);
    }

    public override bool IsNeeded(FramePlan plan) => plan.Scene.Contents.MayDeform;

    public override void Prewarm(FramePlan plan) =>
        _device.Pipelines.Prewarm(new PipelineDescription(_program), default);

    public override void Record(in FrameContext frame, ref FrameOutputs outputs)
    {
        var contents = frame.Plan.Scene.Contents;
        var deformations = contents.Deformations.All;
        if (FitBuffer(frame, LayOut(deformations)) is not { } vertices)
            return;

        MarkDrawn(contents, outputs.ShadowAtlas.Casters);
        foreach (var cullingPass in frame.Plan.CullingPasses)
        {
            MarkDrawn(contents, cullingPass.Instances);
        }

        var commands = frame.Commands;
        commands.Meter.Begin("skinning");
        commands.BindComputePipeline(_program);
        commands.Bind(WriteInputs(frame, contents.Deformations, vertices));
        for (int i = 0; i < deformations.Length; i++)
        {
            if (_isDrawn[i])
                Dispatch(commands, deformations[i], _offsetsBytes[i]);
        }

        commands.Barrier(
            (VkPipelineStageFlags.ComputeShader, VkAccessFlags.ShaderWrite),
            (VkPipelineStageFlags.VertexInput, VkAccessFlags.VertexAttributeRead)
        );
        commands.Meter.End();
        outputs.SkinnedVertices = new SkinnedVertices(vertices, _offsetsBytes);
    }

    public override void Skip(in FrameContext frame) => FitBuffer(frame, sizeBytes: 0);

    public void Dispose()
    {
        _joints.Dispose();
        _weights.Dispose();
        foreach (var buffer in _vertices)
        {
            buffer?.Dispose();
        }
    }

    /// <summary>
    /// Gives every mesh its place, drawn or not, so that turning the head never grows the buffer. Returns the size.
    /// </summary>
    private long LayOut(ReadOnlySpan<Deformation> deformations)
    {
        _offsetsBytes.Clear();
        _isDrawn.Clear();
        long sizeBytes = 0;
        foreach (ref readonly var deformation in deformations)
        {
            _offsetsBytes.Add(sizeBytes);
            _isDrawn.Add(false);
            sizeBytes += (long)deformation.Mesh.Vertices.Length * GpuMesh.ShapeBytes;
        }

        return sizeBytes;
    }

    /// <summary>
    /// The frame's output buffer. It is made a quarter too large, and replaced once it is four times too large.
    /// </summary>
    private GpuBuffer? FitBuffer(in FrameContext frame, long sizeBytes)
    {
        ref var buffer = ref _vertices[frame.Resources.Index];
        if (buffer?.SizeBytes >= sizeBytes && buffer.SizeBytes <= 4 * sizeBytes)
            return buffer;

        const VkBufferUsageFlags Usage = VkBufferUsageFlags.StorageBuffer | VkBufferUsageFlags.VertexBuffer;
        buffer?.Dispose();
        buffer =
            sizeBytes == 0
                ? null
                : new GpuBuffer(_device, "skinned vertices", sizeBytes * 5 / 4, Usage, MemoryUse.Buffer);
        return buffer;
    }

    private void MarkDrawn(ItemList contents, ReadOnlySpan<int> items)
    {
        foreach (int item in items)
        {
            int deformation = contents.Batches[contents.Items[item].Batch].Deformation;
            if (deformation >= 0)
                _isDrawn[deformation] = true;
        }
    }

    private DescriptorSet WriteInputs(in FrameContext frame, DeformationList deformations, GpuBuffer vertices)
    {
        var joints = _joints.Begin(frame);
        var weights = _weights.Begin(frame);
        joints.AddRange(deformations.Joints);
        weights.AddRange(deformations.Weights);

        var set = frame.Resources.TakeSet(_program.Layout, (int)SkinningSet.Frame);
        set.Set(SkinningBinding.Joints, joints.Buffer);
        set.Set(SkinningBinding.Weights, weights.Buffer);
        set.Set(SkinningBinding.Output, vertices);
        return set;
    }

    private void Dispatch(CommandList commands, in Deformation deformation, long outputBytes)
    {
        var mesh = _assets[deformation.Mesh];
        int vertexCount = deformation.Mesh.Vertices.Length;
        var constants = new DeformData
        {
            VertexCount = (uint)vertexCount,
            StartsWord = WordAt(mesh.Layout.Starts),
            InfluencesWord = WordAt(mesh.Layout.Influences),
            OffsetsWord = WordAt(mesh.Layout.Offsets),
            OutputWord = WordAt(outputBytes),
            FirstJoint = deformation.Joints.Count > 0 ? deformation.Joints.First : -1,
            FirstWeight = deformation.Weights.Count > 0 ? deformation.Weights.First : -1,
        };

        commands.Bind(mesh.AsStorageSet(_program.Layout, (int)SkinningSet.Mesh));
        for (int first = 0; first < vertexCount; first += GroupVertices * MaxGroups)
        {
            int groups = (vertexCount - first + GroupVertices - 1) / GroupVertices;
            commands.PushConstants(_program.Layout, constants with { FirstVertex = (uint)first });
            commands.Dispatch(Math.Min(groups, MaxGroups));
        }

        static uint WordAt(long offsetBytes) => (uint)(offsetBytes / sizeof(uint));
    }
}
