using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>
/// Copies data into a new buffer or image through staging buffers. The copy can be spread over several frames, with a
/// budget of bytes for each.
/// </summary>
internal abstract class Upload
{
    /// <summary>
    /// Records the next part of the copy, and subtracts its size from the budget. It always makes progress, by at least
    /// a byte of a buffer or a row of an image. Returns true once all the data is ready for shaders.
    /// </summary>
    public abstract bool Advance(CommandList commands, ref long budgetBytes);

    /// <summary>Records all the rest of the copy.</summary>
    public void Finish(CommandList commands)
    {
        long unlimited = long.MaxValue;
        Advance(commands, ref unlimited);
    }

    /// <summary>Returns a new staging buffer that holds the bytes, and subtracts their size from the budget.</summary>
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

/// <summary>Fills a buffer that is read as vertices or indices, or by a compute shader.</summary>
internal sealed unsafe class BufferUpload(GpuBuffer buffer, byte[] bytes) : Upload
{
    private int _sentBytes;

    public override bool Advance(CommandList commands, ref long budgetBytes)
    {
        int count = (int)Math.Clamp(budgetBytes, 1, bytes.Length - _sentBytes);
        using var staging = Stage(commands, bytes.AsSpan(_sentBytes, count), ref budgetBytes);
        var region = new VkBufferCopy { dstOffset = (ulong)_sentBytes, size = (ulong)count };
        commands.Device.Api.vkCmdCopyBuffer(commands.Handle, staging.Handle, buffer.Handle, 1, &region);

        var readStages = VkPipelineStageFlags.VertexInput | VkPipelineStageFlags.ComputeShader;
        var reads = VkAccessFlags.VertexAttributeRead | VkAccessFlags.IndexRead | VkAccessFlags.ShaderRead;
        commands.Barrier(from: (VkPipelineStageFlags.Transfer, VkAccessFlags.TransferWrite), to: (readStages, reads));

        _sentBytes += count;
        return _sentBytes == bytes.Length;
    }
}

/// <summary>Fills a sampled image, row by row.</summary>
/// <param name="image">The image, whose layout is still undefined.</param>
/// <param name="levels">The texels of each mip level, with its array layers one after the other.</param>
internal sealed class ImageUpload(GpuImage image, byte[][] levels) : Upload
{
    private int _level;

    // The rows of the current level that have been sent, counted through all of its layers.
    private int _sentRows;

    public override bool Advance(CommandList commands, ref long budgetBytes)
    {
        const VkImageLayout Destination = VkImageLayout.TransferDstOptimal;

        // The parts never overlap, but synchronisation validation tracks whole mip levels. So each call has a barrier
        // against the previous one, even where the layout does not change.
        bool isFirstPart = _level == 0 && _sentRows == 0;
        commands.Transition(image, isFirstPart ? VkImageLayout.Undefined : Destination, Destination);

        do
        {
            CopyRows(commands, ref budgetBytes);
        } while (_level < levels.Length && budgetBytes > 0);

        if (_level < levels.Length)
            return false;

        commands.Transition(image, Destination, VkImageLayout.ShaderReadOnlyOptimal);
        return true;
    }

    /// <summary>Copies as many rows of the current layer as the budget allows, and at least one.</summary>
    private void CopyRows(CommandList commands, ref long budgetBytes)
    {
        int width = Math.Max(1, image.Width >> _level);
        int height = Math.Max(1, image.Height >> _level);
        int rowBytes = width * image.BytesPerSample;
        var (layer, top) = Math.DivRem(_sentRows, height);
        int rows = (int)Math.Clamp(budgetBytes / rowBytes, 1, height - top);

        var texels = levels[_level].AsSpan(_sentRows * rowBytes, rows * rowBytes);
        using var staging = Stage(commands, texels, ref budgetBytes);
        commands.CopyToLayer(staging, offsetBytes: 0, image, layer, width, height: rows, top, level: _level);

        _sentRows += rows;
        if (_sentRows == height * image.Description.Layers)
        {
            _level++;
            _sentRows = 0;
        }
        else if (top + rows < height)
        {
            // The budget ended this copy within a layer, and what is left of it is less than a row.
            budgetBytes = 0;
        }
    }
}
