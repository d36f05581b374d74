using System.Drawing;

namespace Oriel.Tests;

/// <summary>A display provider whose frames the test describes, and which records what is submitted.</summary>
internal sealed class ScriptedDisplay(GraphicsDevice device, Action<FrameRequest, FrameDescription> describe)
    : IDisplayProvider
{
    public GraphicsDevice Device => device;

    public IEnvironment Environment { get; init; }

    /// <summary>The frames that the renderer has submitted, oldest first.</summary>
    public List<FinishedFrame> Submitted { get; } = [];

    /// <summary>Decides what the renderer does with each frame. The default is to draw it.</summary>
    public Func<FrameAction> Action { get; set; } = () => FrameAction.Draw;

    /// <summary>Runs after each frame is submitted.</summary>
    public System.Action OnSubmit { get; set; }

    /// <summary>
    /// A view that looks along -Z. The two eyes are a metre apart, so that their images clearly differ.
    /// </summary>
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
