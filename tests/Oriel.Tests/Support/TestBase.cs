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

    /// <summary>What the library has logged during this test. An error in it fails the test.</summary>
    protected static TestLog Log { get; } = new();

    /// <summary>The device that all tests share. It keeps the pipelines of earlier tests.</summary>
    protected static GraphicsDevice Device => Shared.Value;

    /// <summary>An empty folder of this test's own, which is deleted afterwards.</summary>
    protected string Scratch => _scratch.Value;

    /// <summary>The statistics of the last <see cref="Render"/>.</summary>
    protected FrameStats Stats { get; set; }

    /// <summary>Turns the Vulkan validation layer on for every device, including those that the tool makes.</summary>
    [ModuleInitializer]
    internal static void TurnValidationOn() => Environment.SetEnvironmentVariable("ORIEL_VALIDATION", "1");

    public void Dispose()
    {
        GC.SuppressFinalize(this);
        if (_scratch.IsValueCreated)
            Directory.Delete(Scratch, recursive: true);
        Assert.True(Log.Errors.Length == 0, string.Join('\n', Log.Errors.Take(3)));
    }

    /// <summary>A new device with no pipelines yet, which the caller disposes.</summary>
    protected static GraphicsDevice FreshDevice() => new(new GraphicsDeviceOptions { Logger = Log });

    /// <summary>Options for an offscreen display on the shared device, with a square image for each eye.</summary>
    protected static OffscreenOptions Screen(int side = 96, bool? stereo = null, IEnvironment environment = null) =>
        new()
        {
            Device = Device,
            Size = new Size(side, side),
            Stereo = stereo,
            Environment = environment,
        };

    /// <summary>Runs the command-line tool in this process.</summary>
    protected static (int Status, string Output, string Errors) Oriel(params string[] arguments)
    {
        using StringWriter output = new();
        using StringWriter errors = new();
        return (Program.Run(arguments, new Terminal(output, errors)), output.ToString(), errors.ToString());
    }

    /// <summary>Renders one frame, and returns the virtual content without the real world behind it.</summary>
    protected Picture Render(Scene scene, OffscreenOptions options = null, RenderSettings settings = null)
    {
        using var display = new OffscreenDisplay(options ?? Screen());
        using var renderer = new Renderer(display) { Settings = settings ?? new RenderSettings() };
        renderer.FrameCompleted += stats => Stats = stats.Clone();
        renderer.RenderFrame(scene);
        return display.ReadPicture(PictureKind.Virtual);
    }

    /// <summary>Runs the frame loop, and returns each frame's virtual content and statistics.</summary>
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

    /// <summary>The full path of a file in the scratch folder.</summary>
    protected string InScratch(string name) => Path.Combine(Scratch, name);

    /// <summary>Copies the contents of one of the repository's folders into the scratch folder.</summary>
    protected void CopyToScratch(string folderOfRepository)
    {
        string source = Repository.File(folderOfRepository);
        foreach (string file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            Write(Path.GetRelativePath(source, file), File.ReadAllBytes(file));
        }
    }

    /// <summary>Writes a UTF-8 file in the scratch folder, and returns its full path.</summary>
    protected string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    /// <summary>
    /// Writes a file in the scratch folder, making any folders on the way, and returns its full path.
    /// </summary>
    protected string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(InScratch(name)));
        File.WriteAllBytes(InScratch(name), bytes);
        return InScratch(name);
    }
}
