using System.Diagnostics;
using System.Drawing;
using Oriel.Displays;
using Oriel.Sensing;

namespace Oriel.Bench;

/// <summary>
/// Measures how time and memory grow when a count is multiplied by ten. The small and the large scene draw alternate
/// frames in which everything moves, and each ratio of times is the median of the rounds' ratios. For captures, the
/// ratios are those of one whole playback of each length.
/// </summary>
internal static class Scaling
{
    private const int Growth = 10;
    private const int Rounds = 15;

    /// <summary>The warm-up lasts until the JIT compiler has optimised the hot code.</summary>
    private const int WarmUpMs = 2000;

    /// <summary>A scene's memory is measured after this many frames.</summary>
    private const int FramesBeforeMemory = 4;

    private const int ShortCaptureFrames = 100;
    private const double CaptureFramesPerSecond = 30;
    private const int CaptureDepthSideTexels = 64;
    private const float CaptureFieldOfViewDegrees = 90;

    /// <summary>The views are small, so that pixel work does not hide the rest.</summary>
    private static readonly Size EyeSize = new(128, 128);

    public static void Table(Bench bench)
    {
        var options = bench.DisplayOptions with { Size = EyeSize };

        // What the process allocates only once would flatter the first ratio, so a throwaway scene is drawn first.
        new RunningScene(options, () => StressScenes.Objects(10)).Dispose();

        bench.Header("count of", "from", "to", "frame time", "CPU time", "managed memory", "GPU memory");
        CompareScenes(bench, options, "objects", 1000, count => StressScenes.Objects(count));
        CompareScenes(bench, options, "lights", 100, StressScenes.Lights);
        CompareScenes(bench, options, "portals", 32, StressScenes.Portals);

        // The first playback is a warm-up.
        PlayCapture(options, ShortCaptureFrames);
        var brief = PlayCapture(options, ShortCaptureFrames);
        var lasting = PlayCapture(options, Growth * ShortCaptureFrames);
        var ratios = new Ratios(
            FrameTime: lasting.WallMs / brief.WallMs,
            CpuTime: lasting.CpuMs / brief.CpuMs,
            ManagedMemory: lasting.ManagedBytes / brief.ManagedBytes,
            GpuMemory: lasting.GpuBytes / brief.GpuBytes
        );
        AddRow(bench, "capture frames (whole playback)", ShortCaptureFrames, ratios);
    }

    private static void CompareScenes(
        Bench bench,
        OffscreenOptions options,
        string name,
        int count,
        Func<int, Scene> makeScene
    )
    {
        using RunningScene small = new(options, () => makeScene(count));
        using RunningScene large = new(options, () => makeScene(Growth * count));

        long warmUpEnd = Environment.TickCount64 + WarmUpMs;
        while (Environment.TickCount64 < warmUpEnd)
        {
            small.DrawFrame();
        }

        var rounds = new (FrameStats Small, FrameStats Large)[Rounds];
        for (int i = 0; i < Rounds; i++)
        {
            rounds[i].Small = small.DrawFrame();
            rounds[i].Large = large.DrawFrame();
        }

        var ratios = new Ratios(
            FrameTime: Bench.Median(rounds.Select(round => round.Large.FrameMs / round.Small.FrameMs)),
            CpuTime: Bench.Median(rounds.Select(round => round.Large.CpuMs / round.Small.CpuMs)),
            ManagedMemory: large.ManagedBytes / small.ManagedBytes,
            GpuMemory: large.GpuBytes / small.GpuBytes
        );
        AddRow(bench, name, count, ratios);
    }

    private static void AddRow(Bench bench, string name, int count, Ratios ratios) =>
        bench.Row(
            name,
            $"{count:N0}",
            $"{Growth * count:N0}",
            $"{ratios.FrameTime:F1}",
            $"{ratios.CpuTime:F1}",
            $"{ratios.ManagedMemory:F1}",
            $"{ratios.GpuMemory:F1}"
        );

    /// <summary>
    /// Writes a capture, and then measures making a device, opening the capture and drawing ten boxes over all of it.
    /// </summary>
    private static Playback PlayCapture(OffscreenOptions options, int frames)
    {
        var temporary = Directory.CreateTempSubdirectory("oriel-bench-");
        string folder = Path.Combine(temporary.FullName, "capture");
        WriteCapture(folder, frames);

        long bytesBefore = GC.GetTotalMemory(forceFullCollection: true);
        long started = Stopwatch.GetTimestamp();
        using var device = new GraphicsDevice();
        using var recording = Recordings.Open(folder);
        var playbackOptions = options with { Device = device, Environment = recording, Stereo = false };
        using var display = new OffscreenDisplay(playbackOptions);
        using var renderer = new Renderer(display);
        double cpuMs = 0;
        long gpuBytes = 0;
        renderer.FrameCompleted += stats =>
        {
            cpuMs += stats.CpuMs;
            gpuBytes = stats.GpuMemoryBytes;
        };
        renderer.Run(StressScenes.Objects(10), frames: frames);
        double wallMs = Stopwatch.GetElapsedTime(started).TotalMilliseconds;
        long managedBytes = GC.GetTotalMemory(forceFullCollection: true) - bytesBefore;

        temporary.Delete(recursive: true);
        return new Playback(wallMs, cpuMs, managedBytes, gpuBytes);
    }

    /// <summary>Records the simulated room's depth from one place, with a blank colour image.</summary>
    private static void WriteCapture(string folder, int frames)
    {
        using var writer = new CaptureWriter(folder);
        using var room = new SimulatedRoom(new SimulatedSensor { Resolution = CaptureDepthSideTexels });
        var eye = new Viewpoint(room.Start, FieldOfView.Symmetric(CaptureFieldOfViewDegrees, aspectRatio: 1));
        var blank = new Picture(EyeSize.Width, EyeSize.Height);
        for (int frame = 0; frame < frames; frame++)
        {
            double seconds = frame / CaptureFramesPerSecond;
            var depth = room.SenseDepth(new Moment(frame, seconds, eye.Pose, RightEye: null));
            writer.Add(new CameraFrame(seconds, eye, Right: null), blank, null, depth);
        }
        writer.Complete();
    }

    /// <summary>The costs of the large case, as multiples of those of the small one.</summary>
    private sealed record Ratios(double FrameTime, double CpuTime, double ManagedMemory, double GpuMemory);

    /// <summary>The total times of a playback, and the memory in use at its end.</summary>
    private sealed record Playback(double WallMs, double CpuMs, double ManagedBytes, double GpuBytes);

    /// <summary>A scene with a renderer and a device of its own, so that its memory can be told from others'.</summary>
    private sealed class RunningScene : IDisposable
    {
        private readonly OffscreenDisplay _display;
        private readonly Renderer _renderer;
        private readonly Scene _scene;
        private FrameStats _lastFrame = new();

        public RunningScene(OffscreenOptions options, Func<Scene> makeScene)
        {
            _display = new OffscreenDisplay(options with { Device = null });
            long bytesBefore = GC.GetTotalMemory(forceFullCollection: true);

            _scene = makeScene();
            _renderer = new Renderer(_display);
            _renderer.FrameCompleted += stats => _lastFrame = stats.Clone();
            for (int i = 0; i < FramesBeforeMemory; i++)
            {
                DrawFrame();
            }

            ManagedBytes = GC.GetTotalMemory(forceFullCollection: true) - bytesBefore;
            GpuBytes = _lastFrame.GpuMemoryBytes;
        }

        /// <summary>What the scene and its renderer added to the managed heap.</summary>
        public double ManagedBytes { get; }

        public double GpuBytes { get; }

        public FrameStats DrawFrame()
        {
            StressScenes.MoveEverything(_scene, _lastFrame.Index);
            _renderer.RenderFrame(_scene);
            return _lastFrame;
        }

        public void Dispose()
        {
            _renderer.Dispose();
            _display.Dispose();
        }
    }
}
