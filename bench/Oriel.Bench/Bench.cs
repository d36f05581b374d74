using System.Drawing;
using Oriel.Displays;
using Oriel.Sensing;

namespace Oriel.Bench;

/// <summary>Draws a scene for a while, and prints rows of Markdown.</summary>
internal sealed class Bench(GraphicsDevice device)
{
    private const int WarmFrames = 3, MeasuredFrames = 9;

    public OffscreenOptions Screen { get; } = new() { Device = device, Size = new Size(840, 880), Stereo = true };

    public static Scene Example(string name) => Scene.Load($"examples/{name}.json");

    public static void Header(params string[] columns)
    {
        Row(columns);
        Row([.. columns.Select(_ => "---")]);
    }

    public static void Row(params object[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    /// <summary>The frame whose GPU time is the median. Time stands still, so every frame draws the same.</summary>
    public FrameStats Measure(Scene scene, RenderSettings? settings = null, IEnvironment? environment = null)
    {
        using var display = new OffscreenDisplay(Screen with { Environment = environment, FramesPerSecond = 1e6 });
        using var renderer = new Renderer(display) { Settings = settings ?? new RenderSettings() };
        List<FrameStats> frames = [];
        renderer.FrameCompleted += stats => frames.Add(stats.Clone());
        renderer.Run(scene, update: null, WarmFrames + MeasuredFrames);
        return frames.Skip(WarmFrames).OrderBy(frame => frame.GpuMs).ElementAt(MeasuredFrames / 2);
    }
}
