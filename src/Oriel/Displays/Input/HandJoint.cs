namespace Oriel.Displays;

/// <summary>
/// The joints of a hand, in the order of <c>XR_EXT_hand_tracking</c>. Each joint but the palm and the fingertips is at
/// the end of its bone that is nearer to the wrist.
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
