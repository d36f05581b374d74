using Oriel.Sensing;

namespace Oriel.Bench;

/// <summary>
/// Frames with true depth, played as a recording whose sensor is worse. Planes at the given depths face -Z of the first
/// view.
/// </summary>
internal sealed class Shot(
    string name,
    int width,
    int height,
    float[] planesMetres,
    Picture? color,
    Viewpoint[] views,
    float[][] truths,
    DepthView[] exact,
    int seed
) : IEnvironment
{
    public const int FramesPerDepth = 3;

    private readonly DepthFrame[] _sensed = Sense(exact, new Random(seed));

    public string Name => name;

    public float[] PlanesMetres => planesMetres;

    public Viewpoint[] Views => views;

    /// <summary>In metres, and 0 where unknown.</summary>
    public float[][] Truths => truths;

    public CameraTrack Track { get; } =
        new(width, height, [.. views.Select((view, frame) => new CameraFrame(frame / 72.0, view, null))]);

    public DepthFrame? SenseDepth(in Moment moment) => _sensed[moment.Frame / FramesPerDepth];

    public Picture? SenseColor(in Moment moment, Eye eye, Viewpoint viewpoint, int width, int height) => color;

    public void Dispose() { }

    /// <summary>The ray through a pixel's centre, 1 m deep.</summary>
    public static Vector3 Ray(Viewpoint view, int width, int height, int pixel) =>
        view.Ray((pixel % width + 0.5f) / width, (pixel / width + 0.5f) / height);

    private static DepthFrame[] Sense(DepthView[] exact, Random random) =>
        [
            .. exact.Select(
                (view, index) =>
                    new DepthFrame(
                        index + 1,
                        view with
                        {
                            Values = ModelSensor.Sense(view.Values.Span, view.Width, random),
                        }
                    )
            ),
        ];
}
