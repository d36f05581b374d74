namespace Oriel.Tests;

/// <summary>Portals that cut the real world and lead nowhere.</summary>
public class CutPortalTests : TestBase
{
    private static readonly SceneObject[] WallAndHand =
    [
        Quad(new Vector3(0, 0, -3), 20, 20, White),
        Quad(new Vector3(0.1f, 0, -0.6f), 0.1f, 1, White),
    ];

    private readonly Scene _scene = PlainScene();
    private readonly OffscreenOptions _screen = Screen(
        128,
        environment: FixedDepth.Seeing(WallAndHand, 128, FixedDepth.Ahead)
    );

    public CutPortalTests() => _scene.Main.Add(Sheet(20, Green));

    public static MatrixTheoryData<OcclusionMode, bool> ModesAndKinds =>
        new([OcclusionMode.Hard, OcclusionMode.Soft], [false, true]);

    [Theory]
    [MemberData(nameof(ModesAndKinds))]
    public void TheFarSceneShowsThroughAWindowAndAHandHidesIt(OcclusionMode mode, bool mesh)
    {
        _scene.Occlusion.Mode = mode;
        var portal = _scene.Main.Add(mesh ? new Portal(ModelOf(RayCaster.Rectangle(3, 2))) : new Portal(3, 2));
        portal.Position = new Vector3(0, 0, -3);
        (double Window, double Hand, double Wall) Seen()
        {
            var picture = Render(_scene, _screen);
            return (
                Math.Round(picture.Alpha(50, 64), 1),
                Math.Round(picture.Alpha(75, 64), 1),
                Math.Round(picture.Alpha(20, 64), 1)
            );
        }

        Assert.Equal((1, 0, 0), Seen());
        portal.Strength = 0.4f;
        Assert.Equal((0.4, 0, 0), Seen());
        portal.Bypass = PortalBypass.Always;
        Assert.Equal((0.4, 0.4, 0), Seen());
        portal.Scale = new Vector3(-1, 1, 1);
        Assert.Equal((0.4, 0.4, 0), Seen());
        portal.Rotation = Yaw(180);
        Assert.Equal((0, 0, 0), Seen());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void WhatStandsBeforeAPortalIsOccludedAsEver(bool mesh)
    {
        var portal = _scene.Main.Add(mesh ? new Portal(ModelOf(RayCaster.Rectangle(3, 2))) : new Portal(3, 2));
        portal.Position = new Vector3(0, 0, -3);
        portal.Bypass = PortalBypass.Always;
        _scene.Main.Add(Sheet(2, Red));
        var picture = Render(_scene, _screen);
        picture.Shows(50, 64, Red);
        picture.Shows(75, 64, Red, alpha: 0);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void AMaskMeshIsRightToADepthTexelEvenWhenBentAndLate(int seed)
    {
        var random = new Random(seed);
        var sensor = new Viewpoint(
            new Pose(random.NextVector(-0.12f, 0.12f), random.NextTurn(0.1f)),
            new FieldOfView(-1.3f, 1.3f, 1.3f, -1.3f)
        );
        var caster = new RayCaster(_scene) { Real = FixedDepth.Seeing(WallAndHand[..1], 166, sensor) };
        Vector3 Rim(int i) => new Vector3(float.CosPi(i / 5f), float.SinPi(i / 5f), 0) * (i % 2 == 0 ? 2 : 0.9f);
        caster.Portal(
            _scene.Main,
            [.. Enumerable.Range(0, 10).SelectMany(i => new[] { new Vector3(0, 0, 0.4f), Rim(i), Rim(i + 1) })],
            At(0, 0, -3)
        );
        caster.Portal(_scene.Main, RayCaster.Rectangle(1, 4), At(-2.2f, 0, -3)).Strength = 0.6f;
        caster.Check(Render(_scene, Screen(128, environment: caster.Real)), EyesOf(_scene, false), marginPixels: 1.3f);
    }

    [Fact]
    public void ARectanglesEdgeIsExactToAPixelHoweverCoarseTheDepth()
    {
        _scene.Main.Add(new Portal(3, 1.5f) { Position = new Vector3(0.01f, 0, -3) });
        var picture = Render(_scene, Screen(128, environment: FixedDepth.Wall(3)), NoMsaa);
        foreach (var (x, y) in picture.All())
        {
            Assert.Equal(x is >= 32 and < 96 && y is >= 48 and < 80 ? 1 : 0, picture.Alpha(x, y));
        }
    }

    [Fact]
    public void UnderMsaaARectanglesEdgeIsSmoothAndNeighboursLeaveNoSeam()
    {
        // Each edge lies down the middle of a pixel.
        const float Pixel = 6f / 128;
        _scene.Main.Add(new Portal(20 * Pixel, 2) { Position = new Vector3(-9.5f * Pixel, 0, -3) });
        _scene.Main.Add(new Portal(20 * Pixel, 2) { Position = new Vector3(10.5f * Pixel, 0, -3) });
        var picture = Render(_scene, Screen(128, environment: FixedDepth.Wall(3)));
        for (int x = 40; x < 90; x++)
        {
            double expected = x switch
            {
                44 or 84 => 0.5,
                > 44 and < 84 => 1,
                _ => 0,
            };
            Assert.Equal(expected, picture.Alpha(x, 64), 0.01);
        }
    }

    [Theory]
    [InlineData(OcclusionMode.Hard)]
    [InlineData(OcclusionMode.Soft)]
    public void HundredsOfRectanglesAddOneDrawAndChangeNothingOutsideThem(OcclusionMode mode)
    {
        _scene.Occlusion.Mode = mode;
        _scene.Main.Add(
            new SceneObject(new Model(Mesh.Sphere))
            {
                Position = new Vector3(0, 0, -3.6f),
                Scale = new Vector3(4, 4, 2),
            }
        );
        var without = Render(_scene, _screen);
        int draws = Stats.Draws;

        // Each is two pixels square, in a grid four pixels apart.
        const float Pixel = 6f / 128;
        for (int i = 0; i < 625; i++)
        {
            _scene.Main.Add(
                new Portal(2 * Pixel, 2 * Pixel)
                {
                    Position = new Vector3((i % 25 * 4 - 47) * Pixel, (47 - i / 25 * 4) * Pixel, -3),
                }
            );
        }
        var with = Render(_scene, _screen);
        Assert.Equal(draws + 1, Stats.Draws);
        foreach (var (x, y) in with.All())
        {
            if (x is < 16 or >= 116 || y is < 16 or >= 116 || x % 4 >= 2 || y % 4 >= 2)
            {
                Assert.Equal(without.At(x, y), with.At(x, y));
            }
            else if (mode == OcclusionMode.Hard && x is (< 64 or > 84))
            {
                Assert.Equal(1, with.Alpha(x, y));
            }
        }
    }

    [Fact]
    public void NullEntriesEmptyMeshesAndDisabledPortalsChangeNothing()
    {
        _scene.Main.Add(new Portal(1, 1) { Position = new Vector3(-1, 0, -3) });
        var before = Render(_scene, _screen);
        int draws = Stats.Draws;
        _scene.Main.Portals.Insert(0, null);
        _scene.Main.Objects.Insert(0, null);
        _scene.Main.Lights.Add(null);
        _scene.Main.Add(new Portal(ModelOf()) { To = _scene.Main, Glass = 1 });
        _scene.Main.Add(new Portal(ModelOf(Vector3.Zero, Vector3.UnitX, 2 * Vector3.UnitX)));
        _scene.Main.Add(new Portal(5, 5) { Position = new Vector3(0, 0, -3), Enabled = false });
        _scene.Main.Add(new Portal(5, 5) { Position = new Vector3(0, 0, -3), Scale = Vector3.Zero });
        _scene.Main.Add(ModelOf());
        Render(_scene, _screen).Equal(before);
        Assert.Equal(draws, Stats.Draws);
    }

    [Fact]
    public void TheDepthMapIsDrawnAgainOnlyForNewDepthOrAPortalThatMoved()
    {
        var portal = _scene.Main.Add(
            new Portal(ModelOf(RayCaster.Rectangle(1, 1))) { Position = new Vector3(-1.5f, 0, -3) }
        );
        var frames = RenderFrames(_scene, _screen, 4, frame =>
            portal.Position = portal.Position with { Y = frame.Index < 2 ? 0 : 1.5f }
        );
        Assert.Equal(
            [true, false, true, false],
            frames.Select(frame => frame.Stats.Passes.Any(pass => pass.Name == "environment depth"))
        );
        Assert.Equal(
            [(1, 0), (1, 0), (0, 1), (0, 1)],
            frames.Select(frame => (frame.Picture.Alpha(32, 64), frame.Picture.Alpha(32, 32)))
        );
    }

    [Fact]
    public void TheDebugViewsShowDepthsAndTheMask()
    {
        _scene.Main.Add(new Portal(1, 1) { Position = new Vector3(-1.5f, 0, -3) });
        Picture Show(DebugView view) => Render(_scene, _screen, new RenderSettings { DebugView = view });
        static Vector3 Grey(float metres) => new((float)Pixels.Decode((int)MathF.Round(510 / (2 + metres))));
        Show(DebugView.Depth).Shows(75, 64, Grey(20));
        Show(DebugView.EnvironmentDepth).Shows(75, 64, Grey(0.6f));
        Show(DebugView.EnvironmentDepth).Shows(32, 64, Grey(3));
        Show(DebugView.PortalMask).Shows(32, 64, Green);
        Show(DebugView.PortalMask).Shows(64, 64, Vector3.Zero);
    }
}
