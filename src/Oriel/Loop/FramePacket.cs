using Oriel.Displays;
using Oriel.Planning;

namespace Oriel.Loop;

/// <summary>
/// All that the app's thread hands to the render thread for one frame. There are two, and each thread has one at a
/// time.
/// </summary>
internal sealed class FramePacket
{
    public Snapshot Scene { get; } = new();

    public List<Action> RenderWork { get; } = [];

    public RenderSettings Settings { get; set; } = new();

    public (Pose Pose, float FovYDegrees, float IpdMetres) Camera { get; set; }

    public double StartTimeSeconds { get; set; }

    public bool IsLast { get; set; }

    /// <summary>On the display's clock.</summary>
    public double SimulatedAtSeconds { get; set; }

    /// <summary>On the display's clock.</summary>
    public double ReadyAtSeconds { get; set; }

    public double SnapshotMs { get; set; }

    public long AllocatedBytes { get; set; }
}

/// <summary>What the render thread tells the app's thread as it lets it start on the next frame.</summary>
internal readonly record struct Feedback(
    double ReleasedAtSeconds,
    double NextTimeSeconds,
    Pose Head,
    Controller Left,
    Controller Right,
    Hand LeftHand = default,
    Hand RightHand = default,
    Room? Room = null
);
