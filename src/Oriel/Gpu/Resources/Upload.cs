using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>Fills a new buffer or image from memory, in as many steps as the caller's budget makes it.</summary>
internal abstract class Upload
{
    /// <summary>
    /// Takes what it sends from the budget, and sends at least a row. Returns true once the whole is there, ready for
    /// shaders.
    /// </summary>
    public abstract bool Advance(CommandList commands, ref long budgetBytes);

    public void Finish(CommandList commands)
    {
        long unlimited = long.MaxValue;
        Advance(commands, ref unlimited);
    }

    protected static GpuBuffer Stage(CommandList commands, ReadOnlySpan<byte> bytes, ref long budgetBytes)
    {
        var staging = new GpuBuffer(
            commands.Device,
            "staging",
            bytes.Length,
            VkBufferUsageFlags.TransferSrc,
            MemoryUse.Upload
        );
        bytes.CopyTo(staging.Bytes);
        budgetBytes -= bytes.Length;
        return staging;
    }
}

internal sealed unsafe class BufferUpload(GpuBuffer buffer, byte[] bytes) : Upload
{
    private int _sentBytes;

    public override bool Advance(CommandList commands, ref long budgetBytes)
    {
        int count = (int)Math.Clamp(budgetBytes, 1, bytes.Length - _sentBytes);
        using var staging = Stage(commands, bytes.AsSpan(_sentBytes, count), ref budgetBytes);
        var region = new VkBufferCopy { dstOffset = (ulong)_sentBytes, size = (ulong)count };
        commands.Device.Api.vkCmdCopyBuffer(commands.Handle, staging.Handle, buffer.Handle, 1, &region);
        commands.Barrier(
            (VkPipelineStageFlags.Transfer, VkAccessFlags.TransferWrite),
            (
                VkPipelineStageFlags.VertexInput | VkPipelineStageFlags.ComputeShader,
                VkAccessFlags.VertexAttributeRead | VkAccessFlags.IndexRead | VkAccessFlags.ShaderRead
            )
        );
        return (_sentBytes += count) == bytes.Length;
    }
}

/// <summary>Each level has its layers one after the other.</summary>
internal sealed class ImageUpload(GpuImage image, byte[][] levels) : Upload
{
    private int _level;
    private int _sentRows;

    public override bool Advance(CommandList commands, ref long budgetBytes)
    {
        // Pieces never overlap, but validation follows whole levels, so each waits for the one before.
        if (_level == 0 && _sentRows == 0)
        {
            commands.Transition(image, VkImageLayout.Undefined, VkImageLayout.TransferDstOptimal);
        }
        else
        {
            commands.Transition(image, VkImageLayout.TransferDstOptimal, VkImageLayout.TransferDstOptimal);
        }
        do
        {
            int width = Math.Max(1, image.Width >> _level);
            int height = Math.Max(1, image.Height >> _level);
            int rowBytes = width * image.BytesPerSample;
            var (layer, top) = Math.DivRem(_sentRows, height);
            int rows = (int)Math.Clamp(budgetBytes / rowBytes, 1, height - top);
            using var staging = Stage(
                commands,
                levels[_level].AsSpan(_sentRows * rowBytes, rows * rowBytes),
                ref budgetBytes
            );
            commands.CopyToLayer(staging, 0, image, layer, width, rows, top, _level);
            if ((_sentRows += rows) == height * image.Description.Layers)
            {
                _level = _level + 1;
                _sentRows = 0;
            }
            else if (top + rows < height)
            {
                budgetBytes = 0;
            }
        } while (_level < levels.Length && budgetBytes > 0);

        if (_level == levels.Length)
            commands.Transition(image, VkImageLayout.TransferDstOptimal, VkImageLayout.ShaderReadOnlyOptimal);
        return _level == levels.Length;
    }
}
