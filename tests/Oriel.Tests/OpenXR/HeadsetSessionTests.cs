using Oriel.OpenXR;

namespace Oriel.Tests;

/// <summary>The session's life, and what is missing or goes wrong.</summary>
public class HeadsetSessionTests : HeadsetTest
{
    private const int Idle = 1;
    private const int Ready = 2;
    private const int Stopping = 6;
    private const int LossPending = 7;
    private const int Exiting = 8;

    [Fact]
    public void TakingTheHeadsetOffPausesFramesAndPuttingItOnResumesThem()
    {
        var script = new Dictionary<long, int>
        {
            [0] = Stopping,
            [5] = Idle,
            [10] = Ready,
        };
        long first = -1;
        using var headset = Open();
        List<bool> focus = [];
        Run(headset, 10, update: frame =>
        {
            focus.Add(headset.HasFocus);
            if (first < 0 && Layer.FramesEnded > 2)
                first = frame.Index;
            if (first >= 0 && script.TryGetValue(frame.Index - first, out int state))
                Layer.InjectedState = state;
        });
        Assert.Equal((true, false), (focus[(int)first], focus[(int)first + 4]));
        Assert.Equal((2, 10), (Layer.SessionBegins, Frames.Count));
        Layer.Views[0].Read().ShowsInMiddle(Red / 2);
    }

    [Fact]
    public void QuittingFromTheHeadsetEndsTheRun()
    {
        using var headset = Open();
        headset.Run(Scene, _ => Layer.InjectedState = Layer.FramesEnded > 2 ? Exiting : 0);
        Assert.InRange(Layer.FramesEnded, 3, 6);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ALostSessionIsBuiltAgainGraphicsAndAllAndTimeGoesOn(bool unannounced)
    {
        ServeRoom();
        Scene.Main.Add(Box(new Vector3(-0.4f, 1.3f, -2.2f), Vector3.One, Green));
        Picture before = null;
        List<double> times = [];
        Run(8, update: frame =>
        {
            times.Add(frame.TimeSeconds);
            frame.OnRenderThread(() =>
            {
                if (before is not null || Layer.FramesEnded - Layer.FramesWithoutLayers < 2)
                    return;
                before = Layer.Views[1].Read();
                (Layer.SessionLostAtEndFrame, Layer.InjectedState) = unannounced ? (1, 0) : (0, LossPending);
            });
        });
        Assert.Equal(2, Layer.Instances);
        Assert.Single(Log.Lines, line => line.Contains("was lost"));
        Layer.Views[1].Read().Equal(before);
        Assert.All(times.Zip(times.Skip(1)), pair => Assert.True(pair.Second >= pair.First));
    }

    [Fact]
    public void ALostGpuEndsTheRunWithItsFrameClosedAndAHeadsetInUseOrDisposedSaysSo()
    {
        var headset = Open();
        var driver = new FailingDriver(headset.Device);
        driver.Fail("vkQueueSubmit", 3, Vortice.Vulkan.VkResult.ErrorDeviceLost);
        var error = Assert.ThrowsAny<OrielException>(() =>
            headset.Run(Scene, _ => Assert.Throws<InvalidOperationException>(headset.Dispose))
        );
        Assert.StartsWith("The GPU was lost", error.Message);
        Assert.Equal(2, Layer.FramesEnded - Layer.FramesWithoutLayers);
        headset.Dispose();
        Assert.Throws<ObjectDisposedException>(() => headset.Run(Scene));
        GC.KeepAlive(driver);
    }

    [Fact]
    public void AHeadsetThatStaysAwayEndsTheRunWithAClearMessage()
    {
        var error = Assert.Throws<OrielException>(() =>
            Run(99, new HeadsetOptions { RestartWait = TimeSpan.FromSeconds(0.5) }, update: _ =>
            {
                if (Layer.FramesEnded > 1 && Layer.HasNoHeadset == 0)
                {
                    Layer.HasNoHeadset = 1;
                    Layer.InjectedState = LossPending;
                }
            })
        );
        Assert.Contains("the headset was disconnected) and has not come back", error.Message);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AFrameWithInvalidPosesOrThatIsNotWantedEndsWithNoLayers(bool invalidPoses)
    {
        (Layer.PosesInvalid, Layer.ShouldNotRender) = invalidPoses ? (1, 0) : (0, 1);
        Run(1, update: frame => frame.OnRenderThread(() =>
            {
                if (Layer.FramesWithoutLayers >= 5)
                {
                    Layer.PosesInvalid = 0;
                    Layer.ShouldNotRender = 0;
                }
            }));
        Assert.True(Layer.FramesWithoutLayers >= 5);
        Assert.Equal(1, Layer.FramesEnded - Layer.FramesWithoutLayers);
    }

    [Fact]
    public void AnImageWaitThatTimesOutIsRepeated()
    {
        Layer.ImageWaitTimeouts = 3;
        Run(1);
        Assert.Equal(0, Layer.ImageWaitTimeouts);
    }

    [Fact]
    public void ADeniedPermissionHasANamedStatusAndFramesGoOn()
    {
        ServeRoom();
        Layer.DeniesPermission = 1;
        using var headset = Open();
        Run(headset, 1);
        Assert.Equal(FeatureStatus.NotPermitted, headset.StatusOf(HeadsetFeature.EnvironmentDepth));
        Assert.Single(Log.Lines, line => line.Contains("not permitted environment depth"));
        Layer.Views[0].Read().ShowsEverywhere(Red / 2);
    }

    [Fact]
    public void DepthThatIsNotAvailableHidesNothingAndOldDepthIsSoonForgotten()
    {
        ServeRoom();
        using var headset = Open();
        foreach (var (notAvailable, frames, alpha) in new[] { (1, 1, 1), (0, 1, 0), (1, 30, 1) })
        {
            Layer.DepthNotAvailable = notAvailable;
            Run(headset, frames, NoMsaa);
            Layer.Views[0].Read().ShowsInMiddle(Red / 2, alpha);
        }
    }

    [Fact]
    public void TenRestartsGiveTheFirstImage()
    {
        ServeRoom();
        Scene.Main.Add(Box(new Vector3(-0.4f, 1.3f, -2.2f), Vector3.One, Green));
        var pictures = Enumerable
            .Range(0, 10)
            .Select(_ =>
            {
                Run(1, settings: NoMsaa);
                return Layer.Views[1].Read();
            })
            .ToList();
        Assert.All(pictures, picture => picture.Equal(pictures[0]));
        Assert.Contains(pictures[0].All(), pixel => pictures[0].Alpha(pixel.X, pixel.Y) == 1);
    }

    [Fact]
    public void EachMissingFeatureGetsOneLineAndTheAppCanAskWhatItGot()
    {
        Layer.OnlyColorFormat = (int)ImageFormat.Rgba8Srgb;
        var everything = new HeadsetOptions
        {
            SubmitDepth = true,
            RemoveHands = true,
            RefreshHz = 100,
            TrackHands = true,
            Room = true,
            Foveation = Foveation.Low,
        };
        using (var poor = Open(everything))
        {
            var missing = Enum.GetValues<HeadsetFeature>()
                .Where(feature => poor.StatusOf(feature) == FeatureStatus.NotOffered)
                .ToList();
            Assert.Equal(
                [
                    HeadsetFeature.Passthrough,
                    HeadsetFeature.EnvironmentDepth,
                    HeadsetFeature.HandRemoval,
                    HeadsetFeature.DepthSubmission,
                    HeadsetFeature.QuadViews,
                    HeadsetFeature.HandTracking,
                    HeadsetFeature.Room,
                    HeadsetFeature.Foveation,
                ],
                missing
            );
            Assert.Equal(missing.Count, Log.Lines.Length);
        }

        ServeRoom();
        Layer.OnlyColorFormat = 0;
        Layer.OffersHandRemoval = 1;
        Layer.OffersQuadViews = 1;
        Layer.OffersHandTracking = 1;
        Layer.OffersScene = 1;
        Layer.OffersDensityMaps = 1;
        using var rich = Open(everything);
        Assert.All(Enum.GetValues<HeadsetFeature>(), feature =>
            Assert.Equal(FeatureStatus.Active, rich.StatusOf(feature))
        );
        Assert.Equal((1, 90), (Layer.HandsRemoved, Layer.RequestedHz));
    }

    [Fact]
    public void NoHeadsetAndAnUnknownViewConfigurationAreClearErrors()
    {
        Layer.HasNoHeadset = 1;
        Assert.Contains("finds none", Assert.Throws<HeadsetNotFoundException>(() => Open()).Message);
        Layer.HasNoHeadset = 0;
        Layer.OffersMonoOnly = 1;
        Assert.Contains("neither two views nor four", Assert.Throws<OrielException>(() => Open()).Message);
    }

    [Fact]
    public void ControllersGiveTheirPosesButtonsAndSticks()
    {
        Layer.HoldsControllers = 1;
        var left = default(Controller);
        var right = default(Controller);
        var head = default(Pose);
        Run(8, settings: NoMsaa, update: frame =>
        {
            left = frame.LeftController;
            right = frame.RightController;
            head = frame.Head;
        });
        Assert.Equal(
            (0, 0.25f, new Vector2(0.5f, -1), ControllerButtons.Secondary | ControllerButtons.Menu),
            (left.Trigger, left.Squeeze, left.Stick, left.Buttons)
        );
        Assert.Equal(
            (0.75f, 0, Vector2.Zero, ControllerButtons.Primary | ControllerButtons.Stick),
            (right.Trigger, right.Squeeze, right.Stick, right.Buttons)
        );
        Assert.True(left.Grip.Value.Position.X < head.Position.X && right.Aim.Value.Position.X > head.Position.X);
        Assert.Equal(1.6, head.Position.Y, 0.01);
    }

    [Fact]
    public void AWarmFrameOnAHeadsetAllocatesNothing()
    {
        ServeRoom();
        Layer.OffersAlphaBlend = 0;
        Layer.OffersPassthroughLayer = 1;
        Layer.HidesLeftThird = 1;
        Scene.Occlusion.Mode = OcclusionMode.Soft;
        Run(30, new HeadsetOptions { SubmitDepth = true }, new RenderSettings { RenderScale = 0.25f });
        Assert.Equal(new long[15], Frames[15..].Select(frame => frame.AllocatedBytes));
        Assert.Equal(5, Frames[15..].Count(frame => frame.Passes.Any(pass => pass.Name == "environment depth")));
    }

    [Fact]
    public void AnErrorInAFrameStillEndsThatFrame()
    {
        Assert.Throws<FormatException>(() => Run(9, update: frame => frame.OnRenderThread(() =>
                {
                    if (Layer.FramesEnded - Layer.FramesWithoutLayers == 2)
                        throw new FormatException();
                })));
        Assert.Equal(0, Layer.LayerCount);
    }
}
