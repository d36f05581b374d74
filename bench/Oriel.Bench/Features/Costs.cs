using Oriel.Displays;
using Oriel.Sensing;

namespace Oriel.Bench;

/// <summary>What scenes and portals cost.</summary>
internal static class Costs
{
    public static void Examples(Bench bench)
    {
        double floorMs = bench.Measure(new Scene { Main = { Background = Background.Passthrough } }).GpuMs;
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
        foreach (
            string name in (string[])
                ["demo", "magic-door", "planets", "portal-basic", "portal-corridor", "portal-grid", "portal-cube"]
        )
        {
            using var room = name is "demo" or "magic-door" or "planets" ? new SimulatedRoom() : null;
            var frame = bench.Measure(Bench.Example(name), environment: room);
            bench.Row(
                $"`{name}`",
                frame.EyePasses,
                frame.PortalViews,
                frame.Draws,
                $"{frame.LoadedBytes / 1e6:F1}",
                $"{frame.StoredBytes / 1e6:F1}",
                frame.AllocatedBytes,
                $"{frame.GpuMs / floorMs:F1}"
            );

            // The README compares the traffic of an example that has glass with that of one that has none.
            string megabytes = $"{(frame.LoadedBytes + frame.StoredBytes) / 1e6:F1}";
            if (name == "demo")
                bench.Figure("plain-megabytes", megabytes);
            if (name == "portal-cube")
                bench.Figure("glass-megabytes", megabytes);
        }
    }

    public static void Culling(Bench bench)
    {
        var grid = Bench.Example("portal-grid");
        var plain = bench.Measure(grid, new RenderSettings { Culling = false });
        void Row(string name, FrameStats frame) =>
            bench.Row(
                name,
                frame.PortalViews,
                frame.Draws,
                $"{100 - 100.0 * frame.Draws / plain.Draws:F0}%",
                $"{frame.GpuMs / plain.GpuMs:F2}"
            );
        bench.Header("`portal-grid`", "portal views", "draws", "fewer draws", "relative time");
        Row("culling off", plain);
        Row("culling on", bench.Measure(grid));
        for (int i = 0; i < 100; i++)
        {
            grid.Main.Add(new Portal(2, 2) { Position = new Vector3(40 + 3 * i, 1, 0), To = grid.Spaces[1] });
        }
        Row("on, with 100 more portals out of view", bench.Measure(grid));
    }
}
