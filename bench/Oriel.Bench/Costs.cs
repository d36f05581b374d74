using Oriel.Displays;
using Oriel.Sensing;

namespace Oriel.Bench;

/// <summary>What scenes and portals cost.</summary>
internal static class Costs
{
    public static void Examples(Bench bench)
    {
        double floorMs = bench.Measure(new Scene { Main = { Background = Background.Passthrough } }).GpuMs;
        Bench.Header("example", "eye passes", "portal views", "draws", "loaded MB", "stored MB", "managed bytes", "time over an empty frame's");
        foreach (string name in (string[])["demo", "magic-door", "portal-basic", "portal-corridor", "portal-grid", "portal-cube"])
        {
            using var room = name is "demo" or "magic-door" ? new SimulatedRoom() : null;
            var frame = bench.Measure(Bench.Example(name), environment: room);
            Bench.Row($"`{name}`", frame.EyePasses, frame.PortalViews, frame.Draws, $"{frame.LoadedBytes / 1e6:F1}", $"{frame.StoredBytes / 1e6:F1}", frame.AllocatedBytes, $"{frame.GpuMs / floorMs:F1}");
        }
    }

    public static void Culling(Bench bench)
    {
        var grid = Bench.Example("portal-grid");
        var plain = bench.Measure(grid, new RenderSettings { Culling = false });
        void Row(string name, FrameStats frame) => Bench.Row(name, frame.PortalViews, frame.Draws, $"{100 - 100.0 * frame.Draws / plain.Draws:F0}%", $"{frame.GpuMs / plain.GpuMs:F2}");
        Bench.Header("`portal-grid`", "portal views", "draws", "fewer draws", "time");
        Row("culling off", plain);
        Row("culling on", bench.Measure(grid));
        for (int i = 0; i < 100; i++) grid.Main.Add(new Portal(2, 2) { Position = new Vector3(40 + 3 * i, 1, 0), To = grid.Spaces[1] });
        Row("on, with 100 more portals out of view", bench.Measure(grid));
    }

    public static void Cuts(Bench bench)
    {
        Bench.Header("see-through rectangles over the demo's window", "eye-pass draws", "time");
        double? withoutMs = null;
        foreach (int side in (int[])[0, 1, 6, 20])
        {
            var scene = Bench.Example("demo");
            scene.Main.Portals.Clear();
            var pane = new Vector2(2.2f, 1.4f) / side;
            for (int i = 0; i < side * side; i++) scene.Main.Add(new Portal(pane.X, pane.Y) { Position = new Vector3(new Vector2(-1.1f, 0.95f) + pane * new Vector2(i % side + 0.5f, i / side + 0.5f), -3) });
            using var room = new SimulatedRoom();
            var frame = bench.Measure(scene, environment: room);
            Bench.Row(side * side, frame.Draws, $"{frame.GpuMs / (withoutMs ??= frame.GpuMs):F2}");
        }
    }
}
