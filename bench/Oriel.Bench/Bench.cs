using System.Drawing;
using Oriel.Displays;
using Oriel.Sensing;

namespace Oriel.Bench;

/// <summary>A scene, and the settings and the real world that it is drawn with.</summary>
internal sealed record BenchCase(Scene Scene, RenderSettings Settings, IEnvironment? Environment = null);

/// <summary>
/// What the code of one table is given: the shared ways to draw and time a scene, and a place to put its rows.
/// </summary>
internal sealed class Bench(GraphicsDevice device, Report report, string table, Size size)
{
    /// <summary>Megabytes are decimal in every table.</summary>
    public const double BytesPerMegabyte = 1e6;

    /// <summary>
    /// A frame rate so high that the scene's time all but stands still, so every frame draws the same.
    /// </summary>
    public const double FrozenTimeFramesPerSecond = 1e6;

    /// <summary>The first frames of a renderer compile pipelines and upload meshes, so they are not counted.</summary>
    private const int WarmUpFrames = 3;
    private const int MeasuredFrames = 9;

    /// <summary>The folder of public data sets that <c>ORIEL_DATA</c> names, or null if it is not set.</summary>
    public static string? DataFolder =>
        Environment.GetEnvironmentVariable("ORIEL_DATA") is { Length: > 0 } folder ? folder : null;

    /// <summary>The options of a stereo display at the run's size, on the device that the tables share.</summary>
    public OffscreenOptions DisplayOptions { get; } =
        new()
        {
            Device = device,
            Size = size,
            Stereo = true,
        };

    public static Scene LoadExample(string name) => Scene.Load($"examples/{name}.json");

    /// <summary>Makes the scene of the empty-frame baseline, which only clears and resolves.</summary>
    public static Scene EmptyScene() => new() { Main = { Background = Background.Passthrough } };

    /// <summary>Returns the middle value, or the higher of the middle two if their count is even.</summary>
    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted[sorted.Length / 2];
    }

    /// <summary>Returns the megabytes that a tile-based GPU would load and store for a frame.</summary>
    public static double TrafficMegabytes(FrameStats frame) =>
        (frame.LoadedBytes + frame.StoredBytes) / BytesPerMegabyte;

    /// <summary>Spells a one-word mode as the command line does.</summary>
    public static string NameOf(Enum mode) => mode.ToString().ToLowerInvariant();

    public void Header(params string[] columns)
    {
        Row(columns);
        Row([.. columns.Select(_ => "---")]);
    }

    public void Row(params object[] cells) => report.AddLine(table, $"| {string.Join(" | ", cells)} |");

    /// <summary>Reports a figure that the docs quote in a sentence, under the name of its marker.</summary>
    public void Figure(string name, string text) => report.QuoteFigure(table, name, text);

    /// <summary>
    /// Reports that part of the table could not be measured, so the docs keep the one that they have.
    /// </summary>
    public void Skip(string cause) => report.Skip(table, cause);

    /// <summary>Draws one frame with a new renderer, and reads it back.</summary>
    public Picture Draw(Scene scene, RenderSettings? settings = null, PictureKind kind = PictureKind.Composite)
    {
        using var display = new OffscreenDisplay(DisplayOptions);
        using var renderer = new Renderer(display) { Settings = settings ?? new RenderSettings() };
        renderer.RenderFrame(scene);
        return display.ReadPicture(kind);
    }

    /// <summary>Draws the same frame several times, and returns the one whose GPU time is the median.</summary>
    public FrameStats MedianFrame(Scene scene, RenderSettings? settings = null, IEnvironment? environment = null)
    {
        var options = DisplayOptions with { Environment = environment, FramesPerSecond = FrozenTimeFramesPerSecond };
        using var display = new OffscreenDisplay(options);
        using var renderer = new Renderer(display) { Settings = settings ?? new RenderSettings() };
        List<FrameStats> frames = [];
        renderer.FrameCompleted += stats => frames.Add(stats.Clone());

        renderer.Run(scene, update: null, WarmUpFrames + MeasuredFrames);
        return frames.Skip(WarmUpFrames).OrderBy(frame => frame.GpuMs).ElementAt(MeasuredFrames / 2);
    }

    /// <summary>
    /// Draws one frame of each case in every round, so that a machine which speeds up or slows down treats all cases
    /// alike. Each case has its own renderer. The result is indexed by case and then by round, without the warm-up.
    /// </summary>
    public List<FrameStats>[] DrawInterleaved(int rounds, BenchCase[] cases)
    {
        var displays = Array.ConvertAll(cases, CreateDisplay);
        var renderers = new Renderer[cases.Length];
        var framesByCase = new List<FrameStats>[cases.Length];
        for (int i = 0; i < cases.Length; i++)
        {
            List<FrameStats> frames = [];
            framesByCase[i] = frames;
            renderers[i] = new Renderer(displays[i]) { Settings = cases[i].Settings };
            renderers[i].FrameCompleted += stats => frames.Add(stats.Clone());
        }

        for (int round = 0; round < WarmUpFrames + rounds; round++)
        {
            for (int i = 0; i < cases.Length; i++)
            {
                renderers[i].RenderFrame(cases[i].Scene);
            }
        }

        foreach (var owned in renderers.Concat<IDisposable>(displays))
        {
            owned.Dispose();
        }
        return Array.ConvertAll(framesByCase, frames => frames[WarmUpFrames..]);
    }

    private OffscreenDisplay CreateDisplay(BenchCase benchCase) =>
        new(DisplayOptions with { Environment = benchCase.Environment });
}
