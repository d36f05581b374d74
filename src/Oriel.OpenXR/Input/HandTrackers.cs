using Oriel.Displays;

namespace Oriel.OpenXR;

/// <summary>Both hands' joints, from <c>XR_EXT_hand_tracking</c>.</summary>
internal sealed unsafe class HandTrackers(Session session) : IDisposable
{
    private readonly List<XrHandTrackerEXT> _trackers = [];

    /// <summary>Returns false if the runtime or the user refuses.</summary>
    public bool Start(FeatureLog features)
    {
        foreach (var side in (ReadOnlySpan<XrHandEXT>)[XrHandEXT.XR_HAND_LEFT_EXT, XrHandEXT.XR_HAND_RIGHT_EXT])
        {
            var info = new XrHandTrackerCreateInfoEXT
            {
                type = XR_TYPE_HAND_TRACKER_CREATE_INFO_EXT,
                hand = side,
                handJointSet = XrHandJointSetEXT.XR_HAND_JOINT_SET_DEFAULT_EXT,
            };
            XrHandTrackerEXT tracker;
            if (
                !features.Started(
                    HeadsetFeature.HandTracking,
                    session.Call.xrCreateHandTrackerEXT(session.Handle, &info, &tracker)
                )
            )
            {
                return false;
            }
            _trackers.Add(tracker);
        }

        return true;
    }

    public (Hand Left, Hand Right) Locate(long displayTime) =>
        (Locate(_trackers[0], displayTime), Locate(_trackers[1], displayTime));

    public void Dispose()
    {
        foreach (var tracker in _trackers)
        {
            session.Call.xrDestroyHandTrackerEXT(tracker);
        }
        _trackers.Clear();
    }

    /// <summary>A hand with one joint astray would be drawn torn, so it counts as not tracked.</summary>
    private Hand Locate(XrHandTrackerEXT tracker, long displayTime)
    {
        var joints = stackalloc XrHandJointLocationEXT[Hand.JointCount];
        var info = new XrHandJointsLocateInfoEXT
        {
            type = XR_TYPE_HAND_JOINTS_LOCATE_INFO_EXT,
            baseSpace = session.Space,
            time = displayTime,
        };
        var found = new XrHandJointLocationsEXT
        {
            type = XR_TYPE_HAND_JOINT_LOCATIONS_EXT,
            jointCount = Hand.JointCount,
            jointLocations = joints,
        };
        session.Call.xrLocateHandJointsEXT(tracker, &info, &found).Check();

        Span<Pose> poses = stackalloc Pose[Hand.JointCount];
        for (int i = 0; i < poses.Length; i++)
        {
            if (!found.isActive || joints[i].pose.IfValid(joints[i].locationFlags) is not { } pose)
                return default;
            poses[i] = pose;
        }

        return new Hand(poses);
    }
}
