using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Oriel.Displays;

/// <summary>The joint poses of a tracked hand. The default value is a hand that is not tracked.</summary>
public readonly struct Hand
{
    internal const int JointCount = (int)HandJoint.LittleTip + 1;

    private static readonly string[] WebXrNames = Array.ConvertAll(Enum.GetValues<HandJoint>(), WebXrName);

    private readonly Poses _joints;

    /// <summary>Creates a tracked hand from a pose for every <see cref="HandJoint"/>, in that order.</summary>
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

    /// <summary>Whether the hand is tracked. While it is not, every joint has the identity pose.</summary>
    public bool IsTracked { get; }

    /// <summary>
    /// The pose of a joint, in tracking coordinates. Its -Z runs along the bone towards the fingertip, and its +Y
    /// points out of the back of the hand.
    /// </summary>
    public Pose this[HandJoint joint] =>
        IsTracked ? _joints[(int)Require.Defined(joint, nameof(joint))] : Pose.Identity;

    /// <summary>
    /// Poses a skinned hand model whose joints have WebXR's names, such as "index-finger-tip". The model is hidden
    /// while this hand is not tracked.
    /// </summary>
    /// <param name="hand">
    /// The model's object. Its position, rotation, scale and <see cref="Placed.Enabled"/> are set.
    /// </param>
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
        if (!IsTracked)
            return;

        for (int i = 0; i < JointCount; i++)
        {
            animator.FindJoint(WebXrNames[i])?.Pose = _joints[i];
        }
    }

    /// <summary>Returns a joint's name in WebXR: <c>LittleDistal</c> is "pinky-finger-phalanx-distal".</summary>
    private static string WebXrName(HandJoint joint)
    {
        string name = JsonNamingPolicy.KebabCaseLower.ConvertName(joint.ToString());
        if (name.Split('-') is not [string digit, string bone])
            return name; // The palm and the wrist.

        string webXrDigit = digit switch
        {
            "thumb" => "thumb",
            "little" => "pinky-finger",
            _ => $"{digit}-finger",
        };
        string webXrBone = bone is "metacarpal" or "tip" ? bone : $"phalanx-{bone}";
        return $"{webXrDigit}-{webXrBone}";
    }

    [InlineArray(JointCount)]
    private struct Poses
    {
        [SuppressMessage("Style", "IDE0051", Justification = "The runtime repeats this field for each element.")]
        private Pose _first;
    }
}
