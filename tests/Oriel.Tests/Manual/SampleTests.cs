using Oriel.OpenXR;
using Oriel.Viewer;

namespace Oriel.Tests;

public class SampleTests : TestBase
{
    public static TheoryData<string> Plain => CodeSamples.That(CodeSamples.Needs.Nothing);

    public static TheoryData<string> InAWindow => CodeSamples.That(CodeSamples.Needs.Window);

    [Theory]
    [MemberData(nameof(Plain))]
    public void ASampleRunsAndSavesAPictureOrLeavesASceneThatDraws(string place)
    {
        var picture = CodeSamples.Run(place, Scratch) is { } scene
            ? Render(scene, Screen(16))
            : Picture.Load(Assert.Single(Directory.GetFiles(Scratch, "*.png")));
        Assert.Contains(picture.All(), pixel => picture[pixel.X, pixel.Y][..3].ContainsAnyExcept((byte)0));
    }

    [Theory]
    [InlineData("README.md", "FirstProgram")]
    [InlineData("docs/getting-started.md", "OnHeadset")]
    public void AWholeProgramOnAPageIsItsSample(string page, string sample) =>
        Assert.Contains(
            File.ReadAllText(Repository.File($"samples/{sample}/Program.cs")),
            File.ReadAllText(Repository.File(page))
        );

    [Theory]
    [Trait("Runtime", "Desktop")]
    [MemberData(nameof(InAWindow))]
    public async Task ASampleOpensItsWindowAndASecondOneIsRefused(string place)
    {
        // SDL reads these from native code.
        using var desktop = new VirtualDesktop(Scratch);
        (string Name, string Before)[] variables =
        [
            .. new[] { "DISPLAY", "WAYLAND_DISPLAY" }.Select(name =>
                (name, Environment.GetEnvironmentVariable(name) ?? "")
            ),
        ];
        foreach (var (name, _) in variables)
        {
            XrLoader.SetVariable(name, name == "DISPLAY" ? desktop.Display : "");
        }
        try
        {
            var sample = Task.Run(() => CodeSamples.Run(place, Scratch));
            await Task.WhenAny(sample, Task.Run(desktop.AwaitWindow, TestContext.Current.CancellationToken)).Unwrap();
            Assert.Contains(
                "only one at a time",
                Assert.Throws<InvalidOperationException>(() => DesktopViewer.Run(new Scene())).Message
            );
            desktop.Do("sleep 0.3 key ctrl+q");
            await sample.WaitAsync(TimeSpan.FromMinutes(1), TestContext.Current.CancellationToken);
        }
        finally
        {
            foreach (var (name, before) in variables)
            {
                XrLoader.SetVariable(name, before);
            }
        }
    }
}

public class HeadsetSampleTests : HeadsetTest
{
    private const int Exiting = 8;

    public static TheoryData<string> OnAHeadset => CodeSamples.That(CodeSamples.Needs.Headset);

    [Theory]
    [MemberData(nameof(OnAHeadset))]
    public async Task ASampleShowsFramesUntilTheUserQuits(string place)
    {
        ServeRoom();
        Layer.OffersHandTracking = 1;
        Layer.OffersScene = 1;
        Layer.OffersDensityMaps = 1;
        var sample = Task.Run(() => CodeSamples.Run(place, Scratch));
        bool HasShown() => Layer.FramesEnded - Layer.FramesWithoutLayers >= 5;
        SpinWait.SpinUntil(() => sample.IsCompleted || HasShown(), TimeSpan.FromMinutes(2));
        Layer.InjectedState = Exiting;
        await sample;
        Assert.True(HasShown());
    }
}
