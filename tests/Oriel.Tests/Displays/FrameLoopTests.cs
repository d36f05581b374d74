using System.Drawing;

namespace Oriel.Tests;

public class FrameLoopTests : TestBase
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly List<string> _events = [];

    [Fact]
    public void TheNextFrameIsSimulatedWhileThisOneIsDrawnFromItsSnapshot()
    {
        var scene = PlainScene();
        var sheet = scene.Main.Add(Sheet(1, Red));
        using var changed = new ManualResetEventSlim();
        var frames = RenderFrames(scene, Screen(8), 2, frame =>
        {
            // Frame 0 cannot be drawn until frame 1's update has changed the scene.
            if (frame.Index == 0)
                frame.OnRenderThread(() => Assert.True(changed.Wait(Patience)));
            if (frame.Index == 0)
                return;
            sheet.Material = Flat(Blue);
            changed.Set();
        });
        frames[0].Picture.ShowsEverywhere(Red);
        frames[1].Picture.ShowsEverywhere(Blue);
    }

    [Fact]
    public void QueuedWorkRunsOnTheRenderThreadInTheStatedOrderEvenForSkippedFrames()
    {
        int appThread = Environment.CurrentManagedThreadId;
        var actions = new Queue<FrameAction>([FrameAction.Draw, FrameAction.Skip, FrameAction.Draw, FrameAction.Stop]);
        Run(
            display => display.Action = actions.Dequeue,
            frame =>
            {
                long index = frame.Index;
                foreach (string name in new[] { "a", "b" })
                {
                    frame.OnRenderThread(() =>
                        _events.Add(Environment.CurrentManagedThreadId == appThread ? "wrong thread" : $"{name}{index}")
                    );
                }
            }
        );
        Assert.Equal(
            "describe a0 b0 submit describe a1 b1 describe a2 b2 submit describe a3 b3",
            string.Join(' ', _events)
        );
    }

    [Fact]
    public void TheFrameThatCallsStopIsTheLastAndIsDrawn()
    {
        Run(
            _ => { },
            frame =>
            {
                if (frame.Index == 2)
                    frame.Stop();
            }
        );
        Assert.Equal(3, _events.Count(name => name == "submit"));
    }

    [Theory]
    [InlineData("update")]
    [InlineData("work")]
    [InlineData("describe")]
    [InlineData("submit")]
    [InlineData("completed")]
    public void AnExceptionOnEitherThreadStopsBothAndReachesTheCaller(string where)
    {
        int calls = 0;
        void Fail(string place)
        {
            if (place == where && ++calls == 3)
                throw new FormatException(where);
        }

        var error = Assert.Throws<FormatException>(() =>
            Run(
                display =>
                {
                    display.Action = () =>
                    {
                        Fail("describe");
                        return FrameAction.Draw;
                    };
                    display.OnSubmit = display.OnSubmit + (() => Fail("submit"));
                },
                frame =>
                {
                    Fail("update");
                    frame.OnRenderThread(() => Fail("work"));
                },
                _ => Fail("completed")
            )
        );
        Assert.Equal(where, error.Message);
        Assert.Equal(
            _events.Count(name => name == "describe") - (where == "describe" ? 1 : 0),
            _events.Count(name => name == "submit")
        );
    }

    [Fact]
    public void ARendererCanRunAgainAfterAFailureButNotTwiceAtOnceOrAfterDisposal()
    {
        var scene = PlainScene();
        using var display = new OffscreenDisplay(Screen(8));
        var renderer = new Renderer(display);
        Assert.Contains(
            "already running",
            Assert
                .Throws<InvalidOperationException>(() => renderer.Run(scene, _ => renderer.RenderFrame(scene)))
                .Message
        );
        renderer.Settings = new RenderSettings { Samples = 3 };
        Assert.Contains("no 3x MSAA", Assert.Throws<OrielException>(() => renderer.Run(scene)).Message);
        renderer.Settings = new RenderSettings();
        scene.Main.Add(Sheet(1, Green));
        renderer.Run(scene, null, 2);
        display.ReadPicture().ShowsEverywhere(Green);
        renderer.Dispose();
        Assert.Throws<ObjectDisposedException>(() => renderer.RenderFrame(scene));
    }

    [Theory]
    [InlineData("demo", "simulated", PassLayout.SinglePass)]
    [InlineData("magic-door", "capture", PassLayout.Quad)]
    [InlineData("grading", "none", PassLayout.TwoPass)]
    [InlineData("portal-cube", "none", PassLayout.FoveatedPacked)]
    public void AWarmFrameAllocatesNothing(string example, string real, PassLayout layout)
    {
        var scene = Scene.Load(Repository.File($"examples/{example}.json"));
        var portal = scene.Main.Add(new Portal(ModelOf(RayCaster.Rectangle(1, 1))));
        using IEnvironment environment = real switch
        {
            "simulated" => new SimulatedRoom(new SimulatedSensor { Resolution = 16 }),
            "capture" => Recordings.Open(CaptureTests.Record(InScratch("capture"), 5)),
            _ => null,
        };
        var options = Screen(24, true, environment) with { Layout = layout };
        using var headset = new SimulatedHeadset(options, new Pacing { Clock = new VirtualClock() });
        using var renderer = new Renderer(headset);
        var allocated = new List<long>(100);
        renderer.FrameCompleted += stats =>
        {
            // The runtime drops its reflection caches in a collection, and a frame that used them would allocate them
            // again.
            allocated.Add(stats.AllocatedBytes);
            if (stats.Index % 5 == 0)
                GC.Collect();
        };
        renderer.Run(scene, frame => portal.Position = new Vector3(MathF.Sin(frame.Time), 1.5f, -2), 30);
        Assert.True(allocated[0] > 0);
        Assert.Equal(new long[20], allocated[10..]);
    }

    [Fact]
    public void WhatLeavesTheSceneLeavesTheGpu()
    {
        var scene = PlainScene();
        var frames = RenderFrames(scene, Screen(4), 160, settings: NoMsaa, update: frame =>
        {
            if (frame.Index == 5)
            {
                var mesh = new Mesh(Mesh.Sphere.Vertices, Mesh.Sphere.Indices);
                var material = new Material { ColorTexture = new Texture(new Picture(256, 256)) };
                scene.Main.Add(new Model(mesh, material));
            }
            if (frame.Index == 8)
                scene.Main.Objects.Clear();
        });
        Assert.True(frames[7].Stats.GpuMemoryBytes > frames[4].Stats.GpuMemoryBytes + 256 * 256 * 4);
        Assert.Equal(frames[4].Stats.GpuMemoryBytes, frames[^1].Stats.GpuMemoryBytes);
    }

    private void Run(Action<ScriptedDisplay> arrange, Action<Frame> update, Action<FrameStats> onCompleted = null)
    {
        using var image = new DeviceImage(Device, ImageFormat.Rgba8Srgb, 4, 4);
        var display = new ScriptedDisplay(Device, (_, frame) =>
        {
            _events.Add("describe");
            frame.RenderPasses.Add(
                new RenderPass(new DisplayTexture(image), ScriptedDisplay.View(Eye.Left, new Rectangle(0, 0, 4, 4)))
            );
        });
        display.OnSubmit = () => _events.Add("submit");
        arrange(display);
        using var renderer = new Renderer(display);
        renderer.FrameCompleted += onCompleted;
        renderer.Run(new Scene(), update);
    }
}
