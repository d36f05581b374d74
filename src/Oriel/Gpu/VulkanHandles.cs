namespace Oriel.Displays;

/// <summary>
/// The Vulkan handles behind a <see cref="GraphicsDevice"/>. Oriel submits to queue 0 of the queue family, from the
/// render thread.
/// </summary>
public readonly record struct VulkanHandles
{
    internal VulkanHandles(nint instance, nint physicalDevice, nint device, nint queue, int queueFamily)
    {
        Instance = instance;
        PhysicalDevice = physicalDevice;
        Device = device;
        Queue = queue;
        QueueFamily = queueFamily;
    }

    /// <summary>The <c>VkInstance</c>.</summary>
    public nint Instance { get; }

    /// <summary>The <c>VkPhysicalDevice</c>.</summary>
    public nint PhysicalDevice { get; }

    /// <summary>The <c>VkDevice</c>.</summary>
    public nint Device { get; }

    /// <summary>The <c>VkQueue</c>.</summary>
    public nint Queue { get; }

    /// <summary>The index of the queue family that <see cref="Queue"/> belongs to.</summary>
    public int QueueFamily { get; }
}
