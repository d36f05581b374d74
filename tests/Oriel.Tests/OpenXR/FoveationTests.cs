using Oriel.OpenXR;

namespace Oriel.Tests;

/// <summary>
/// The layer's GPU only seems to have density maps. So these show that they are used by the rules, and not what they do
/// to a picture.
/// </summary>
public class FoveationTests : HeadsetTest
{
    private const int RefusesProfile = 1;
    private const int RefusesUpdate = 2;
    private const int GivesNoMaps = 3;

    [Theory]
    [InlineData(Foveation.High, 3, false, true, false, GradingPlace.Forward, 4)]
    [InlineData(Foveation.Medium, 2, true, false, true, GradingPlace.Subpass, 4)]
    [InlineData(Foveation.Low, 1, false, true, true, GradingPlace.Separate, 1)]
    public void EachWideViewIsDrawnWithTheDensityMapOfItsImage(
        Foveation level,
        int levelInOpenXR,
        bool dynamic,
        bool singlePass,
        bool quadViews,
        GradingPlace grading,
        int samples
    )
    {
        Layer.OffersDensityMaps = 1;
        Layer.OffersQuadViews = quadViews ? 1 : 0;
        using var headset = Open(
            new HeadsetOptions
            {
                Foveation = level,
                DynamicFoveation = dynamic,
                SubmitDepth = true,
            }
        );
        Run(
            headset,
            4,
            new RenderSettings
            {
                SinglePass = singlePass,
                Grading = grading,
                Samples = samples,
            }
        );
        int swapchains = singlePass ? 1 : 2;
        Assert.Equal(FeatureStatus.Active, headset.StatusOf(HeadsetFeature.Foveation));
        Assert.Equal(
            (levelInOpenXR, dynamic ? 1 : 0, swapchains, 4 * swapchains),
            (Layer.FoveationLevel, Layer.FoveationIsDynamic, Layer.FoveatedSwapchains, Layer.FoveatedPasses)
        );
        Layer.Views[1].Read().ShowsInMiddle(Red / 2);
    }

    [Fact]
    public void NewSwapchainsAreFoveatedTooAndAFrameThroughAnIntermediateIsNot()
    {
        Layer.OffersDensityMaps = 1;
        using var headset = Open(new HeadsetOptions { Foveation = Foveation.High });
        Run(headset, 1);
        Run(headset, 1, new RenderSettings { RenderScale = 0.5f });
        Scene.Edges = true;
        Run(headset, 1, new RenderSettings { RenderScale = 0.5f });
        Assert.Equal((2, 2), (Layer.FoveatedSwapchains, Layer.FoveatedPasses));
    }

    [Theory]
    [InlineData(Foveation.Off, 1, 0, 0)]
    [InlineData(Foveation.High, 0, 0, 0)]
    [InlineData(Foveation.High, 1, 1, 0)]
    [InlineData(Foveation.High, 1, 0, RefusesProfile)]
    [InlineData(Foveation.High, 1, 0, RefusesUpdate)]
    [InlineData(Foveation.High, 1, 0, GivesNoMaps)]
    public void WhereAnyPartIsMissingFramesGoOnWithoutAndOneLineSaysSo(
        Foveation level,
        int gpuHasMaps,
        int needsSubsampledImages,
        int refusedStep
    )
    {
        Layer.OffersDensityMaps = gpuHasMaps;
        Layer.NeedsSubsampledImages = needsSubsampledImages;
        Layer.RefusedFoveationStep = refusedStep;
        using var headset = Open(new HeadsetOptions { Foveation = level });
        Run(headset, 1, new RenderSettings { SinglePass = false });
        var expected = level == Foveation.Off ? (FeatureStatus.Off, 0) : (FeatureStatus.NotOffered, 1);
        Assert.Equal(
            expected,
            (headset.StatusOf(HeadsetFeature.Foveation), Log.Lines.Count(line => line.Contains("no foveation")))
        );
        Assert.Equal(0, Layer.FoveatedPasses);
        Layer.Views[1].Read().ShowsInMiddle(Red / 2);
    }
}
