namespace Oriel.Viewer;

/// <summary>
/// Picks the render scale for frames in which the view moves, to keep at least ten frames a second. A device that is
/// fast enough stays at a scale of 1.
/// </summary>
internal sealed class DynamicResolution(bool startsLow)
{
    private const double SlowFrameMs = 100;
    private const double FastFrameMs = 40;
    private const int LowStartStep = 3;

    // Each step halves the number of pixels.
    private static readonly float[] Scales = [1, 0.7f, 0.5f, 0.35f, 0.25f];

    private int _step = startsLow ? LowStartStep : 0;

    public float Scale => Scales[_step];

    /// <summary>Takes the time of a frame that was drawn at <see cref="Scale"/>.</summary>
    public void Update(double frameMs)
    {
        if (frameMs > SlowFrameMs)
        {
            _step = Math.Min(_step + 1, Scales.Length - 1);
        }
        else if (frameMs < FastFrameMs)
        {
            _step = Math.Max(_step - 1, 0);
        }
    }
}
