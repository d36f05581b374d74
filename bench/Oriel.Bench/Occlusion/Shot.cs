using Oriel.Sensing;

namespace Oriel.Bench;

/// <summary>
/// A sequence of views whose true depth is known. It plays as a recording, which gives the renderer only what the
/// <see cref="ModelSensor"/> makes of that depth.
/// </summary>
/// <param name="name">The name that the pictures of its errors start with.</param>
/// <param name="width">The width of each view, in pixels.</param>
/// <param name="height">The height of each view, in pixels.</param>
/// <param name="planesMetres">How far the test planes are along -Z, which is where the first view looks.</param>
/// <param name="color">The colour image of a still, or null.</param>
/// <param name="views">The eye in each frame.</param>
/// <param name="trueDepths">The true depth of each pixel of each frame.</param>
/// <param name="sensorTruths">The true depth at the sensor's resolution, for each depth image.</param>
/// <param name="seed">The seed of the sensor's noise.</param>
internal sealed class Shot(
    string name,
    int width,
    int height,
    float[] planesMetres,
    Picture? color,
    Viewpoint[] views,
    float[][] trueDepths,
    DepthView[] sensorTruths,
    int seed
) : IEnvironment
{
    public const int FramesPerSecond = 72;
    public const int FramesPerDepthImage = 3;

    private readonly DepthFrame[] _depthImages = Degrade(sensorTruths, new Random(seed));

    public string Name => name;

    public float[] PlanesMetres => planesMetres;

    public Viewpoint[] Views => views;

    /// <summary>The true depth by frame and then by pixel, in metres, and 0 where it is unknown.</summary>
    public float[][] TrueDepths => trueDepths;

    public CameraTrack Track { get; } = new(width, height, [.. views.Select(CameraFrameOf)]);

    /// <summary>Returns the ray through a pixel's centre, scaled to a depth of 1 m.</summary>
    public static Vector3 Ray(Viewpoint view, int width, int height, int pixel) =>
        view.Ray((pixel % width + 0.5f) / width, (pixel / width + 0.5f) / height);

    public DepthFrame? SenseDepth(in Moment moment) => _depthImages[moment.Frame / FramesPerDepthImage];

    public Picture? SenseColor(in Moment moment, Eye eye, Viewpoint viewpoint, int width, int height) => color;

    public void Dispose() { }

    private static CameraFrame CameraFrameOf(Viewpoint view, int frame) =>
        new((double)frame / FramesPerSecond, view, Right: null);

    private static DepthFrame[] Degrade(DepthView[] truths, Random random)
    {
        var images = new DepthFrame[truths.Length];
        for (int i = 0; i < images.Length; i++)
        {
            float[] sensedMetres = ModelSensor.Sense(truths[i].Values.Span, truths[i].Width, random);
            images[i] = new DepthFrame(i + 1, truths[i] with { Values = sensedMetres });
        }
        return images;
    }
}
