using System.Text;
using Oriel.OpenXR;

namespace Oriel.Tests;

public unsafe class HeadsetRoomTests : HeadsetTest
{
    private static readonly Quaternion ZUp = Quaternion.CreateFromAxisAngle(Vector3.UnitX, -MathF.PI / 2);

    [Fact]
    public void TheScannedRoomArrivesAndItsWindowIsAPortalThatFollowsItsAnchor()
    {
        Serve(
            "WINDOW_FRAME",
            new LayerAnchor
            {
                Pose = new(Quaternion.Identity, new(0, 1.6f, -2)),
                RectangleCorner = new(0.2f, -0.3f),
                RectangleSize = new(0.8f, 0.6f),
            }
        );
        Serve(
            "WALL_FACE,INVISIBLE_WALL_FACE",
            new LayerAnchor
            {
                Pose = new(Yaw(90), new(-2, 1, 0)),
                RectangleCorner = new(-2, -1),
                RectangleSize = new(4, 2),
            }
        );
        Serve(
            "TABLE",
            new LayerAnchor
            {
                Pose = new(ZUp, new(1, 0.7f, 0)),
                BoxCorner = new(-0.6f, -0.4f, -0.7f),
                BoxSize = new(1.2f, 0.8f, 0.7f),
            }
        );
        Serve("AQUARIUM", new LayerAnchor { Pose = new(ZUp, default), BoxSize = Vector3.One });
        Serve("GLOBAL_MESH", new LayerAnchor { Pose = new(Yaw(30), new(0, 0, 5)) });
        Scene.Windows.To = SpaceOf(Scene, "garden", Green);
        using var headset = Open(new HeadsetOptions { Room = true });
        void Follow() => Run(headset, 12, NoMsaa, frame => Scene.Room = frame.Room ?? Scene.Room);

        Follow();
        var room = Scene.Room;
        Assert.Equal(
            [RoomLabel.Window, RoomLabel.InvisibleWall, RoomLabel.Table, RoomLabel.Other],
            [.. room.Planes.Select(plane => plane.Label), .. room.Boxes.Select(box => box.Label)]
        );
        Assert.InRange(
            Vector3.Distance(room.Boxes[0].Pose.Transform(room.Boxes[0].Size / 2), new Vector3(1.6f, 0.7f, 0.4f)),
            0,
            1e-4
        );
        Assert.InRange(
            Vector3.Distance(room.MeshPose.Transform(room.Mesh.Vertices[2].Position), new Vector3(0.5f, 0, 5.866f)),
            0,
            1e-3
        );
        AssertWindowAt(new Vector3(0.6f, 1.6f, -2));

        // Trembling and lost tracking change nothing, and cost nothing.
        Layer.Anchors[0].Pose.Position += new Vector3(0.001f);
        Layer.Anchors[2].IsLost = 1;
        Layer.Anchors[2].Pose.Position = default;
        Follow();
        Assert.Same(room, Scene.Room);
        Assert.Equal(0, Frames[^1].AllocatedBytes);

        Layer.Anchors[0].Pose.Position = new Vector3(-1.2f, 1.6f, -2);
        Follow();
        AssertWindowAt(new Vector3(-0.6f, 1.6f, -2));
        Assert.Same(room.Mesh, Scene.Room.Mesh);
    }

    [Theory]
    [InlineData(false, 1, 0, FeatureStatus.Off, "scan")]
    [InlineData(true, 0, 0, FeatureStatus.NotOffered, "has no room scan")]
    [InlineData(true, 1, 1, FeatureStatus.NotPermitted, "not permitted room scan")]
    [InlineData(true, 1, 0, FeatureStatus.Active, "no scan of this room")]
    public void WithoutARoomFramesGoOnAndOneLineSaysWhy(
        bool wanted,
        int offered,
        int denied,
        FeatureStatus status,
        string line
    )
    {
        Layer.OffersScene = offered;
        Layer.DeniesPermission = denied;
        using var headset = Open(new HeadsetOptions { Room = wanted });
        Run(headset, 4, NoMsaa, frame => Assert.Null(frame.Room));
        Assert.Equal(status, headset.StatusOf(HeadsetFeature.Room));
        Assert.Equal(wanted ? 1 : 0, Log.Lines.Count(text => text.Contains(line)));
    }

    private void Serve(string labels, LayerAnchor anchor)
    {
        Encoding.UTF8.GetBytes(labels, new Span<byte>(anchor.Labels, 31));
        Layer.Anchors[Layer.AnchorCount++] = anchor;
        Layer.OffersScene = 1;
    }

    /// <summary>The green pixels of the submitted picture are centred on that point, to a pixel.</summary>
    private void AssertWindowAt(Vector3 centre)
    {
        var picture = Layer.Views[0].Read();
        var seen = Vector3.Transform(centre, Layer.Views[0].Viewpoint.TrackingToPicture);
        var green = picture.All().Where(pixel => picture[pixel.X, pixel.Y][1] > 200).ToList();
        Assert.Equal(seen.X / seen.Z * picture.Width, green.Average(pixel => pixel.X + 0.5), 1.0);
        Assert.Equal(seen.Y / seen.Z * picture.Height, green.Average(pixel => pixel.Y + 0.5), 1.0);
    }
}
