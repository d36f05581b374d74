using Oriel.Gpu;

namespace Oriel.Rendering;

/// <summary>
/// Resolves MSAA with a transfer command, for a display whose texture cannot be a resolve attachment.
/// </summary>
internal sealed class ResolvePass : ViewPass
{
    public override bool IsNeeded(in ViewContext view, in ViewImages images) => images.UnresolvedColor is not null;

    /// <summary>A transfer needs no render pass.</summary>
    public override PassDescription Attach(in ViewContext view, ref ViewImages images) => default;

    public override void Record(
        in ViewContext view,
        in ViewImages images,
        in PassDescription target,
        ViewRecorder recorder
    )
    {
        var result = images.Color;
        recorder.Commands.Resolve(
            images.UnresolvedColor!,
            result.Image!,
            result.FirstLayer,
            view.Job.ViewCount,
            view.Job.Area.ToVulkan()
        );
    }
}
