using System.Drawing;

namespace Oriel.Tests;

/// <summary>A provider whose frames the test describes.</summary>
internal sealed class ScriptedDisplay(GraphicsDevice device, Action<FrameRequest, FrameDescription> describe)
    : IDisplayProvider
{
    public GraphicsDevice Device => device;

    public IEnvironment Environment { get; init; }

    public List<FinishedFrame> Submitted { get; } = [];

    public Func<FrameAction> Action { get; set; } = () => FrameAction.Draw;

    public System.Action OnSubmit { get; set; }

    public static RenderView View(Eye eye, Rectangle viewport, int layer = 0) =>
        new(eye, FixedDepth.Ahead with { Pose = At(eye == Eye.Left ? -0.5f : 0.5f, 0, 0) }, viewport, layer);

    public FrameAction DescribeFrame(in FrameRequest request, FrameDescription frame)
    {
        describe(request, frame);
        return Action();
    }

    public void SubmitFrame(in FinishedFrame frame)
    {
        Submitted.Add(frame);
        OnSubmit?.Invoke();
    }
}
