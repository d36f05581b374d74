using Oriel.Displays;

namespace Oriel.OpenXR;

/// <summary>Locates the joints of both hands, through <c>XR_EXT_hand_tracking</c>.</summary>
internal sealed unsafe class HandTrackers(Session session) : IDisposable
{
    private readonly List<XrHandTrackerEXT> _trackers = [];

    /// <summary>
    /// Creates the left tracker and then the right. Returns false if the runtime or the user refuses.
    /// </summary>
    public bool Start(FeatureLog features) =>
        AddTracker(XrHandEXT.XR_HAND_LEFT_EXT, features) && AddTracker(XrHandEXT.XR_HAND_RIGHT_EXT, features);

    public (Hand Left, Hand Right) Locate(long displayTime) =>
        (Locate(_trackers[0], displayTime), Locate(_trackers[1], displayTime));

    public void Dispose()
    {
        foreach (var tracker in _trackers)
        {
            session.Api.xrDestroyHandTrackerEXT(tracker);
        }

        _trackers.Clear();
    }

    private bool AddTracker(XrHandEXT hand, FeatureLog features)
    {
        var info = new XrHandTrackerCreateInfoEXT
        {
            type = XR_TYPE_HAND_TRACKER_CREATE_INFO_EXT,
            hand = hand,
            handJointSet = XrHandJointSetEXT.XR_HAND_JOINT_SET_DEFAULT_EXT,
        };
        XrHandTrackerEXT tracker;
        var result = session.Api.xrCreateHandTrackerEXT(session.Handle, &info, &tracker);
        if (!features.RecordResult(HeadsetFeature.HandTracking, result))
            return false;

        _trackers.Add(tracker);
        return true;
    }

    /// <summary>
    /// Locates one hand. If any joint has no valid pose, the hand counts as not tracked, since its mesh would be drawn
    /// torn.
    /// </summary>
    private Hand Locate(XrHandTrackerEXT tracker, long displayTime)
    {
        var joints = stackalloc XrHandJointLocationEXT[Hand.JointCount];
        var info = new XrHandJointsLocateInfoEXT
        {
            type = XR_TYPE_HAND_JOINTS_LOCATE_INFO_EXT,
            baseSpace = session.Space,
            time = displayTime,
        };
        var locations = new XrHandJointLocationsEXT
        {
            type = XR_TYPE_HAND_JOINT_LOCATIONS_EXT,
            jointCount = Hand.JointCount,
            jointLocations = joints,
        };
        session.Api.xrLocateHandJointsEXT(tracker, &info, &locations).Check();
        if (!locations.isActive)
            return default;

        Span<Pose> poses = stackalloc Pose[Hand.JointCount];
        for (int i = 0; i < poses.Length; i++)
        {
            if (joints[i].pose.ToPoseIfValid(joints[i].locationFlags) is not { } pose)
                return default;

            poses[i] = pose;
        }

        return new Hand(poses);
    }
}
