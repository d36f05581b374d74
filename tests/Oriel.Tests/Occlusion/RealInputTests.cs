using System.Globalization;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;

namespace Oriel.Tests;

/// <summary>Public RGB-D recordings. The expected values come straight from their files.</summary>
public class RealInputTests : TestBase
{
    private static readonly Vector3 SpotOnDesk = new(-0.42f, 0.79f, -0.565f);

    [Theory]
    [InlineData("0_corridor")]
    [InlineData("1_dish_rack")]
    [InlineData("5_stools")]
    [InlineData("6_wine_glasses")]
    [InlineData("7_aquarium")]
    public void HardHidesAPlaneExactlyWhereALingBotFrameSays(string name)
    {
        string folder = Repository.Data($"rgbd/lingbot/{name}");
        float[] matrix =
        [
            .. File.ReadAllText($"{folder}/intrinsics.txt")
                .Split((char[])null, StringSplitOptions.RemoveEmptyEntries)
                .Select(text => float.Parse(text, CultureInfo.InvariantCulture)),
        ];
        CheckPhoto(
            Directory.GetFiles(folder, "rgb.*")[0],
            $"{folder}/raw_depth.png",
            new Vector4(matrix[0], matrix[4], matrix[2], matrix[5]),
            0.001
        );
    }

    [Fact]
    public void HardHidesAPlaneExactlyWhereTheClearGraspFramesSay()
    {
        string[] depths = Directory.GetFiles(Repository.Data("rgbd/cleargrasp_glass"), "*-depth-mm.png");
        Assert.NotEmpty(depths);
        foreach (string depth in depths)
        {
            CheckPhoto(depth.Replace("-depth-mm.png", "-rgb-img.jpg"), depth, new Vector4(921, 921, 642, 359), 0.001);
        }
    }

    [Theory]
    [InlineData("tum_fr1_rpy_sequence")]
    [InlineData("tum_fr1_rpy_window")]
    public void HardHidesAPlaneExactlyWhereTheTumFramesSay(string name)
    {
        string folder = Repository.Data($"rgbd/{name}");
        foreach (string depth in Directory.GetFiles($"{folder}/depth"))
        {
            CheckPhoto(
                Directory.GetFiles($"{folder}/rgb")[0],
                depth,
                new Vector4(517.3f, 516.5f, 318.6f, 255.3f),
                1 / 5000.0
            );
        }
    }

    [Fact]
    public void AModelOnTheDeskKeepsItsSpotAndGoesBehindTheMonitor()
    {
        using var recording = Recordings.Open(Repository.Data("rgbd/tum_fr1_rpy_sequence"));
        var cameras = recording.Track.Frames;
        Assert.Equal(30, cameras.Count);

        // If the poses and axes are right, the sensor finds the desk under that spot in every frame. The recording's
        // own poses are good to a degree or two, which at this grazing angle is some centimetres of height.
        for (int frame = 0; frame < cameras.Count; frame++)
        {
            var depth = recording.SenseDepth(new Moment(frame, 0, default, null)).Value.Left;
            var seen = Vector3.Transform(SpotOnDesk, depth.Viewpoint.TrackingToPicture);
            float sensed = depth.Values.Span[(int)(seen.Y / seen.Z * 480) * 640 + (int)(seen.X / seen.Z * 640)];
            Assert.Equal(
                SpotOnDesk.Y,
                Vector3.Lerp(depth.Viewpoint.Pose.Position, SpotOnDesk, sensed / seen.Z).Y,
                0.06
            );
        }

        var scene = new Scene();
        var fox = scene.Main.Add(Model.Load(Repository.Data("gltf/khronos/Fox/glTF-Binary/Fox.glb")), SpotOnDesk);
        fox.Scale = new Vector3(0.004f);
        var options = new OffscreenOptions { Device = Device, Environment = recording };
        var occluded = RenderFrames(scene, options, 30);
        fox.Occluded = false;
        static double Area(Picture picture) => picture.All().Sum(pixel => picture.Alpha(pixel.X, pixel.Y));
        double[] visible =
        [
            .. occluded.Zip(RenderFrames(scene, options, 30), (part, whole) =>
                Area(part.Picture) / Area(whole.Picture)
            ),
        ];
        Assert.All(visible, share => Assert.InRange(share, 0.2, 0.95));
    }

    [Fact]
    public void APortalShowsAModelOutsideTheRealWindow()
    {
        using var recording = Recordings.Open(Repository.Data("rgbd/tum_fr1_rpy_window"));
        var scene = PlainScene();
        var outside = SpaceOf(scene, "outside", Blue);
        outside.Add(Box(new Vector3(-0.3f, 1.75f, -3.8f), new Vector3(0.4f), Red));
        scene.Main.Add(new Portal(1.3f, 1.2f) { Position = new Vector3(0.04f, 2.05f, -2.46f), To = outside });

        var frames = RenderFrames(scene, new OffscreenOptions { Device = Device, Environment = recording }, 5);

        // The window is the bright part of the photos, and is in all but the first.
        foreach (var (index, (picture, _)) in frames.Index().Skip(1))
        {
            var photo = recording.SenseColor(new Moment(index, 0, default, null), Eye.Left, default, 0, 0);
            var covered = picture.All().Where(pixel => picture.Alpha(pixel.X, pixel.Y) == 1).ToList();
            Assert.InRange(covered.Count(pixel => picture[pixel.X, pixel.Y][0] == 255), 3000, 10000);
            Assert.InRange(covered.Count(pixel => photo[pixel.X, pixel.Y][2] > 180) / (double)covered.Count, 0.9, 1);
        }
    }

    private void CheckPhoto(string color, string depth, Vector4 intrinsics, double metresPerUnit)
    {
        using var units = Image.Load<L16>(depth);
        var known = (
            from y in Enumerable.Range(0, units.Height)
            from x in Enumerable.Range(0, units.Width)
            where units[x, y].PackedValue > 0
            select (int)units[x, y].PackedValue
        )
            .Order()
            .ToList();

        // Half way between two values, so that no texel ties with the plane.
        double plane = Math.Min(known[known.Count / 2], 5 / metresPerUnit) + 0.5;
        var scene = PlainScene();
        scene.Main.Add(Sheet((float)(plane * metresPerUnit), White));
        using var photo = Recordings.OpenPhoto(color, depth, intrinsics, metresPerUnit);
        var picture = Render(scene, new OffscreenOptions { Device = Device, Environment = photo }, NoMsaa);
        Assert.Equal(
            0,
            picture
                .All()
                .Count(pixel =>
                    picture.Alpha(pixel.X, pixel.Y)
                    != (units[pixel.X, pixel.Y].PackedValue is > 0 and var value && value < plane ? 0 : 1)
                )
        );
    }
}
