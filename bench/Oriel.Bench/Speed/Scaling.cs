using System.Diagnostics;
using System.Drawing;
using Oriel.Displays;
using Oriel.Sensing;

namespace Oriel.Bench;

/// <summary>
/// What ten times as many of a thing cost. The pictures are small, so that pixels do not hide the rest.
/// </summary>
internal static class Scaling
{
    private const int Rounds = 15;

    public static void Table(Bench bench)
    {
        var screen = bench.Screen with { Size = new Size(128, 128) };

        // What the process allocates only once would flatter the first ratio.
        new Case(screen, () => Crowds.Objects(10)).Dispose();
        bench.Header("count of", "from", "to", "frame time", "CPU time", "managed memory", "GPU memory");
        foreach (
            var (name, few, make) in new (string, int, Func<int, Scene>)[]
            {
                ("objects", 1000, count => Crowds.Objects(count)),
                ("lights", 100, Crowds.Lights),
                ("portals", 32, Crowds.Portals),
            }
        )
        {
            using Case small = new(screen, () => make(few));
            using Case large = new(screen, () => make(10 * few));
            for (long start = Environment.TickCount64; Environment.TickCount64 - start < 2000; )
            {
                small.Draw();
            }
            var rounds = Enumerable.Range(0, Rounds).Select(_ => (Small: small.Draw(), Large: large.Draw())).ToArray();
            Row(
                bench,
                name,
                few,
                Bench.Median(rounds.Select(round => round.Large.FrameMs / round.Small.FrameMs)),
                Bench.Median(rounds.Select(round => round.Large.CpuMs / round.Small.CpuMs)),
                small.Bytes,
                large.Bytes
            );
        }

        Play(screen, 100);
        var brief = Play(screen, 100);
        var lasting = Play(screen, 1000);
        Row(
            bench,
            "capture frames (whole playback)",
            100,
            lasting.WallMs / brief.WallMs,
            lasting.CpuMs / brief.CpuMs,
            brief.Bytes,
            lasting.Bytes
        );
    }

    private static void Row(
        Bench bench,
        string name,
        int few,
        double time,
        double cpu,
        (double Managed, double Gpu) small,
        (double Managed, double Gpu) large
    ) =>
        bench.Row(
            name,
            $"{few:N0}",
            $"{10 * few:N0}",
            $"{time:F1}",
            $"{cpu:F1}",
            $"{large.Managed / small.Managed:F1}",
            $"{large.Gpu / small.Gpu:F1}"
        );

    /// <summary>Opens a capture of that length, and draws all of it.</summary>
    private static (double WallMs, double CpuMs, (double, double) Bytes) Play(OffscreenOptions screen, int frames)
    {
        var temporary = Directory.CreateTempSubdirectory("oriel-bench-");
        string folder = Path.Combine(temporary.FullName, "capture");
        using (var writer = new CaptureWriter(folder))
        {
            using var room = new SimulatedRoom(new SimulatedSensor { Resolution = 64 });
            var eye = new Viewpoint(room.Start, FieldOfView.Symmetric(90, 1));
            var picture = new Picture(128, 128);
            for (int i = 0; i < frames; i++)
            {
                writer.Add(
                    new CameraFrame(i / 30.0, eye, null),
                    picture,
                    null,
                    room.SenseDepth(new Moment(i, i / 30.0, eye.Pose, null))
                );
            }
            writer.Complete();
        }

        long managed = GC.GetTotalMemory(forceFullCollection: true);
        long started = Stopwatch.GetTimestamp();
        using var device = new GraphicsDevice();
        using var recording = Recordings.Open(folder);
        using var display = new OffscreenDisplay(
            screen with
            {
                Device = device,
                Environment = recording,
                Stereo = false,
            }
        );
        using var renderer = new Renderer(display);
        double cpuMs = 0.0;
        long gpuBytes = 0L;
        renderer.FrameCompleted += stats =>
        {
            cpuMs = cpuMs + stats.CpuMs;
            gpuBytes = stats.GpuMemoryBytes;
        };
        renderer.Run(Crowds.Objects(10), frames: frames);
        double wallMs = Stopwatch.GetElapsedTime(started).TotalMilliseconds;
        managed = GC.GetTotalMemory(forceFullCollection: true) - managed;
        temporary.Delete(recursive: true);
        return (wallMs, cpuMs, (managed, gpuBytes));
    }

    /// <summary>A scene on a device of its own, with the memory that both take once it has been drawn.</summary>
    private sealed class Case : IDisposable
    {
        private readonly OffscreenDisplay _display;
        private readonly Renderer _renderer;
        private readonly Scene _scene;
        private FrameStats _last = new();

        public Case(OffscreenOptions screen, Func<Scene> make)
        {
            _display = new OffscreenDisplay(screen with { Device = null });
            long before = GC.GetTotalMemory(forceFullCollection: true);
            _scene = make();
            _renderer = new Renderer(_display);
            _renderer.FrameCompleted += stats => _last = stats.Clone();
            for (int i = 0; i < 4; i++)
            {
                Draw();
            }
            Bytes = (GC.GetTotalMemory(forceFullCollection: true) - before, _last.GpuMemoryBytes);
        }

        public (double Managed, double Gpu) Bytes { get; }

        public FrameStats Draw()
        {
            Crowds.Stir(_scene, _last.Index);
            _renderer.RenderFrame(_scene);
            return _last;
        }

        public void Dispose()
        {
            _renderer.Dispose();
            _display.Dispose();
        }
    }
}
