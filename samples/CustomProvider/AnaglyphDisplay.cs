using System.Drawing;
using Oriel;
using Oriel.Displays;
using Oriel.Sensing;

namespace CustomProvider;

/// <summary>
/// A display for red and cyan glasses. It draws both eyes in one pass into two textures by turns, and mixes them on
/// request.
/// </summary>
internal sealed class AnaglyphDisplay : IDisplayProvider, IDisposable
{
    private const double PeriodSeconds = 1.0 / 30;

    // Things at this distance appear in the plane of the screen.
    private const float ScreenMetres = 4;

    private readonly DisplayTexture[] _textures;
    private readonly Rectangle _viewport;
    private DisplayTexture? _shown;

    public AnaglyphDisplay(int width, int height)
    {
        _viewport = new Rectangle(0, 0, width, height);
        _textures = [NewTexture(), NewTexture()];
        DisplayTexture NewTexture() =>
            new(new DeviceImage(Device, ImageFormat.Rgba8Srgb, width, height, layers: 2)) { LockedSize = true };
    }

    public GraphicsDevice Device { get; } = new();

    public FrameAction DescribeFrame(in FrameRequest request, FrameDescription frame)
    {
        frame.RenderPasses.Add(
            new RenderPass(_textures[request.Index % 2], View(request, Eye.Left), View(request, Eye.Right))
        );
        (frame.TimeSeconds, frame.PeriodSeconds) = (request.Index * PeriodSeconds, PeriodSeconds);
        return FrameAction.Draw;
    }

    public void SubmitFrame(in FinishedFrame frame)
    {
        if (frame.IsDrawn)
            _shown = _textures[frame.Moment.Frame % 2];
    }

    /// <summary>Red from the left eye, and the rest from the right.</summary>
    public Picture Mix()
    {
        var image = _shown?.Color ?? throw new InvalidOperationException("No frame has been drawn.");
        var picture = new Picture(image.Width, image.Height);
        byte[] left = image.Read(layer: 0);
        image.Read(layer: 1).CopyTo(picture.Pixels);
        for (int red = 0; red < left.Length; red += 4)
            picture.Pixels[red] = left[red];
        return picture;
    }

    /// <summary>The device takes its images with it.</summary>
    public void Dispose() => Device.Dispose();

    private RenderView View(in FrameRequest request, Eye eye)
    {
        float offset = request.CameraIpdMetres * (eye == Eye.Left ? -0.5f : 0.5f),
            shift = -offset / ScreenMetres;
        var pose = request.CameraPose with { Position = request.CameraPose.Transform(new Vector3(offset, 0, 0)) };
        var field = FieldOfView.Symmetric(request.CameraFovYDegrees, (float)_viewport.Width / _viewport.Height);
        return new RenderView(
            eye,
            new Viewpoint(pose, field with { Left = field.Left + shift, Right = field.Right + shift }),
            _viewport,
            Layer: (int)eye
        );
    }
}
