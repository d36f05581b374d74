using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Oriel.Displays;

/// <summary>A tracked hand. The default is one that is not tracked.</summary>
public readonly struct Hand
{
    internal const int JointCount = (int)HandJoint.LittleTip + 1;

    private static readonly string[] OpenXrNames =
    [
        .. Enum.GetNames<HandJoint>().Select(JsonNamingPolicy.KebabCaseLower.ConvertName),
    ];
    private static readonly string[] WebXrNames = Array.ConvertAll(OpenXrNames, name => name.Split('-')
            is [not "thumb" and var finger, var bone]
            ? $"{(finger == "little" ? "pinky" : finger)}-finger-{Bone(bone)}"
        : name.Split('-') is [_, var thumbBone] ? $"thumb-{Bone(thumbBone)}"
        : name);

    private readonly Poses _joints;

    /// <summary>From a pose for every <see cref="HandJoint"/>, in that order.</summary>
    public Hand(ReadOnlySpan<Pose> joints)
    {
        if (joints.Length != JointCount)
        {
            throw new ArgumentException(
                $"A hand has {JointCount} joints, and {joints.Length} were given.",
                nameof(joints)
            );
        }
        for (int i = 0; i < JointCount; i++)
        {
            _joints[i] = joints[i].Checked(nameof(joints));
        }
        IsTracked = true;
    }

    /// <summary>While false, its joints mean nothing.</summary>
    public bool IsTracked { get; }

    /// <summary>
    /// In tracking coordinates. -Z runs along the bone towards the fingertip, and +Y out of the back of the hand.
    /// </summary>
    public Pose this[HandJoint joint] =>
        IsTracked ? _joints[(int)Require.Defined(joint, nameof(joint))] : Pose.Identity;

    /// <summary>
    /// Poses a skinned hand whose joints have WebXR's names, such as "index-finger-tip". It is hidden while this hand
    /// is not tracked.
    /// </summary>
    /// <param name="hand">The object. Its place and <see cref="Placed.Enabled"/> are set.</param>
    /// <param name="origin">The scene's <see cref="ViewerLocation.Origin"/>.</param>
    public void Drive(SceneObject hand, Pose origin)
    {
        ArgumentNullException.ThrowIfNull(hand);
        var animator = hand.Animated();
        if (animator.FindJoint("wrist") is null)
        {
            throw new ArgumentException(
                "The model has no joint \"wrist\", so its joints do not have WebXR's names.",
                nameof(hand)
            );
        }
        hand.Enabled = IsTracked;
        hand.Position = origin.Position;
        hand.Rotation = origin.Rotation;
        hand.Scale = Vector3.One;
        for (int i = 0; IsTracked && i < JointCount; i++)
        {
            animator.FindJoint(WebXrNames[i])?.Pose = _joints[i];
        }
    }

    private static string Bone(string name) => name is "metacarpal" or "tip" ? name : $"phalanx-{name}";

    [InlineArray(JointCount)]
    private struct Poses
    {
        [SuppressMessage("Style", "IDE0051", Justification = "The runtime repeats it.")]
        private Pose _first;
    }
}

/// <summary>
/// The joints of <c>XR_EXT_hand_tracking</c>, in its order. Each but the palm and the tips is at the near end of its
/// bone.
/// </summary>
public enum HandJoint
{
#pragma warning disable CS1591 // Their names say all that there is to say.
    Palm,
    Wrist,
    ThumbMetacarpal,
    ThumbProximal,
    ThumbDistal,
    ThumbTip,
    IndexMetacarpal,
    IndexProximal,
    IndexIntermediate,
    IndexDistal,
    IndexTip,
    MiddleMetacarpal,
    MiddleProximal,
    MiddleIntermediate,
    MiddleDistal,
    MiddleTip,
    RingMetacarpal,
    RingProximal,
    RingIntermediate,
    RingDistal,
    RingTip,
    LittleMetacarpal,
    LittleProximal,
    LittleIntermediate,
    LittleDistal,
    LittleTip,
#pragma warning restore CS1591
}
