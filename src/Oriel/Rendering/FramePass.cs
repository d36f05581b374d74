using System.Runtime.InteropServices;
using Oriel.Gpu;
using Oriel.Planning;

namespace Oriel.Rendering;

/// <summary>
/// GPU work that runs once a frame, before any view is drawn. <see cref="FrameRecorder"/> lists these in order. A pass
/// owns its images and buffers, and hands what it makes to later passes through <see cref="FrameOutputs"/>.
/// One that is <see cref="IDisposable"/> is disposed with the recorder.
/// </summary>
internal abstract class FramePass
{
    /// <summary>
    /// Whether the frame could need the pass. The answer also decides pre-warming, so it must not depend on where the
    /// head looks, or on whether a sensor's first image has arrived.
    /// </summary>
    public abstract bool IsNeeded(FramePlan plan);

    /// <summary>Asks the device to build each pipeline that <see cref="Record"/> could bind.</summary>
    public virtual void Prewarm(FramePlan plan) { }

    /// <summary>Records the pass. It reads the outputs of earlier passes, and adds its own.</summary>
    public abstract void Record(in FrameContext frame, ref FrameOutputs outputs);

    /// <summary>
    /// Takes the place of <see cref="Record"/> when the pass is not needed, so it can drop what it has kept.
    /// </summary>
    public virtual void Skip(in FrameContext frame) { }
}

/// <summary>The frame that is being recorded.</summary>
internal readonly struct FrameContext(FramePlan plan, List<ViewJob> jobs, FrameResources resources)
{
    public FramePlan Plan => plan;

    /// <summary>What the view passes will draw.</summary>
    public ReadOnlySpan<ViewJob> Jobs => CollectionsMarshal.AsSpan(jobs);

    public FrameResources Resources => resources;

    public CommandList Commands => resources.Commands;
}

/// <summary>What the frame passes have made so far. It starts each frame empty, so nothing stale can be read.</summary>
internal struct FrameOutputs
{
    /// <summary>The real depth and the portal mask. Null while there is no real depth.</summary>
    public DepthMap? DepthMap;

    /// <summary>The depth map as soft occlusion reads it.</summary>
    public GpuImage? SoftDepth;

    /// <summary>The depth map as refined and guided occlusion read it.</summary>
    public RefinedDepth? RefinedDepth;

    /// <summary>The colour cameras' pictures, with a layer for each eye.</summary>
    public GpuImage? CameraPictures;

    public GradingLuts GradingLuts;

    public ShadowAtlas ShadowAtlas;

    public SkinnedVertices SkinnedVertices;

    /// <summary>The uniforms, and the descriptor set through which scene shaders read everything above.</summary>
    public FrameUniforms Uniforms;
}
