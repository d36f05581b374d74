using System.CommandLine;
using Oriel.Displays;
using Oriel.Files;
using Oriel.OpenXR;
using Vortice.Vulkan;

namespace Oriel.Cli;

internal static class DoctorCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "doctor",
            "Say what the GPU and the OpenXR runtime offer, and what to do about what is missing"
        );
        command.SetAction(_ =>
        {
            try
            {
                using var device = terminal.OpenDevice();
                ReportGpu(device, terminal.Output);
            }
            finally
            {
                // A machine without a driver may lack these too, and its user should hear of all at once.
                ReportHeadset(terminal.Output);
                terminal.Output.WriteLine(
                    $"GLSL compiler: {Glslang.Find() ?? $"none, so only compiled custom materials load. To write your own, {Glslang.HowToGet}"}"
                );
            }
        });
        return command;
    }

    private static void ReportGpu(GraphicsDevice device, TextWriter output)
    {
        var adapter = device.Gpu.Adapter;
        output.WriteLine($"GPU: {device.Name}");
        if (adapter.Type == VkPhysicalDeviceType.Cpu)
        {
            Line(
                output,
                "kind",
                "software: right, but far too slow for a headset. If this machine has a GPU, install its Vulkan driver"
            );
        }
        Line(
            output,
            "multiview",
            device.HasMultiview
                ? "yes"
                : "broken in this driver, so each eye takes a pass of its own. Mesa 25 mends it; Debian 12 has that in bookworm-backports"
        );
        Line(output, "MSAA", string.Join(", ", device.SampleCounts.Select(count => $"{count}x")));
        Line(output, "depth resolve", adapter.HasDepthResolve ? "yes" : "no, so depth is submitted only without MSAA");
        Line(output, "timestamps", adapter.HasTimestamps ? "yes" : "no, so GPU times read 0");
    }

    /// <summary>Having no headset is no failure: everything but <c>run</c> works without one.</summary>
    private static void ReportHeadset(TextWriter output)
    {
        try
        {
            using var headset = Headset.Open(
                new HeadsetOptions
                {
                    SubmitDepth = true,
                    RemoveHands = true,
                    TrackHands = true,
                    Room = true,
                    Foveation = Foveation.Low,
                }
            );
            output.WriteLine($"OpenXR: {headset.RuntimeName}");
            Line(output, "headset", headset.Name);
            Line(output, "views", string.Join(", ", headset.ViewSizes.Select(size => $"{size.Width}x{size.Height}")));
            foreach (var feature in Enum.GetValues<HeadsetFeature>())
            {
                Line(
                    output,
                    FeatureLog.NameOf(feature),
                    headset.StatusOf(feature) switch
                    {
                        _ when feature == HeadsetFeature.RefreshRate && headset.RefreshRates.Count > 0 => string.Join(
                            ", ",
                            headset.RefreshRates.Select(rate => $"{rate:0.#} Hz")
                        ),
                        FeatureStatus.Active => "yes",
                        FeatureStatus.NotPermitted =>
                            $"not permitted, so {FeatureLog.LossOf(feature)}. Allow spatial data in the headset's settings",
                        _ => $"no, so {FeatureLog.LossOf(feature)}",
                    }
                );
            }
        }
        catch (OrielException error)
        {
            output.WriteLine($"OpenXR: {error.Message}\n  `oriel render` and `oriel profile` need no headset.");
        }
    }

    private static void Line(TextWriter output, string topic, string finding) =>
        output.WriteLine($"  {topic, -21}{finding}");
}
