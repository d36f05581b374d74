using Oriel.Displays;

namespace Oriel.OpenXR;

/// <summary>
/// All that is made for one visit to a runtime, in order. When the runtime is lost, all of it goes and is made again.
/// </summary>
internal sealed unsafe class Connection : IDisposable
{
    private readonly Stack<IDisposable> _owned = new();

    public Connection(HeadsetOptions options, FeatureLog features)
    {
        try
        {
            var runtime = Own(new XrRuntime(options.AppName));
            bool foveates = options.Foveation != Foveation.Off;
            var device = Own(
                new GraphicsDevice(
                    new GraphicsDeviceOptions
                    {
                        Logger = options.Logger,
                        Factory = new XrVulkanFactory(runtime),
                        DensityMaps = foveates,
                    }
                )
            );
            Session = Own(new Session(runtime, device, options.QuadViews, features));
            var passthrough = Own(new Passthrough(Session, options.Passthrough, features));

            bool wantsDepth = options.EnvironmentDepth && options.Environment is null;
            if (wantsDepth && runtime.HasEnvironmentDepth)
            {
                Depth = Own(new HeadsetDepth(Session, options, features)) is { IsOn: true } started ? started : null;
            }
            else
            {
                features.Settle(HeadsetFeature.EnvironmentDepth, wantsDepth, offered: false);
            }
            if (Depth is null)
                features.Settle(HeadsetFeature.HandRemoval, options.RemoveHands, offered: false);

            bool takesDepth =
                runtime.Has(XrRuntime.DepthLayer)
                && EyeSwapchains.Formats(Session).Contains(ImageFormat.Depth32Stencil8);
            bool submitsDepth = features.Settle(HeadsetFeature.DepthSubmission, options.SubmitDepth, takesDepth);
            var hiddenAreas = features.Settle(
                HeadsetFeature.VisibilityMask,
                wanted: true,
                runtime.Has(XrRuntime.VisibilityMask)
            )
                ? new HiddenAreas(Session)
                : null;
            RefreshRates = ChooseRefreshRate(options.RefreshHz, features);
            var hands = features.Settle(HeadsetFeature.HandTracking, options.TrackHands, runtime.HasHandTracking)
                ? Own(new HandTrackers(Session))
                : null;
            bool canFoveate = runtime.HasFoveation && device.Gpu.Adapter.HasDensityMaps;
            var foveation = features.Settle(HeadsetFeature.Foveation, foveates, canFoveate)
                ? Own(new FoveationProfile(Session, options, features))
                : null;
            Frames = Own(
                new HeadsetFrames(
                    Session,
                    passthrough,
                    Depth,
                    hiddenAreas,
                    new Controllers(Session),
                    hands?.Start(features) == true ? hands : null,
                    foveation,
                    submitsDepth
                )
            );
            if (
                features.Settle(HeadsetFeature.Room, options.Room, runtime.HasScene)
                && new HeadsetRoom(Session, features, options.Logger) is var room
                && room.Start()
            )
            {
                Room = room;
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Session Session { get; }

    public HeadsetDepth? Depth { get; }

    public HeadsetRoom? Room { get; }

    public HeadsetFrames Frames { get; }

    public float[] RefreshRates { get; }

    public void Dispose()
    {
        while (_owned.TryPop(out var part))
        {
            part.Dispose();
        }
    }

    private T Own<T>(T part)
        where T : IDisposable
    {
        _owned.Push(part);
        return part;
    }

    private float[] ChooseRefreshRate(float? wantedHz, FeatureLog features)
    {
        float[] rates = Session.Runtime.Has(XrRuntime.RefreshRate)
            ? XrCalls.List<float>("xrEnumerateDisplayRefreshRatesFB", (capacity, count, items) =>
                Session.Call.xrEnumerateDisplayRefreshRatesFB(Session.Handle, capacity, count, items)
            )
            : [];
        if (features.Settle(HeadsetFeature.RefreshRate, wantedHz is not null, rates.Length > 0))
        {
            features.Started(
                HeadsetFeature.RefreshRate,
                Session.Call.xrRequestDisplayRefreshRateFB(
                    Session.Handle,
                    rates.MinBy(rate => MathF.Abs(rate - wantedHz!.Value))
                )
            );
        }
        return rates;
    }
}
