using System.Drawing;

namespace Oriel.Tests;

/// <summary>Calls on the wrong thread, and on things that have been disposed.</summary>
public class MisuseTests : TestBase
{
    private static readonly RenderSettings Readable = new() { ReadBack = true };

    [Fact]
    public void WhileFramesRunTheAppsThreadIsKeptOffTheDeviceAndTheRunGoesOn()
    {
        using var image = new DeviceImage(Device, ImageFormat.Rgba8Srgb, 4, 4);
        using OffscreenDisplay display = new(Screen(8));
        using OffscreenDisplay otherDisplay = new(Screen(8));
        using Renderer renderer = new(display) { Settings = Readable };
        using Renderer other = new(otherDisplay);
        var scene = RedScene();
        other.RenderFrame(scene);
        Action[] forRenderThread =
        [
            () => display.ReadPicture(),
            () => renderer.ReadView(0),
            () => image.Read(),
            () => new DeviceImage(Device, image.Format, 4, 4).Dispose(),
            () => DeviceImage.Borrow(Device, image.Handle, image.Format, 4, 4).Dispose(),
            Device.WaitIdle,
            () => other.RenderFrame(scene),
            other.Dispose,
            otherDisplay.Dispose,
            image.Dispose,
        ];
        renderer.FrameCompleted += stats => Array.ForEach(stats.Index == 2 ? forRenderThread : [], call => call());
        renderer.Run(scene, frames: 3, update: _ =>
        {
            Assert.All(forRenderThread, call =>
                Assert.Contains("thread", Assert.Throws<InvalidOperationException>(call).Message)
            );
            Assert.Contains("another thread", Assert.Throws<InvalidOperationException>(() => other.Run(scene)).Message);
        });
        display.ReadPicture().ShowsEverywhere(Red);
    }

    [Fact]
    public void ADeviceThatIsInUseCannotBeClosedFromEitherThread()
    {
        using var display = new OffscreenDisplay(new OffscreenOptions { Size = new Size(8, 8) });
        using var renderer = new Renderer(display);
        void TryToClose() =>
            Assert.All([display.Dispose, display.Device.Dispose, renderer.Dispose], (Action close) =>
                Assert.Contains("once Run has returned", Assert.Throws<InvalidOperationException>(close).Message)
            );
        renderer.FrameCompleted += _ => TryToClose();
        renderer.Run(RedScene(), _ => TryToClose(), 2);
        display.ReadPicture().ShowsEverywhere(Red);
    }

    [Fact]
    public void AFrameServesOnlyItsOwnUpdate()
    {
        Frame kept = null;
        void Refuses(Frame frame) =>
            Assert.All(
                [frame.Stop, () => frame.OnRenderThread(() => { }), () => frame.CastRay(default, Vector3.UnitZ)],
                (Action call) =>
                    Assert.Contains("outside its update", Assert.Throws<InvalidOperationException>(call).Message)
            );
        RenderFrames(new Scene { RayCasts = true }, Screen(4), 2, frame =>
            (kept = frame).OnRenderThread(() => Refuses(frame))
        );
        Refuses(kept);
    }

    [Theory]
    [InlineData("display")]
    [InlineData("device")]
    public void WhatHasBeenDisposedSaysSoAndTheRestCanBeDisposedInAnyOrderAndTwice(string disposed)
    {
        var device = FreshDevice();
        var image = new DeviceImage(device, ImageFormat.Rgba8Srgb, 4, 4);
        var display = new OffscreenDisplay(Screen(8) with { Device = device });
        var renderer = new Renderer(display) { Settings = Readable };
        var scene = RedScene();
        renderer.RenderFrame(scene);

        (disposed == "device" ? (IDisposable)device : display).Dispose();
        Action[] needDisplay =
        [
            () => renderer.ReadView(0),
            () => display.ReadPicture(),
            () => renderer.RenderFrame(scene),
            () => renderer.Run(scene),
        ];
        Action[] needDevice =
        [
            () => image.Read(),
            () => _ = image.Handle,
            () => _ = device.Handles,
            device.WaitIdle,
            () => new DeviceImage(device, image.Format, 4, 4).Dispose(),
        ];
        Assert.All(disposed == "device" ? [.. needDisplay, .. needDevice] : needDisplay, call =>
            Assert.Throws<ObjectDisposedException>(call)
        );
        foreach (var owned in new IDisposable[] { device, image, renderer, display, display, renderer, image, device })
        {
            owned.Dispose();
        }
    }

    private static Scene RedScene()
    {
        var scene = PlainScene();
        scene.Main.Add(Sheet(1, Red));
        return scene;
    }
}
