using Oriel.Displays;
using Oriel.Planning;

namespace Oriel.Loop;

/// <summary>
/// Everything that the app's thread hands to the render thread for one frame. A renderer has two, and each thread works
/// on one at a time.
/// </summary>
internal sealed class FramePacket
{
    public Snapshot Scene { get; } = new();

    /// <summary>What the update queued with <see cref="Frame.OnRenderThread"/>.</summary>
    public List<Action> RenderWork { get; } = [];

    public RenderSettings Settings { get; set; } = new();

    public Pose CameraPose { get; set; }

    public float CameraFovYDegrees { get; set; }

    public float CameraIpdMetres { get; set; }

    /// <summary>The app's time when the display's time is 0.</summary>
    public double StartTimeSeconds { get; set; }

    /// <summary>Whether the update called <see cref="Frame.Stop"/>.</summary>
    public bool IsLast { get; set; }

    /// <summary>When the update began, on the display's clock.</summary>
    public double SimulatedAtSeconds { get; set; }

    /// <summary>When the snapshot was finished, on the display's clock.</summary>
    public double ReadyAtSeconds { get; set; }

    /// <summary>The library's own time on the app's thread.</summary>
    public double SnapshotMs { get; set; }

    /// <summary>The managed memory that the app's thread allocated for the frame.</summary>
    public long AllocatedBytes { get; set; }

    public void RunRenderWork()
    {
        foreach (var work in RenderWork)
        {
            work();
        }
    }
}
