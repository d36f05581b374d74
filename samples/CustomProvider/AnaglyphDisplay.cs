using System.Drawing;
using System.Numerics;
using Oriel;
using Oriel.Displays;
using Oriel.Sensing;

namespace CustomProvider;

/// <summary>
/// A display provider for red and cyan glasses. It draws both eyes in one pass, into the two layers of a texture, and
/// alternates between two such textures as a swapchain does.
/// </summary>
internal sealed class AnaglyphDisplay : IDisplayProvider, IDisposable
{
    private const double PeriodSeconds = 1.0 / 30;
    private const int BytesPerPixel = 4;

    // The convergence distance. Objects this far away appear in the plane of the screen.
    private const float ConvergenceMetres = 4;

    private readonly Rectangle _viewport;
    private readonly DisplayTexture[] _textures;
    private DisplayTexture? _lastDrawn;

    public AnaglyphDisplay(int width, int height)
    {
        _viewport = new Rectangle(0, 0, width, height);
        _textures = [CreateTexture(), CreateTexture()];
    }

    public GraphicsDevice Device { get; } = new();

    /// <summary>The renderer calls this before each frame, to learn which views to draw and where.</summary>
    public FrameAction DescribeFrame(in FrameRequest request, FrameDescription frame)
    {
        var left = CreateView(request, Eye.Left);
        var right = CreateView(request, Eye.Right);
        frame.RenderPasses.Add(new RenderPass(TextureOf(request.Index), left, right));

        frame.TimeSeconds = request.Index * PeriodSeconds;
        frame.PeriodSeconds = PeriodSeconds;
        return FrameAction.Draw;
    }

    /// <summary>The renderer calls this after each frame. A real display would present the texture here.</summary>
    public void SubmitFrame(in FinishedFrame frame)
    {
        if (frame.IsDrawn)
            _lastDrawn = TextureOf(frame.Moment.Frame);
    }

    /// <summary>Reads the last frame back, with red from the left eye and the other channels from the right.</summary>
    public Picture ReadAnaglyph()
    {
        if (_lastDrawn is null)
            throw new InvalidOperationException("No frame has been drawn.");

        var image = _lastDrawn.Color;
        byte[] left = image.Read(layer: (int)Eye.Left);
        byte[] right = image.Read(layer: (int)Eye.Right);

        var picture = new Picture(image.Width, image.Height);
        right.CopyTo(picture.Pixels);
        for (int red = 0; red < left.Length; red += BytesPerPixel)
        {
            picture.Pixels[red] = left[red];
        }

        return picture;
    }

    /// <summary>Disposes the device, which frees its images too.</summary>
    public void Dispose() => Device.Dispose();

    private DisplayTexture TextureOf(long frame) => _textures[frame % _textures.Length];

    private DisplayTexture CreateTexture()
    {
        var image = new DeviceImage(Device, ImageFormat.Rgba8Srgb, _viewport.Width, _viewport.Height, layers: 2);

        // With a locked size, the renderer resamples into the texture if the app sets a render scale.
        return new DisplayTexture(image) { LockedSize = true };
    }

    private RenderView CreateView(in FrameRequest request, Eye eye)
    {
        // Each eye is half the interpupillary distance to one side of the scene's camera.
        float offsetMetres = request.CameraIpdMetres * (eye == Eye.Left ? -0.5f : 0.5f);
        var position = request.CameraPose.Transform(new Vector3(offsetMetres, 0, 0));
        var pose = request.CameraPose with { Position = position };

        // An off-axis frustum makes the two views meet at the convergence distance. Its sides are tangents of angles.
        float aspectRatio = (float)_viewport.Width / _viewport.Height;
        float shift = -offsetMetres / ConvergenceMetres;
        var symmetric = FieldOfView.Symmetric(request.CameraFovYDegrees, aspectRatio);
        var offAxis = symmetric with { Left = symmetric.Left + shift, Right = symmetric.Right + shift };

        return new RenderView(eye, new Viewpoint(pose, offAxis), _viewport, Layer: (int)eye);
    }
}
