using System.Collections.Concurrent;
using System.Drawing;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging;
using Oriel.Displays;
using Oriel.Sensing;

namespace Oriel.Bench;

/// <summary>
/// What the driver is really given in a frame with every feature on, and what the validation layer thinks of it.
/// </summary>
internal static partial class Audit
{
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
        using var display = new OffscreenDisplay(
            bench.Screen with
            {
                Device = device,
                Size = new Size(1680, 1760),
                Environment = room,
                FramesPerSecond = 30,
            }
        );
        using var renderer = new Renderer(display);
        var scene = Everything.AtOnce("examples");
        var stats = new FrameStats();
        renderer.FrameCompleted += finished => stats = finished;
        using (new TrafficTap(device.Gpu.Api))
        {
            for (int frame = 0; frame < 4; frame++)
            {
                TrafficTap.Commands.Clear();
                renderer.RenderFrame(scene);
            }
        }

        var names = new Queue<string>(stats.Passes.Select(pass => pass.Name).Where(name => name != "skinning"));
        var rows = TrafficTap
            .Commands.Select(command =>
                (Name: command.IsPass ? names.Dequeue() : "depth upload (not needed on a headset)", Command: command)
            )
            .ToArray();
        static string Megabytes(long bytes) => $"{bytes / 1e6:F2}";
        bench.Header("pass", "count", "size", "loaded MB", "stored MB");
        foreach (
            var alike in rows.GroupBy(
                row => (row.Name, Size: $"{row.Command.Width}x{row.Command.Height}x{row.Command.Layers}"),
                row => row.Command
            )
        )
        {
            bench.Row(
                alike.Key.Name,
                alike.Count(),
                alike.Key.Size,
                Megabytes(alike.Sum(command => command.LoadedBytes)),
                Megabytes(alike.Sum(command => command.StoredBytes))
            );
        }
        var others = rows.Where(row => row.Name is not ("eye" or "shadow map")).Select(row => row.Command).ToArray();
        bench.Row(
            "**total, without the main pass and the shadow map**",
            others.Length,
            "",
            Megabytes(others.Sum(command => command.LoadedBytes)),
            $"**{Megabytes(others.Sum(command => command.StoredBytes))}**"
        );
        bench.Figure(
            "eye-megabytes",
            $"{rows.Where(row => row.Name == "eye").Sum(row => row.Command.StoredBytes) / 1e6:F1}"
        );

        long shadowBytes = rows.Where(row => row.Name == "shadow map").Sum(row => row.Command.StoredBytes);
        bench.Figure("shadow-megabytes", $"{shadowBytes / 1e6:F1}");

        // The tap allocates, so this is counted without it.
        long allocated = 0;
        renderer.FrameCompleted += finished => allocated = Math.Max(allocated, finished.AllocatedBytes);
        for (int frame = 0; frame < 6; frame++)
        {
            renderer.RenderFrame(scene);
        }
        bench.Figure("managed-bytes", $"{allocated}");
        Console.WriteLine($"\n{allocated} managed bytes a frame");
    }

    public static void BestPractices(Bench bench)
    {
        // The layer reads the process's real environment, which .NET's own setter does not change.
        const string Variable = "VK_LAYER_ENABLES";
        SetVariable(
            Variable,
            "VK_VALIDATION_FEATURE_ENABLE_BEST_PRACTICES_EXT:VALIDATION_CHECK_ENABLE_VENDOR_SPECIFIC_ARM",
            1
        );
        var messages = new Messages();
        using (var device = new GraphicsDevice(new GraphicsDeviceOptions { Validation = true, Logger = messages }))
        {
            using var room = new SimulatedRoom();
            using var display = new OffscreenDisplay(
                bench.Screen with
                {
                    Device = device,
                    Environment = room,
                    FramesPerSecond = 30,
                }
            );
            using var renderer = new Renderer(display);
            renderer.Run(Everything.AtOnce("examples"), frames: 4);
        }

        SetVariable(Variable, "", 1);
        bench.Header("check", "messages", "why it is acceptable");
        foreach (
            var alike in messages
                .All.GroupBy(message => CheckName().Match(message).Groups[1].Value)
                .OrderBy(alike => alike.Key, StringComparer.Ordinal)
        )
        {
            if (!Reasons.TryGetValue(alike.Key, out string? reason))
                Console.Error.WriteLine(alike.First());
            bench.Row($"`{alike.Key}`", alike.Count(), reason ?? "**unexplained**");
        }
    }

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial void SetVariable(string name, string value, int overwrites);

    [GeneratedRegex(@"\[ (?:UNASSIGNED-)?(?:BestPractices-)?(\S+) \]")]
    private static partial Regex CheckName();

    private sealed class Messages : ILogger
    {
        public ConcurrentQueue<string> All { get; } = [];

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter
        ) => All.Enqueue(formatter(state, exception));

        public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;
    }
}
