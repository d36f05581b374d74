using System.CommandLine;
using Oriel.Displays;
using Vortice.Vulkan;

namespace Oriel.Cli;

internal static class DoctorCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("doctor", "Say what the GPU offers, and what to do about what is missing");
        command.SetAction(_ =>
        {
            using var device = terminal.OpenDevice();
            ReportGpu(device, terminal.Output);
        });
        return command;
    }

    private static void ReportGpu(GraphicsDevice device, TextWriter output)
    {
        var adapter = device.Gpu.Adapter;
        output.WriteLine($"GPU: {device.Name}");
        if (adapter.Type == VkPhysicalDeviceType.Cpu) Line(output, "kind", "software: right, but far too slow for a headset. If this machine has a GPU, install its Vulkan driver");
        Line(output, "multiview", device.HasMultiview ? "yes" : "broken in this driver, so each eye takes a pass of its own. Mesa 25 mends it");
        Line(output, "MSAA", string.Join(", ", device.SampleCounts.Select(count => $"{count}x")));
        Line(output, "depth resolve", adapter.HasDepthResolve ? "yes" : "no, so depth is submitted only without MSAA");
        Line(output, "timestamps", adapter.HasTimestamps ? "yes" : "no, so GPU times read 0");
    }

    private static void Line(TextWriter output, string topic, string finding) => output.WriteLine($"  {topic,-20}{finding}");
}
