namespace Oriel.Tests;

public class WalkingTests : TestBase
{
    private readonly Scene _scene = PlainScene();
    private readonly RayCaster _caster;
    private readonly Space _beyond;
    private readonly Portal _door;
    private readonly List<PortalCrossing> _crossings = [];

    public WalkingTests()
    {
        _caster = new RayCaster(_scene);
        _beyond = SpaceOf(_scene, "beyond", Blue);
        _scene.Main.Background = Background.FromColor(Red);
        _door = _caster.Portal(_scene.Main, 2, 2, At(0, 0, 0), _beyond);
        _scene.Viewer.Crossed += _crossings.Add;
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void WalkingThroughInStepsOfAMillimetreNeverFlashes(bool withExit)
    {
        if (withExit)
            _door.Exit = At(5, 1, -3, 70);
        var frames = RenderFrames(_scene, Screen(24, stereo: true), 61, frame =>
            _scene.Camera.Pose = At(0.1f, 0, (30 - frame.Index) / 1000f)
        );
        foreach (var (picture, _) in frames)
        {
            picture.ShowsEverywhere(Blue);
        }
        Assert.Equal(
            (_door, _scene.Main, _beyond),
            (Assert.Single(_crossings).Portal, _crossings[0].From, _crossings[0].To)
        );
        Assert.Same(_beyond, _scene.Viewer.Space);
    }

    [Fact]
    public void SteppingThroughSidewaysPutsEachEyeInItsOwnSpace()
    {
        _caster.Portal(_beyond, 2, 2, At(0, 0, 0, 180), _scene.Main);
        _scene.Main.Add(Box(new Vector3(-3, 0, 1), Vector3.One, Green));
        _beyond.Add(Box(new Vector3(-3, 0, -1), Vector3.One, White));
        static Pose Head(long frame) => At(0, 0, (45.5f - frame) / 1000, 90);
        var frames = RenderFrames(_scene, Screen(40, stereo: true), 92, frame =>
            _scene.Camera.Pose = Head(frame.Index)
        );
        foreach (var (index, (picture, _)) in frames.Index())
        {
            _scene.Camera.Pose = Head(index);
            var eyes = EyesOf(_scene, stereo: true);
            _caster.Check(picture, eyes, locationOfEye: eye =>
                (eyes[eye].Pose.Position.Z < 0 ? _beyond : _scene.Main, Pose.Identity)
            );
        }

        Assert.Single(_crossings);
    }

    [Fact]
    public void WalkingPastTheOpeningOrThroughAMirrorOrFromBehindCrossesNothing()
    {
        _scene.Main.Add(new Portal(2, 2) { Position = new Vector3(-5, 0, 0), Mirror = true });
        Vector3[] path =
        [
            new(1.2f, 0, 1),
            new(1.2f, 0, -1),
            new(0, 0, -1),
            new(0, 0, 1),
            new(-5, 0, 1),
            new(-5, 0, -1),
        ];
        RenderFrames(_scene, Screen(8), path.Length, frame =>
            _scene.Camera.Pose = Pose.Identity with { Position = path[frame.Index] }
        );
        Assert.Empty(_crossings);
    }

    [Fact]
    public void SomeoneWhoLeansInAndOutAgainIsBackWhereTheyWere()
    {
        _door.Exit = At(5, 1, -3, 70);
        float[] path = [0.1f, -0.05f, 0.1f];
        var frames = RenderFrames(_scene, Screen(8), path.Length, frame =>
            _scene.Camera.Pose = At(0, 0, path[frame.Index], 180)
        );
        frames[1].Picture.ShowsEverywhere(Blue);
        frames[2].Picture.ShowsEverywhere(Red);
        Assert.Equal([_beyond, _scene.Main], _crossings.Select(crossing => crossing.To));
        Assert.Equal(0, _scene.Viewer.Origin.Position.Length(), 1e-5);
    }

    [Fact]
    public void AnObjectCarriedThroughAnExitStaysBeforeTheEyes()
    {
        _door.Exit = At(5, 1, -3, 70);
        var held = _scene.Main.Add(Box(new Vector3(0.1f, 0, -1), new Vector3(0.4f), Green));
        _scene.Viewer.Crossed += crossing => crossing.Carry(held);
        var frames = RenderFrames(_scene, Screen(48), 3, frame =>
            _scene.Camera.Pose = At(0, 0, frame.Index == 0 ? 0.2f : -0.2f)
        );
        frames[2].Picture.ShowsInMiddle(Green);
        Assert.Equal((0, 1), (_scene.Main.Objects.Count, _beyond.Objects.Count));
        Assert.Equal(
            0,
            Vector3.Distance(
                new Vector3(5, 1, -3) + Vector3.Transform(new Vector3(0.1f, 0, -1), Yaw(70)),
                held.Position
            ),
            1e-5
        );
    }

    [Fact]
    public void MovingTheOriginWalksAndSettingTheSpaceTeleports()
    {
        _scene.Viewer.Origin = At(0, 0, 1, 180);
        var frames = RenderFrames(_scene, Screen(8), 4, frame =>
        {
            if (frame.Index == 1)
                _scene.Viewer.Origin = At(0, 0, -1, 180);
            if (frame.Index == 3)
            {
                _scene.Viewer.Space = _scene.Main;
                _scene.Viewer.Origin = At(0, 0, -9, 180);
            }
        });
        foreach (var ((picture, _), color) in frames.Zip([Red, Blue, Blue, Red]))
        {
            picture.ShowsEverywhere(color);
        }
        Assert.Single(_crossings);
    }
}
