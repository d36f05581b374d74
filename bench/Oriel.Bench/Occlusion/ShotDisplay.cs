using System.Drawing;
using Oriel.Displays;
using Oriel.Sensing;

namespace Oriel.Bench;

/// <summary>
/// A display that draws each of a shot's views in turn into one image. Its alpha is read as the GPU wrote it, without
/// compositing over passthrough.
/// </summary>
internal sealed class ShotDisplay(GraphicsDevice device, Shot shot) : IDisplayProvider, IDisposable
{
    private readonly DeviceImage _image = new(device, ImageFormat.Rgba8Linear, shot.Track.Width, shot.Track.Height);

    public GraphicsDevice Device => device;

    public IEnvironment Environment => shot;

    public FrameAction DescribeFrame(in FrameRequest request, FrameDescription frame)
    {
        var viewport = new Rectangle(0, 0, _image.Width, _image.Height);
        var view = new RenderView(Eye.Left, shot.Views[request.Index], viewport);
        frame.RenderPasses.Add(new RenderPass(new DisplayTexture(_image), view));
        return FrameAction.Draw;
    }

    public void SubmitFrame(in FinishedFrame frame) => frame.WaitForGpu();

    public byte[] ReadAlpha() => Rgba8.Alphas(_image.Read());

    public void Dispose() => _image.Dispose();
}
