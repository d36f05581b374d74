using System.Drawing;
using Oriel.OpenXR;

namespace Oriel.Tests;

/// <summary>What reaches the compositor.</summary>
public unsafe class HeadsetPictureTests : HeadsetTest
{
    private const int ProjectionLayer = 35;
    private const int PassthroughLayer = 1000118003;
    private const int Opaque = 1;
    private const int AlphaBlend = 3;
    private const int UsesAlpha = 2;

    [Theory]
    [InlineData(true, false, 0.1f, float.PositiveInfinity)]
    [InlineData(false, false, 0.2f, 0)]
    [InlineData(true, true, 0.1f, 12)]
    public void TheSubmittedImageIsOccludedByTheRoomAndAPortalOpensIt(
        bool singlePass,
        bool quadViews,
        float nearZ,
        float farZ
    )
    {
        var caster = new RayCaster(Scene) { Real = ServeRoom(nearZ, farZ) };
        Layer.OffersQuadViews = quadViews ? 1 : 0;
        Scene.Main.Add(Box(new Vector3(-0.4f, 1.3f, -2.2f), new Vector3(1.6f, 1, 0.2f), Green));
        var portal = caster.Portal(Scene.Main, 2, 1.5f, At(0.8f, 2.3f, -3));

        // The portal moves in a frame whose depth is not new.
        Run(5, settings: new RenderSettings { SinglePass = singlePass }, update: frame =>
            portal.Position = portal.Position with { X = frame.Index < 4 ? -9 : 0.8f }
        );
        Assert.Equal(quadViews ? 4 : 2, Layer.ViewCount);
        Assert.Equal((singlePass ? 1 : 2) * (quadViews ? 2 : 1), Frames[^1].EyePasses);
        Assert.Equal(1, Frames[^1].CullingPasses);
        Assert.All(Frames[^1].Paths, path => Assert.Equal(RenderPath.Direct, path));
        for (int view = 0; view < Layer.ViewCount; view++)
        {
            var picture = Layer.Views[view].Read();
            var sensors = caster.Real.Frame.Value;
            Assert.Equal(singlePass ? (2, view % 2) : (1, 0), (Layer.Views[view].ImageLayers, Layer.Views[view].Layer));
            caster.Real = new FixedDepth(sensors[view % 2]);
            caster.Check(picture, [Layer.Views[view].Viewpoint]);
            caster.Real.Frame = sensors;
            Assert.All(
                [
                    [0, 0, 0, 0],
                    [0, 255, 0, 255],
                    new[] { 188, 0, 0, 255 },
                ],
                color => Assert.Contains(picture.All(), pixel => picture.Error(pixel.X, pixel.Y, color) <= 1)
            );
        }
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(4, true)]
    [InlineData(4, false)]
    public void EachEyesSubmittedDepthUnprojectsToTheKnownDistancesThroughAPortalToo(int samples, bool singlePass)
    {
        var near = Scene.Main.Add(Box(new Vector3(0, 1.6f, -0.4f), new Vector3(0.05f, 0.3f, 0.1f), Green));
        var beyond = SpaceOf(Scene, "beyond", Blue);
        beyond.Add(Scene.Main.Objects[0]);
        Scene.Main.Add(new Portal(1, 1) { Position = new Vector3(0, 1.6f, -1), To = beyond });
        Run(
            2,
            new HeadsetOptions { SubmitDepth = true },
            new RenderSettings { Samples = samples, SinglePass = singlePass }
        );
        foreach (var view in new[] { Layer.Views[0], Layer.Views[1] })
        {
            // OpenXR's depth is linear in 1 / distance, from nearZ at 0 to farZ at 1.
            int y = view.Area.Height / 2;
            int wrong = 0;
            for (int x = 0; x < view.Area.Width; x++)
            {
                double distance =
                    1 / double.Lerp(1 / view.DepthNearZ, 1 / view.DepthFarZ, view.Depth[y * view.ImageWidth + x]);
                float u = (x + 0.5f) / view.Area.Width;
                float expected = RayCaster.DepthOf([near, Scene.Main.Objects[0]], view.Viewpoint, u, 0.5f);
                if (Math.Abs(distance / expected - 1) > 0.01)
                    wrong++;
            }

            Assert.InRange(wrong, 0, 3);
        }
    }

    [Fact]
    public void DepthIsNotStoredUnlessItIsAskedFor()
    {
        Run(1);
        Assert.True(Layer.Views[0].Depth is null);
        Assert.Equal(2 * 4 * Layer.Views[0].Area.Width * Layer.Views[0].Area.Height, Frames[0].StoredBytes);
    }

    [Theory]
    [InlineData(ImageFormat.Rgba8Srgb)]
    [InlineData(ImageFormat.Bgra8Srgb)]
    [InlineData(ImageFormat.Rgba16Float)]
    [InlineData(ImageFormat.Rgba8Linear)]
    public void EverySwapchainFormatHoldsTheSameLight(ImageFormat format)
    {
        Layer.OnlyColorFormat = (int)format;
        Run(1);
        Assert.Equal(format, Layer.Views[1].Format);
        Layer.Views[1].Read().ShowsInMiddle(Red / 2);
    }

    [Theory]
    [InlineData(1, 1, AlphaBlend, ProjectionLayer, UsesAlpha)]
    [InlineData(0, 1, Opaque, PassthroughLayer, UsesAlpha)]
    [InlineData(0, 0, Opaque, ProjectionLayer, 0)]
    public void PassthroughIsByAlphaBlendingElseByMetasLayerElseNot(
        int alphaBlend,
        int metaLayer,
        int blendMode,
        int bottomLayer,
        int flags
    )
    {
        Layer.OffersAlphaBlend = alphaBlend;
        Layer.OffersPassthroughLayer = metaLayer;
        Scene.Main.Objects.Clear();
        Run(1);
        Assert.Equal((blendMode, bottomLayer, flags), (Layer.BlendMode, Layer.FirstLayerType, Layer.ProjectionFlags));
        Layer.Views[0].Read().ShowsInMiddle(Vector3.Zero, alpha: flags == 0 ? 1 : 0);
        Assert.Equal(flags == 0 ? 1 : 0, Log.Lines.Count(line => line.Contains("no passthrough")));
    }

    [Fact]
    public void WhatTheLensHidesIsNotShaded()
    {
        Layer.HidesLeftThird = 1;
        Run(1);
        var field = Layer.Views[0].Viewpoint.Field;
        var left = Layer.Views[0].Read();
        int edge = (int)((-0.3f - field.Left) / (field.Right - field.Left) * left.Width);
        Assert.Equal((0, 1), (left.Alpha(edge - 1, 100), left.Alpha(edge + 1, 100)));
        Layer.Views[1].Read().ShowsEverywhere(Red / 2);
    }

    [Fact]
    public void ANewRenderScaleAppliesAfterTheOpenFrameHoweverOftenItChanges()
    {
        using var headset = Open();
        using var renderer = new Renderer(headset);
        List<int> widths = [];
        renderer.Run(Scene, frames: 24, update: frame =>
        {
            // This runs while the frame is open.
            float scale = frame.Index / 2 % 2 == 0 ? 0.5f : 0.25f;
            frame.OnRenderThread(() =>
            {
                widths.Add(Layer.Views[0].Area.Width);
                renderer.Settings = new RenderSettings { RenderScale = scale };
            });
        });
        int full = headset.ViewSizes[0].Width;
        Assert.Equal([full / 4, full / 2], widths.Skip(5).Distinct().Order());
    }

    [Fact]
    public void APartialViewportIsSubmittedAsSuchAndCanBeReadBack()
    {
        using var headset = Open();
        using var renderer = new Renderer(headset)
        {
            Settings = new RenderSettings { Viewport = new RectangleF(0.25f, 0, 0.5f, 0.5f), ReadBack = true },
        };
        renderer.Run(Scene, null, 1);
        var size = headset.ViewSizes[1];
        Assert.Equal(new Rectangle(size.Width / 4, 0, size.Width / 2, size.Height / 2), Layer.Views[1].Area);
        Layer.Views[1].Read().ShowsEverywhere(Red / 2);
        renderer.ReadView(1).Equal(Layer.Views[1].Read());
    }
}
