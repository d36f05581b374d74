namespace Oriel.Tests;

public class ModeSwitchTests : TestBase
{
    /// <summary>
    /// A mode's filtered image is made once for each depth image. Here a real wall moves in front of a virtual sheet
    /// while another mode is on, and no newer depth follows, so the filter has to notice that it missed one.
    /// </summary>
    [Theory]
    [InlineData(OcclusionMode.Auto, OcclusionMode.Hard)]
    [InlineData(OcclusionMode.Refined, OcclusionMode.Soft)]
    [InlineData(OcclusionMode.Soft, OcclusionMode.Refined)]
    [InlineData(OcclusionMode.Soft, OcclusionMode.Off)]
    public void AModeThatIsSwitchedBackOnUsesTheNewestDepth(OcclusionMode mode, OcclusionMode between)
    {
        var scene = PlainScene(mode);
        scene.Main.Add(Sheet(2, Red));
        using var depth = FixedDepth.Wall(4);
        using var nearer = FixedDepth.Wall(1);
        using var display = new OffscreenDisplay(Screen(16, stereo: true, depth));
        using var renderer = new Renderer(display);

        renderer.RenderFrame(scene);
        display.ReadPicture(PictureKind.Virtual).ShowsEverywhere(Red);

        depth.Frame = nearer.Frame.Value with { Serial = 2 };
        scene.Occlusion.Mode = between;
        renderer.RenderFrame(scene);

        scene.Occlusion.Mode = mode;
        renderer.RenderFrame(scene);
        display.ReadPicture(PictureKind.Virtual).ShowsEverywhere(Vector3.Zero, alpha: 0);
    }
}
