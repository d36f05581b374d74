using System.Drawing;
using System.Runtime.CompilerServices;
using Oriel.Cli;

namespace Oriel.Tests;

/// <summary>
/// Gives a test a scratch folder and the shared device. Any message from the Vulkan validation layer fails it.
/// </summary>
public abstract class TestBase : IDisposable
{
    private static readonly Lazy<GraphicsDevice> Shared = new(FreshDevice);
    private readonly Lazy<string> _scratch = new(() => Directory.CreateTempSubdirectory("oriel-test-").FullName);

    protected TestBase() => Log.Clear();

    protected static TestLog Log { get; } = new();

    protected static GraphicsDevice Device => Shared.Value;

    protected string Scratch => _scratch.Value;

    /// <summary>Of the last <see cref="Render"/>.</summary>
    protected FrameStats Stats { get; set; }

    /// <summary>So that every device is validated, the tool's too.</summary>
    [ModuleInitializer]
    internal static void TurnValidationOn() => Environment.SetEnvironmentVariable("ORIEL_VALIDATION", "1");

    public void Dispose()
    {
        GC.SuppressFinalize(this);
        if (_scratch.IsValueCreated)
            Directory.Delete(Scratch, recursive: true);
        Assert.True(Log.Errors.Length == 0, string.Join('\n', Log.Errors.Take(3)));
    }

    /// <summary>The shared one keeps the pipelines of earlier tests.</summary>
    protected static GraphicsDevice FreshDevice() => new(new GraphicsDeviceOptions { Logger = Log });

    protected static OffscreenOptions Screen(int side = 96, bool? stereo = null, IEnvironment environment = null) =>
        new()
        {
            Device = Device,
            Size = new Size(side, side),
            Stereo = stereo,
            Environment = environment,
        };

    protected static (int Status, string Output, string Errors) Oriel(params string[] arguments)
    {
        using StringWriter output = new();
        using StringWriter errors = new();
        return (Program.Run(arguments, new Terminal(output, errors)), output.ToString(), errors.ToString());
    }

    protected Picture Render(Scene scene, OffscreenOptions options = null, RenderSettings settings = null)
    {
        using var display = new OffscreenDisplay(options ?? Screen());
        using var renderer = new Renderer(display) { Settings = settings ?? new RenderSettings() };
        renderer.FrameCompleted += stats => Stats = stats.Clone();
        renderer.RenderFrame(scene);
        return display.ReadPicture(PictureKind.Virtual);
    }

    protected static List<(Picture Picture, FrameStats Stats)> RenderFrames(
        Scene scene,
        OffscreenOptions options,
        int frames,
        Action<Frame> update = null,
        RenderSettings settings = null
    )
    {
        List<(Picture, FrameStats)> results = [];
        using var display = new OffscreenDisplay(options);
        using var renderer = new Renderer(display) { Settings = settings ?? new RenderSettings() };
        renderer.FrameCompleted += stats => results.Add((display.ReadPicture(PictureKind.Virtual), stats.Clone()));
        renderer.Run(scene, update, frames);
        return results;
    }

    protected string InScratch(string name) => Path.Combine(Scratch, name);

    protected void CopyToScratch(string folderOfRepository)
    {
        string source = Repository.File(folderOfRepository);
        foreach (string file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            Write(Path.GetRelativePath(source, file), File.ReadAllBytes(file));
        }
    }

    protected string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    protected string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(InScratch(name)));
        File.WriteAllBytes(InScratch(name), bytes);
        return InScratch(name);
    }
}
