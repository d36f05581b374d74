using System.Drawing;
using Oriel.Displays;
using Oriel.Sensing;

namespace Oriel.Bench;

/// <summary>Draws a shot's views into one image, and reads its alpha as it is, without composing a picture.</summary>
internal sealed class ShotDisplay(GraphicsDevice device, Shot shot) : IDisplayProvider, IDisposable
{
    private readonly DeviceImage _image = new(device, ImageFormat.Rgba8Linear, shot.Track.Width, shot.Track.Height);

    public GraphicsDevice Device => device;

    public IEnvironment Environment => shot;

    public FrameAction DescribeFrame(in FrameRequest request, FrameDescription frame)
    {
        frame.RenderPasses.Add(
            new RenderPass(
                new DisplayTexture(_image),
                new RenderView(Eye.Left, shot.Views[request.Index], new Rectangle(0, 0, _image.Width, _image.Height))
            )
        );
        return FrameAction.Draw;
    }

    public void SubmitFrame(in FinishedFrame frame) => frame.WaitForGpu();

    public byte[] ReadAlpha()
    {
        byte[] pixels = _image.Read();
        byte[] alphas = new byte[pixels.Length / 4];
        for (int i = 0; i < alphas.Length; i++)
        {
            alphas[i] = pixels[4 * i + 3];
        }
        return alphas;
    }

    public void Dispose() => _image.Dispose();
}
