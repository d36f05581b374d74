using System.Drawing;
using Oriel.Cli;
using Oriel.Viewer;
using Vortice.Vulkan;

namespace Oriel.Tests;

/// <summary>
/// Each has a device of its own, so that the validation layer reports whatever is left on it when it closes.
/// </summary>
public class GpuFaultTests : TestBase, IDisposable
{
    private const string NoMemory = "The GPU has no memory left";
    private const string Lost = "The GPU was lost";

    private readonly GraphicsDevice _device = FreshDevice();
    private readonly FailingDriver _driver;

    public GpuFaultTests() => _driver = new FailingDriver(_device);

    private OffscreenOptions Small => new() { Device = _device, Size = new Size(16, 16) };

    void IDisposable.Dispose()
    {
        GC.SuppressFinalize(this);
        _device.Dispose();
        GC.KeepAlive(_driver);
        Dispose();
    }

    /// <summary>
    /// The first, middle and last call of each function fail by turns. With ORIEL_EVERY_FAULT=1, every call does.
    /// </summary>
    [Fact]
    public void WhereverMemoryRunsOutTheErrorSaysSoNothingLeaksAndTheNextFrameIsRight()
    {
        var scene = Busy();
        Picture Draw(Action<Action> attempt = null)
        {
            _device.Gpu.FreeFrom(0); // its pipelines, so that building them can fail too
            using var display = new OffscreenDisplay(
                Small with
                {
                    Layout = PassLayout.Foveated,
                    Environment = new SimulatedRoom(new SimulatedSensor { Resolution = 8 }),
                }
            );
            using var renderer = new Renderer(display) { Settings = new RenderSettings { ShadowMapPixels = 128 } };
            attempt?.Invoke(() =>
            {
                renderer.RenderFrame(scene);
                display.ReadPicture();
            });
            renderer.RenderFrame(scene);
            return display.ReadPicture();
        }

        // The first draw also makes what the device keeps.
        var expected = Draw();
        Dictionary<string, int> calls = null;
        Draw(frame =>
        {
            _driver.Mend();
            frame();
            calls = _driver.Calls;
        });
        Assert.Superset(
            new HashSet<string> { "vkAllocateMemory", "vkCreateImage", "vkCreateGraphicsPipelines", "vkQueueSubmit" },
            calls.Keys.ToHashSet()
        );
        bool failsEveryCall = Environment.GetEnvironmentVariable("ORIEL_EVERY_FAULT") == "1";
        foreach (var (function, count) in calls)
        {
            int[] firstMiddleAndLast = [1, count / 2 + 1, count];
            foreach (int call in failsEveryCall ? Enumerable.Range(1, count) : firstMiddleAndLast.Distinct())
            {
                var recovered = Draw(frame =>
                {
                    _driver.Fail(function, call, VkResult.ErrorOutOfDeviceMemory);
                    var error = Record.Exception(frame);
                    Assert.True(
                        error is OrielException && error.Message.StartsWith(NoMemory, StringComparison.Ordinal),
                        $"{function} {call} of {count}: {error}"
                    );
                    _driver.Mend();
                });
                recovered.Equal(expected);
                _device.WaitIdle();
                Assert.True(
                    (_device.Gpu.Memory.UsedBytes, Log.Errors.Length) == (0, 0),
                    $"{function} {call}: {_device.Gpu.Memory.UsedBytes} bytes are left. {Log.Errors.FirstOrDefault()}"
                );
            }
        }
    }

    [Theory]
    [InlineData("vkCreateRenderPass2KHR")]
    [InlineData("vkCreateSampler")]
    [InlineData("vkCreateShaderModule")]
    public void NorIsAFailureKeptInTheDevicesCaches(string function)
    {
        var scene = Busy();
        using var display = new OffscreenDisplay(Small);
        using var renderer = new Renderer(display);
        _driver.Fail(function, 1, VkResult.ErrorOutOfHostMemory);
        Assert.StartsWith(NoMemory, Assert.Throws<OrielException>(() => renderer.Run(scene)).Message);
        _driver.Mend();
        renderer.Run(scene, null, 1);
        display.ReadPicture(PictureKind.Virtual).Equal(Render(scene, Screen(16)));
    }

    [Theory]
    [InlineData("vkQueueSubmit", 1)]
    [InlineData("vkQueueSubmit", 4)]
    [InlineData("vkWaitForFences", 3)]
    [InlineData("vkGetQueryPoolResults", 3)]
    public void ALostDeviceEndsTheRunAndEveryLaterOneAndCanStillBeClosed(string function, int call)
    {
        var scene = PlainScene();
        scene.Main.Add(Sheet(1, Red));
        using var display = new OffscreenDisplay(Small);
        using var renderer = new Renderer(display);
        _driver.Fail(function, call, VkResult.ErrorDeviceLost);
        Assert.StartsWith(Lost, Assert.ThrowsAny<OrielException>(() => renderer.Run(scene)).Message);
        Assert.StartsWith(Lost, Assert.ThrowsAny<OrielException>(() => renderer.RenderFrame(scene)).Message);
    }

    [Theory]
    [InlineData("vkQueueSubmit", 7, VkResult.ErrorDeviceLost, Lost)]
    [InlineData("vkCreateCommandPool", 6, VkResult.ErrorOutOfDeviceMemory, NoMemory)]
    public void TheToolGivesOneLineAndLeavesNoneOfTheFramesThatItHadDrawn(
        string function,
        int call,
        VkResult result,
        string message
    )
    {
        using StringWriter output = new();
        using StringWriter errors = new();
        var terminal = new Terminal(output, errors) { DeviceSource = _ => _device };
        string scene = Write("in/scene.json", """{ "objects": [{ "shape": "box", "position": [0, 0, -3] }] }""");
        _driver.Fail(function, call, result);
        Assert.Equal(
            1,
            Program.Run(
                [
                    "render",
                    scene,
                    "--size",
                    "16x16",
                    "--frames",
                    "9",
                    "-o",
                    InScratch("out.png"),
                    "--stats",
                    InScratch("stats.json"),
                ],
                terminal
            )
        );
        Assert.StartsWith($"oriel: {message}", Assert.Single(errors.ToString().TrimEnd().Split('\n')));
        Assert.True(
            _driver.Calls["vkCreateBuffer"] > 0 && _driver.Calls["vkWaitForFences"] >= 4,
            "it failed before two frames had been read back"
        );
        Assert.Equal([InScratch("in")], Directory.GetFileSystemEntries(Scratch));
    }

    [Fact]
    public void TheViewerShowsThatMemoryRanOutAndGoesOnButEndsWhenTheDeviceIsLost()
    {
        var notices = new Notices(Log);
        using var host = new SceneHost(
            new ContentSource("scene", null, [], (_, _, _, _) =>
                new ViewerContent(PlainScene(), null, new RenderSettings())
            ),
            notices,
            0,
            _device.SampleCounts
        );
        using var loop = new SceneLoop(_device, host, notices, new ViewerOptions());
        void AskUntil(int side, Func<bool> condition)
        {
            loop.Submit(new DrawRequest { Pixels = new Size(side, side) });
            Assert.True(SpinWait.SpinUntil(condition, TimeSpan.FromSeconds(60)));
        }

        _driver.Fail("vkAllocateMemory", 2, VkResult.ErrorOutOfDeviceMemory);
        AskUntil(16, () => loop.HasEnded() || loop.Status.Error is not null);
        Assert.StartsWith(NoMemory, loop.Status.Error);
        _driver.Mend();
        AskUntil(20, () => loop.HasEnded() || loop.Status is { Error: null, Stats: not null });
        Assert.False(loop.HasEnded());
        _driver.Fail("vkQueueSubmit", 1, VkResult.ErrorDeviceLost);
        Assert.StartsWith(Lost, Assert.ThrowsAny<OrielException>(() => AskUntil(24, loop.HasEnded)).Message);
    }

    /// <summary>It has one of each thing that a frame uploads or keeps.</summary>
    private static Scene Busy()
    {
        var scene = PlainScene();
        var picture = new Picture(2, 2);
        picture.Pixels.Fill(200);
        scene.Camera.Pose = At(0, 1.6f, 0);
        scene.Main.Add(
            new Model(Mesh.Box, new Material { ColorTexture = new Texture(picture) }),
            new Vector3(0, 1.6f, -1.5f)
        );
        scene.Main.Add(new Light(LightType.Directional) { Direction = new Vector3(0, -1, -1), CastsShadows = true });
        scene.Main.Add(new Portal(1, 1) { Position = new Vector3(1, 1.6f, -2), To = SpaceOf(scene, "other", Green) });
        return scene;
    }
}
