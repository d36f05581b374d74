using Oriel.Sensing;

namespace Oriel.Bench;

/// <summary>
/// Measures a frame of each example: its passes, draws, memory traffic and allocations as the library counts them, and
/// its GPU time relative to an empty frame. Each is taken from <see cref="Bench.MedianFrame"/>.
/// </summary>
internal static class ExampleCosts
{
    private static readonly (string Name, bool IsInRoom)[] Examples =
    [
        ("demo", true),
        ("magic-door", true),
        ("planets", true),
        ("portal-basic", false),
        ("portal-corridor", false),
        ("portal-grid", false),
        ("portal-cube", false),
    ];

    public static void Table(Bench bench)
    {
        double emptyFrameMs = bench.MedianFrame(Bench.EmptyScene()).GpuMs;
        bench.Header(
            "example",
            "eye passes",
            "portal views",
            "draws",
            "loaded MB",
            "stored MB",
            "managed bytes",
            "time relative to an empty frame"
        );

        foreach (var (name, isInRoom) in Examples)
        {
            using var room = isInRoom ? new SimulatedRoom() : null;
            var frame = bench.MedianFrame(Bench.LoadExample(name), environment: room);
            bench.Row(
                $"`{name}`",
                frame.EyePasses,
                frame.PortalViews,
                frame.Draws,
                $"{frame.LoadedBytes / Bench.BytesPerMegabyte:F1}",
                $"{frame.StoredBytes / Bench.BytesPerMegabyte:F1}",
                frame.AllocatedBytes,
                $"{frame.GpuMs / emptyFrameMs:F1}"
            );

            // The README compares the traffic of an example that has glass with that of one that has none.
            string megabytes = $"{Bench.TrafficMegabytes(frame):F1}";
            if (name == "demo")
                bench.Figure("plain-megabytes", megabytes);
            if (name == "portal-cube")
                bench.Figure("glass-megabytes", megabytes);
        }
    }
}
