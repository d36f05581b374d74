using System.Drawing;
using Oriel.Displays;
using Oriel.Sensing;

namespace Oriel.Bench;

/// <summary>Draws scenes for one table, and gives its rows to the report.</summary>
internal sealed class Bench(GraphicsDevice device, Report report, string table, Size size)
{
    private const int WarmFrames = 3;
    private const int MeasuredFrames = 9;

    public OffscreenOptions Screen { get; } =
        new()
        {
            Device = device,
            Size = size,
            Stereo = true,
        };

    public static Scene Example(string name) => Scene.Load($"examples/{name}.json");

    /// <summary>The folder of public recordings, or null.</summary>
    public static string? Data =>
        Environment.GetEnvironmentVariable("ORIEL_DATA") is { Length: > 0 } folder ? folder : null;

    public void Header(params string[] columns)
    {
        Row(columns);
        Row([.. columns.Select(_ => "---")]);
    }

    public void Row(params object[] cells) => report.Add(table, $"| {string.Join(" | ", cells)} |");

    /// <summary>A figure that the docs quote in a sentence.</summary>
    public void Figure(string name, string text) => report.Set(name, text);

    /// <summary>Part of the table could not be measured, so the docs keep the one that they have.</summary>
    public void Skip(string cause) => report.Skip(table, cause);

    public Picture Draw(Scene scene, RenderSettings? settings = null, PictureKind kind = PictureKind.Composite)
    {
        using var display = new OffscreenDisplay(Screen);
        using var renderer = new Renderer(display) { Settings = settings ?? new RenderSettings() };
        renderer.RenderFrame(scene);
        return display.ReadPicture(kind);
    }

    /// <summary>
    /// Draws the cases by turns, a frame of each in every round, so that a machine which speeds up or slows down treats
    /// all alike. Returns each case's rounds.
    /// </summary>
    public List<FrameStats>[] ByTurns(
        int rounds,
        params (Scene Scene, RenderSettings Settings, IEnvironment? Environment)[] cases
    )
    {
        var frames = Array.ConvertAll(cases, _ => new List<FrameStats>());
        var displays = Array.ConvertAll(cases, each => new OffscreenDisplay(
            Screen with
            {
                Environment = each.Environment,
            }
        ));
        var renderers = displays
            .Zip(cases, (display, each) => new Renderer(display) { Settings = each.Settings })
            .ToArray();
        foreach (var (renderer, kept) in renderers.Zip(frames))
        {
            renderer.FrameCompleted += stats => kept.Add(stats.Clone());
        }
        for (int frame = 0; frame < (WarmFrames + rounds) * cases.Length; frame++)
        {
            renderers[frame % cases.Length].RenderFrame(cases[frame % cases.Length].Scene);
        }
        foreach (var owned in renderers.Concat<IDisposable>(displays))
        {
            owned.Dispose();
        }
        return Array.ConvertAll(frames, kept => kept[WarmFrames..]);
    }

    public static double Median(IEnumerable<double> values) =>
        values.Order().ToArray() is var sorted ? sorted[sorted.Length / 2] : 0;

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
