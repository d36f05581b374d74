namespace Oriel.Viewer;

/// <summary>
/// Picks the render scale for frames in which the view moves, so that they come at least ten a second. A GPU stays at
/// 1.
/// </summary>
internal sealed class ScaleGovernor(bool startsLow)
{
    private const double SlowMs = 100;
    private const double QuickMs = 40;

    // Each step halves the pixels.
    private static readonly float[] Steps = [1, 0.7f, 0.5f, 0.35f, 0.25f];

    private int _step = startsLow ? 3 : 0;

    public float Scale => Steps[_step];

    public void Learn(double frameMs) =>
        _step = Math.Clamp(
            _step
                + (
                    frameMs > SlowMs ? 1
                    : frameMs < QuickMs ? -1
                    : 0
                ),
            0,
            Steps.Length - 1
        );
}
