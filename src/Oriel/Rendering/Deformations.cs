using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Oriel.Gpu;
using Oriel.Planning;
using Vortice.Vulkan;
using static Vortice.Vulkan.VkDescriptorType;

namespace Oriel.Rendering;

/// <summary>Skins and morphs each mesh that the frame draws, once, into a buffer that all its passes read.</summary>
internal sealed class Deformations(GpuDevice device, Assets assets)
{
    private const int GroupVertices = 64;
    private const int MaxGroups = 65535;

    private readonly ShaderProgram _program = device
        .Layouts.Compute(Unsafe.SizeOf<DeformData>(), [StorageBuffer, StorageBuffer, StorageBuffer], [StorageBuffer])
        .Program("deform.comp", null);

    private readonly List<(long OffsetBytes, bool IsDrawn)> _outputs = [];
    private GpuBuffer? _output;

    public void PreparePipelines() => device.Pipelines.Prewarm(new PipelineDescription(_program), default);

    public void Record(FrameSlot slot, FramePlan plan, ReadOnlySpan<int> shadowCasters)
    {
        var contents = plan.Scene.Contents;

        // Every mesh has its place, drawn or not, so that turning the head never grows the buffer.
        long sizeBytes = 0;
        _outputs.Clear();
        foreach (var deformation in contents.Deformations)
        {
            _outputs.Add((sizeBytes, false));
            sizeBytes += (long)deformation.Mesh.Vertices.Length * GpuMesh.ShapeBytes;
        }

        if ((_output = slot.DeformedVertices(sizeBytes)) is null)
            return;
        MarkDrawn(contents, shadowCasters);
        for (int i = 0; i < plan.Description.CullingPasses; i++)
        {
            MarkDrawn(contents, plan.CullingPass(i).Instances);
        }

        slot.Joints.AddRange(contents.Joints);
        slot.Weights.AddRange(contents.Weights);
        var set = slot.TakeSet(_program.Layout);
        set.Set(0, slot.Joints.Buffer);
        set.Set(1, slot.Weights.Buffer);
        set.Set(2, _output);

        var commands = slot.Commands;
        commands.Meter.Begin("skinning");
        commands.BindComputePipeline(_program);
        commands.Bind(set);
        for (int i = 0; i < _outputs.Count; i++)
        {
            if (_outputs[i].IsDrawn)
                Dispatch(commands, contents.Deformations[i], _outputs[i].OffsetBytes);
        }

        commands.Barrier(
            (VkPipelineStageFlags.ComputeShader, VkAccessFlags.ShaderWrite),
            (VkPipelineStageFlags.VertexInput, VkAccessFlags.VertexAttributeRead)
        );
        commands.Meter.End();
    }

    public void Bind(CommandList commands, Mesh mesh, int deformation)
    {
        if (deformation < 0)
        {
            assets[mesh].Bind(commands);
        }
        else
        {
            assets[mesh].Bind(commands, _output, _outputs[deformation].OffsetBytes);
        }
    }

    private void MarkDrawn(ItemList contents, ReadOnlySpan<int> items)
    {
        foreach (int item in items)
        {
            if (contents.Batches[contents.Items[item].Batch].Deformation is >= 0 and var index)
                CollectionsMarshal.AsSpan(_outputs)[index].IsDrawn = true;
        }
    }

    private void Dispatch(CommandList commands, in Deformation deformation, long outputBytes)
    {
        var (mesh, joints, weights, _) = deformation;
        var uploaded = assets[mesh];
        commands.Bind(uploaded.DeformerSet(_program.Layout, 1));
        for (int first = 0, count = mesh.Vertices.Length; first < count; first += GroupVertices * MaxGroups)
        {
            commands.PushConstants(
                _program.Layout,
                new DeformData(
                    count,
                    uploaded.Parts.Starts / 4,
                    uploaded.Parts.Influences / 4,
                    uploaded.Parts.Offsets / 4,
                    first,
                    (int)(outputBytes / 4),
                    joints.Count > 0 ? joints.First : -1,
                    weights.Count > 0 ? weights.First : -1
                )
            );
            commands.Dispatch(Math.Min(MaxGroups, (count - first + GroupVertices - 1) / GroupVertices));
        }
    }
}
