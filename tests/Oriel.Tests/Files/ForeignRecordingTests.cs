using System.Runtime.InteropServices;
using System.Text;

namespace Oriel.Tests;

/// <summary>TUM and QuestRealityCapture folders, written here from the formats' descriptions.</summary>
public class ForeignRecordingTests : TestBase
{
    private const string Descriptors =
        "timestamp_ms,ovr_timestamp,create_pose_location_x,create_pose_location_y,create_pose_location_z,"
        + "create_pose_rotation_x,create_pose_rotation_y,create_pose_rotation_z,create_pose_rotation_w,"
        + "fov_left_angle_tangent,fov_right_angle_tangent,fov_top_angle_tangent,fov_down_angle_tangent,"
        + "near_z,far_z,width,height\n"
        + "1000,0.5,1,2,3,0,0.70710678,0,0.70710678,1.2,0.8,0.9,1.1,1E-01,Infinity,2,2\n"
        + "1500,1.0,1,2,3,0,0,0,1,1,1,1,1,0.1,Infinity,2,2\n";

    [Theory]
    [InlineData("utf-8", "\n", " ", ".")]
    [InlineData("utf-16", "\r\n", "\t", ",")]
    public void TumPicturesAreMatchedByTimeAndGetInterpolatedPosesInOurAxes(
        string encoding,
        string newLine,
        string gap,
        string point
    )
    {
        string Field(string field) =>
            field.EndsWith("png", StringComparison.Ordinal) ? field : field.Replace(".", point);

        string Row(string row) => string.Join(gap, row.Split(' ').Select(Field));

        void List(string name, params string[] rows)
        {
            string text = string.Join(newLine, rows.Select(Row).Prepend("# a comment"));
            Write($"rgbd_dataset_freiburg2_x/{name}", Saved(encoding, text));
        }

        // The camera is level and looks along the world's +Y, which becomes our -Z.
        List("groundtruth.txt", "10.0 1 2 3 -0.70710678 0 0 0.70710678", "10.1 2 2 3 -0.70710678 0 0 0.70710678");
        List("rgb.txt", "10.02 c.png", "10.08 c.png", "99.0 c.png");
        List("depth.txt", "10.01 d1.png", "10.09 d2.png");
        new Picture(640, 480).Save(InScratch("rgbd_dataset_freiburg2_x/c.png"));
        foreach (int i in new[] { 1, 2 })
        {
            Files.OutputFiles.WriteOne(InScratch($"rgbd_dataset_freiburg2_x/d{i}.png"), stream =>
                Files.PngWriter.WriteDepth(stream, [(ushort)(5000 * i)], 1, 1)
            );
        }

        using var recording = Recordings.Open(InScratch("rgbd_dataset_freiburg2_x"), Log);
        var camera = recording.Track.Frames[1].Left;
        var depth = recording.SenseDepth(new Moment { Frame = 1 }).Value.Left;
        AssertPose(new Vector3(1.8f, 3, -2), -Vector3.UnitZ, camera.Pose);
        AssertPose(new Vector3(1.9f, 3, -2), -Vector3.UnitZ, depth.Viewpoint.Pose);
        Assert.Equal(2, depth.Values.Span[0]);
        Assert.Equal(-325.6 / 520.9, camera.Field.Left, 1e-5);
        Assert.Contains("1 pictures have no pose", Assert.Single(Log.Lines));
    }

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-16", true)]
    public void AQuestRecordingFromTheUtilityKitCameraIsRead(string encoding, bool fromSpreadsheet)
    {
        void Table(string name, string text) =>
            Write(
                name,
                Saved(
                    encoding,
                    fromSpreadsheet
                        ? text.Replace(',', ';').Replace('.', ',').Replace(",rgba", ".rgba").Replace("\n", "\r\n")
                        : text
                )
            );
        foreach (string side in new[] { "left", "right" })
        {
            Table($"{side}_depth_descriptors.csv", Descriptors);
            Write($"{side}_depth/1000.raw", MemoryMarshal.AsBytes<float>([0.95f, 0.9f, 0, 1]).ToArray());
            Write(
                $"{side}_camera_mruk_intrinsics.json",
                """{"focalLength":{"x":2,"y":2},"principalPoint":{"x":1,"y":0.5},"resolution":{"width":2,"height":2}}"""
            );
            Write(
                $"{side}_camera_mruk_rgba/7.rgba",
                [.. new byte[8], (byte)(side == "left" ? 200 : 100), .. new byte[7]]
            );
            Table(
                $"{side}_camera_mruk_frame_metadata.csv",
                "file_name,unix_time_ms,width,height,pose_pos_x,pose_pos_y,pose_pos_z,"
                    + "pose_rot_x,pose_rot_y,pose_rot_z,pose_rot_w,pose_ok,error\n"
                    + "7.rgba,1490,2,2,1,2,3,0,0.70710678,0,0.70710678,True,\n"
                    + "8.rgba,1600,2,2,0,0,0,0,0,0,0,False,no pose\n"
            );
        }

        using var recording = Recordings.Open(Scratch, Log);
        var cameras = Assert.Single(recording.Track.Frames);
        var depth = recording.SenseDepth(default).Value.Right.Value;

        // A quarter turn to the right in Unity looks along +X, as it does for us.
        AssertPose(new Vector3(1, 2, -3), Vector3.UnitX, cameras.Right.Value.Pose);
        AssertPose(new Vector3(1, 2, -3), Vector3.UnitX, depth.Viewpoint.Pose);
        Assert.Equal(new FieldOfView(-0.5f, 0.5f, 0.75f, -0.25f), cameras.Left.Field);
        Assert.Equal(new FieldOfView(-1.2f, 0.8f, 0.9f, -1.1f), depth.Viewpoint.Field);
        Assert.Equal([2, 1, 0, 0], depth.Values.ToArray().Select(value => MathF.Round(depth.ToMetres(value), 3)));
        Assert.Equal([100, 0, 0, 255], recording.SenseColor(default, Eye.Right, default, 0, 0).At(0, 0));
    }

    [Fact]
    public void AQuestRecordingFromCamera2IsRead()
    {
        Write("left_depth_descriptors.csv", Descriptors);
        Write("left_depth/1000.raw", new byte[15]);
        Write(
            "hmd_poses.csv",
            "unix_time,ovr_timestamp,pos_x,pos_y,pos_z,rot_x,rot_y,rot_z,rot_w\n"
                + "950,0,0,1,0,0,0.70710678,0,0.70710678\n"
                + "1050,0,0,2,0,0,0.70710678,0,0.70710678\n"
        );
        Write(
            "left_camera_characteristics.json",
            """
            {
              "intrinsics": { "fx": 4, "fy": 4, "cx": 2, "cy": 2 },
              "sensor": { "activeArraySize": { "left": 0, "top": 0, "right": 4, "bottom": 4 } },
              "pose": { "translation": [-0.03, 0, -0.1], "rotation": [1, 0, 0, 0] }
            }
            """
        );
        Write(
            "left_camera_image_format.json",
            """
            {
              "width": 4,
              "height": 2,
              "planes": [
                { "bufferSize": 10, "rowStride": 6, "pixelStride": 1 },
                { "bufferSize": 3, "rowStride": 6, "pixelStride": 2 },
                { "bufferSize": 3, "rowStride": 6, "pixelStride": 2 }
              ]
            }
            """
        );

        // Grey on the left, and on the right BT.601's red.
        Write("left_camera_raw/1000.yuv", [90, 90, 76, 76, 0, 0, 90, 90, 76, 76, 128, 0, 85, 128, 0, 255]);
        using var recording = Recordings.Open(Scratch, Log);
        var camera = Assert.Single(recording.Track.Frames).Left;
        AssertPose(new Vector3(0.1f, 1.5f, -0.03f), Vector3.UnitX, camera.Pose);
        Assert.Equal(new FieldOfView(-0.5f, 0.5f, 0.25f, -0.25f), camera.Field);
        var picture = recording.SenseColor(default, Eye.Left, default, 0, 0);
        Assert.Equal([90, 90, 90, 255], picture.At(1, 1));
        picture.Shows(2, 1, Red);
        Assert.Contains(
            "1000.raw: it has 15 bytes, and should have 16",
            Assert.Throws<InputException>(() => recording.SenseDepth(default)).Message
        );
    }

    [Fact]
    public void DecimalCommasBetweenCommasAreRefusedWithTheirCause()
    {
        Write("left_depth_descriptors.csv", Descriptors.Replace('.', ','));
        Assert.Contains(
            "line 2: there are 24 fields for 17 columns; were the numbers written with decimal commas?",
            Assert.Throws<InputException>(() => Recordings.Open(Scratch)).Message
        );
    }

    [Theory]
    [InlineData("\"1,000\"")]
    [InlineData("1.000")]
    [InlineData("1E+03")]
    public void ATimestampThatASpreadsheetReformattedIsRefusedWithItsCause(string stamp)
    {
        Write("left_depth_descriptors.csv", Descriptors.Replace("\n1000", "\n" + stamp));
        Assert.Contains("must be digits only", Assert.Throws<InputException>(() => Recordings.Open(Scratch)).Message);
    }

    [Theory]
    [InlineData(
        "tum",
        "groundtruth.txt",
        "\n10.05 ",
        "\n1.30503E+09 ",
        "groundtruth.txt: line 3: timestamp is 1.30503E+09, which has lost its last digits"
    )]
    [InlineData("tum", "groundtruth.txt", "\n10.05 ", "\n1.305031102175304e+09 ", null)]
    [InlineData(
        "quest-camera2",
        "hmd_poses.csv",
        "1700000000950",
        "1.7E+12",
        "hmd_poses.csv: line 2: unix_time is 1.7E+12, which has lost"
    )]
    [InlineData(
        "quest-camera2",
        "hmd_poses.csv",
        "\n1700000",
        "\n1700",
        "hmd_poses.csv: it has no pose at the time of any left picture"
    )]
    public void TimesThatWereRoundedOrAreInAnotherUnitAreRefusedWithTheirCause(
        string folder,
        string file,
        string right,
        string wrong,
        string? message
    )
    {
        CopyToScratch($"tests/files/foreign/{folder}");
        Write(file, File.ReadAllText(InScratch(file)).Replace(right, wrong));
        if (message is null)
        {
            Recordings.Open(Scratch).Dispose();
        }
        else
        {
            Assert.Contains(message, Assert.Throws<InputException>(() => Recordings.Open(Scratch)).Message);
        }
    }

    private static byte[] Saved(string encoding, string text) =>
        [.. Encoding.GetEncoding(encoding).GetPreamble(), .. Encoding.GetEncoding(encoding).GetBytes(text)];

    private static void AssertPose(Vector3 position, Vector3 forward, Pose pose)
    {
        Assert.True(Vector3.Distance(position, pose.Position) < 1e-4, $"{pose.Position}");
        Assert.True(
            Vector3.Distance(forward, Vector3.Transform(-Vector3.UnitZ, pose.Rotation)) < 1e-4,
            $"{pose.Rotation}"
        );
        Assert.True(
            Vector3.Distance(Vector3.UnitY, Vector3.Transform(Vector3.UnitY, pose.Rotation)) < 1e-4,
            $"{pose.Rotation}"
        );
    }
}
