namespace Oriel.Tests;

public class StencilPortalTests : TestBase
{
    private readonly Scene _scene = PlainScene();
    private readonly RayCaster _caster;
    private readonly Space _beyond;

    public StencilPortalTests()
    {
        _caster = new RayCaster(_scene);
        _beyond = SpaceOf(_scene, "beyond", Blue);
    }

    public static TheoryData<string> Examples =>
        ["portal-basic", "portal-cube", "portal-grid", "portal-corridor", "magic-door"];

    [Fact]
    public void ABlockerBeforeTheExitIsClippedForBothEyes()
    {
        _caster.Portal(_scene.Main, 2, 2, At(0, 0, -2, 30), _beyond).Exit = At(10, 0, 0);
        _beyond.Add(Quad(new Vector3(10, 0, 0.02f), 9, 9, Red));
        _beyond.Add(Box(new Vector3(10.3f, 0, 0), new Vector3(0.3f, 0.3f, 2), Green)).Rotation = Yaw(50);
        var picture = Check();
        picture.Shows(64, 50, Blue);
        picture.Shows(128 + 64, 50, Blue);
    }

    [Fact]
    public void APillarBetweenTwoPortalsHidesTheSecond()
    {
        _caster.Portal(_scene.Main, 3, 3, At(0, 0, -2), _beyond);
        _caster.Portal(_beyond, 4, 4, At(0, 0, -5), SpaceOf(_scene, "third", Green));
        _beyond.Add(Box(new Vector3(0, 0, -3.5f), new Vector3(0.5f, 9, 0.5f), Red));
        _scene.Main.Add(Box(new Vector3(0, -0.3f, -1), new Vector3(9, 0.1f, 0.1f), White));
        var picture = Check();
        picture.Shows(64, 60, Red);
        picture.Shows(80, 60, Green);
        picture.Shows(80, 83, White);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(32)]
    public void APortalSeenThroughItselfShowsEachLevelAndThenTheBackground(int maxDepth)
    {
        _scene.MaxPortalDepth = maxDepth;
        _scene.Main.Background = Background.FromColor(Green);
        _caster.Portal(_scene.Main, 6, 6, At(0, 0, -1), _scene.Main).Exit = At(0, 0, 0);
        _scene.Main.Add(Quad(new Vector3(0.45f, 0, -0.5f), 0.1f, 9, Red));
        var picture = Check(256, stereo: false);
        Assert.Equal(maxDepth + 1, Stats.PortalViews);
        for (int level = 0; level < 6; level++)
        {
            picture.Shows((int)(128 + 128 * 0.45 / (level + 0.5)), 128, level <= maxDepth ? Red : Green, tolerance: 0);
        }
    }

    [Fact]
    public void AWideRoomIsSeenWholeThroughASmallSlantedOpening()
    {
        _caster.Portal(_scene.Main, 0.6f, 0.4f, At(0, 0, -0.5f, 50), _beyond);
        for (int i = -6; i <= 6; i++)
        {
            _beyond.Add(Box(new Vector3(i * 1.5f, 0, -12), new Vector3(1, 5, 1), i % 2 == 0 ? Red : Green));
        }
        Check().Shows(64 - 16, 64, Red);
    }

    [Fact]
    public void PastTheBudgetTheSmallestViewsShowTheirBackground()
    {
        _beyond.Add(Sheet(9, Red));
        foreach (var (x, side) in new[] { (-2f, 0.5f), (0, 1.5f), (2, 1) })
        {
            _caster.Portal(_scene.Main, side, side, At(x, 0, -3), _beyond);
        }
        _scene.MaxPortalViews = 2;
        var picture = Render(_scene);
        picture.Shows(16, 48, Blue);
        picture.Shows(48, 48, Red);
        picture.Shows(80, 48, Red);
    }

    [Fact]
    public void AFloorThroughADoorwayHasNoSeamAndTheDoorWinsAgainstItsWall()
    {
        _scene.Camera.Pose = Pose.LookAt(new Vector3(0.1f, 1.3f, 0), new Vector3(0, 0.3f, -3));
        var floor = Quad(default, 900, 900, Green);
        floor.Rotation = Quaternion.CreateFromAxisAngle(Vector3.UnitX, -MathF.PI / 2);
        _scene.Main.Add(_beyond.Add(floor));
        _beyond.Background = _scene.Main.Background = Background.FromColor(Green);
        _beyond.Add(Quad(new Vector3(0, -5, -9), 99, 9.9f, Red));
        var door = _scene.Main.Add(new Portal(2, 2) { Position = new Vector3(0, 0.9f, -3), To = _beyond });
        var wall = _scene.Main.Add(Quad(new Vector3(0, 1, -3), 1.5f, 1.5f, Red));

        // A crack is far narrower than a sample, so it takes many views to land on one. Grazing ones are the hardest.
        for (float yawDegrees = 0; yawDegrees < 85; yawDegrees += yawDegrees < 60 ? 10 : 0.25f)
        {
            door.Rotation = wall.Rotation = Yaw(yawDegrees);
            Render(_scene, Screen(128, stereo: true)).ShowsEverywhere(Green);
        }
    }

    [Fact]
    public void PortalEdgesAreAntiAliased()
    {
        _caster.Portal(
            _scene.Main,
            2,
            2,
            new Pose(new Vector3(0, 0, -3), Quaternion.CreateFromAxisAngle(Vector3.UnitZ, 0.2f)),
            _beyond
        );
        var picture = Render(_scene);
        int[] levels = [.. picture.All().Select(pixel => (int)picture[pixel.X, pixel.Y][2]).Distinct().Order()];
        Assert.Equal(5, levels.Length);
        for (int samples = 0; samples <= 4; samples++)
        {
            Assert.Equal(Pixels.Encode(samples / 4.0), levels[samples], 1.0);
        }
    }

    [Fact]
    public void BlendedThingsSortBeforeBehindInsideAndAcrossPortals()
    {
        _caster.Portal(_scene.Main, 3, 3, At(0, 0, -3), _beyond);
        _caster.Portal(_beyond, 2, 2, At(0, 0, -6), SpaceOf(_scene, "third", White));
        _scene.Main.Add(Quad(new Vector3(-0.5f, 0, -1.5f), 1.2f, 0.4f, Red)).Opacity = 0.5f;
        _scene.Main.Add(Quad(new Vector3(0, 0, -4), 7, 1, Green)).Opacity = 0.5f;
        _beyond.Add(Quad(new Vector3(0, 0, -5), 0.8f, 4, Green)).Opacity = 0.5f;
        var across = _scene.Main.Add(Quad(new Vector3(0, -1, -3), 2.5f, 0.5f, White));
        across.Opacity = 0.5f;
        across.Rotation = Yaw(40);
        Check().Shows(64, 64, new Vector3(0.75f, 0.5f, 0.25f));
    }

    [Fact]
    public void EachSpaceHasItsOwnLightsThoughOneObjectStandsInBoth()
    {
        var wall = _scene.Main.Add(_beyond.Add(Sheet(5, White)));
        wall.Material = new Material { Roughness = 1 };
        _scene.Main.Add(new Light(LightType.Directional) { Color = Red });
        _beyond.Ambient = Green / 2;
        _caster.Portal(_scene.Main, 1, 1, At(0, 0, -2), _beyond);
        var picture = Render(_scene);
        picture.ShowsInMiddle(Green / 2);
        Assert.True(picture.At(20, 48) is [> 100, 0, 0, 255]);
    }

    [Fact]
    public void AMirrorShowsTheLitFrontOfWhatFacesIt()
    {
        _scene.Main.Add(new Light(LightType.Point) { Position = new Vector3(0.7f, 0.4f, -1), Intensity = 6 });
        _scene.Main.Add(
            new SceneObject(new Model(Mesh.Sphere)) { Position = new Vector3(0, 0, 1), Scale = new Vector3(1.8f) }
        );
        var mirror = _scene.Main.Add(new Portal(9, 9) { Position = new Vector3(0, 0, -1.5f), Mirror = true });
        var reflected = Render(_scene);

        // The same from behind the mirror, which swaps left and right.
        mirror.Enabled = false;
        _scene.Camera.Pose = At(0, 0, -3, 180);
        var direct = Render(_scene);
        Assert.InRange(
            direct.All().Count(pixel => reflected.Error(95 - pixel.X, pixel.Y, direct.At(pixel.X, pixel.Y)) > 3),
            0,
            70
        );
        Assert.True(direct[48, 48][0] > 100);
    }

    [Fact]
    public void APassthroughSpaceIsAWindowOntoTheRealWorld()
    {
        _beyond.Background = Background.Passthrough;
        _scene.Main.Background = Background.FromColor(Red);
        _scene.Main.Add(Sheet(5, Green));
        _caster.Portal(_scene.Main, 1, 1, At(0, 0, -2), _beyond);
        var picture = Check(stereo: false);
        picture.ShowsInMiddle(White, alpha: 0);
        picture.Shows(10, 10, Green);
    }

    [Fact]
    public void APortalThatNoEyeSeesCostsNoDraw()
    {
        _beyond.Add(Sheet(9, Red));
        Render(_scene, Screen(stereo: true));
        int draws = Stats.Draws;
        foreach (var pose in new[] { At(0, 0, -3, 180), At(0, 0, 3, 180), At(9, 0, -3), At(0, 9, -3) })
        {
            _caster.Portal(_scene.Main, 1, 1, pose, _beyond);
        }
        Render(_scene, Screen(stereo: true));
        Assert.Equal((draws, 0), (Stats.Draws, Stats.PortalViews));
    }

    [Fact]
    public void FacingIsJudgedFromEachEyesPosition()
    {
        // Its plane runs between the eyes, and its front is to the right.
        _caster.Portal(_scene.Main, 1, 1, At(0, 0, -0.6f, 90), _beyond);
        var picture = Check();
        Assert.DoesNotContain(picture.All(), pixel => pixel.X < 128 && picture[pixel.X, pixel.Y][2] > 0);
        picture.Shows(128 + 55, 64, Blue);

        // This one's front points the way that the eye looks, a little, and yet the eye is before it.
        _caster.Portal(_scene.Main, 2, 2, At(-2, 0, -3, 95), SpaceOf(_scene, "third", Green));
        Check().Shows(20, 64, Green);
    }

    [Fact]
    public void APortalTakesGpuMemoryForItsUniformsAndForNoImage()
    {
        _beyond.Add(Sheet(9, Red));
        _caster.Portal(_scene.Main, 0.3f, 0.3f, At(0, 0, -2), _beyond);
        Render(_scene);
        long withOne = Stats.GpuMemoryBytes;
        for (int i = 0; i < 196; i++)
        {
            _caster.Portal(_scene.Main, 0.3f, 0.3f, At(i % 14 * 0.4f - 2.6f, i / 14 * 0.4f - 2.6f, -3), _beyond);
        }
        Render(_scene);
        Assert.Equal(197, Stats.PortalViews);
        Assert.InRange(Stats.GpuMemoryBytes - withOne, 0, 196 * 1024);
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void WithoutGlassEveryExampleIsOneEyePassAndCullingLeavesItsPictureAlone(string name)
    {
        var scene = Scene.Load(Repository.File($"examples/{name}.json"), Log);
        foreach (var portal in scene.Main.Portals)
        {
            portal.Glass = 0;
        }
        scene.MaxPortalDepth = Math.Min(scene.MaxPortalDepth, 3);
        using var room = name == "magic-door" ? new SimulatedRoom() : null;
        var picture = Render(scene, Screen(96, true, room));
        Assert.Equal((Device.HasMultiview ? 1 : 2, 0L), (Stats.EyePasses, Stats.LoadedBytes));
        Assert.True(Stats.PortalViews > 0);
        Assert.Empty(Log.Lines);
        Render(scene, Screen(96, true, room), new RenderSettings { Culling = false }).Equal(picture);
    }

    [Fact]
    public void APortalCannotLeadThroughABentMeshOrIntoAnotherScene()
    {
        var bent = new Portal(new Model(Mesh.Sphere));
        Assert.Contains("flat", Assert.Throws<InvalidOperationException>(() => bent.To = _beyond).Message);
        _scene.Main.Add(new Portal(1, 1) { To = new Scene().Main });
        Assert.Contains("another scene", Assert.Throws<InvalidOperationException>(() => Render(_scene)).Message);
    }

    private Picture Check(int side = 128, bool stereo = true)
    {
        var picture = Render(_scene, Screen(side, stereo));
        _caster.Check(picture, EyesOf(_scene, stereo));
        return picture;
    }
}
