using System.Runtime.InteropServices;

namespace Oriel.Planning;

/// <summary>
/// Lists every variant of draw that a scene could need from any point of view, so that their pipelines can be built
/// before they are seen.
/// </summary>
internal sealed class PossibleDraws
{
    private readonly List<DrawVariant> _variants = [];

    /// <summary>
    /// The variants that can occur in a frame whose blended draws are those of <paramref name="inView"/>.
    /// </summary>
    public ReadOnlySpan<DrawVariant> List(FramePlan plan, BlendedContent inView)
    {
        var scene = plan.Scene;
        _variants.Clear();
        _variants.Add(new DrawVariant(Step.HiddenArea, default));
        for (int space = 0; space < scene.Spaces.Length; space++)
        {
            var background = DrawKind.Of(plan.BackgroundOf(space));
            _variants.Add(new DrawVariant(Step.FillBackground, background));
            if (scene.HasPortalsThatLead)
                _variants.Add(new DrawVariant(Step.ClearToBackground, background, IsBehindPortal: true));
        }

        AddView(plan, inView, default);
        if (scene.HasPortalsThatLead)
            AddView(plan, inView, new DrawVariant { IsBehindPortal = true });
        if (scene.HasMirrors)
            AddView(plan, inView, new DrawVariant { IsBehindPortal = true, IsInMirror = true });
        return CollectionsMarshal.AsSpan(_variants);
    }

    private void AddView(FramePlan plan, BlendedContent inView, in DrawVariant view)
    {
        var scene = plan.Scene;
        foreach (var kind in scene.Contents.Kinds)
        {
            if (kind.State.Has(DrawOptions.PortalSurface) || (kind.State.BlendedContent & ~inView) != 0)
                continue;
            _variants.Add(view with { Step = kind.State.FirstStep, Kind = kind });
            if (kind.State.FirstStep == Step.NearestDepth)
                _variants.Add(view with { Step = Step.NearestColor, Kind = kind });
        }

        foreach (ref readonly var portal in scene.Portals)
        {
            if (!portal.Leads)
                continue;
            var surface = view with { Kind = scene.Contents.KindOf(scene.Items[portal.Item].Batch) };
            _variants.Add(surface with { Step = Step.PortalDepth });
            _variants.Add(surface with { Step = DrawListBuilder.OpeningStep(plan.Settings.DepthBetweenPortals) });
            _variants.Add(surface with { Step = Step.ClosePortal });
        }
    }
}
