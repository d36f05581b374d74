using System.Collections.Concurrent;
using System.Drawing;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging;
using Oriel.Displays;
using Oriel.Sensing;

namespace Oriel.Bench;

/// <summary>
/// Audits the frame of <see cref="Everything"/> from outside the library: its memory traffic, from the Vulkan calls
/// that the driver receives, and what the validation layer's best-practice checks report about it.
/// </summary>
internal static partial class Audit
{
    /// <summary>
    /// How many frames are drawn. The traffic is that of the last, when nothing is still being set up.
    /// </summary>
    private const int Frames = 4;

    /// <summary>The managed bytes are the most that any of this many further frames allocates.</summary>
    private const int AllocationFrames = 6;

    /// <summary>This is the simulated sensor's rate, so every frame has a new depth image.</summary>
    private const int FramesPerSecond = 30;

    // The library's names for two of its passes, and the table's name for a copy.
    private const string MainPass = "eye";
    private const string ShadowPass = "shadow map";
    private const string DepthUpload = "depth upload (not needed on a headset)";

    private static readonly Size Quest3EyeSize = new(1680, 1760);

    /// <summary>Why each check that the layer reports is acceptable. Any other is published as unexplained.</summary>
    private static readonly Dictionary<string, string> Reasons = new()
    {
        ["DepthBiasNoAttachment"] =
            "This version of the layer reports it wrongly. The draws are portal surfaces in the main pass, "
            + "which has a depth-stencil attachment.",
        ["TransitionUndefinedToReadOnly"] =
            "It occurs once for each fallback texture and history image, which is bound but not read before "
            + "it is written.",
        ["vkCreateComputePipelines-compute-spatial-locality"] =
            "Skinning reads and writes only buffers, so a one-dimensional workgroup is appropriate.",
        ["vkCreateImage-non-transient-ms-image"] =
            "The image is a one-texel fallback texture. All multisampled attachments of the main pass are transient.",
        ["vkCreatePipelines-multisampled-blending"] =
            "Subpass grading blends in RGBA16F, because passthrough needs alpha. `--grading forward` blends "
            + "in 8 bits.",
    };

    public static void Traffic(Bench bench)
    {
        using var device = new GraphicsDevice();
        using var room = new SimulatedRoom();
        using var display = new OffscreenDisplay(DisplayOptions(bench, device, room) with { Size = Quest3EyeSize });
        using var renderer = new Renderer(display);
        var scene = Everything.AtOnce("examples");

        var lastFrame = new FrameStats();
        renderer.FrameCompleted += stats => lastFrame = stats;
        using (new TrafficTap(device.Gpu.Api))
        {
            for (int frame = 0; frame < Frames; frame++)
            {
                TrafficTap.Commands.Clear();
                renderer.RenderFrame(scene);
            }
        }
        ReportTraffic(bench, NameCommands(TrafficTap.Commands, lastFrame));

        // The tap allocates, so the frame's allocations are counted without it.
        long allocatedBytes = 0;
        renderer.FrameCompleted += stats => allocatedBytes = Math.Max(allocatedBytes, stats.AllocatedBytes);
        for (int frame = 0; frame < AllocationFrames; frame++)
        {
            renderer.RenderFrame(scene);
        }
        bench.Figure("managed-bytes", $"{allocatedBytes}");
        Console.WriteLine($"\n{allocatedBytes} managed bytes a frame");
    }

    public static void BestPractices(Bench bench)
    {
        var messagesByCheck = CollectLayerMessages(bench)
            .GroupBy(message => CheckName().Match(message).Groups[1].Value)
            .OrderBy(messages => messages.Key, StringComparer.Ordinal);

        bench.Header("check", "messages", "why it is acceptable");
        foreach (var messages in messagesByCheck)
        {
            if (!Reasons.TryGetValue(messages.Key, out string? reason))
                Console.Error.WriteLine(messages.First());
            bench.Row($"`{messages.Key}`", messages.Count(), reason ?? "**unexplained**");
        }
    }

    private static OffscreenOptions DisplayOptions(Bench bench, GraphicsDevice device, SimulatedRoom room) =>
        bench.DisplayOptions with
        {
            Device = device,
            Environment = room,
            FramesPerSecond = FramesPerSecond,
        };

    /// <summary>
    /// Takes only the passes' names from the library's statistics, which list them in the same order. Skinning is left
    /// out, because it is a compute dispatch, which the tap does not see.
    /// </summary>
    private static NamedCommand[] NameCommands(List<TappedCommand> commands, FrameStats frame)
    {
        var names = new Queue<string>(frame.Passes.Select(pass => pass.Name).Where(name => name != "skinning"));
        return
        [
            .. commands.Select(command => new NamedCommand(command.IsPass ? names.Dequeue() : DepthUpload, command)),
        ];
    }

    private static void ReportTraffic(Bench bench, NamedCommand[] commands)
    {
        bench.Header("pass", "count", "size", "loaded MB", "stored MB");
        foreach (var alike in commands.GroupBy(command => (command.Name, command.Size)))
        {
            var (name, size) = alike.Key;
            bench.Row(name, alike.Count(), size, $"{LoadedMegabytes(alike):F2}", $"{StoredMegabytes(alike):F2}");
        }

        NamedCommand[] others = [.. commands.Where(command => command.Name is not (MainPass or ShadowPass))];
        bench.Row(
            "**total, without the main pass and the shadow map**",
            others.Length,
            "",
            $"{LoadedMegabytes(others):F2}",
            $"**{StoredMegabytes(others):F2}**"
        );

        var mainPasses = commands.Where(command => command.Name == MainPass);
        var shadowPasses = commands.Where(command => command.Name == ShadowPass);
        bench.Figure("eye-megabytes", $"{StoredMegabytes(mainPasses):F1}");
        bench.Figure("shadow-megabytes", $"{StoredMegabytes(shadowPasses):F1}");
    }

    private static double LoadedMegabytes(IEnumerable<NamedCommand> commands) =>
        commands.Sum(command => command.Tapped.LoadedBytes) / Bench.BytesPerMegabyte;

    private static double StoredMegabytes(IEnumerable<NamedCommand> commands) =>
        commands.Sum(command => command.Tapped.StoredBytes) / Bench.BytesPerMegabyte;

    /// <summary>Draws the frames with the best-practice checks on, including those for Arm GPUs.</summary>
    private static string[] CollectLayerMessages(Bench bench)
    {
        const string Variable = "VK_LAYER_ENABLES";
        const string Checks =
            "VK_VALIDATION_FEATURE_ENABLE_BEST_PRACTICES_EXT:VALIDATION_CHECK_ENABLE_VENDOR_SPECIFIC_ARM";

        // The layer reads the process's real environment, which .NET's own setter does not change.
        SetVariable(Variable, Checks, overwrites: 1);
        var log = new MessageLog();
        using (var device = new GraphicsDevice(new GraphicsDeviceOptions { Validation = true, Logger = log }))
        {
            using var room = new SimulatedRoom();
            using var display = new OffscreenDisplay(DisplayOptions(bench, device, room));
            using var renderer = new Renderer(display);
            renderer.Run(Everything.AtOnce("examples"), frames: Frames);
        }

        SetVariable(Variable, "", overwrites: 1);
        return [.. log.Messages];
    }

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial void SetVariable(string name, string value, int overwrites);

    /// <summary>Finds the name of the check in a message, without its common prefixes.</summary>
    [GeneratedRegex(@"\[ (?:UNASSIGNED-)?(?:BestPractices-)?(\S+) \]")]
    private static partial Regex CheckName();

    private sealed record NamedCommand(string Name, TappedCommand Tapped)
    {
        public string Size => $"{Tapped.Width}x{Tapped.Height}x{Tapped.Layers}";
    }

    /// <summary>Keeps the warnings and errors that the device logs.</summary>
    private sealed class MessageLog : ILogger
    {
        public ConcurrentQueue<string> Messages { get; } = [];

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter
        ) => Messages.Enqueue(formatter(state, exception));

        public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;
    }
}
