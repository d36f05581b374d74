using Oriel.Gpu;

namespace Oriel.Rendering;

/// <summary>What a <see cref="ViewPass"/> records with. It keeps the frame's statistics as it goes.</summary>
internal sealed class ViewRecorder(PipelineLayout sceneLayout, Assets assets)
{
    private readonly SceneDrawer _sceneDrawer = new(sceneLayout, assets);
    private readonly PassInputBinder _inputs = new(sceneLayout, assets);
    private FrameUniforms _uniforms;
    private SkinnedVertices _skinnedVertices;
    private ViewContext _view;

    public FrameResources Resources { get; private set; } = null!;

    public CommandList Commands => Resources.Commands;

    /// <summary>Starts on a view.</summary>
    public void Begin(in FrameContext frame, in FrameOutputs outputs, in ViewContext view)
    {
        Resources = frame.Resources;
        _uniforms = outputs.Uniforms;
        _skinnedVertices = outputs.SkinnedVertices;
        _view = view;
    }

    /// <summary>Begins a render pass, under the name that statistics and graphics debuggers show.</summary>
    public void BeginPass(string name, in PassDescription target)
    {
        Commands.BeginPass(name, target);
        Resources.Stats.EyePasses++;
    }

    public void EndPass() => Commands.EndPass();

    /// <summary>
    /// Binds the images of earlier passes that scene shaders can read. Call it before <see cref="DrawScene"/>.
    /// </summary>
    public void BindInputs(GpuImage? shadowMask = null, GpuImage? depth = null)
    {
        _inputs.Begin(Resources, shadowMask, depth);
        CountRead(shadowMask);
        CountRead(depth);
    }

    /// <summary>Counts the view's area of an image as loaded by the current pass.</summary>
    public void CountRead(GpuImage? image)
    {
        if (image is not null)
        {
            Commands.Meter.Current.LoadedBytes += PassMeter.Bytes(
                image,
                _view.Job.Area.ToVulkan(),
                _view.Job.ViewCount
            );
        }
    }

    /// <summary>Records each planned draw for which the pass has a pipeline.</summary>
    public void DrawScene(ViewPass pass, in ViewImages images)
    {
        _sceneDrawer.Begin(Commands, _view, _uniforms, _skinnedVertices, _inputs);
        _sceneDrawer.Draw(pass, images);
    }

    /// <summary>Draws the pass's full-screen triangle. The pipeline must have the scene's layout.</summary>
    public void DrawFullScreen(ViewPass pass, in ViewImages images)
    {
        _uniforms.Bind(Commands, _view.Job.Index, portalView: 0);
        Commands.BindPipeline(pass.FullScreenPipeline(_view, images)!.Value);
        Commands.DrawFullScreen();
    }
}
