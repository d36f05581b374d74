using Oriel.OpenXR;

namespace Oriel.Tests;

public unsafe class HandTests : HeadsetTest
{
    private static readonly string[] Fingers = ["index", "middle", "ring", "pinky"];
    private static readonly string[] Bones =
    [
        "metacarpal",
        "phalanx-proximal",
        "phalanx-intermediate",
        "phalanx-distal",
        "tip",
    ];

    /// <summary>WebXR's names in the order of XrHandJointEXT, whose palm WebXR lacks.</summary>
    private static readonly string[] Names =
    [
        "wrist",
        "wrist",
        "thumb-metacarpal",
        "thumb-phalanx-proximal",
        "thumb-phalanx-distal",
        "thumb-tip",
        .. Fingers.SelectMany(finger => Bones.Select(bone => $"{finger}-finger-{bone}")),
    ];

    [Fact]
    public void TrackedJointsPoseASkinnedHandWhereTheRuntimeSawIt()
    {
        // The layer serves the model's own rest pose, carried to a place before the head. A rigid copy there is the
        // answer.
        var model = Model.Load(Repository.Data("gltf/webxr_hand/right.glb"));
        var place = At(0.03f, 1.6f, -0.3f, 70);
        foreach (var (index, name) in Names.Index())
        {
            var joint = NodeTransform.Of(
                model.Rest.NodeToModel[Array.FindIndex(model.Nodes, node => node.Name == name)] * place.Matrix
            );
            fixed (float* joints = Layer.HandJoints)
            {
                ((XrPose*)joints)[index] = new XrPose(joint.Rotation, joint.Translation);
            }
        }

        Layer.OffersHandTracking = 1;
        Layer.TrackedHands = 2;
        Scene.Viewer.Origin = At(1, 0, 2, 20);
        var hand = Scene.Main.Add(
            new SceneObject(model)
            {
                Material = Flat(Green),
                Opacity = 0.5f,
                Transparency = Transparency.Translucent,
            }
        );
        using var headset = Open(new HeadsetOptions { TrackHands = true });
        var left = default(Hand);
        var right = default(Hand);
        Run(headset, 8, update: frame =>
        {
            left = frame.LeftHand;
            right = frame.RightHand;
            right.Drive(hand, Scene.Viewer.Origin);
        });
        Assert.Equal(
            (false, true, FeatureStatus.Active),
            (left.IsTracked, right.IsTracked, headset.StatusOf(HeadsetFeature.HandTracking))
        );
        Assert.Equal(0, Frames[^1].AllocatedBytes);
        var tracked = Layer.Views[1].Read();
        Assert.True(tracked.All().Count(pixel => tracked[pixel.X, pixel.Y][1] > 100) > 1000);

        var (position, rotation) = Scene.Viewer.Origin.Transform(place);
        Scene.Main.Objects[1] = new SceneObject(model)
        {
            Material = hand.Material,
            Opacity = 0.5f,
            Transparency = Transparency.Translucent,
            Position = position,
            Rotation = rotation,
        };
        Run(headset, 2);
        Assert.InRange(tracked.CountDifferent(Layer.Views[1].Read(), 2), 0, 10);

        Layer.InvalidHandJoint = 9;
        Run(headset, 3, update: frame => frame.RightHand.Drive(hand, Scene.Viewer.Origin));
        Assert.False(hand.Enabled);
    }

    [Theory]
    [InlineData(false, 1, 0, FeatureStatus.Off)]
    [InlineData(true, 0, 0, FeatureStatus.NotOffered)]
    [InlineData(true, 1, 1, FeatureStatus.NotPermitted)]
    public void WithoutHandTrackingFramesGoOnAndTheStatusSaysWhy(
        bool wanted,
        int offered,
        int denied,
        FeatureStatus status
    )
    {
        Layer.OffersHandTracking = offered;
        Layer.DeniesPermission = denied;
        Layer.TrackedHands = 3;
        using var headset = Open(new HeadsetOptions { TrackHands = wanted });
        Run(headset, 3, NoMsaa, frame => Assert.False(frame.LeftHand.IsTracked || frame.RightHand.IsTracked));
        Assert.Equal(status, headset.StatusOf(HeadsetFeature.HandTracking));
    }
}
