namespace Oriel.Tests;

public class RoomWindowTests : TestBase
{
    private const string OneWindow = """
        { "CoordinateSystem": "Unity", "Rooms": [{ "Anchors": [
          { "SemanticClassifications": ["WALL_FACE"],
            "Transform": { "Translation": [0, 1.6, 2], "Rotation": [0, 180, 0] },
            "PlaneBounds": { "Min": [-4, -4], "Max": [4, 4] } },
          { "SemanticClassifications": ["LABEL"],
            "Transform": { "Translation": [1, 1.6, 2], "Rotation": [0, 180, 0] },
            "PlaneBounds": { "Min": [-0.5, -0.5], "Max": [0.5, 0.5] } }
        ] }] }
        """;

    [Fact]
    public void AWindowIsThePortalThatItsSettingsDescribeAndRidesWithTheTrackingOrigin()
    {
        const string SceneFile = """
            {
              "windows": { "to": "garden", "strength": 0.6, "margin": 0.2, "glass": 0.3 },
              "spaces": { "garden": { "background": [0.1, 0.5, 0.2] } }
            }
            """;
        var scene = Scene.Load(Write("scene.json", SceneFile));
        var pose = At(0.4f, 0.2f, -2, 20);
        var size = new Vector2(1.2f, 0.8f);
        scene.Viewer.Origin = At(3, 0, 1, 50);
        scene.Room = new Room([
            new RoomPlane(RoomLabel.Window, pose, size),
            new RoomPlane(RoomLabel.Door, At(-1, 0, -2), size),
            new RoomPlane(RoomLabel.WallArt, At(0, 1, -2), size),
        ]);
        var real = FixedDepth.Wall(1.75f);
        var frames = RenderFrames(scene, Screen(environment: real), 6);
        Assert.Equal(0, frames[^1].Stats.AllocatedBytes);

        var (position, rotation) = scene.Viewer.Origin.Transform(pose);
        scene.Room = null;
        scene.Main.Add(
            new Portal(size.X, size.Y)
            {
                Position = position,
                Rotation = rotation,
                To = scene.Spaces[1],
                Strength = 0.6f,
                Margin = 0.2f,
                Glass = 0.3f,
            }
        );
        Assert.Equal(0, Render(scene, Screen(environment: real)).CountDifferent(frames[0].Picture, tolerance: 1));
        Assert.Equal(0.6, frames[0].Picture.Alpha(58, 43), 0.02);
    }

    [Theory]
    [InlineData("WINDOW_FRAME", false, true)]
    [InlineData("DOOR_FRAME", false, false)]
    [InlineData("DOOR_FRAME", true, true)]
    public void TheToolMakesPortalsOfAScanOrSaysThatItHasNone(string label, bool doors, bool isPortal)
    {
        string scan = Write("scan.json", OneWindow.Replace("LABEL", label));
        string scene = Write(
            "scene.json",
            """
            {
              "camera": { "position": [0, 1.6, 0] },
              "windows": { "to": "red" },
              "grading": { "tonemap": "none" },
              "spaces": { "red": { "background": [1, 0, 0] } }
            }
            """
        );
        var (status, _, errors) = Oriel([
            "render",
            scene,
            "--room",
            scan,
            "--size",
            "64x64",
            "--show",
            "virtual",
            "-o",
            InScratch("out.png"),
            .. doors ? ["--doors"] : Array.Empty<string>(),
        ]);
        Assert.Equal((0, !isPortal), (status, errors.Contains("scan.json: the scan has no windows")));
        var picture = Picture.Load(InScratch("out.png"));
        Assert.Equal(
            isPortal ? 16 * 16 : 0,
            picture.All().Count(p => picture[p.X, p.Y][0] == 255 && p.X is >= 40 and < 56 && p.Y is >= 24 and < 40)
        );
        Assert.Equal(isPortal ? 16 * 16 : 0, picture.All().Count(p => picture[p.X, p.Y][0] > 0));
    }

    [Fact]
    public void AScanAsTheEnvironmentIsSensedFromInsideAndItsWindowShowsTheOtherSpace()
    {
        string scan = Repository.Data("rooms/iwer_sem/office_small.json");
        string scene = Write(
            "scene.json",
            """
            {
              "camera": { "position": [40, 1, 0] },
              "windows": { "to": "red" },
              "spaces": { "red": { "background": [1, 0, 0] } }
            }
            """
        );
        var (status, _, errors) = Oriel(
            "render",
            scene,
            "--environment",
            scan,
            "--room",
            scan,
            "--size",
            "64x64",
            "--show",
            "virtual",
            "-o",
            InScratch("out.png")
        );
        Assert.Equal((0, true), (status, errors.Contains("the scene's camera is outside this room")));
        var picture = Picture.Load(InScratch("out.png"));
        Assert.Equal((1, 0), (picture.Alpha(32, 30), picture.Alpha(32, 60)));
    }

    [Theory]
    [InlineData("--room headset", "needs one")]
    [InlineData("--doors", "needs a room")]
    [InlineData("--room nowhere.json", "nowhere.json: there is no such file")]
    [InlineData("--environment nowhere.json", "nowhere.json: there is no such file")]
    public void MisusedRoomFlagsAreClearErrors(string flags, string message)
    {
        var (status, _, errors) = Oriel([
            "render",
            Write("scene.json", "{}"),
            "-o",
            InScratch("out.png"),
            .. flags.Split(' '),
        ]);
        Assert.Equal(2, status);
        Assert.Contains(message, errors);
    }

    [Theory]
    [InlineData(0, 0, 0, true)]
    [InlineData(-1.2f, -0.4f, -25, false)]
    [InlineData(0.9f, 0.8f, 15, false)]
    public void WithoutAScanTheSimulatedRoomsWindowIsFound(float x, float z, float yawDegrees, bool hand)
    {
        var rooms = Watch(new SimulatedRoom(hand: hand), _ => At(x, 1.6f, z, yawDegrees), seconds: hand ? 3 : 1);
        Assert.Null(rooms[2]);
        var (label, pose, size) = Assert.Single(rooms[^1].Planes);
        Assert.Equal(RoomLabel.Window, label);
        foreach (int side in new[] { -1, 1 })
        {
            Assert.InRange(
                Vector3.Distance(
                    pose.Transform(new Vector3(size * side / 2, 0)),
                    new Vector3(1.1f * side, 1.65f + 0.7f * side, -3)
                ),
                0,
                0.1
            );
        }
        Assert.InRange(rooms.Distinct().Count(), 2, 4);
    }

    [Theory]
    [InlineData(0, -1.35f, 1.6f)]
    [InlineData(1, -1.35f, 1.1f)]
    [InlineData(-1.5f, -1, 1.8f)]
    [InlineData(0.8f, 0.5f, 1.6f)]
    public void ItsDarkScreenIsNot(float x, float z, float height)
    {
        var rooms = Watch(
            new SimulatedRoom(hand: false),
            _ => Pose.LookAt(new Vector3(x, height, z), new Vector3(2.4f, 1.1f, -1.35f)),
            seconds: 1
        );
        Assert.DoesNotContain(rooms.SelectMany(room => room?.Planes ?? []), plane => plane.Pose.Position.X > 1.5f);
    }

    [Fact]
    public void AFoundWindowIsRememberedOutOfViewAndDroppedOnceItHasDepth()
    {
        var real = FixedDepth.Of((x, y) => x is >= 30 and < 60 && y is >= 35 and < 60 ? 0 : 2, 96);
        var open = real.Frame.Value.Left;
        var behind = FixedDepth.View(FixedDepth.Ahead with { Pose = At(0, 0, 0, 180) }, 96, (_, _) => 2);
        var shut = FixedDepth.View(FixedDepth.Ahead, 96, (_, _) => 2);
        Pose Update(Frame frame)
        {
            var view = frame.Index switch
            {
                < 10 => open,
                < 20 => behind,
                _ => shut,
            };
            var next = new DepthFrame(frame.Index + 1, view);
            frame.OnRenderThread(() => real.Frame = next);
            return Pose.Identity;
        }

        var rooms = Watch(real, Update, seconds: 6);
        Assert.Equal(new Vector2(30, 25) / 24, Assert.Single(rooms[9].Planes).Size, (a, b) =>
            Vector2.Distance(a, b) < 0.07f
        );
        Assert.Same(rooms[9], rooms[21]);
        Assert.Null(rooms[^1]);
    }

    [Fact]
    public void ARegionThatKeepsMovingIsNoWindow()
    {
        var real = FixedDepth.Wall(2);
        var rooms = Watch(
            real,
            frame =>
            {
                int left = 5 + 9 * (int)(frame.Index % 7);
                var next = new DepthFrame(
                    frame.Index + 1,
                    FixedDepth.View(FixedDepth.Ahead, 96, (x, y) =>
                        x >= left && x < left + 20 && y is >= 35 and < 60 ? 0 : 2
                    )
                );
                frame.OnRenderThread(() => real.Frame = next);
                return Pose.Identity;
            },
            seconds: 4
        );
        Assert.All(rooms, Assert.Null);
    }

    /// <summary>The room that each frame offers, at five frames a second.</summary>
    private static List<Room> Watch(IEnvironment real, Func<Frame, Pose> head, int seconds)
    {
        var scene = PlainScene();
        scene.Windows.Find = true;
        List<Room> rooms = [];
        RenderFrames(scene, Screen(8, environment: real) with { FramesPerSecond = 5 }, 5 * seconds + 3, frame =>
        {
            scene.Camera.Pose = head(frame);
            rooms.Add(frame.Room);
        });
        return rooms;
    }
}
