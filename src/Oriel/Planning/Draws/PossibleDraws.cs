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

    /// <summary>
    /// Adds the objects and portal surfaces of the scene, as they would be drawn in one kind of view.
    /// </summary>
    private void AddView(FramePlan plan, BlendedContent inView, in DrawVariant view)
    {
        foreach (var kind in plan.Scene.Contents.Kinds)
        {
            var draw = view with { Kind = kind };
            if (kind.State.Has(DrawOptions.PortalSurface))
            {
                AddPortal(plan, draw);
            }
            else if ((kind.State.BlendedContent & ~inView) == 0)
            {
                AddObject(draw);
            }
        }
    }

    private void AddObject(in DrawVariant draw)
    {
        var step = draw.Kind.State.FirstStep;
        _variants.Add(draw with { Step = step });
        if (step == Step.NearestDepth)
            _variants.Add(draw with { Step = Step.NearestColor });
    }

    private void AddPortal(FramePlan plan, in DrawVariant surface)
    {
        // A portal that only cuts the real world is never drawn in a view.
        if (!plan.Scene.HasPortalsThatLead)
            return;
        _variants.Add(surface with { Step = Step.PortalDepth });
        _variants.Add(surface with { Step = DrawListBuilder.OpeningStep(plan.Settings.DepthBetweenPortals) });
        _variants.Add(surface with { Step = Step.ClosePortal });
    }
}
