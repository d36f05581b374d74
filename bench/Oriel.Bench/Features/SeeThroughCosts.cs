using Oriel.Displays;
using Oriel.Sensing;

namespace Oriel.Bench;

/// <summary>
/// Measures what see-through rectangles over the demo's window add to a frame, compared with having none. One renderer
/// draws every case, interleaved, so that all use the same memory. In each round a case draws two frames: one with a
/// new depth image, and then one without.
/// </summary>
internal static class SeeThroughCosts
{
    private const int Rounds = 100;
    private const int WarmUpRounds = 3;

    /// <summary>The fraction of a headset's frames that have new depth: 30 Hz depth on a 72 Hz display.</summary>
    private const double FractionWithNewDepth = 30 / 72.0;

    /// <summary>A pane fills this fraction of its cell's width and height, which leaves bars between panes.</summary>
    private const float PaneFraction = 0.92f;

    // The simulated room's window, in metres.
    private const float WindowZ = -3;
    private static readonly Vector2 WindowBottomLeft = new(-1.1f, 0.95f);
    private static readonly Vector2 WindowSize = new(2.2f, 1.4f);

    // The first case has no rectangles, and the others are compared with it.
    private static readonly (int Columns, int Rows)[] Cases = [(0, 0), (1, 1), (8, 4), (20, 20)];

    public static void Table(Bench bench)
    {
        var roundsByCase = DrawRounds(bench);
        bench.Header(
            "rectangles over the demo's window",
            "added draws",
            "added MB stored",
            "added time",
            "interquartile range"
        );

        var baseline = roundsByCase[0];
        foreach (var ((columns, rows), rounds) in Cases.Zip(roundsByCase).Skip(1))
        {
            var addedFractions = rounds.Zip(baseline, (with, without) => with.MeanMs / without.MeanMs - 1);
            double[] sorted = [.. addedFractions.Skip(WarmUpRounds).Order()];
            var frame = rounds[^1].WithNewDepth;
            var baselineFrame = baseline[^1].WithNewDepth;
            bench.Row(
                columns * rows,
                frame.Draws - baselineFrame.Draws,
                $"{(frame.StoredBytes - baselineFrame.StoredBytes) / Bench.BytesPerMegabyte:F2}",
                $"{sorted[Rounds / 2]:0.0%}",
                $"{sorted[Rounds / 4]:0.0%} to {sorted[3 * Rounds / 4]:0.0%}"
            );
        }
    }

    /// <summary>Returns the frames by case and then by round, with the warm-up rounds.</summary>
    private static List<FramePair>[] DrawRounds(Bench bench)
    {
        var scene = Bench.LoadExample("demo");
        using var room = new SimulatedRoom();
        var options = bench.DisplayOptions with
        {
            Environment = new RepeatedDepth(room),
            FramesPerSecond = Bench.FrozenTimeFramesPerSecond,
        };
        using var display = new OffscreenDisplay(options);
        using var renderer = new Renderer(display);
        List<FrameStats> frames = [];
        renderer.FrameCompleted += stats => frames.Add(stats.Clone());

        var roundsByCase = Array.ConvertAll(Cases, _ => new List<FramePair>());
        for (int round = 0; round < WarmUpRounds + Rounds; round++)
        {
            for (int turn = 0; turn < Cases.Length; turn++)
            {
                // Each round starts with another case, so that no case always has the same place in the order.
                int caseIndex = (round + turn) % Cases.Length;
                CoverWindow(scene, Cases[caseIndex].Columns, Cases[caseIndex].Rows);
                renderer.RenderFrame(scene);
                renderer.RenderFrame(scene);
                roundsByCase[caseIndex].Add(new FramePair(frames[^2], frames[^1]));
            }
        }

        return roundsByCase;
    }

    /// <summary>Replaces the scene's portals with a grid of see-through panes over the window.</summary>
    private static void CoverWindow(Scene scene, int columns, int rows)
    {
        scene.Main.Portals.Clear();
        var cellSize = new Vector2(WindowSize.X / columns, WindowSize.Y / rows);
        var paneSize = columns * rows == 1 ? cellSize : cellSize * PaneFraction;
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                var centre = WindowBottomLeft + cellSize * new Vector2(column + 0.5f, row + 0.5f);
                scene.Main.Add(new Portal(paneSize.X, paneSize.Y) { Position = new Vector3(centre, WindowZ) });
            }
        }
    }

    /// <summary>The two frames that a case draws in one round.</summary>
    private sealed record FramePair(FrameStats WithNewDepth, FrameStats WithOldDepth)
    {
        /// <summary>The GPU and CPU time of a frame, with each kind weighted by how often a headset has it.</summary>
        public double MeanMs => double.Lerp(TotalMs(WithOldDepth), TotalMs(WithNewDepth), FractionWithNewDepth);

        private static double TotalMs(FrameStats frame) => frame.GpuMs + frame.CpuMs;
    }

    /// <summary>Presents a room's first depth image as a new one in every second frame.</summary>
    private sealed class RepeatedDepth(IEnvironment room) : IEnvironment
    {
        private DepthFrame? _first;

        public DepthFrame? SenseDepth(in Moment moment)
        {
            _first ??= room.SenseDepth(moment);
            return _first!.Value with { Serial = moment.Frame / 2 };
        }

        public void Dispose() { }
    }
}
