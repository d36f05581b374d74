using System.CommandLine;
using Oriel.Displays;
using Oriel.Files;
using Oriel.OpenXR;
using Vortice.Vulkan;

namespace Oriel.Cli;

/// <summary><c>oriel doctor</c>: reports what the GPU, the OpenXR runtime and the GLSL compiler offer.</summary>
internal static class DoctorCommand
{
    private const int TopicColumns = 21;

    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "doctor",
            "Say what the GPU and the OpenXR runtime offer, and what to do about what is missing"
        );
        command.SetAction(_ => Report(terminal));
        return command;
    }

    private static void Report(Terminal terminal)
    {
        try
        {
            using var device = terminal.OpenDevice();
            ReportGpu(device, terminal.Output);
        }
        finally
        {
            // A machine without a Vulkan driver may lack these too, and its user should hear of everything at once.
            ReportHeadset(terminal.Output);
            ReportCompiler(terminal.Output);
        }
    }

    private static void ReportGpu(GraphicsDevice device, TextWriter output)
    {
        const string SoftwareGpu =
            "software: right, but far too slow for a headset. If this machine has a GPU, install its Vulkan driver";
        const string NoMultiview =
            "broken in this driver, so each eye takes a pass of its own. "
            + "Mesa 25 mends it; Debian 12 has that in bookworm-backports";

        var adapter = device.Gpu.Adapter;
        output.WriteLine($"GPU: {device.Name}");
        if (adapter.Type == VkPhysicalDeviceType.Cpu)
            Line(output, "kind", SoftwareGpu);
        Line(output, "multiview", device.HasMultiview ? "yes" : NoMultiview);
        Line(output, "MSAA", string.Join(", ", device.SampleCounts.Select(count => $"{count}x")));
        Line(output, "depth resolve", adapter.HasDepthResolve ? "yes" : "no, so depth is submitted only without MSAA");
        Line(output, "timestamps", adapter.HasTimestamps ? "yes" : "no, so GPU times read 0");
    }

    /// <summary>Reports on the headset. Having none is not a failure, since only <c>oriel run</c> needs one.</summary>
    private static void ReportHeadset(TextWriter output)
    {
        var everyFeature = new HeadsetOptions
        {
            SubmitDepth = true,
            RemoveHands = true,
            TrackHands = true,
            Room = true,
            Foveation = Foveation.Low,
        };
        try
        {
            using var headset = Headset.Open(everyFeature);
            output.WriteLine($"OpenXR: {headset.RuntimeName}");
            Line(output, "headset", headset.Name);
            Line(output, "views", string.Join(", ", headset.ViewSizes.Select(size => $"{size.Width}x{size.Height}")));
            foreach (var feature in Enum.GetValues<HeadsetFeature>())
            {
                Line(output, FeatureLog.NameOf(feature), FindingFor(feature, headset));
            }
        }
        catch (OrielException error)
        {
            output.WriteLine($"OpenXR: {error.Message}\n  `oriel render` and `oriel profile` need no headset.");
        }
    }

    private static string FindingFor(HeadsetFeature feature, Headset headset)
    {
        if (feature == HeadsetFeature.RefreshRate && headset.RefreshRates.Count > 0)
            return string.Join(", ", headset.RefreshRates.Select(rate => $"{rate:0.#} Hz"));

        return headset.StatusOf(feature) switch
        {
            FeatureStatus.Active => "yes",
            FeatureStatus.NotPermitted =>
                $"not permitted, so {FeatureLog.ConsequenceOf(feature)}. Allow spatial data in the headset's settings",
            _ => $"no, so {FeatureLog.ConsequenceOf(feature)}",
        };
    }

    private static void ReportCompiler(TextWriter output)
    {
        const string NoCompiler =
            $"none, so only compiled custom materials load. To write your own, {Glslang.HowToGet}";
        output.WriteLine($"GLSL compiler: {Glslang.Find() ?? NoCompiler}");
    }

    private static void Line(TextWriter output, string topic, string finding) =>
        output.WriteLine($"  {topic.PadRight(TopicColumns)}{finding}");
}
