namespace Oriel.Tests;

[Trait("Drivers", "All")]
public class ScreenEffectTests : TestBase
{
    private readonly Scene _scene = PlainScene();
    private readonly Portal _portal;

    public ScreenEffectTests() =>
        _portal = _scene.Main.Add(
            new Portal(2, 2) { Position = new Vector3(0, 0, -2), To = SpaceOf(_scene, "beyond", Blue) }
        );

    [Fact]
    public void GlassBendsWhatIsBehindItByItsStrengthAndNothingElse()
    {
        for (int i = -20; i <= 20; i++)
        {
            _scene.Main.Add(_portal.To.Add(Quad(new Vector3(i * 0.4f, 0, -4), 0.2f, 9, White)));
        }
        _scene.Main.Add(Quad(new Vector3(0, 0, -1), 0.25f, 9, Red));
        Picture With(float glass)
        {
            _portal.Glass = glass;
            return Render(_scene, Screen(256));
        }

        Picture still = With(0.0001f);
        Picture weak = With(0.2f);
        Picture strong = With(1);
        Assert.InRange(
            weak.CountDifferent(still, tolerance: 30),
            100,
            strong.CountDifferent(still, tolerance: 30) * 0.7
        );
        foreach (var (x, y) in strong.All())
        {
            bool isPane = x is >= 63 and <= 192 && y is >= 63 and <= 192;
            bool isBar = x is >= 112 and < 144;
            if (!isPane || isBar)
            {
                Assert.Equal(still.At(x, y), strong.At(x, y));
            }
            else
            {
                Assert.True(
                    strong[x, y][0] <= strong[x, y][1] + 2,
                    $"the red bar was pulled into the glass at ({x}, {y})"
                );
            }
        }
    }

    [Fact]
    public void GlassAddsAPassOnlyInFramesThatSeeIt()
    {
        _portal.Glass = 0.5f;
        var frames = RenderFrames(_scene, Screen(32), 3, frame =>
            _scene.Camera.Pose = At(0, 0, 0, frame.Index == 1 ? 0 : 180)
        );
        Assert.Equal([1, 2, 1], frames.Select(frame => frame.Stats.EyePasses));
        Assert.Equal(
            [RenderPath.Direct, RenderPath.ScreenEffect, RenderPath.Direct],
            frames.Select(frame => frame.Stats.Paths[0])
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void EdgesAreThoseSeenThroughThePortal(int samples)
    {
        // Through the portal: a square whose outline is at pixels 48 and 80, a crease down its middle, and a steep
        // floor.
        _portal.To.Add(Box(new Vector3(0, 0, -4), new Vector3(MathF.Sqrt(2), 1.5f, MathF.Sqrt(2)), Green)).Rotation =
            Yaw(45);
        _portal.To.Add(Box(new Vector3(0, -1.5f, 0), new Vector3(99, 0.1f, 19), Green));
        _scene.Main.Add(Box(new Vector3(-1.5f, 1.5f, -4), new Vector3(0.3f), Red));
        var edges = Render(
            _scene,
            Screen(128, stereo: true),
            new RenderSettings { DebugView = DebugView.Edges, Samples = samples }
        );
        int Brightest(int left, int top, int width, int height) =>
            edges
                .All()
                .Where(p => p.X >= left && p.X < left + width && p.Y >= top && p.Y < top + height)
                .Max(p => edges[p.X, p.Y][0]);

        foreach (int eye in new[] { 0, 128 })
        {
            foreach (int x in new[] { 48, 64, 80 })
            {
                Assert.InRange(Brightest(eye + x - 2, 64, 4, 1), 200, 255);
            }
            Assert.Equal(0, Brightest(eye + 53, 60, 7, 8));
            Assert.Equal(0, Brightest(eye + 38, 85, 52, 8));
            Assert.Equal(0, Brightest(eye + 36, 36, 10, 10));
        }
    }

    [Fact]
    public void EdgesOverThePictureDarkenOnlyOutlines()
    {
        _portal.To.Add(Quad(new Vector3(0, 0, -4), 2, 2, Green));
        _scene.Edges = true;
        var picture = Render(_scene, Screen(128));
        picture.ShowsInMiddle(Green);
        picture.Shows(40, 64, Blue);
        Assert.InRange(picture[48, 64][1], 0, 100);
    }

    [Fact]
    public void TheStencilViewGivesEachPortalViewAColour()
    {
        _portal.To.Add(new Portal(1, 1) { Position = new Vector3(0, 0, -3), To = _portal.To });
        _scene.Main.Add(new Portal(0.5f, 2) { Position = new Vector3(1.5f, 0, -2), To = _portal.To });
        var picture = Render(_scene, settings: NoMsaa with { DebugView = DebugView.Stencil });
        Assert.Equal(
            4,
            picture.All().Select(pixel => string.Join(' ', picture.At(pixel.X, pixel.Y))).Distinct().Count()
        );
    }
}
