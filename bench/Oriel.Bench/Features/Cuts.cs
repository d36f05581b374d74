using Oriel.Displays;
using Oriel.Sensing;

namespace Oriel.Bench;

/// <summary>
/// What see-through rectangles add to the demo. One renderer draws every case, so that all have the same memory.
/// </summary>
internal static class Cuts
{
    private const int Rounds = 100;
    private const int WarmRounds = 3;
    private const double ShareWithNewDepth = 30 / 72.0;

    private static readonly (int Columns, int Rows)[] Cases = [(0, 0), (1, 1), (8, 4), (20, 20)];

    public static void Table(Bench bench)
    {
        var scene = Bench.Example("demo");
        using var room = new SimulatedRoom();
        using var display = new OffscreenDisplay(
            bench.Screen with
            {
                Environment = new Repeating(room),
                FramesPerSecond = 1e6,
            }
        );
        using var renderer = new Renderer(display);
        var frames = Array.ConvertAll(Cases, _ => new List<FrameStats>());
        int drawn = 0;
        renderer.FrameCompleted += stats => frames[drawn].Add(stats.Clone());
        for (int frame = 0; frame < (WarmRounds + Rounds) * Cases.Length; frame++)
        {
            // Each round starts with another case.
            drawn = (frame + frame / Cases.Length) % Cases.Length;
            Glaze(scene, Cases[drawn]);
            renderer.RenderFrame(scene);
            renderer.RenderFrame(scene);
        }

        bench.Header(
            "rectangles over the demo's window",
            "added draws",
            "added MB stored",
            "added time",
            "interquartile range"
        );
        foreach (var ((columns, rows), run) in Cases.Zip(frames).Skip(1))
        {
            double[] added =
            [
                .. run.Chunk(2)
                    .Zip(frames[0].Chunk(2), (with, without) => MeanMs(with) / MeanMs(without) - 1)
                    .Skip(WarmRounds)
                    .Order(),
            ];
            var last = run[^2];
            var plain = frames[0][^2];
            bench.Row(
                columns * rows,
                last.Draws - plain.Draws,
                $"{(last.StoredBytes - plain.StoredBytes) / 1e6:F2}",
                $"{added[Rounds / 2]:0.0%}",
                $"{added[Rounds / 4]:0.0%} to {added[3 * Rounds / 4]:0.0%}"
            );
        }
    }

    /// <summary>Of a frame with new depth and one without, as often as a headset has each.</summary>
    private static double MeanMs(FrameStats[] pair) =>
        double.Lerp(pair[1].GpuMs + pair[1].CpuMs, pair[0].GpuMs + pair[0].CpuMs, ShareWithNewDepth);

    /// <summary>Panes with bars between them.</summary>
    private static void Glaze(Scene scene, (int Columns, int Rows) grid)
    {
        scene.Main.Portals.Clear();
        var pitch = new Vector2(2.2f / grid.Columns, 1.4f / grid.Rows);
        var pane = grid == (1, 1) ? pitch : pitch * 0.92f;
        for (int i = 0; i < grid.Columns * grid.Rows; i++)
        {
            scene.Main.Add(
                new Portal(pane.X, pane.Y)
                {
                    Position = new Vector3(
                        new Vector2(-1.1f, 0.95f)
                            + pitch * new Vector2(i % grid.Columns + 0.5f, i / grid.Columns + 0.5f),
                        -3
                    ),
                }
            );
        }
    }

    /// <summary>Gives a room's first depth image as a new one in every other frame.</summary>
    private sealed class Repeating(IEnvironment room) : IEnvironment
    {
        private DepthFrame? _first;

        public DepthFrame? SenseDepth(in Moment moment) =>
            (_first ??= room.SenseDepth(moment))!.Value with
            {
                Serial = moment.Frame / 2,
            };

        public void Dispose() { }
    }
}
