using System.Text;

namespace Oriel.Tests;

/// <summary>Our capture folder, photos, and the simulated room that fills them.</summary>
public class CaptureTests : TestBase
{
    private static readonly FieldOfView Field = new(-1, 0.8f, 0.7f, -0.9f);

    /// <summary>Records a walk in the simulated room, with new depth in every second frame.</summary>
    public static string Record(string folder, int frames)
    {
        using var room = new SimulatedRoom(new SimulatedSensor { Resolution = 24, RateHz = 5 });
        using var writer = new CaptureWriter(folder);
        for (int i = 0; i < frames; i++)
        {
            var (moment, left, right) = Walk(i);
            writer.Add(
                new CameraFrame(moment.TimeSeconds, left, right),
                room.SenseColor(moment, Eye.Left, left, 32, 24),
                room.SenseColor(moment, Eye.Right, right, 32, 24),
                room.SenseDepth(moment)
            );
        }

        writer.Complete();
        return folder;
    }

    [Fact]
    public void WhatIsWrittenIsReadBackFrameByFrameAndRepeats()
    {
        using var capture = Recordings.Open(Record(InScratch("walk"), 4));
        using var room = new SimulatedRoom(new SimulatedSensor { Resolution = 24, RateHz = 5 });
        Assert.Equal(
            (32, 24, 4, 4),
            (
                capture.Track.Width,
                capture.Track.Height,
                capture.Track.Frames.Count,
                Directory.GetFiles(InScratch("walk/depth")).Length
            )
        );
        List<long> serials = [];
        for (int i = 0; i < 4; i++)
        {
            var (moment, _, right) = Walk(i);
            var sensed = room.SenseDepth(moment).Value.Right.Value;
            var read = capture.SenseDepth(moment).Value;
            serials.Add(read.Serial);
            Assert.Equal(sensed.Values.ToArray(), read.Right.Value.Values.ToArray(), (a, b) =>
                MathF.Abs(a - b) < 0.00051f
            );
            Assert.Equal(sensed.Viewpoint.Pose.Position, read.Right.Value.Viewpoint.Pose.Position);
            Assert.Equal(Field.Left, capture.Track.Frames[i].Right.Value.Field.Left, 1e-5);
            capture
                .SenseColor(moment with { Frame = i + 4 }, Eye.Right, default, 0, 0)
                .Equal(room.SenseColor(moment, Eye.Right, right, 32, 24));
        }

        Assert.Equal([1, 1, 2, 2], serials);
        List<double> times = [];
        RenderFrames(new Scene(), Screen(8, environment: capture), 6, frame => times.Add(frame.TimeSeconds));
        Assert.Equal([0, 0.1, 0.2, 0.3, 0.4, 0.5], times, (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Fact]
    public void ACaptureIsStreamedSoLaterPicturesAreNotReadAtTheStart()
    {
        Record(InScratch("walk"), 6);
        Write("walk/depth/0004-0.png", File.ReadAllBytes(InScratch("walk/depth/0004-0.png"))[..60]);
        using var capture = Recordings.Open(InScratch("walk"));
        Assert.NotNull(capture.SenseDepth(Walk(3).Moment));
        Assert.EndsWith(
            "0004-0.png: the picture is cut off",
            Assert.Throws<InputException>(() => capture.SenseDepth(Walk(4).Moment)).Message
        );
        Assert.NotNull(capture.SenseDepth(Walk(0).Moment));
    }

    [Fact]
    public void AnUnfinishedCaptureLeavesNothingAndNoFolderIsOverwritten()
    {
        using (var writer = new CaptureWriter(InScratch("walk")))
        {
            writer.Add(new CameraFrame(0, FixedDepth.Ahead, null), new Picture(2, 2), null, null);
        }
        Assert.Empty(Directory.GetFileSystemEntries(Scratch));
        Write("mine/notes.txt", "keep");
        Assert.Contains(
            "not an empty folder",
            Assert.Throws<OrielException>(() => new CaptureWriter(InScratch("mine"))).Message
        );
    }

    [Fact]
    public void ACaptureSavedOnWindowsReadsTheSame()
    {
        Record(InScratch("walk"), 1);
        using var clean = Recordings.Open(InScratch("walk"));
        string text = File.ReadAllText(InScratch("walk/capture.json"))
            .Replace("\n", "\r\n")
            .Replace("color/", @"Color\\")
            .Replace("depthScale", "DepthScale");
        File.Delete(InScratch("walk/capture.json"));
        Write("walk/Capture.JSON", [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(text)]);
        using var saved = Recordings.Open(InScratch("walk"));
        Assert.Equal(clean.Track.Frames, saved.Track.Frames);
        Assert.Equal(
            clean.SenseDepth(default).Value.Left.Values.ToArray(),
            saved.SenseDepth(default).Value.Left.Values.ToArray()
        );
    }

    [Fact]
    public void APhotosIntrinsicsAreScaledForItsSmallerDepth()
    {
        new Picture(64, 48).Save(InScratch("photo.png"));
        using (var stream = File.Create(InScratch("depth.png")))
        {
            Files.PngWriter.WriteDepth(
                stream,
                [.. Enumerable.Range(0, 16 * 12).Select(i => (ushort)(i % 16 < 5 ? 100 : 500))],
                16,
                12
            );
        }
        using var photo = Recordings.OpenPhoto(
            InScratch("photo.png"),
            InScratch("depth.png"),
            new Vector4(50, 55, 40, 20),
            0.01
        );
        var scene = PlainScene();
        scene.Main.Add(Quad(new Vector3(-1, 1, -2), 2, 2, White));
        var picture = Render(scene, new OffscreenOptions { Device = Device, Environment = photo });

        // The quad's corner is on the axis, which passes through the middle of pixel (40, 20).
        Assert.Equal(
            (0, 1, 1, 0, 0),
            (
                picture.Alpha(19, 10),
                picture.Alpha(20, 10),
                picture.Alpha(39, 19),
                picture.Alpha(41, 19),
                picture.Alpha(39, 21)
            )
        );
    }

    [Fact]
    public void APerfectSimulatedSensorGivesTheTrueDepthExceptAtGlassAndTheDarkScreen()
    {
        using var room = new SimulatedRoom(
            new SimulatedSensor
            {
                Resolution = 65,
                NoiseMetres = 0,
                Holes = 0,
                LagSeconds = 0,
            },
            hand: false
        );
        (float Sensed, float True) Ahead(Pose pose, int frame)
        {
            var view = room.SenseDepth(new Moment(frame, frame, pose, null)).Value.Left;
            return (view.Values.Span[32 * 65 + 32], room.TrueDepth(view.Viewpoint, 65, 65, frame)[32 * 65 + 32]);
        }

        Assert.Equal((3, 3), Ahead(At(0, 2.55f, 0), 0));
        Assert.Equal(2.6, Ahead(At(0, 1.6f, 0, 90), 1).Sensed, 1e-5);
        Assert.Equal(0, Ahead(At(0, 1, -1.3f, -90), 2).Sensed);
        Assert.Equal(2.38, Ahead(At(0, 1, -1.3f, -90), 3).True, 1e-5);
        var glass = Enumerable
            .Range(0, 40)
            .Select(i => Ahead(At(i * 0.05f - 1, 1.2f + i % 7 * 0.15f, 0), 4 + i))
            .ToList();
        Assert.All(glass, depths => Assert.Equal(float.PositiveInfinity, depths.True));
        Assert.Equal([0, 3], glass.Select(depths => MathF.Round(depths.Sensed, 3)).Distinct().Order());
    }

    [Fact]
    public void TheSimulatedSensorHasTheNoiseHolesLagAndRateThatItIsGiven()
    {
        using var room = new SimulatedRoom(
            new SimulatedSensor
            {
                Resolution = 128,
                FovDegrees = 20,
                NoiseMetres = 0.004f,
                Holes = 0.1f,
                LagSeconds = 0.03f,
                RateHz = 25,
            },
            hand: false
        );
        var frames = Enumerable
            .Range(0, 12)
            .Select(i => room.SenseDepth(new Moment(i, i / 100.0, At(-0.6f, 1.6f, 0.5f + i / 100f, 90), null)).Value)
            .ToList();
        Assert.Equal([1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3], frames.Select(frame => frame.Serial));
        Assert.Equal(0.55, frames[^1].Left.Viewpoint.Pose.Position.Z, 1e-5);
        float[] known = [.. frames[^1].Left.Values.ToArray().Where(depth => depth > 0)];
        Assert.Equal(0.9, known.Length / (128.0 * 128), 0.02);
        Assert.Equal(0.004 * 2 * 2, Math.Sqrt(known.Average(depth => Math.Pow(depth - 2, 2))), 0.001);
    }

    [Fact]
    public void TheSimulatedHandPassesBeforeTheWindow()
    {
        using var room = new SimulatedRoom();
        var view = new Viewpoint(At(0, 1.6f, 0), new FieldOfView(-0.05f, 0.05f, 0.05f, -0.1f));
        Assert.Equal(0.65, room.TrueDepth(view, 16, 16, 1.2).Min(), 0.06);
        Assert.Equal(float.PositiveInfinity, room.TrueDepth(view, 16, 16, 3).Min());
    }

    private static (Moment Moment, Viewpoint Left, Viewpoint Right) Walk(int frame)
    {
        Pose left = At(frame * 0.05f, 1.6f, 0, frame * 4);
        Pose right = left with { Position = left.Transform(new Vector3(0.064f, 0, 0)) };
        return (new Moment(frame, frame / 10.0, left, right), new Viewpoint(left, Field), new Viewpoint(right, Field));
    }
}
